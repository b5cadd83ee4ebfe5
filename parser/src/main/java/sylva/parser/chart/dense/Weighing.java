package sylva.parser.chart.dense;

import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;
import sylva.parser.semiring.Step;

/**
 * What a dense pass makes of a grammar's weights. A weight is first lifted into a semiring, in
 * which the unary rules are solved, and then lowered to a number that the pass's {@link Arithmetic}
 * takes.
 */
sealed interface Weighing {
  Semiring<Double> semiring();

  double lift(double logWeight);

  /** Returns NaN for a value that the arithmetic cannot take. */
  double lower(double value);

  /** Total weights, for {@link Totals}. */
  record Total() implements Weighing {
    @Override
    public Semiring<Double> semiring() {
      return Semirings.LOG_INSIDE;
    }

    @Override
    public double lift(double logWeight) {
      return logWeight;
    }

    @Override
    public double lower(double value) {
      return value == Double.NEGATIVE_INFINITY ? 0 : Totals.moderate(Math.exp(value));
    }
  }

  /**
   * Upper bounds on best weights, for {@link Maxima}: each log weight is rounded up to a whole
   * number of units.
   */
  record Bound(double unit) implements Weighing {
    @Override
    public Semiring<Double> semiring() {
      return Semirings.VITERBI;
    }

    @Override
    public double lift(double logWeight) {
      return Math.ceil(logWeight / unit);
    }

    @Override
    public double lower(double value) {
      return Maxima.lower(value);
    }
  }

  /**
   * Whether there are infinitely many derivations, for {@link Maxima}: going round a cycle gains 1,
   * and nothing else counts.
   */
  record Cycles() implements Weighing, Semiring<Double> {
    @Override
    public Semiring<Double> semiring() {
      return this;
    }

    @Override
    public double lift(double logWeight) {
      return 0;
    }

    @Override
    public double lower(double value) {
      return Maxima.lower(value);
    }

    @Override
    public Double zero() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public Double one() {
      return 0.0;
    }

    @Override
    public Double plus(Double a, Double b) {
      return Math.max(a, b);
    }

    @Override
    public Double times(Double a, Double b) {
      return Math.min(1, a + b);
    }

    @Override
    public Double lift(Step step) {
      return one();
    }

    @Override
    public Double star(Double loop) {
      return 1.0;
    }
  }

  /**
   * Numbers of derivations, for {@link Totals} and {@link Residues}. They are right only for what
   * uses no cycle, which is all that matters once the total is known to be finite.
   */
  record Count() implements Weighing, Semiring<Double> {
    @Override
    public Semiring<Double> semiring() {
      return this;
    }

    @Override
    public double lift(double logWeight) {
      return 1;
    }

    @Override
    public double lower(double value) {
      return value <= Residues.GREATEST_WEIGHT ? value : Double.NaN;
    }

    @Override
    public Double zero() {
      return 0.0;
    }

    @Override
    public Double one() {
      return 1.0;
    }

    @Override
    public Double plus(Double a, Double b) {
      return a + b;
    }

    @Override
    public Double times(Double a, Double b) {
      return a * b;
    }

    @Override
    public Double lift(Step step) {
      return one();
    }

    @Override
    public Double star(Double loop) {
      return one();
    }
  }
}
