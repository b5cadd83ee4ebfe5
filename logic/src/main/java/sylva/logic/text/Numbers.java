package sylva.logic.text;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Reads numbers in files, without the exceptions and oddities of the JDK's parsers, and writes them
 * for people.
 */
public final class Numbers {
  private Numbers() {}

  /** Returns a decimal number, perhaps with sign and exponent, or NaN if the text is none. */
  public static double parse(String text) {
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
}
