package sylva.parser.chart.dense;

import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.semiring.Semirings;

/** A finished inside pass of total weights. */
record InsideSums(Inside<double[]> cells, Totals arithmetic) {
  /** Returns null if the values leave the range of doubles or would not fit. */
  static @Nullable InsideSums of(@Nullable CellPlan plan, boolean keeps, Budget budget) {
    if (plan == null) return null;
    Totals arithmetic = new Totals(plan.input, plan.ordinary.rules().extreme);
    Inside<double[]> cells = Inside.run(plan, arithmetic, keeps, budget);
    return cells == null ? null : new InsideSums(cells, arithmetic);
  }

  /** Returns the root's scaled value from the start up to a state. */
  double top(int state) {
    double[] top = cells.tops.get(state);
    return top == null ? 0 : top[0];
  }

  /** Returns the log weight of the derivations that end at a state. */
  double logEndingAt(int state) {
    return arithmetic.log(top(state), state) + cells.plan.input.finals[state];
  }

  double logTotal() {
    double total = Double.NEGATIVE_INFINITY;
    for (int state = 1; state < cells.tops.size(); state++) {
      total = Semirings.LOG_INSIDE.plus(total, logEndingAt(state));
    }
    return total;
  }
}
