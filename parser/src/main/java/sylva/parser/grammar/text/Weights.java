package sylva.parser.grammar.text;

import java.math.BigDecimal;
import java.math.MathContext;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;

/** Reads and writes weights, including those too small or large for a double. */
public final class Weights {
  private static final String POWER = "e^";
  private static final double PLAIN_RANGE = 600;
  private static final double MAX_LOG = 1e15;
  private static final String LIMIT = "±1e15, which is the limit";

  private Weights() {}

  /** Returns the logarithm of a weight, which is a number that is not negative, or {@code e^x}. */
  public static double log(String weight, Text line, int offset) {
    double log =
        weight.startsWith(POWER)
            ? Numbers.parse(weight.substring(POWER.length()))
            : logOfNumber(weight);
    if (Math.abs(log) > MAX_LOG && (log > 0 || Double.isFinite(log) || weight.startsWith(POWER))) {
      throw line.error(offset, "the logarithm of this weight lies beyond " + LIMIT);
    }
    if (Double.isNaN(log)) {
      throw line.error(
          offset,
          "expected a weight, such as 0.25 or 1e-5, which is never negative"
              + (weight.contains(",") ? "; its decimal mark is a point" : ""));
    }
    return log;
  }

  private static double logOfNumber(String number) {
    double value = Numbers.parse(number);
    int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
    if (Double.isNaN(value)
        || exponent < 0
        || (value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE)) {
      return Math.log(value);
    }
    return Math.log(Numbers.parse(number.substring(0, exponent)))
        + Math.log(10) * Numbers.parse(number.substring(exponent + 1));
  }

  /** Returns a cost, of either sign, as a log weight. */
  public static double fromCost(String cost, Text line) {
    if (cost.equalsIgnoreCase("Infinity") || cost.equalsIgnoreCase("inf")) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = Numbers.parse(cost);
    if (Double.isNaN(value)) {
      throw line.errorAt(
          cost,
          "expected one number as the cost, but found "
              + cost
              + (cost.contains(",")
                  ? "; its decimal mark is a point"
                  : "; a lattice has one label to an arc, so project a transducer first, with fstproject"));
    }
    return bounded(0 - value, line, cost);
  }

  /** Checks a lattice's log weight, which a field of a line gives, against the limit. */
  public static double bounded(double logWeight, Text line, String field) {
    if (!(Math.abs(logWeight) <= MAX_LOG)) {
      throw line.errorAt(field, "this cost lies beyond " + LIMIT);
    }
    return logWeight;
  }

  static String format(double log) {
    if (log == Double.NEGATIVE_INFINITY) return "0";
    if (Math.abs(log) > PLAIN_RANGE) return POWER + log;
    // The shortest spelling that has the same logarithm: 0.1 rather than 0.10000000000000002.
    double weight = Math.exp(log);
    BigDecimal rounded = new BigDecimal(weight, new MathContext(14)).stripTrailingZeros();
    return Math.log(rounded.doubleValue()) == log
        ? (rounded.scale() < 0 && weight < 1e9 ? rounded.toPlainString() : rounded.toString())
        : Double.toString(weight);
  }
}
