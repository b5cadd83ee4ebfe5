package sylva.parser.search;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Agenda;

/**
 * The edges into each vertex, best first, found and sorted only as far as they are asked for. An
 * edge's regret is how much worse its best derivation is than the vertex's. Following the first
 * edges always ends, even among cycles that cost nothing. Not thread-safe.
 */
public final class Ranking {
  /** A regret this small, for the size of the weight, is rounding. */
  private static final double TIE = 1e-11;

  private static final int BYTES_PER_EDGE = 40;

  /** The edges into one vertex. */
  static final class Choices {
    final Edges edges;
    private final IntArrayList order = new IntArrayList(2);
    private final DoubleArrayList regrets = new DoubleArrayList(2);
    private final Agenda unsorted;
    private boolean settled;

    /** {@code regrets} are by edge. */
    Choices(Edges edges, double[] regrets) {
      this.edges = edges;
      unsorted = new Agenda(regrets);
    }

    /** Returns the regret at a rank; infinity if there are fewer edges. */
    double regret(int rank) {
      while (order.size() <= rank && !unsorted.isEmpty()) {
        regrets.add(unsorted.least());
        order.add(unsorted.remove());
      }
      return rank < order.size() ? regrets.get(rank) : Double.POSITIVE_INFINITY;
    }

    /** Returns the edge at a rank whose regret was asked for. */
    int edge(int rank) {
      return order.get(rank);
    }

    private void promote(int rank) {
      int edge = order.get(rank);
      for (int i = rank; i > 0; i--) {
        order.set(i, order.get(i - 1));
        regrets.set(i, regrets.get(i - 1));
      }
      order.set(0, edge);
      regrets.set(0, 0);
      settled = true;
    }
  }

  final Hypergraph graph;
  private final IntToDoubleFunction best;
  private final IntToDoubleFunction logWeights;
  private final Budget budget;
  private final IntObjectHashMap<Choices> known = new IntObjectHashMap<>();
  private final Edges buffer = new Edges();
  private long edgesKept;

  /**
   * {@code best} is what {@link sylva.parser.weights.Viterbi} gives for these weights, and is
   * finite at the root.
   */
  public Ranking(
      Hypergraph graph, IntToDoubleFunction best, IntToDoubleFunction logWeights, Budget budget) {
    this.graph = graph;
    this.best = best;
    this.logWeights = logWeights;
    this.budget = budget;
  }

  void check() {
    budget.check();
    Limits.memory(BYTES_PER_EDGE * edgesKept);
  }

  /** Returns by how much an operation is ranked above its own weight. */
  double excess(int op) {
    return logWeights.applyAsDouble(op) - graph.ops().logWeights()[op];
  }

  double bestWeight() {
    return best.applyAsDouble(graph.root());
  }

  Choices of(int vertex) {
    Choices choices = unsettled(vertex);
    if (!choices.settled && choices.edges.size() > 0) settle(vertex);
    return choices;
  }

  private Choices unsettled(int vertex) {
    Choices choices = known.get(vertex);
    if (choices != null) return choices;
    check();
    graph.edgesInto(vertex, buffer.cleared());
    Edges edges = buffer.copy();
    edgesKept += edges.size();
    double[] regrets = new double[edges.size()];
    double most = best.applyAsDouble(vertex);
    for (int e = 0; e < regrets.length; e++) {
      double weight =
          logWeights.applyAsDouble(edges.op(e))
              + (edges.left(e) < 0 ? 0 : best.applyAsDouble(edges.left(e)))
              + (edges.right(e) < 0 ? 0 : best.applyAsDouble(edges.right(e)));
      regrets[e] = Math.max(0, most - weight);
    }
    choices = new Choices(edges, regrets);
    known.put(vertex, choices);
    return choices;
  }

  /** Among tied edges, puts one first whose tails are settled or lie in earlier blocks. */
  private void settle(int vertex) {
    int start = graph.start(graph.blockOf(vertex));
    // Most vertices are on no cycle, and their best edge leaves the block.
    if (tryToSettle(vertex, start, tail -> {})) return;
    IntArrayList open = IntArrayList.newListWith(vertex);
    IntHashSet met = IntHashSet.newSetWith(vertex);
    IntConsumer meet =
        tail -> {
          if (met.add(tail)) open.add(tail);
        };
    for (int i = 0; i < open.size(); i++) tryToSettle(open.get(i), start, meet);
    while (!unsettled(vertex).settled) {
      boolean progress = false;
      for (int i = open.size() - 1; i >= 0; i--) progress |= tryToSettle(open.get(i), start, meet);
      if (!progress) throw new IllegalStateException("no best derivation of vertex " + vertex);
    }
  }

  private boolean tryToSettle(int vertex, int start, IntConsumer waitsFor) {
    Choices choices = unsettled(vertex);
    for (int rank = 0;
        !choices.settled
            && choices.regret(rank)
                <= choices.regret(0) + TIE * (1 + Math.abs(best.applyAsDouble(vertex)));
        rank++) {
      boolean ready = true;
      for (int slot = 2 * choices.edge(rank); slot < 2 * choices.edge(rank) + 2; slot++) {
        int tail = choices.edges.tail(slot);
        if (tail < start || (known.containsKey(tail) && known.get(tail).settled)) continue;
        ready = false;
        waitsFor.accept(tail);
      }
      if (ready) {
        choices.promote(rank);
        return true;
      }
    }
    return false;
  }
}
