package sylva.parser.chart.arc;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.parser.product.Condition;
import sylva.parser.scores.ScoreTable;
import sylva.parser.semiring.Cardinality;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.Sums;

/**
 * The sums of arc scores in cubic time. Where the conditions have too many states, or leave next to
 * none of the weight, another way answers. Not thread-safe.
 */
final class ArcSums implements Sums {
  /** What underflows is below 1e-308, and so cannot show in a share of this size. */
  private static final double LEAST_SHARE = 1e-250;

  private final ArcChart chart;
  private final Sums otherwise;

  private final Supplier<@Nullable EisnerProduct> maker;
  private @Nullable EisnerProduct product;
  private boolean tried;

  ArcSums(
      ArcChart chart,
      ScoreTable table,
      int words,
      List<Condition> conditions,
      Sums otherwise,
      Budget budget) {
    this.chart = chart;
    this.otherwise = otherwise;
    maker =
        () ->
            Condition.isolating(
                    conditions,
                    own -> Optional.ofNullable(EisnerProduct.of(chart, table, words, own, budget)))
                .orElse(null);
  }

  /** Returns null if another way must answer. */
  private @Nullable EisnerProduct product() {
    try {
      if (!tried) product = maker.get();
    } catch (BudgetException e) {
      // The trees of one sentence may need fewer states than all trees with its labels.
      if (e.reason() != BudgetException.Reason.STATES) throw e;
    }
    tried = true;
    return product != null && product.share() >= LEAST_SHARE ? product : null;
  }

  @Override
  public double logTotal() {
    EisnerProduct cubic = product();
    return cubic == null ? otherwise.logTotal() : cubic.freeLogTotal() + Math.log(cubic.share());
  }

  @Override
  public void places(PlaceVisitor visitor) {
    otherwise.places(visitor);
  }

  @Override
  public ExpectedCounts counts() {
    EisnerProduct cubic = product();
    return cubic == null
        ? otherwise.counts()
        : new ExpectedCounts(logTotal(), chart.ops(), cubic.posteriors(chart.ops().size()));
  }

  @Override
  public Cardinality derivations() {
    return otherwise.derivations();
  }
}
