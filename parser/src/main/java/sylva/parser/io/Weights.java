package sylva.parser.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;

/** Reads and writes weights, including those too small or large for a double. */
final class Weights {
  private static final String POWER = "e^";
  private static final double PLAIN_RANGE = 600;
  private static final double MAX_LOG = 1e15;

  private Weights() {}

  /** Returns the logarithm of a weight, which is a number that is not negative, or {@code e^x}. */
  static double log(String weight, Text line, int offset) {
    double log =
        weight.startsWith(POWER)
            ? Numbers.parse(weight.substring(POWER.length()))
            : logOfNumber(weight);
    if (Double.isNaN(log) || (Math.abs(log) > MAX_LOG && log != Double.NEGATIVE_INFINITY)) {
      throw line.error(
          offset,
          "expected a weight, such as 0.25 or 1e-5, which is never negative"
              + (weight.contains(",") ? "; its decimal mark is a point" : ""));
    }
    return log;
  }

  private static double logOfNumber(String number) {
    double value = Numbers.parse(number);
    int exponent = number.toLowerCase(Locale.ROOT).indexOf('e');
    if (Double.isNaN(value)
        || exponent < 0
        || (value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE)) {
      return Math.log(value);
    }
    return Math.log(Numbers.parse(number.substring(0, exponent)))
        + Math.log(10) * Numbers.parse(number.substring(exponent + 1));
  }

  /** Returns a cost, of either sign, as a log weight. */
  static double fromCost(String cost, Text line) {
    double value =
        cost.equalsIgnoreCase("Infinity") || cost.equalsIgnoreCase("inf")
            ? Double.POSITIVE_INFINITY
            : Numbers.parse(cost);
    if (Double.isNaN(value) || (Math.abs(value) > MAX_LOG && value != Double.POSITIVE_INFINITY)) {
      throw line.errorAt(
          cost,
          "expected one number as the cost, but found "
              + cost
              + "; a lattice is an acceptor, with one label to an arc");
    }
    return 0 - value;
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
