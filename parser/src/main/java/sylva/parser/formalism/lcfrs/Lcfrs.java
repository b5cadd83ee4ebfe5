package sylva.parser.formalism.lcfrs;

import java.util.Optional;
import sylva.logic.core.Tree;
import sylva.logic.formula.WordPaths;
import sylva.parser.chart.tuple.TupleParser;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.product.Condition;

/**
 * Linear context-free rewriting systems. A symbol derives a fixed number of pieces of the sentence,
 * and a rule's yield says how it makes them from its children's.
 */
public enum Lcfrs implements Formalism {
  FORMALISM;

  @Override
  public Syntax syntax() {
    return new Syntax("lcfrs", 2, true, false);
  }

  @Override
  public Parser parser(Binarized rules) {
    return new TupleParser(rules);
  }

  @Override
  public Wta checked(Wta grammar, Blame blame) {
    FanOuts.check(grammar, blame);
    FanOuts.checkOrder(grammar, blame);
    return grammar;
  }

  @Override
  public Optional<String> whyNoStart(Wta grammar, int state) {
    return FanOuts.gapped(grammar).get(state)
        ? Optional.of("derives words with a gap")
        : Optional.empty();
  }

  @Override
  public boolean keepsCrossingBranches() {
    return true;
  }

  @Override
  public Condition adapted(Condition condition) {
    if (condition.followsWords()) {
      throw WordPaths.notRegular(
          "in the trees of an LCFRS, next and later follow the order of the nodes");
    }
    return condition;
  }

  @Override
  public Tree tree(Derivation derivation) {
    return derivation.placedTree();
  }
}
