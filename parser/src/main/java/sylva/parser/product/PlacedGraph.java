package sylva.parser.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.weights.Viterbi;

/** A chart whose edges are kept, and whose vertices may have places in the input. Immutable. */
public final class PlacedGraph extends StoredGraph implements Chart {
  private final List<int[]> places;

  private PlacedGraph(List<int[]> places, EdgeOps ops, Edges edges) {
    super(places.size(), 0, ops, edges);
    this.places = places;
  }

  /** Keeps the part of some edges that the root reaches. {@code bounds} are by vertex. */
  public static PlacedGraph of(
      int vertices, int root, EdgeOps ops, Edges all, IntFunction<int[]> bounds) {
    Groups byHead = new Groups(vertices, all.size(), all::head);
    int[] numbers = new int[vertices];
    Arrays.fill(numbers, -1);
    IntArrayList reached = new IntArrayList();
    IntUnaryOperator number =
        vertex -> {
          if (vertex < 0) return -1;
          if (numbers[vertex] < 0) numbers[vertex] = reached.with(vertex).size() - 1;
          return numbers[vertex];
        };
    Edges kept = new Edges();
    List<int[]> places = new ArrayList<>();
    for (int head = number.applyAsInt(root); head < reached.size(); head++) {
      places.add(bounds.apply(reached.get(head)));
      for (int e : byHead.members(reached.get(head))) {
        kept.add(head, all.op(e), number.applyAsInt(all.left(e)), number.applyAsInt(all.right(e)));
      }
    }
    return new PlacedGraph(places, ops, kept);
  }

  @Override
  public IntToDoubleFunction bestWeights(Budget budget) {
    double[] best = Viterbi.of(this, ops().logWeights(), budget);
    return vertex -> best[vertex];
  }

  @Override
  public int[] bounds(int vertex) {
    return places.get(vertex);
  }

  @Override
  public int from(int vertex) {
    return bounds(vertex).length == 2 ? bounds(vertex)[0] : -1;
  }

  @Override
  public int to(int vertex) {
    return bounds(vertex).length == 2 ? bounds(vertex)[1] : -1;
  }
}
