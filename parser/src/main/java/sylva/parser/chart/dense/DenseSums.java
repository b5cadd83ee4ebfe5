package sylva.parser.chart.dense;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.Sums;

/**
 * The sums of one sentence by the dense passes. Where a value leaves the range of doubles, or the
 * cells would not fit, another way answers. Not thread-safe.
 */
public final class DenseSums implements Sums {
  private final DenseGrammar grammar;
  private final int[] leaves;
  private final Sums otherwise;
  private final Budget budget;
  private @Nullable Double logTotal;

  /** {@code leaves} gives, for each word, the operation of the leaf that it is read as. */
  public DenseSums(DenseGrammar grammar, int[] leaves, Sums otherwise, Budget budget) {
    this.grammar = grammar;
    this.leaves = leaves;
    this.otherwise = otherwise;
    this.budget = budget;
  }

  @Override
  public double logTotal() {
    if (logTotal == null && inside(false) == null) logTotal = otherwise.logTotal();
    return Objects.requireNonNull(logTotal);
  }

  @Override
  public void places(PlaceVisitor visitor) {
    Inside inside = inside(true);
    if (inside == null || (inside.top() > 0 && !new Outside(inside).spans(visitor, budget))) {
      otherwise.places(visitor);
      logTotal = otherwise.logTotal();
    }
  }

  @Override
  public ExpectedCounts counts() {
    Inside inside = inside(true);
    double[] byOp =
        inside == null ? null : inside.top() > 0 ? new Outside(inside).uses(budget) : new double[0];
    return byOp == null ? otherwise.counts() : new ExpectedCounts(logTotal(), grammar.ops, byOp);
  }

  private @Nullable Inside inside(boolean keeps) {
    Inside inside = Inside.sums(grammar, leaves, keeps, budget);
    if (inside != null) logTotal = inside.logTotal();
    return inside;
  }
}
