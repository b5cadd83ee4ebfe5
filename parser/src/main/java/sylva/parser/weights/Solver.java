package sylva.parser.weights;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.collections.Components;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/**
 * Evaluates a hypergraph block by block, and within a block component by component, for any kind of
 * {@link Values}. Not thread-safe.
 */
public final class Solver {
  private final Values values;
  private final Budget budget;
  private final Edges listed = new Edges();
  private final Edges inner = new Edges();

  public Solver(Values values, Budget budget) {
    this.values = values;
    this.budget = budget;
  }

  /** Puts the sum over each vertex's derivations in the slot of that number, from a block on. */
  public void inside(Hypergraph graph, int firstBlock) {
    values.reserve(graph.vertices());
    for (int block = firstBlock; block < graph.blocks(); block++) {
      graph.edges(block, listed.cleared());
      solve(values.renumbered(listed), graph.start(block), graph.start(block + 1));
    }
  }

  /**
   * After {@link #inside}, sums the derivations of the root by the edges that they use. {@code key}
   * sorts an edge, by head and operation, into a class from 0 on, or -1 for none; the sum for class
   * c, with a derivation counted as often as it has such an edge, goes to the returned slot plus c.
   */
  public int outside(Hypergraph graph, IntBinaryOperator key) {
    int shift = graph.vertices();
    int scratch = Math.multiplyExact(2, shift);
    values.reserve(scratch + 1);
    values.add(shift + graph.root(), Values.UNIT, -1, -1);
    Edges reversed = new Edges();
    for (int block = graph.blocks() - 1; block >= 0; block--) {
      int start = graph.start(block);
      graph.edges(block, listed.cleared());
      Edges edges = values.renumbered(listed);
      reversed.cleared();
      for (int slot = 0; slot < 2 * edges.size(); slot++) {
        if (edges.tail(slot) >= start) {
          reversed.add(
              shift + edges.tail(slot),
              edges.op(slot >> 1),
              shift + edges.head(slot >> 1),
              edges.tail(slot ^ 1));
        }
      }
      solve(reversed, shift + start, shift + graph.start(block + 1));
      for (int e = 0; e < edges.size(); e++) {
        int context = shift + edges.head(e);
        if (values.isZero(context)) continue;
        for (int slot = 2 * e; slot < 2 * e + 2; slot++) {
          if (edges.tail(slot) >= 0 && edges.tail(slot) < start) {
            values.add(shift + edges.tail(slot), edges.op(e), context, edges.tail(slot ^ 1));
          }
        }
        int sort = key.applyAsInt(listed.head(e), listed.op(e));
        if (sort < 0) continue;
        values.reserve(scratch + 2 + sort);
        values.clear(scratch);
        values.add(scratch, edges.op(e), edges.left(e), edges.right(e));
        values.add(scratch + 1 + sort, Values.UNIT, context, scratch);
      }
    }
    return scratch + 1;
  }

  /** Adds edges whose heads lie in a range of slots. Tails outside that range are known. */
  public void solve(Edges given, int from, int to) {
    budget.check();
    inner.cleared();
    for (int e = 0; e < given.size(); e++) {
      int left = given.left(e);
      int right = given.right(e);
      if ((left >= from && left < to) || (right >= from && right < to)) {
        inner.add(given, e);
      } else {
        values.add(given.head(e), given.op(e), left, right);
      }
    }
    if (inner.size() > 0) solveInner(from, to);
  }

  private void solveInner(int from, int to) {
    // Only the heads of these edges are still unknown, and in a chart they are few.
    int[] numbers = new int[to - from];
    for (int e = 0; e < inner.size(); e++) numbers[inner.head(e) - from] = 1;
    IntArrayList unknown = new IntArrayList();
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == 0) continue;
      unknown.add(from + i);
      numbers[i] = unknown.size();
    }
    IntUnaryOperator number = slot -> slot >= from && slot < to ? numbers[slot - from] - 1 : -1;
    Components components =
        new Components(
            unknown.size(),
            2 * inner.size(),
            slot ->
                number.applyAsInt(inner.tail(slot)) < 0
                    ? -1
                    : number.applyAsInt(inner.head(slot >> 1)),
            slot -> number.applyAsInt(inner.tail(slot)));
    Groups byHead = new Groups(unknown.size(), inner.size(), e -> number.applyAsInt(inner.head(e)));
    for (int c = 0; c < components.count(); c++) {
      int[] members = components.members(c);
      Cycle cycle =
          components.isCyclic(c)
              ? new Cycle(Arrays.stream(members).map(unknown::get).toArray())
              : null;
      for (int m = 0; m < members.length; m++) {
        for (int i = byHead.from(members[m]); i < byHead.to(members[m]); i++) {
          int e = byHead.member(i);
          int left = number.applyAsInt(inner.left(e));
          int right = number.applyAsInt(inner.right(e));
          if (cycle != null
              && ((left >= 0 && components.of(left) == c)
                  || (right >= 0 && components.of(right) == c))) {
            cycle.edges.add(inner, e);
          } else {
            values.add(inner.head(e), inner.op(e), inner.left(e), inner.right(e));
          }
        }
        if (cycle != null) cycle.offsets[m + 1] = cycle.edges.size();
      }
      if (cycle != null) values.solve(cycle, budget);
    }
  }
}
