package sylva.repl.render;

import java.util.Collection;
import sylva.logic.formula.Names;
import sylva.logic.text.Numbers;
import sylva.logic.text.Spelling;

/** Numbers and names in messages, worded as the library words its own. */
public final class Prose {
  private Prose() {}

  /** Returns a number with its noun, as in {@code 1,024 trees}. */
  public static String counted(Number number, String one, String many) {
    return Spelling.counted(number, one, many);
  }

  /** Returns a number with ten digits, which rounding in the sums cannot reach. */
  public static String digits(double number) {
    return Numbers.digits(number);
  }

  /**
   * Returns the end of a message that offers the nearest of some names, or nothing if none is near.
   */
  public static String suggestion(String given, Collection<String> known) {
    return Spelling.suggestion(given, known);
  }

  /** Returns a word as a string of the query language. */
  public static String quoted(String word) {
    return Names.quoted(word);
  }
}
