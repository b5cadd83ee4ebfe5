package sylva.parser.chart;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Limits;
import sylva.parser.graph.Chart;
import sylva.parser.product.Condition;
import sylva.parser.weights.Sums;

/**
 * The chart of one input, made when it is first needed, and the ways to its answers. As it stands,
 * this lists the chart's edges for every question. A formalism that has quicker ways to the same
 * answers overrides them. Not thread-safe.
 */
public class Charts {
  private final Supplier<Chart> filler;
  private @Nullable Chart chart;

  public Charts(Supplier<Chart> filler) {
    this.filler = filler;
  }

  /** Returns the chart, without conditions, that serves every question. */
  public final Chart chart() {
    if (chart == null) chart = Limits.withinHeap(filler);
    return chart;
  }

  public final boolean isFilled() {
    return chart != null;
  }

  /** Returns the chart, without conditions, in which the best parses are found soonest. */
  public Chart forSearch() {
    return chart();
  }

  /** Returns the quickest way to the sums under some conditions, of which {@code listed} is one. */
  public Sums sums(List<Condition> conditions, Sums listed) {
    return listed;
  }

  /** Returns how many values {@link #under} would work out, or -1 if it would give no chart. */
  public long cost(List<Condition> conditions) {
    return -1;
  }

  /**
   * Tells whether {@link #under} costs so little more than a chart without the conditions that a
   * search should start there.
   */
  public boolean isWorthBuildingIn(List<Condition> conditions) {
    return false;
  }

  /** Returns a chart with bounded weights that has some conditions built in, if there is one. */
  public @Nullable Chart under(List<Condition> conditions) {
    return null;
  }
}
