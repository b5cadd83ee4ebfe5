package sylva.logic.text;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers in files, without the exceptions and oddities of the JDK's parsers, and writes them
 * for people.
 */
public final class Numbers {
  private static final long MAX_DIGITS = 1_000_000_000_000_000_000L;
  private static final double DOUBT = 0x1p-40;

  /** The powers of ten that are doubles exactly. */
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int EXACT = POWERS.length - 1;

  private Numbers() {}

  /** Returns a logarithm as a value in JSON: null for that of 0, and {@code "infinite"}. */
  public static @Nullable Object logForJson(double log) {
    return log == Double.NEGATIVE_INFINITY
        ? null
        : log == Double.POSITIVE_INFINITY ? "infinite" : (Object) (log + 0.0);
  }

  /** Returns a decimal number, perhaps with sign and exponent, or NaN if the text is none. */
  public static double parse(String text) {
    double quick = fraction(text);
    if (!Double.isNaN(quick)) return quick;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".eE+-".indexOf(c) < 0) return Double.NaN;
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns a whole number from 0 to 2^31 - 1, or -1 if the text is none. */
  public static int parseNatural(String text) {
    long value = text.isEmpty() ? -1 : 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value > Integer.MAX_VALUE) return -1;
    }
    return (int) value;
  }

  /** Returns ten digits, which rounding in the sums cannot reach. */
  public static String digits(double number) {
    return Double.toString(new BigDecimal(number, new MathContext(10)).doubleValue());
  }

  /**
   * Reads digits with a point and perhaps a negative exponent, as most weights are written, without
   * the big integers that the JDK needs for 16 digits or more. Returns NaN for other texts, and
   * where the rounding is in doubt.
   */
  private static double fraction(String text) {
    long digits = 0;
    int point = -1;
    int end = 0;
    for (; end < text.length(); end++) {
      char c = text.charAt(end);
      if (c == '.' && point < 0 && end > 0) {
        point = end;
      } else if (c >= '0' && c <= '9' && digits < MAX_DIGITS / 10) {
        digits = 10 * digits + (c - '0');
      } else {
        break;
      }
    }
    int exponent =
        end == text.length()
            ? 0
            : text.startsWith("E-", end) || text.startsWith("e-", end)
                ? parseNatural(text.substring(end + 2))
                : -1;
    long places = end - 1L - point + exponent;
    return point < 0 || exponent < 0 || places > 2L * EXACT
        ? Double.NaN
        : divided(digits, (int) places);
  }

  /**
   * Divides by a power of ten in twice the precision of a double: each number is a double and what
   * that misses.
   */
  private static double divided(long digits, int places) {
    double high = (double) digits;
    double low = (double) (digits - (long) high);
    double first = POWERS[Math.min(places, EXACT)];
    double second = POWERS[Math.max(0, places - EXACT)];
    double power = first * second;
    double quotient = high / power;
    double rest =
        (Math.fma(-quotient, power, high) + low - quotient * Math.fma(first, second, -power))
            / power;
    double below = quotient + rest * (1 - DOUBT);
    return below == quotient + rest * (1 + DOUBT) ? below : Double.NaN;
  }
}
