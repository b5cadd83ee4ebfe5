package sylva.parser.formalism.cftg;

import java.util.Optional;
import sylva.logic.core.Budget;
import sylva.logic.text.Numbers;
import sylva.parser.algebra.TreeOp;
import sylva.parser.chart.general.GeneralParser;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.Wta;
import sylva.parser.product.HoleUsage;

/**
 * Inside-out context-free tree grammars (lecture notes, 5.1.2 and 5.2). A nonterminal with
 * parameters derives a context with several holes, and a use of it plugs its arguments in one after
 * another. Each is thus derived once, however often it is copied or dropped. A hole's name is its
 * index.
 */
public enum TreeGrammars implements Formalism {
  FORMALISM;

  @Override
  public Syntax syntax() {
    return new Syntax("cftg", 3, false, true);
  }

  @Override
  public Parser parser(Binarized rules) {
    return rules.graph().ops().hasHoles()
        ? new GeneralParser(rules)
        : ContextFree.FORMALISM.parser(rules);
  }

  @Override
  public Wta checked(Wta grammar, Blame blame) {
    for (Wta.Production rule : grammar.productions()) {
      for (int child : rule.children()) {
        Wta.State state = grammar.state(child);
        if (state.kind() == Wta.Kind.HOLE
            && (holeIndex(state.name()) < 0 || holeIndex(state.name()) >= TreeOp.Hole.MOST)) {
          throw blame.of(rule, "a hole is a number below " + TreeOp.Hole.MOST + ", as in $*0");
        }
      }
    }
    if (whyNoStart(grammar, grammar.start()).isPresent()) {
      throw blame.of(
          grammar.productions().stream()
              .filter(rule -> rule.state() == grammar.start())
              .findFirst()
              .orElseThrow(),
          "the start derives a hole that nothing is plugged into");
    }
    return grammar;
  }

  @Override
  public Optional<String> whyNoStart(Wta grammar, int state) {
    Binarized rules = new Binarized(grammar);
    return new HoleUsage(rules.graph(), Budget.standard()).mayUse(rules.symbol(state)) == 0
        ? Optional.empty()
        : Optional.of("has parameters");
  }

  @Override
  public int holeIndex(String name) {
    return Numbers.parseNatural(name);
  }
}
