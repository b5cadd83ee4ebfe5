package sylva.parser.chart.dense;

/**
 * The arithmetic of total weights, on plain doubles. A term is the product of at most one rule's
 * weight and two values, so none underflows or overflows while each of those is moderate. The
 * passes check that, and give up where it fails.
 */
enum Totals implements Arithmetic {
  REALS;

  private static final double LEAST = 0x1p-330;
  private static final double MOST = 0x1p330;

  /** Tells whether a value is 0, or between about 1e-99 and 1e99. */
  static boolean isModerate(double value) {
    return value == 0 || (value >= LEAST && value <= MOST);
  }

  /** Tells whether all values of a range are moderate. None may be negative. */
  static boolean areModerate(double[] values, int start, int end) {
    // Such doubles are ordered as their bits are. Zeros come at random, so a branch on them would
    // cost dearly.
    long faults = 0;
    for (int i = start; i < end; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      faults |=
          (-bits & (bits - Double.doubleToRawLongBits(LEAST)))
              | (Double.doubleToRawLongBits(MOST) - bits)
              | bits;
    }
    return faults >= 0;
  }

  @Override
  public double zero() {
    return 0;
  }

  @Override
  public void addScaled(double[] target, double factor, double[] source, int start, int end) {
    for (int i = start; i < end; i++) target[i] += factor * source[i];
  }

  @Override
  public void apply(Updates updates, int start, int end, double[] target, double[] source) {
    apply(updates.to, updates.from, updates.weights, start, end, target, source);
  }

  /**
   * Makes a range of updates from their targets to their sources. None may read what another
   * writes.
   */
  static void applyTransposed(
      Updates updates, int start, int end, double[] target, double[] source) {
    apply(updates.from, updates.to, updates.weights, start, end, target, source);
  }

  private static void apply(
      int[] to,
      int[] from,
      double[] weights,
      int start,
      int end,
      double[] target,
      double[] source) {
    for (int i = start; i < end; i++) target[to[i]] += weights[i] * source[from[i]];
  }

  /** Returns the inner product of a range of two arrays. */
  static double dot(double[] a, double[] b, int start, int end) {
    // Java may not reorder a sum of doubles, so four are kept, to let the additions overlap.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = start;
    for (; i < end - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < end; i++) first += a[i] * b[i];
    return (first + second) + (third + fourth);
  }
}
