package sylva.parser.chart.dense;

import java.util.Arrays;

/**
 * The arithmetic of best log weights, in whole numbers, of which a vector holds twice as many as of
 * doubles. All arcs weigh 1.
 */
enum Maxima implements Arithmetic<int[]> {
  UNITS;

  /** The caller sees to it that no derivation weighs this much, whatever its sign. */
  static final int RANGE = 1 << 28;

  /**
   * The value of no derivation. Adding a weight to it does not bring it within the range, and twice
   * it does not overflow.
   */
  private static final int NONE = -2 * RANGE;

  static boolean isLive(int value) {
    return value > -RANGE;
  }

  /** Returns a whole number as a weight, or NaN if it is out of range. */
  static double lower(double value) {
    return value == Double.NEGATIVE_INFINITY ? NONE : Math.abs(value) < RANGE ? value : Double.NaN;
  }

  @Override
  public int[] allocate(int size) {
    return new int[size];
  }

  @Override
  public int bytes() {
    return Integer.BYTES;
  }

  @Override
  public void clear(int[] cell, int start, int end) {
    Arrays.fill(cell, start, end, NONE);
  }

  @Override
  public void copy(int[] source, int from, int[] target, int to, int length) {
    System.arraycopy(source, from, target, to, length);
  }

  @Override
  public int[] lefts(int[] cell, Slots slots, int groups) {
    int[] values = new int[groups];
    for (int group = 0; group < groups; group++) values[group] = cell[slots.lefts[group]];
    return values;
  }

  @Override
  public void split(int[] left, int[] waiting, int[] target, int[] starts, int[] ends) {
    for (int group = 0; group < left.length; group++) {
      if (isLive(left[group])) raise(target, left[group], waiting, starts[group], ends[group]);
    }
  }

  private static void raise(int[] target, int factor, int[] source, int start, int end) {
    for (int i = start; i < end; i++) target[i] = max(target[i], factor + source[i]);
  }

  /** Java 17 makes vector instructions of this, but not of {@link Math#max(int, int)}. */
  private static int max(int first, int second) {
    int gain = second - first;
    return first + (gain & ~(gain >> (Integer.SIZE - 1)));
  }

  @Override
  public void apply(Updates updates, int start, int end, int[] target, int[] source) {
    int[] to = updates.to;
    int[] from = updates.from;
    int[] weights = updates.units;
    for (int i = start; i < end; i++) {
      target[to[i]] = Math.max(target[to[i]], weights[i] + source[from[i]]);
    }
  }

  @Override
  public void addArc(int arc, int[] cell, int slot) {
    cell[slot] = 0;
  }
}
