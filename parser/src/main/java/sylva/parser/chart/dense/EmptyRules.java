package sylva.parser.chart.dense;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.eclipse.collections.api.block.procedure.primitive.IntDoubleProcedure;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.weights.Reals;

/**
 * Takes the empty string out of a grammar, for sums. A rule with a child that can be empty gets a
 * unary copy without it, which weighs that child's empty derivations too. Immutable.
 */
final class EmptyRules {
  /**
   * Where a copy comes from: the rule's operation, the vertex that is empty, and whether that is
   * the first child.
   */
  record Fold(int op, int empty, boolean isFirst) {}

  /**
   * Has the derivations of all but the empty string. Its operations are the grammar's, and then
   * those of the copies.
   */
  final StoredGraph folded;

  /** The number of the grammar's own operations. */
  final int ownOps;

  private final Numbering<Fold> folds = new Numbering<>();

  /** The vertices that can be empty, which are numbered anew. */
  private final Numbering<Integer> nullable = new Numbering<>();

  /**
   * For each rule of the empty derivations, from its head, the probability that it is taken there.
   */
  private final Updates choices;

  /**
   * Turns the times that each vertex is the top of an empty derivation into the times that it is in
   * one.
   */
  private final Updates visits;

  static boolean occurIn(StoredGraph graph) {
    Edges edges = graph.edges();
    for (int e = 0; e < edges.size(); e++) {
      if (isEmptyLeaf(graph, e)) return true;
    }
    return false;
  }

  private static boolean isEmptyLeaf(StoredGraph graph, int e) {
    return graph.edges().left(e) < 0
        && requireNonNull(graph.ops().get(graph.edges().op(e)).leaf()).kind()
            == TreeOp.Leaf.Kind.EMPTY;
  }

  /** Returns null if the empty derivations have no finite weight, or no finite expected size. */
  static @Nullable EmptyRules of(StoredGraph graph, Budget budget) {
    Edges edges = graph.edges();
    Edges wordless = new Edges(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) >= 0 || isEmptyLeaf(graph, e)) wordless.add(edges, e);
    }
    StoredGraph empty = new StoredGraph(graph.vertices(), graph.root(), graph.ops(), wordless);
    Reals totals = Reals.inside(empty, budget);
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      if (totals.log(vertex) == Double.POSITIVE_INFINITY) return null;
    }
    EmptyRules rules = new EmptyRules(graph, empty.edges(), totals, budget);
    return rules.visits.areInRange() ? rules : null;
  }

  private EmptyRules(StoredGraph graph, Edges empty, Reals totals, Budget budget) {
    ownOps = graph.ops().size();
    double[] logWeights = graph.ops().logWeights();
    Updates.Builder taken = new Updates.Builder();
    Updates.Builder down = new Updates.Builder();
    for (int e = 0; e < empty.size(); e++) {
      int head = nullable.add(empty.head(e));
      double log = logWeights[empty.op(e)] - totals.log(empty.head(e));
      for (int tail : new int[] {empty.left(e), empty.right(e)}) {
        log += tail < 0 ? 0 : totals.log(tail);
      }
      taken.add(empty.op(e), head, empty.op(e), Math.exp(log));
      for (int tail : new int[] {empty.left(e), empty.right(e)}) {
        if (tail >= 0) down.add(nullable.add(tail), head, -1, log);
      }
    }
    choices = taken.build();
    visits = Closure.of(down.build(), new Weighing.Total(), budget);

    Edges edges = graph.edges();
    Edges kept = new Edges(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      if (!isEmptyLeaf(graph, e)) kept.add(edges, e);
      for (int side = 0; side < 2 && edges.right(e) >= 0; side++) {
        int tail = edges.tail(2 * e + side);
        if (totals.isZero(tail)) continue;
        kept.add(
            edges.head(e),
            ownOps + folds.add(new Fold(edges.op(e), nullable.find(tail), side == 0)),
            edges.tail(2 * e + 1 - side),
            -1);
      }
    }
    List<EdgeOp> copies =
        folds.values().stream()
            .map(
                fold ->
                    graph
                        .ops()
                        .get(fold.op())
                        .reading(List.of(), totals.log(nullable.get(fold.empty()))))
            .toList();
    folded = new StoredGraph(graph.vertices(), graph.root(), graph.ops().plus(copies), kept);
  }

  /** Returns what an operation from {@link #ownOps} on is a copy of. */
  Fold fold(int op) {
    return folds.get(op - ownOps);
  }

  /** Returns how many vertices can be empty. A {@link Fold} counts among those. */
  int vertices() {
    return nullable.size();
  }

  /**
   * Tells the expected uses of operations within empty derivations, given how many start at each
   * vertex. It uses that array up.
   */
  void expand(double[] tops, IntDoubleProcedure counter) {
    Totals.apply(visits.to, visits.from, visits.weights, 0, visits.size(), tops, tops);
    for (int i = 0; i < choices.size(); i++) {
      counter.value(choices.ops[i], choices.weights[i] * tops[choices.from[i]]);
    }
  }
}
