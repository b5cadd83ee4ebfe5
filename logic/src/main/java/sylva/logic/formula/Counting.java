package sylva.logic.formula;

import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

/**
 * {@code at_least(n, f)}: so many nodes strictly below this one satisfy a node formula. A search
 * keeps a count, and only an automaton needs states that grow with n.
 */
public record Counting(int least, Formula counted) {
  public static final int MOST = 1000;

  /** Returns the node formula: going on in pre-order, the nth such node is still below this one. */
  public static Formula atLeast(int least, Formula counted) {
    if (least <= 0) return Formula.TRUE;
    PathFormula next =
        PathFormula.union(
            sequence(PathFormula.DOWN, test(Formula.FIRST)),
            sequence(
                test(Formula.LEAF),
                sequence(test(Formula.LAST), PathFormula.UP).star(),
                PathFormula.RIGHT));
    PathFormula step =
        sequence(next, sequence(test(Formula.not(counted)), next).star(), test(counted));
    Formula body =
        Formula.exists(
            "y",
            Formula.and(
                Formula.reaches("x", step.times(least, least), "y"),
                Formula.reaches("x", PathFormula.DOWN.plus(), "y")));
    return Formula.defined(
        new Formula.Definition("at_least", null, new Counting(least, counted)), "x", body);
  }
}
