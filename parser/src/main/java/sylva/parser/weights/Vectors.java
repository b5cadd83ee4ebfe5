package sylva.parser.weights;

/** The two inner loops of sums over arrays. */
public final class Vectors {
  private Vectors() {}

  /** Adds a factor times a range of one array to the same range of another. */
  public static void addScaled(
      double[] target, double factor, double[] source, int start, int end) {
    for (int i = start; i < end; i++) target[i] += factor * source[i];
  }

  /** Returns the inner product of a range of two arrays. */
  public static double dot(double[] a, double[] b, int start, int end) {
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
