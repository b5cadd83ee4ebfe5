package sylva.parser.product;

import java.util.Arrays;
import java.util.Objects;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Cycle;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;

/**
 * What the derivations of each vertex may do with the arguments around them: use one, do without
 * it, or copy it. Each answer is a set of holes, as bits by their index. It may hold too many, and
 * never too few. The sets are least fixed points, so the {@link Solver} finds them.
 */
public final class HoleUsage implements Values {
  private final EdgeOps ops;
  private final long[] used;
  private final long[] spared;
  private final long[] copied;
  private boolean grew;

  public HoleUsage(Hypergraph graph, Budget budget) {
    ops = graph.ops();
    int size = ops.hasHoles() ? graph.vertices() : 0;
    Limits.memory(3L * Long.BYTES * size);
    used = new long[size];
    spared = new long[size];
    copied = new long[size];
    if (size > 0) new Solver(this, budget).inside(graph, 0);
  }

  public long mayUse(int vertex) {
    return used.length == 0 ? 0 : used[vertex];
  }

  long maySpare(int vertex) {
    return spared[vertex];
  }

  long mayCopy(int vertex) {
    return copied[vertex];
  }

  /** Tells whether some derivation may put one tree in several places. */
  public boolean copies() {
    return Arrays.stream(copied).anyMatch(holes -> holes != 0);
  }

  @Override
  public void add(int slot, int op, int left, int right) {
    TreeOp tree = ops.get(op).tree();
    long usedLeft = left < 0 ? 0 : used[left];
    long usedRight = right < 0 ? 0 : used[right];
    long copiedLeft = left < 0 ? 0 : copied[left];
    long uses = tree.holes(usedLeft, usedRight);
    // What cannot be spared must be used, and that combines as uses do.
    long spares = ~tree.holes(left < 0 ? 0 : ~spared[left], right < 0 ? 0 : ~spared[right]);
    // A hole is copied if a tail copies it, both tails use it, or it lies in a copied argument.
    long copies = left < 0 ? 0 : tree.holes(copiedLeft, 0);
    if (right >= 0) {
      boolean plugs = tree instanceof TreeOp.Plug;
      long shown = !plugs || (usedLeft & 1) != 0 ? usedRight : 0;
      copies |= shown & (copied[right] | tree.holes(usedLeft, 0));
      if (plugs && (copiedLeft & 1) != 0) copies |= shown;
    }
    grew |= ((uses & ~used[slot]) | (spares & ~spared[slot]) | (copies & ~copied[slot])) != 0;
    used[slot] |= uses;
    spared[slot] |= spares;
    copied[slot] |= copies;
  }

  @Override
  public void solve(Cycle cycle, Budget budget) {
    Edges edges = cycle.edges;
    do {
      budget.check();
      grew = false;
      for (int e = 0; e < edges.size(); e++) {
        add(edges.head(e), edges.op(e), edges.left(e), edges.right(e));
      }
    } while (grew);
  }

  @Override
  public boolean isZero(int slot) {
    return spared[slot] == 0;
  }

  @Override
  public void clear(int slot) {
    used[slot] = 0;
    spared[slot] = 0;
    copied[slot] = 0;
  }

  @Override
  public void reserve(int slots) {
    Objects.checkFromToIndex(0, slots, used.length);
  }
}
