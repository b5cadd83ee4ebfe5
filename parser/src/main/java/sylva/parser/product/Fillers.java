package sylva.parser.product;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.Yield;

/**
 * The states of the trees that are plugged into each hole of a hypergraph. A context is run only
 * from those, which are far fewer than an automaton has. The vertices on the way up from a hole
 * share one set. Not thread-safe.
 */
final class Fillers {
  private static final int[] NONE = {};

  /** A forest in which the contexts around the same holes have one root. */
  private final int[] links;

  /** The two tails of each edge that plugs. */
  private final LongHashSet plugs = new LongHashSet();

  private final IntObjectHashMap<int[]> states = new IntObjectHashMap<>();

  Fillers(Hypergraph graph, Budget budget) {
    links = IntStream.range(0, graph.ops().hasHoles() ? graph.vertices() : 0).toArray();
    Edges edges = new Edges();
    for (int block = 0; links.length > 0 && block < graph.blocks(); block++) {
      budget.check();
      graph.edges(block, edges.cleared());
      for (int e = 0; e < edges.size(); e++) {
        link(graph.ops().get(edges.op(e)), edges.head(e), edges.left(e), edges.right(e));
      }
    }
    LongHashSet byRoot = new LongHashSet();
    plugs.forEach(plug -> byRoot.add(Ints.pair(root((int) (plug >> Integer.SIZE)), (int) plug)));
    plugs.clear();
    plugs.addAll(byRoot);
  }

  /**
   * A tail is a context if it has two pieces, and the hole of what is plugged into does not reach
   * the head.
   */
  private void link(EdgeOp op, int head, int left, int right) {
    Yield pieces = op.pieces();
    if (pieces == null) return;
    if (op.kind() == EdgeOp.Kind.PLUG) plugs.add(Ints.pair(left, right));
    if (pieces.fanOut() > 1) links[root(head)] = root(pieces.piecesOf(1) > 1 ? right : left);
  }

  private int root(int vertex) {
    int at = vertex;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  /** Returns the states known so far for a hole. The array must not be changed. */
  int[] of(int hole) {
    return states.getIfAbsent(root(hole), () -> NONE);
  }

  /**
   * Takes in the states that each vertex is now known to give, and tells whether any hole has a new
   * one.
   */
  boolean update(IntFunction<IntStream> given) {
    IntObjectHashMap<IntHashSet> all = new IntObjectHashMap<>();
    plugs.forEach(
        plug ->
            given
                .apply((int) plug)
                .forEach(all.getIfAbsentPut((int) (plug >> Integer.SIZE), IntHashSet::new)::add));
    boolean grew = false;
    for (int hole : all.keySet().toArray()) {
      grew |= all.get(hole).size() > of(hole).length;
      states.put(hole, all.get(hole).toSortedArray());
    }
    return grew;
  }

  /** Shortens all links, after which reading changes nothing, and so is safe on any thread. */
  void freeze() {
    Arrays.setAll(links, this::root);
  }
}
