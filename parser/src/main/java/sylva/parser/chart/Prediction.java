package sylva.parser.chart;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Groups;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;

/**
 * Top-down filtering. A symbol can start at a position only if it is a left corner of something
 * that follows, in some rule, a symbol that ends there. Thread-safe.
 */
final class Prediction {
  /** Beyond this, the sets would take more memory than they save time. */
  static final long MAX_BITS = 1L << 29;

  private final StoredGraph graph;
  private final Groups corners;
  private final Groups byLeft;
  private final AtomicReferenceArray<long @Nullable []> following;

  Prediction(StoredGraph graph, IntPredicate nullable) {
    this.graph = graph;
    Edges edges = graph.edges();
    corners =
        new Groups(
            graph.vertices(),
            2 * edges.size(),
            slot -> {
              boolean first =
                  edges.tail(slot) >= 0 && (slot % 2 == 0 || nullable.test(edges.left(slot >> 1)));
              return first ? edges.head(slot >> 1) : -1;
            });
    byLeft =
        new Groups(graph.vertices(), edges.size(), e -> edges.right(e) < 0 ? -1 : edges.left(e));
    following = new AtomicReferenceArray<>(graph.vertices() + 1);
  }

  /** Adds what can start right after a symbol; after -1, at the start of the input. */
  void addFollowing(int symbol, long[] into) {
    long[] set = following.get(symbol + 1);
    if (set == null) {
      set =
          leftCorners(
              symbol < 0
                  ? new int[] {graph.root()}
                  : Arrays.stream(byLeft.members(symbol)).map(graph.edges()::right).toArray());
      following.set(symbol + 1, set);
    }
    for (int i = 0; i < set.length; i++) into[i] |= set[i];
  }

  private long[] leftCorners(int[] symbols) {
    BitSet reached = new BitSet();
    IntArrayList pending = IntArrayList.from(symbols);
    while (!pending.isEmpty()) {
      int symbol = pending.removeLast();
      if (reached.get(symbol)) continue;
      reached.set(symbol);
      for (int i = corners.from(symbol); i < corners.to(symbol); i++) {
        pending.add(graph.edges().tail(corners.member(i)));
      }
    }
    return reached.toLongArray();
  }
}
