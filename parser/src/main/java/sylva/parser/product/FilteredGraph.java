package sylva.parser.product;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/**
 * The product of a hypergraph and conditions. A vertex is a vertex of the base with a state. A tree
 * has one run of each automaton at most, so each derivation that meets them is kept exactly once.
 * Edges carry the penalties of soft conditions, and a last block holds the root.
 *
 * <p>It is found bottom-up, and keeps only its vertices. A graph with holes needs an {@link
 * Intersection}.
 */
public final class FilteredGraph implements Hypergraph {
  private static final int STEPS_PER_CHECK = 1 << 16;

  final Hypergraph base;
  final Filter filter;

  private final Budget budget;

  /** The vertices of base vertex v start at {@code offsets[v]}, in rising order of state. */
  private final int[] offsets;

  private int[] states = new int[0];
  private final Edges goal = new Edges();
  private final EdgeOps ops;

  /** How many combinations of an edge and its tails' states were tried, and may be. */
  private long steps;

  private final long maxSteps;

  /** Past {@code maxSteps} it throws, as if it had run out of states. */
  FilteredGraph(Hypergraph base, Filter filter, long maxSteps, Budget budget) {
    this.maxSteps = maxSteps;
    this.base = base;
    this.budget = budget;
    this.filter = filter;
    Limits.memory((long) Integer.BYTES * base.vertices());
    offsets = new int[base.vertices() + 1];
    Edges edges = new Edges();
    for (int block = 0; block < base.blocks(); block++) {
      base.edges(block, edges.cleared());
      new ReachableStates(edges, base.start(block), base.start(block + 1)).find();
    }
    for (int vertex = offsets[base.root()]; vertex < offsets[base.root() + 1]; vertex++) {
      int op = filter.finish(states[vertex]);
      if (op >= 0) goal.add(root(), op, vertex, -1);
    }
    ops = filter.ops();
  }

  public static Hypergraph of(Hypergraph base, List<Condition> conditions, Budget budget) {
    if (conditions.isEmpty()) return base;
    Filter filter = new Filter(base, conditions, budget);
    return base.ops().hasHoles()
        ? Intersection.of(base, filter.recognizer(), base.maxProductSteps(budget), budget)
        : new FilteredGraph(base, filter, base.maxProductSteps(budget), budget);
  }

  /** Returns the states that a vertex of the base can have, in rising order. */
  int[] states(int vertex) {
    return Arrays.copyOfRange(states, offsets[vertex], offsets[vertex + 1]);
  }

  /** Returns about how many edges there are, or more. */
  long steps() {
    return steps;
  }

  /**
   * Finds the states that the vertices of one block can have: a least fixed point, by semi-naive
   * evaluation.
   */
  private final class ReachableStates {
    /** A vertex's first few states are told apart by a scan, and only the rest by {@link #seen}. */
    private static final int SHORT = 8;

    private final Edges edges;
    private final int start;
    private final int[][] found;
    private final int[] counts;
    private final LongHashSet seen = new LongHashSet();

    private boolean changed;

    ReachableStates(Edges edges, int start, int end) {
      this.edges = edges;
      this.start = start;
      found = new int[end - start][];
      counts = new int[end - start];
      Arrays.fill(found, new int[0]);
    }

    void find() {
      IntArrayList inner = new IntArrayList();
      for (int e = 0; e < edges.size(); e++) {
        if (edges.left(e) >= start || edges.right(e) >= start) {
          inner.add(e);
        } else {
          combine(e, 0, count(edges.left(e)), 0, count(edges.right(e)));
        }
      }
      saturate(inner.toArray());
      store();
    }

    /**
     * Applies the edges with a tail in this block until no state is new. Each pair of states is
     * tried once.
     */
    private void saturate(int[] inner) {
      int[] oldLefts = new int[inner.length];
      int[] oldRights = new int[inner.length];
      do {
        changed = false;
        budget.check();
        for (int i = 0; i < inner.length; i++) {
          int lefts = count(edges.left(inner[i]));
          int rights = count(edges.right(inner[i]));
          // New left states with all right ones, then old left states with new right ones.
          combine(inner[i], oldLefts[i], lefts, 0, rights);
          combine(inner[i], 0, oldLefts[i], oldRights[i], rights);
          oldLefts[i] = lefts;
          oldRights[i] = rights;
        }
      } while (changed);
    }

    /** Numbers the block's vertices in the product. */
    private void store() {

      for (int i = 0; i < found.length; i++) {
        int at = offsets[start + i];
        states = Limits.grow(states, (long) at + counts[i]);
        Arrays.sort(found[i], 0, counts[i]);
        System.arraycopy(found[i], 0, states, at, counts[i]);
        offsets[start + i + 1] = at + counts[i];
      }
    }

    /** Returns how many states a tail has so far. A missing tail has one, which is -1. */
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
          if (steps > maxSteps) throw Limits.tooMuchWork(budget);
          Transitions step =
              filter.step(
                  edges.head(e), edges.op(e), state(edges.left(e), l), state(edges.right(e), r));
          for (int move = step.size() - 1; move >= 0; move--) {
            // This makes the move's operation, before the table of those is closed.
            filter.op(edges.op(e), step.violations(move));
            add(edges.head(e) - start, step.state(move));
          }
        }
      }
    }

    private void add(int vertex, int state) {
      int count = counts[vertex];
      for (int i = Math.min(count, SHORT) - 1; i >= 0; i--) {
        if (found[vertex][i] == state) return;
      }
      if (count >= SHORT && !seen.add(Ints.pair(vertex, state))) return;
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

  /**
   * Adds the product's edges over some edges of the base; unless {@code only} is -1, just those
   * into that vertex.
   */
  private void expand(Edges edges, int only, Edges out) {
    for (int e = 0; e < edges.size(); e++) {
      int head = edges.head(e);
      int left = edges.left(e);
      int right = edges.right(e);

      for (int l = left < 0 ? -1 : offsets[left]; l < (left < 0 ? 0 : offsets[left + 1]); l++) {
        for (int r = right < 0 ? -1 : offsets[right];
            r < (right < 0 ? 0 : offsets[right + 1]);
            r++) {
          Transitions step =
              filter.step(head, edges.op(e), l < 0 ? -1 : states[l], r < 0 ? -1 : states[r]);
          for (int move = step.size() - 1; move >= 0; move--) {
            int state = step.state(move);
            if (only >= 0 && state != states[only]) continue;
            out.add(
                Arrays.binarySearch(states, offsets[head], offsets[head + 1], state),
                filter.op(edges.op(e), step.violations(move)),
                l,
                r);
          }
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
  public EdgeOps ops() {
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

  @Override
  public int[] bounds(int vertex) {
    return vertex == root() ? new int[0] : base.bounds(baseOf(vertex));
  }
}
