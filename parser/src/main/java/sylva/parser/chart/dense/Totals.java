package sylva.parser.chart.dense;

import sylva.logic.collections.Groups;

/**
 * The arithmetic of total weights, on plain doubles. A term is the product of at most one rule's
 * weight and two values, so none underflows or overflows while each of those is moderate. The
 * passes check that, and give up where it fails.
 *
 * <p>Totals would underflow on a long input. So each state has a power of 2, chosen to keep the
 * cell from the start up to it near 1, and an arc is scaled by that of its end over that of its
 * start. All derivations of a span share their factor.
 */
final class Totals extends Doubles {
  private static final double LEAST = 0x1p-330;
  private static final double MOST = 0x1p330;
  private static final int EXPONENTS = 990;
  private static final double LOG_2 = Math.log(2);

  private final Trellis input;
  private final Groups arcsInto;

  /** By state, its power; and the power that would have served best. */
  private final double[] powers;

  private final double[] bestPowers;

  /** The bits of the least and the greatest value that is moderate. */
  private final long least;

  private final long most;

  /**
   * {@code extreme} bounds the exponents of the binary rules' weights, which leave the rest of the
   * range to the values.
   */
  Totals(Trellis input, int extreme) {
    this.input = input;
    least = Double.doubleToRawLongBits(Math.scalb(1.0, (extreme - EXPONENTS) / 2));
    most = Double.doubleToRawLongBits(Math.scalb(1.0, (EXPONENTS - extreme) / 2));
    arcsInto = new Groups(input.length + 1, input.arcs.size(), arc -> input.arcs.get(arc).to());
    powers = new double[input.length + 1];
    bestPowers = new double[powers.length];
  }

  /** Returns a weight that is between about 1e-99 and 1e99, and NaN for any other. */
  static double moderate(double value) {
    return value >= LEAST && value <= MOST ? value : Double.NaN;
  }

  /** Tells whether all values of a range are 0 or moderate. None may be negative. */
  boolean areModerate(double[] values, int start, int end) {
    // Such doubles are ordered as their bits are. Zeros come at random, so a branch on them would
    // cost dearly.
    long faults = 0;
    for (int i = start; i < end; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      faults |= (-bits & (bits - least)) | (most - bits) | bits;
    }
    return faults >= 0;
  }

  /** Returns the true logarithm of a value over the input up to a state. */
  double log(double value, int state) {
    return Math.log(value) - powers[state] * LOG_2;
  }

  /** Returns the true value of one over the input up to a state. */
  double unscaled(double value, int state) {
    return Math.scalb(value, (int) -powers[state]);
  }

  @Override
  public void startColumn(int to) {
    double power = Double.POSITIVE_INFINITY;
    for (int number : arcsInto.members(to)) {
      Trellis.Arc arc = input.arcs.get(number);
      power = Math.min(power, bestPowers[arc.from()] - Math.rint(arc.logWeight() / LOG_2));
    }
    powers[to] = Double.isFinite(power) ? power : 0;
    bestPowers[to] = powers[to];
  }

  @Override
  public void addArc(int number, double[] cell, int slot) {
    Trellis.Arc arc = input.arcs.get(number);
    double whole = Math.rint(arc.logWeight() / LOG_2);
    cell[slot] +=
        moderate(
            Math.scalb(
                Math.exp(arc.logWeight() - whole * LOG_2),
                (int) (whole + powers[arc.to()] - powers[arc.from()])));
  }

  @Override
  public boolean accepts(double[] cell, int size, WordStart start, int from, int to) {
    double largest = 0;
    for (int i = 0; from == 0 && i < size; i++) {
      if (cell[i] > largest) largest = cell[i];
    }
    if (largest > 0) bestPowers[to] -= Math.getExponent(largest);
    return start.isModerate(this, cell, size);
  }

  @Override
  public void apply(Updates updates, int start, int end, double[] target, double[] source) {
    apply(updates.to, updates.from, updates.weights, start, end, target, source);
  }

  /**
   * Makes some ranges of updates from their targets to their sources. None may read what another
   * writes.
   */
  static void applyTransposed(Updates updates, int[] ranges, double[] target, double[] source) {
    for (int i = 0; i < ranges.length; i += 2) {
      apply(updates.from, updates.to, updates.weights, ranges[i], ranges[i + 1], target, source);
    }
  }

  static void apply(
      int[] to,
      int[] from,
      double[] weights,
      int start,
      int end,
      double[] target,
      double[] source) {
    for (int i = start; i < end; i++) target[to[i]] += weights[i] * source[from[i]];
  }
}
