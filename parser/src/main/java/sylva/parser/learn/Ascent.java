package sylva.parser.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maximises a smooth concave function over weights that are never negative, by BFGS projected onto
 * that bound. It keeps a full matrix, which suits a few hundred weights at most. The optimisers of
 * the Java libraries take either a gradient or bounds.
 */
public final class Ascent {
  /** The steps end when the next would change no weight by this much. */
  private static final double PRECISION = 1e-6;

  /** That is checked by a step along the slopes, if it is this many times as long. */
  private static final double CHECK = 30;

  /** They also end when no slope is steeper than this, as on the way to a maximum at infinity. */
  private static final double FLAT = 1e-9;

  private static final double LONGEST_STEP = 4;
  private static final double ARMIJO = 1e-4;

  /** The function at some weights. Outside its domain the value is negative infinity. */
  public record Point(double[] weights, double value, double[] gradient) {}

  private final Function<double[], Point> function;

  /** The estimate of the inverse of minus the Hessian. */
  private final double[][] inverse;

  private final double[] curvatures;
  private Point point;

  /** {@code curvatures} are positive guesses at how fast each slope falls. */
  public Ascent(Function<double[], Point> function, Point start, double[] curvatures) {
    this.function = function;
    this.curvatures = curvatures;
    point = start;
    inverse = new double[curvatures.length][curvatures.length];
    forget();
  }

  private void forget() {
    for (int i = 0; i < inverse.length; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = 1 / curvatures[i];
    }
  }

  public Point point() {
    return point;
  }

  /** Moves to a higher point, or returns false at the maximum. */
  public boolean step() {
    if (climb(PRECISION)) return true;
    // Close to the bound, what was learnt can point the wrong way. The slopes alone cannot.
    forget();
    return climb(CHECK * PRECISION);
  }

  private boolean climb(double shortest) {
    double[] slopes = point.gradient().clone();
    BitSet held = new BitSet();
    double[] direction = direction(slopes, held);
    if (largest(slopes) < FLAT) return false;
    for (double length = Math.min(1, LONGEST_STEP / largest(direction));
        length * largest(direction) >= shortest;
        length /= 2) {
      double[] weights = new double[direction.length];
      double[] moved = new double[direction.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Math.max(0, point.weights()[i] + length * direction[i]);
        moved[i] = weights[i] - point.weights()[i];
      }
      if (dot(slopes, moved) <= 0) continue;
      Point next = function.apply(weights);
      // Near the maximum, rounding hides a gain in the value, but a slope that still rises proves
      // one.
      if (next.value() > Double.NEGATIVE_INFINITY
          && (next.value() >= point.value() + ARMIJO * dot(slopes, moved)
              || dot(next.gradient(), moved) >= 0)) {
        double[] fallen = new double[moved.length];
        Arrays.setAll(fallen, i -> held.get(i) ? 0 : point.gradient()[i] - next.gradient()[i]);
        learn(moved, fallen);
        point = next;
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the quasi-Newton step. A weight at 0 that its slope or the step would lower is held
   * there, and its slope cleared.
   */
  private double[] direction(double[] slopes, BitSet held) {
    double[] direction = slopes.clone();
    for (boolean first = true; ; first = false) {
      int before = held.cardinality();
      for (int i = 0; i < slopes.length; i++) {
        if (point.weights()[i] == 0 && direction[i] < 0) held.set(i);
      }
      if (!first && held.cardinality() == before) return direction;
      held.stream().forEach(i -> slopes[i] = 0);
      Arrays.setAll(direction, i -> held.get(i) ? 0 : dot(inverse[i], slopes));
    }
  }

  private void learn(double[] moved, double[] fallen) {
    double curvature = dot(moved, fallen);
    if (curvature <= 0) return;
    double[] guessed = Arrays.stream(inverse).mapToDouble(row -> dot(row, fallen)).toArray();
    double scale = 1 + dot(guessed, fallen) / curvature;
    for (int i = 0; i < inverse.length; i++) {
      for (int j = 0; j < inverse.length; j++) {
        inverse[i][j] +=
            (scale * moved[i] * moved[j] - guessed[i] * moved[j] - moved[i] * guessed[j])
                / curvature;
      }
    }
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
