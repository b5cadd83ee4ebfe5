package sylva.parser.chart.dense;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.product.Condition;
import sylva.parser.semiring.Cardinality;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.Sums;

/**
 * The sums of one input by the dense passes. Where a value leaves the range of doubles, or the
 * cells would not fit, another way answers. Not thread-safe.
 */
public final class DenseSums implements Sums {
  private final DenseGrammar grammar;
  private final Trellis input;
  private final List<Condition.Span> spans;
  private final Sums otherwise;
  private final Budget budget;
  private @Nullable Double logTotal;

  /**
   * The grammar has all conditions built in but {@code spans}, which are each on one word or more.
   */
  public DenseSums(
      DenseGrammar grammar,
      Trellis input,
      List<Condition.Span> spans,
      Sums otherwise,
      Budget budget) {
    this.grammar = grammar;
    this.input = input;
    this.spans = spans;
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
    InsideSums inside = inside(true);
    if (inside == null
        || (Double.isFinite(logTotal()) && !new Outside(inside).spans(visitor, budget))) {
      otherwise.places(visitor);
      logTotal = otherwise.logTotal();
    }
  }

  @Override
  public ExpectedCounts counts() {
    InsideSums inside = inside(true);
    double[] byOp =
        inside == null
            ? null
            : Double.isFinite(logTotal()) ? new Outside(inside).uses(budget) : new double[0];
    return byOp == null ? otherwise.counts() : new ExpectedCounts(logTotal(), grammar.ops, byOp);
  }

  @Override
  public Cardinality derivations() {
    Cardinality count = DenseCount.of(grammar, input, spans, budget);
    return count != null ? count : otherwise.derivations();
  }

  private @Nullable InsideSums inside(boolean keeps) {
    InsideSums inside =
        InsideSums.of(
            CellPlan.of(grammar, input, new Weighing.Total(), spans, budget), keeps, budget);
    if (inside != null) logTotal = inside.logTotal();
    return inside;
  }
}
