package sylva.parser.formalism.tag;

import java.util.Optional;
import sylva.logic.core.Tree;
import sylva.parser.chart.tuple.TupleParser;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;

/**
 * Tree-adjoining grammars. An auxiliary tree is a context, whose foot is its one hole, and
 * adjoining it plugs a node's subtree in. A context has two pieces of words, so it is parsed as an
 * LCFRS is.
 */
public enum TreeAdjoining implements Formalism {
  FORMALISM;

  /** The note that gives the Gorn address at which a rule substitutes or adjoins. */
  static final String ADDRESS = "address";

  @Override
  public Syntax syntax() {
    return new Syntax("tag", 2, false, true);
  }

  @Override
  public Parser parser(Binarized rules) {
    return rules.graph().ops().hasHoles()
        ? new TupleParser(rules)
        : ContextFree.FORMALISM.parser(rules);
  }

  @Override
  public Wta checked(Wta grammar, Blame blame) {
    for (Wta.Production rule : grammar.productions()) {
      Wta.State first = grammar.state(rule.children().get(0));
      if (grammar.plugs(rule) && first.isLeaf() && first.kind() != Wta.Kind.HOLE) {
        throw blame.of(rule, "these children need a label, unless the first has a foot");
      }
      if (!rule.notes().getOrDefault(ADDRESS, "0").matches("\\d{1,9}(?:\\.\\d{1,9})*+")) {
        throw blame.of(rule, "an address is numbers with points between them, such as 2.1");
      }
    }
    return Feet.withYields(grammar, blame);
  }

  @Override
  public Optional<String> whyNoStart(Wta grammar, int state) {
    return Feet.contexts(grammar).get(state)
        ? Optional.of("derives words with a gap")
        : Optional.empty();
  }

  @Override
  public Optional<Tree> derivationTree(Derivation derivation, Wta grammar) {
    return Optional.ofNullable(DerivationTrees.of(derivation, grammar));
  }

  @Override
  public Optional<String> whyUndefined(String symbol) {
    return symbol.endsWith("*")
        ? Optional.of(
            "adjunction is obligatory here, but no auxiliary tree has the root "
                + symbol.substring(0, symbol.length() - 1))
        : Optional.empty();
  }

  @Override
  public String cureForDivergence() {
    return "give the auxiliary trees lower weights";
  }
}
