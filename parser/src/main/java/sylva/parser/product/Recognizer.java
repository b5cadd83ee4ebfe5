package sylva.parser.product;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import sylva.parser.graph.EdgeOp;

/**
 * A bottom-up automaton, perhaps nondeterministic and weighted, that a hypergraph can be
 * {@linkplain Intersection intersected} with: constraints, the input, or a gold tree.
 *
 * @param <T> all the runs on some tree or list, each with its state and what it has cost; equal
 *     values must behave alike
 */
public interface Recognizer<T> {
  /** The key of a run that fits beside any other. */
  int ANY = -1;

  /** Returns a value to stand for a missing tail. */
  T noTail();

  /**
   * Returns the runs over an edge, given those over its tails. It is never asked of a hole or a
   * plug.
   *
   * @param number that of the edge's operation, of which {@code op} is one of the {@link #readings}
   */
  T step(int head, int number, EdgeOp op, T left, T right);

  boolean isEmpty(T runs);

  /** Hands over each run alone and free of cost, with the operation that now bears that cost. */
  void separate(T runs, EdgeOp op, BiConsumer<T, EdgeOp> taker);

  /** Returns the operation that accepts a whole tree after one run, or null if none does. */
  @Nullable EdgeOp accept(T run);

  /** Returns the place in the input of a vertex with one run. */
  int[] bounds(int vertex, T run);

  /** Returns the operations that an edge stands for, as a terminal may for several words. */
  default List<EdgeOp> readings(int head, EdgeOp op) {
    return List.of(op);
  }

  /** Tells whether a vertex can have a run at all. It only saves work. */
  default boolean admits(int vertex) {
    return true;
  }

  /** Returns the key by which one run is found as a right tail. It only saves work. */
  default int key(T run) {
    return ANY;
  }

  /** Returns the {@link #key} that the right tail of an edge needs after a run over the left. */
  default int keyAfter(EdgeOp op, T run) {
    return ANY;
  }

  /** Tells whether two runs can be over separate parts of one tree. It only saves work. */
  default boolean canCoexist(T first, T second) {
    return true;
  }
}
