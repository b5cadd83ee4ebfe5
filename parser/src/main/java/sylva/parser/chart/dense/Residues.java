package sylva.parser.chart.dense;

/**
 * The arithmetic of whole numbers modulo a prime, in doubles, so that a split still runs on vector
 * instructions. Each update brings its target within half the prime of 0. A split does not, so the
 * prime is small enough for all splits of a cell to stay exact. All arcs weigh 1.
 */
final class Residues extends Doubles {
  /** No update that reads a residue may weigh more. */
  static final int GREATEST_WEIGHT = 1 << 20;

  private final double prime;
  private final double inverse;

  Residues(int prime) {
    this.prime = prime;
    inverse = 1.0 / prime;
  }

  /** Returns a bound on the primes for an input with so many states and arcs. */
  static int bound(int size) {
    return (int) Math.sqrt(0x1p53 / (size + 2));
  }

  @Override
  public void apply(Updates updates, int start, int end, double[] target, double[] source) {
    int[] to = updates.to;
    int[] from = updates.from;
    double[] weights = updates.weights;
    for (int i = start; i < end; i++) {
      double sum = target[to[i]] + weights[i] * source[from[i]];
      target[to[i]] = sum - prime * Math.rint(sum * inverse);
    }
  }

  @Override
  public void addArc(int arc, double[] cell, int slot) {
    cell[slot]++;
  }
}
