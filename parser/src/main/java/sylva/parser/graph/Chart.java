package sylva.parser.graph;

import java.util.function.IntToDoubleFunction;
import sylva.logic.core.Budget;

/**
 * The product of a grammar and an input, of whatever kind: a hypergraph whose vertices have
 * positions, and which may know their best weights from building them.
 */
public interface Chart extends Hypergraph {
  /** Returns the function that gives each vertex's best log weight, by {@link #searchWeight}. */
  IntToDoubleFunction bestWeights(Budget budget);

  /** Returns an operation's log weight, or if the chart {@link #isRounded} a little more. */
  default double searchWeight(int op) {
    return ops().logWeights()[op];
  }

  default boolean isRounded() {
    return false;
  }
}
