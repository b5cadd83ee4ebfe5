package sylva.parser.graph;

import sylva.logic.core.Budget;

/**
 * A packed set of derivations. Vertices come in consecutive blocks, and an edge's tails lie in the
 * block of its head or in earlier ones, so only a block can hold a cycle. Every tail has a
 * derivation. Edges may be worked out anew on each request, since a forest has too many to keep.
 *
 * <p>Implementations are immutable and thread-safe.
 */
public interface Hypergraph {
  /** Returns the vertex whose derivations count. It derives single trees, or nothing at all. */
  int root();

  int blocks();

  /** Returns the first vertex of a block; one past the last block, the number of vertices. */
  int start(int block);

  /** Adds the edges into the vertices of a block. */
  void edges(int block, Edges out);

  /** Adds the edges into one vertex. */
  void edgesInto(int vertex, Edges out);

  EdgeOps ops();

  /** Returns the position in the input where a vertex starts; -1 unless it covers one span. */
  default int from(int vertex) {
    return -1;
  }

  /** Returns the position in the input where a vertex ends; -1 unless it covers one span. */
  default int to(int vertex) {
    return -1;
  }

  /**
   * Returns the start and the end of each piece of the input that a vertex covers, in order; none
   * if it has no place there.
   */
  default int[] bounds(int vertex) {
    int from = from(vertex);
    return from < 0 ? new int[0] : new int[] {from, to(vertex)};
  }

  /**
   * Returns how many steps a product with conditions may take. Most graphs are bounded well enough
   * by the limit on states.
   */
  default long maxProductSteps(Budget budget) {
    return Long.MAX_VALUE;
  }

  default int vertices() {
    return start(blocks());
  }

  default int blockOf(int vertex) {
    int low = 0;
    int high = blocks();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (start(middle) <= vertex) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  default boolean isEmpty() {
    Edges edges = new Edges();
    edgesInto(root(), edges);
    return edges.size() == 0;
  }
}
