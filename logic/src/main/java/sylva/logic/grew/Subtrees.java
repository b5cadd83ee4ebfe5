package sylva.logic.grew;

import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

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

  /** Counting words in pre-order from the node, the nth is still below it. */
  static Formula size(Point point, int n) {
    PathFormula next =
        PathFormula.union(
            sequence(PathFormula.DOWN, test(Formula.FIRST)),
            sequence(
                test(Formula.LEAF),
                sequence(test(Formula.LAST), PathFormula.UP).star(),
                PathFormula.RIGHT));
    PathFormula step =
        sequence(next, sequence(test(PUNCTUATION), next).star(), test(Formula.not(PUNCTUATION)));
    if (point.isAnchor()) {
      return Formula.exists(
          "top",
          Formula.at(
              "top",
              Formula.and(
                  Dependencies.WORD,
                  Formula.not(PUNCTUATION),
                  Formula.diamond(step.times(n - 2, n - 2), Formula.TRUE))));
    }
    return Formula.exists(
        "nth",
        Formula.and(
            Formula.reaches(point.word(), step.times(n - 1, n - 1), "nth"),
            Formula.reaches(point.word(), PathFormula.DOWN.plus(), "nth")));
  }
}
