package sylva.logic.dialect.grew;

import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

import sylva.logic.formula.Counting;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.PathFormula;

/**
 * The size and the height of what hangs on a node, without the words that are attached as {@code
 * punct}. Each formula says "at least n", for n from 2.
 */
final class Subtrees {
  private static final Formula PUNCTUATION = Keys.is(Keys.DEPREL, "punct");

  private Subtrees() {}

  static Formula height(Point point, int n) {
    PathFormula step = sequence(PathFormula.DOWN, test(Formula.not(PUNCTUATION)));
    int steps = point.isAnchor() ? n - 2 : n - 1;
    Formula deep = Formula.diamond(step.times(steps, steps), Formula.TRUE);
    return point.isAnchor()
        ? Formula.exists("top", Formula.at("top", Formula.and(Dependencies.TOP, deep)))
        : Formula.at(point.word(), deep);
  }

  static Formula size(Point point, int n) {
    Formula counted = Formula.not(PUNCTUATION);
    if (!point.isAnchor()) return Formula.at(point.word(), Counting.atLeast(n - 1, counted));
    // The anchor is one node, and the root another if it counts.
    Formula root = Formula.and(Dependencies.WORD, counted);
    return Formula.exists(
        "top",
        Formula.at(
            "top",
            Formula.and(
                Formula.ROOT,
                Formula.or(
                    Formula.and(root, Counting.atLeast(n - 2, counted)),
                    Counting.atLeast(n - 1, counted)))));
  }
}
