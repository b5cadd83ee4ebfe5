package sylva.parser.chart.dense;

/** The two inner loops of a dense chart, for one way of adding and multiplying weights. */
interface Arithmetic {
  double zero();

  /**
   * Adds a factor times a range of one array to the same range of another. Java's compiler turns
   * such a loop into vector instructions only while both arrays have the same index, and the body
   * has no branch.
   */
  void addScaled(double[] target, double factor, double[] source, int start, int end);

  /** Makes a range of updates, in order. Target and source may be one array. */
  void apply(Updates updates, int start, int end, double[] target, double[] source);
}
