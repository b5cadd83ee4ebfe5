package sylva.parser.filter;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.Op;
import sylva.parser.graph.Ops;

/**
 * The product of a hypergraph and conditions. A vertex is a vertex of the base with a state. The
 * automata are deterministic, so each derivation that meets them is kept exactly once. A last block
 * holds the root, whose edges carry the penalties of soft conditions.
 */
public final class FilteredGraph implements Hypergraph {
  private static final int STEPS_PER_CHECK = 1 << 16;

  private final Hypergraph base;
  private final Filter filter;
  private final Budget budget;

  /** The vertices of base vertex v start at {@code offsets[v]}, in rising order of state. */
  private final int[] offsets;

  private int[] states = new int[0];
  private final Edges goal = new Edges();
  private final Ops ops;

  private FilteredGraph(Hypergraph base, List<Condition> conditions, Budget budget) {
    this.base = base;
    this.budget = budget;
    filter = new Filter(base, conditions, budget);
    Limits.memory((long) Integer.BYTES * base.vertices());
    offsets = new int[base.vertices() + 1];
    Edges edges = new Edges();
    for (int block = 0; block < base.blocks(); block++) {
      base.edges(block, edges.cleared());
      new Reacher(edges, base.start(block), base.start(block + 1)).reach();
    }
    List<Op> penalties = new ArrayList<>();
    for (int vertex = offsets[base.root()]; vertex < offsets[base.root() + 1]; vertex++) {
      double penalty = filter.penalty(states[vertex]);
      if (penalty == Double.POSITIVE_INFINITY) continue;
      goal.add(root(), base.ops().size() + penalties.size(), vertex, -1);
      penalties.add(Op.chain(0 - penalty));
    }
    ops = base.ops().plus(penalties);
  }

  public static Hypergraph of(Hypergraph base, List<Condition> conditions, Budget budget) {
    return conditions.isEmpty() ? base : new FilteredGraph(base, conditions, budget);
  }

  /** Finds the states that the vertices of one block can have. */
  private final class Reacher {
    private static final int SHORT = 8;

    private final Edges edges;
    private final int start;
    private final int[][] found;
    private final int[] counts;
    private final LongHashSet seen = new LongHashSet();
    private int steps;
    private boolean changed;

    Reacher(Edges edges, int start, int end) {
      this.edges = edges;
      this.start = start;
      found = new int[end - start][];
      counts = new int[end - start];
      Arrays.fill(found, new int[0]);
    }

    void reach() {
      IntArrayList inner = new IntArrayList();
      for (int e = 0; e < edges.size(); e++) {
        if (edges.left(e) >= start || edges.right(e) >= start) {
          inner.add(e, 0, 0);
        } else {
          combine(e, 0, count(edges.left(e)), 0, count(edges.right(e)));
        }
      }
      // Each inner edge remembers how many states of its tails it has seen, and takes only new
      // pairs.
      do {
        changed = false;
        budget.check();
        for (int i = 0; i < inner.size(); i += 3) {
          int e = inner.get(i);
          int lefts = count(edges.left(e));
          int rights = count(edges.right(e));
          combine(e, inner.get(i + 1), lefts, 0, rights);
          combine(e, 0, inner.set(i + 1, lefts), inner.set(i + 2, rights), rights);
        }
      } while (changed);
      for (int i = 0; i < found.length; i++) {
        int at = offsets[start + i];
        states = Limits.grow(states, (long) at + counts[i]);
        Arrays.sort(found[i], 0, counts[i]);
        System.arraycopy(found[i], 0, states, at, counts[i]);
        offsets[start + i + 1] = at + counts[i];
      }
    }

    private int count(int tail) {
      return tail < 0
          ? 1
          : tail >= start ? counts[tail - start] : offsets[tail + 1] - offsets[tail];
    }

    private int state(int tail, int index) {
      return tail < 0
          ? -1
          : tail >= start ? found[tail - start][index] : states[offsets[tail] + index];
    }

    private void combine(int e, int fromLeft, int toLeft, int fromRight, int toRight) {
      for (int r = fromRight; r < toRight; r++) {
        for (int l = fromLeft; l < toLeft; l++) {
          if (++steps % STEPS_PER_CHECK == 0) budget.check();
          int state =
              filter.step(
                  edges.head(e), edges.op(e), state(edges.left(e), l), state(edges.right(e), r));
          if (state != Filter.DEAD) add(edges.head(e) - start, state);
        }
      }
    }

    private void add(int vertex, int state) {
      int count = counts[vertex];
      for (int i = Math.min(count, SHORT) - 1; i >= 0; i--) {
        if (found[vertex][i] == state) return;
      }
      if (count >= SHORT && !seen.add((long) vertex << 32 | state)) return;
      found[vertex] = Limits.grow(found[vertex], count + 1L);
      found[vertex][counts[vertex]++] = state;
      changed = true;
    }
  }

  @Override
  public void edges(int block, Edges out) {
    if (block == base.blocks()) {
      edgesInto(root(), out);
    } else {
      Edges edges = new Edges();
      base.edges(block, edges);
      expand(edges, -1, out);
    }
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    if (vertex == root()) {
      for (int e = 0; e < goal.size(); e++) out.add(goal, e);
    } else {
      Edges edges = new Edges();
      base.edgesInto(baseOf(vertex), edges);
      expand(edges, vertex, out);
    }
  }

  private void expand(Edges edges, int only, Edges out) {
    for (int e = 0; e < edges.size(); e++) {
      int head = edges.head(e);
      int left = edges.left(e);
      int right = edges.right(e);
      for (int l = left < 0 ? -1 : offsets[left]; l < (left < 0 ? 0 : offsets[left + 1]); l++) {
        for (int r = right < 0 ? -1 : offsets[right];
            r < (right < 0 ? 0 : offsets[right + 1]);
            r++) {
          int state =
              filter.step(head, edges.op(e), l < 0 ? -1 : states[l], r < 0 ? -1 : states[r]);
          if (state == Filter.DEAD || (only >= 0 && state != states[only])) continue;
          out.add(
              Arrays.binarySearch(states, offsets[head], offsets[head + 1], state),
              edges.op(e),
              l,
              r);
        }
      }
    }
  }

  private int baseOf(int vertex) {
    int low = 0;
    for (int high = offsets.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (offsets[middle] <= vertex) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public int root() {
    return offsets[offsets.length - 1];
  }

  @Override
  public int blocks() {
    return base.blocks() + 1;
  }

  @Override
  public int start(int block) {
    return block > base.blocks() ? root() + 1 : offsets[base.start(block)];
  }

  @Override
  public Ops ops() {
    return ops;
  }

  @Override
  public int from(int vertex) {
    return vertex == root() ? -1 : base.from(baseOf(vertex));
  }

  @Override
  public int to(int vertex) {
    return vertex == root() ? -1 : base.to(baseOf(vertex));
  }
}
