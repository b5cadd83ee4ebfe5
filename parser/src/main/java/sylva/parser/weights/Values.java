package sylva.parser.weights;

import sylva.logic.core.Budget;
import sylva.parser.graph.Edges;

/** Numbered slots that hold values of one semiring, all zero at first. Not thread-safe. */
public interface Values {
  /** In place of an operation: weight one. */
  int UNIT = -1;

  /**
   * Returns the edges of a block with the numbers that {@link #add} is to get for their operations.
   * Those hold until the next block.
   */
  default Edges renumbered(Edges block) {
    return block;
  }

  /**
   * Adds to a slot the product of an operation's weight and two slots; a slot of -1 counts as one.
   */
  void add(int slot, int op, int left, int right);

  /** Sets the members of a cycle to the least solution of: each is what it holds plus its edges. */
  void solve(Cycle cycle, Budget budget);

  boolean isZero(int slot);

  void clear(int slot);

  /** Makes sure that there are this many slots. */
  void reserve(int slots);
}
