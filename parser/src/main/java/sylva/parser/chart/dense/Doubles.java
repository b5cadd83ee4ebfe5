package sylva.parser.chart.dense;

import java.util.Arrays;
import sylva.parser.weights.Vectors;

/** What the arithmetics on doubles share: plain sums of products. */
abstract class Doubles implements Arithmetic<double[]> {
  @Override
  public final double[] allocate(int size) {
    return new double[size];
  }

  @Override
  public final int bytes() {
    return Double.BYTES;
  }

  @Override
  public final void clear(double[] cell, int start, int end) {
    Arrays.fill(cell, start, end, 0);
  }

  @Override
  public final void copy(double[] source, int from, double[] target, int to, int length) {
    System.arraycopy(source, from, target, to, length);
  }

  @Override
  public final double[] lefts(double[] cell, Slots slots, int groups) {
    double[] values = new double[groups];
    for (int group = 0; group < groups; group++) values[group] = cell[slots.lefts[group]];
    return values;
  }

  @Override
  public final void split(
      double[] left, double[] waiting, double[] target, int[] starts, int[] ends) {
    for (int group = 0; group < left.length; group++) {
      if (left[group] != 0) {
        Vectors.addScaled(target, left[group], waiting, starts[group], ends[group]);
      }
    }
  }
}
