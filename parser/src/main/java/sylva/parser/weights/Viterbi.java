package sylva.parser.weights;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/** The best log weight of each vertex; positive infinity where a cycle gains weight. */
public final class Viterbi implements Values {
  /** A gain smaller than this, around a cycle, is rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] best;
  private final double[] logWeights;

  private Viterbi(double[] best, double[] logWeights) {
    this.best = best;
    this.logWeights = logWeights;
  }

  /** {@code logWeights} are by operation. */
  public static double[] of(Hypergraph graph, double[] logWeights, Budget budget) {
    Limits.memory((long) Double.BYTES * graph.vertices());
    double[] best = new double[graph.vertices()];
    complete(graph, 0, best, logWeights, budget);
    return best;
  }

  /** Works out the weights from a block on, given the earlier ones. */
  public static void complete(
      Hypergraph graph, int firstBlock, double[] best, double[] logWeights, Budget budget) {
    Arrays.fill(best, graph.start(firstBlock), best.length, NEGATIVE_INFINITY);
    new Solver(new Viterbi(best, logWeights), budget).inside(graph, firstBlock);
  }

  @Override
  public void add(int slot, int op, int left, int right) {
    double weight = weight(op, left, right);
    if (weight > best[slot]) best[slot] = weight;
  }

  private double weight(int op, int left, int right) {
    return (op < 0 ? 0 : logWeights[op])
        + (left < 0 ? 0 : best[left])
        + (right < 0 ? 0 : best[right]);
  }

  @Override
  public void solve(Cycle cycle, Budget budget) {
    Edges edges = cycle.edges;
    boolean noGain = true;
    boolean linear = true;
    for (int e = 0; e < edges.size(); e++) {
      boolean left = cycle.index(edges.left(e)) >= 0;
      boolean right = cycle.index(edges.right(e)) >= 0;
      noGain &= weight(edges.op(e), left ? -1 : edges.left(e), right ? -1 : edges.right(e)) <= 0;
      linear &= !(left && right);
    }
    if (noGain && (linear || Arrays.stream(cycle.members).allMatch(member -> best[member] <= 0))) {
      knuth(cycle);
    } else {
      relax(cycle, budget);
    }
  }

  /** Knuth's generalisation of Dijkstra's algorithm, right while no edge outweighs its tails. */
  private void knuth(Cycle cycle) {
    Edges edges = cycle.edges;
    Groups byTail =
        new Groups(cycle.members.length, 2 * edges.size(), slot -> cycle.index(edges.tail(slot)));
    BitSet done = new BitSet();
    Agenda agenda =
        new Agenda(Arrays.stream(cycle.members).mapToDouble(member -> -best[member]).toArray());
    while (!agenda.isEmpty()) {
      int member = agenda.remove();
      if (done.get(member)) continue;
      done.set(member);
      for (int i = byTail.from(member); i < byTail.to(member); i++) {
        int e = byTail.member(i) >> 1;
        double weight = weight(edges.op(e), edges.left(e), edges.right(e));
        if (weight > best[edges.head(e)]) {
          best[edges.head(e)] = weight;
          agenda.add(-weight, cycle.index(edges.head(e)));
        }
      }
    }
  }

  /** Bellman-Ford: a gain after as many rounds as there are members comes from a cycle. */
  private void relax(Cycle cycle, Budget budget) {
    Edges edges = cycle.edges;
    for (int round = 0; round <= cycle.members.length; round++) {
      budget.check();
      boolean changed = false;
      for (int e = 0; e < edges.size(); e++) {
        double weight = weight(edges.op(e), edges.left(e), edges.right(e));
        if (weight - best[edges.head(e)]
            > ROUNDING * (1 + Math.min(Math.abs(weight), Float.MAX_VALUE))) {
          best[edges.head(e)] = weight;
          changed = true;
        }
      }
      if (!changed) return;
    }
    for (int member : cycle.members) best[member] = Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isZero(int slot) {
    return best[slot] == NEGATIVE_INFINITY;
  }

  @Override
  public void clear(int slot) {
    best[slot] = NEGATIVE_INFINITY;
  }

  @Override
  public void reserve(int slots) {
    Objects.checkFromToIndex(0, slots, best.length);
  }
}
