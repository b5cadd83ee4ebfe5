package sylva.parser.scores;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Tails;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;

/**
 * The trees that scores allow, with one derivation each. A node is made of two tails, its label and
 * its children, so the labels of a place cost one edge each however many children there may be.
 * Each vertex is a block of its own.
 */
public abstract class ScoreChart implements Chart {
  protected static final double NONE = Double.NEGATIVE_INFINITY;

  /** The ways to join tails. Each has two operations: with a right tail, and without. */
  public enum Join {
    PARENT,
    CHILDREN,
    LIST;

    private EdgeOp op(boolean hasRight) {
      return EdgeOp.of(
          this == PARENT
              ? new TreeOp.Parent(hasRight)
              : new TreeOp.Siblings(hasRight ? Tails.TREE_LIST : Tails.TREE, this == CHILDREN),
          0);
    }
  }

  /** The operations that follow those of the table's entries. */
  protected static final List<EdgeOp> JOINS =
      Stream.of(Join.values()).flatMap(join -> Stream.of(join.op(true), join.op(false))).toList();

  protected final ScoreTable table;
  protected final int words;

  /**
   * The spans of words, numbered by width: where each starts and ends, counted from 0 with the end
   * excluded.
   */
  protected final int[] starts;

  protected final int[] ends;

  protected ScoreChart(ScoreTable table, int words) {
    this.table = table;
    this.words = words;
    starts = new int[words * (words + 1) / 2];
    ends = new int[starts.length];
    for (int width = 1, next = 0; width <= words; width++) {
      for (int start = 0; start + width <= words; start++) {
        starts[next] = start;
        ends[next++] = start + width;
      }
    }
  }

  /** Returns the number of a span. */
  protected final int span(int start, int end) {
    int narrower = end - start - 1;
    return narrower * words - narrower * (narrower - 1) / 2 + start;
  }

  /** Unlike {@link Math#max} this need not look out for NaN. */
  protected static double max(double first, double second) {
    return first > second ? first : second;
  }

  /** Returns a vertex's best log weight, or {@link #NONE} if it has no derivation. */
  protected abstract double best(int vertex);

  /**
   * Adds an edge of one of the three kinds, if its tails have derivations. The right one may be -1.
   */
  protected final void join(int head, Join kind, int left, int right, Edges out) {
    if (best(left) == NONE || (right >= 0 && best(right) == NONE)) return;
    out.add(head, op(kind, right >= 0), left, right);
  }

  /** Returns the number of a join's operation. */
  public final int op(Join kind, boolean hasRight) {
    return table.size() + 2 * kind.ordinal() + (hasRight ? 0 : 1);
  }

  @Override
  public final IntToDoubleFunction bestWeights(Budget budget) {
    return this::best;
  }

  @Override
  public final boolean isEmpty() {
    return best(root()) == NONE;
  }

  @Override
  public final int start(int block) {
    return block;
  }

  @Override
  public final int blockOf(int vertex) {
    return vertex;
  }

  @Override
  public final void edges(int block, Edges out) {
    edgesInto(block, out);
  }
}
