package sylva.parser.semiring;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The standard semirings. Those over weights work in logarithms, so nothing underflows. */
public final class Semirings {
  /** A cycle whose log weight is within this of 0 weighs exactly 1: the rest is rounding. */
  private static final double ROUNDING = 1e-13;

  /** Whether there is a derivation. */
  public static final Semiring<Boolean> BOOLEAN =
      new Given<>(false, true, Boolean::logicalOr, Boolean::logicalAnd, step -> true, a -> true);

  /** How many derivations there are. */
  public static final Semiring<Cardinality> COUNTING =
      new Given<>(
          Cardinality.ZERO,
          Cardinality.ONE,
          Cardinality::plus,
          Cardinality::times,
          step -> Cardinality.ONE,
          a -> a.equals(Cardinality.ZERO) ? Cardinality.ONE : Cardinality.INFINITE);

  /** The log weight of the best derivation; positive infinity if weights have no bound. */
  public static final Semiring<Double> VITERBI =
      new Given<>(
          NEGATIVE_INFINITY,
          0.0,
          Math::max,
          (a, b) -> add(a, b, NEGATIVE_INFINITY),
          Step::logWeight,
          a -> a > ROUNDING ? POSITIVE_INFINITY : 0.0);

  /** The least cost of a derivation, where a cost is minus a log weight. */
  public static final Semiring<Double> TROPICAL =
      new Given<>(
          POSITIVE_INFINITY,
          0.0,
          Math::min,
          (a, b) -> add(a, b, POSITIVE_INFINITY),
          step -> 0.0 - step.logWeight(),
          a -> a < -ROUNDING ? NEGATIVE_INFINITY : 0.0);

  /** The logarithm of the total weight; positive infinity if the sum diverges. */
  public static final Semiring<Double> LOG_INSIDE =
      new Given<>(
          NEGATIVE_INFINITY,
          0.0,
          Semirings::logSum,
          (a, b) -> add(a, b, NEGATIVE_INFINITY),
          Step::logWeight,
          a -> a > -ROUNDING ? POSITIVE_INFINITY : 0.0 - Math.log(-Math.expm1(a)));

  private Semirings() {}

  private static double add(double a, double b, double zero) {
    return a == zero || b == zero ? zero : a + b;
  }

  private static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger)
        ? larger
        : larger + Math.log1p(Math.exp(Math.min(a, b) - larger));
  }

  private record Given<T>(
      T zero,
      T one,
      BinaryOperator<T> sum,
      BinaryOperator<T> product,
      Function<Step, T> value,
      UnaryOperator<T> closure)
      implements Semiring<T> {
    @Override
    public T plus(T a, T b) {
      return sum.apply(a, b);
    }

    @Override
    public T times(T a, T b) {
      return product.apply(a, b);
    }

    @Override
    public T lift(Step step) {
      return value.apply(step);
    }

    @Override
    public T star(T a) {
      return closure.apply(a);
    }

    @Override
    public double distance(T a, T b) {
      return !a.equals(b) && a instanceof Double x && b instanceof Double y
          ? Math.abs(x - y)
          : Semiring.super.distance(a, b);
    }
  }
}
