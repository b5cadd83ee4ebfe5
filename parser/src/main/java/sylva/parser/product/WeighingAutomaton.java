package sylva.parser.product;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.logic.core.Budget;

/**
 * What a condition does on the way up a tree: a bottom-up automaton whose moves count violations.
 * Lists of siblings have states too, and 0 is that of the empty one. Implementations are
 * thread-safe.
 */
interface WeighingAutomaton {
  /** The result of {@link #finish} for a tree that is ruled out. */
  long REJECTED = -1;

  record Move(int state, long violations) {}

  /** Returns the state after a step that has one move at most, or -1 if it has none. */
  static int only(List<Move> moves) {
    return moves.isEmpty() ? -1 : moves.get(0).state();
  }

  /** {@code attributes} gives null for a key that the node lacks. */
  int letter(
      String label, boolean leaf, Function<String, @Nullable String> attributes, Budget budget);

  /** Returns the ways to make a tree of a letter and the list of its children. */
  List<Move> tree(int letter, int children, Budget budget);

  /** Returns the ways to put a tree before a list of siblings. */
  List<Move> place(Position position, int tree, int siblings, Budget budget);

  /**
   * Returns the violations that show only when a tree turns out to be the whole, or {@link
   * #REJECTED}.
   */
  long finish(int tree, Budget budget);

  /**
   * Returns every state that later siblings can have, if those are known and no step has two moves;
   * otherwise null.
   */
  default int @Nullable [] siblingStates() {
    return null;
  }

  /** Returns a measure of what has been worked out and kept so far, in states. */
  int size();
}
