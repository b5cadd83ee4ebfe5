package sylva.parser.chart.dense;

/** The arithmetic of best log weights. */
enum Maxima implements Arithmetic {
  LOGS;

  @Override
  public double zero() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public void addScaled(double[] target, double factor, double[] source, int start, int end) {
    for (int i = start; i < end; i++) target[i] = Math.max(target[i], factor + source[i]);
  }

  @Override
  public void apply(Updates updates, int start, int end, double[] target, double[] source) {
    int[] to = updates.to;
    int[] from = updates.from;
    double[] weights = updates.logWeights;
    for (int i = start; i < end; i++) {
      target[to[i]] = Math.max(target[to[i]], weights[i] + source[from[i]]);
    }
  }
}
