package sylva.logic.frontend;

import java.util.Collection;
import sylva.logic.core.BudgetException;
import sylva.logic.support.Limits;
import sylva.logic.text.Numbers;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Display;

/** Numbers, names and failures in messages, worded as the library words its own. */
public final class Wording {
  private Wording() {}

  /** Returns a number with its noun, as in {@code 1,024 trees}. */
  public static String counted(Number number, String one, String many) {
    return Spelling.counted(number, one, many);
  }

  /** Returns a number with ten digits, which rounding in the sums cannot reach. */
  public static String digits(double number) {
    return Numbers.digits(number);
  }

  /** Returns the whole number from 0 that some text spells, or -1. */
  public static int natural(String text) {
    return Numbers.parseNatural(text);
  }

  /** Returns the number that some text spells, or NaN. */
  public static double number(String text) {
    return Numbers.parse(text);
  }

  /**
   * Returns the end of a message that offers the nearest of some names, or nothing if none is near.
   */
  public static String suggestion(String given, Collection<String> known) {
    return Spelling.suggestion(given, known);
  }

  /** Returns a line without the characters that would steer a terminal. */
  public static String safe(String line) {
    return Display.safe(line);
  }

  public static BudgetException outOfMemory() {
    return Limits.outOfMemory();
  }
}
