package sylva.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Classes of unknown words, by capitals, digits, hyphens and ending. Stored grammars name these
 * classes, so the rules here are part of the grammar format and must never change.
 */
public final class WordShapes {
  /** The class of every word. */
  public static final String ANY = "<any>";

  private static final int LONGEST_ENDING = 3;

  private WordShapes() {}

  /**
   * Returns a word's classes, each within the next. {@code initial} says that it starts a sentence.
   */
  public static List<String> of(String word, boolean initial) {
    int[] points = word.toLowerCase(Locale.ROOT).codePoints().toArray();
    String shape = shape(word, initial);
    List<String> classes = new ArrayList<>();
    for (int length = Math.min(LONGEST_ENDING, points.length - 2); length > 0; length--) {
      String ending = new String(points, points.length - length, length);
      if (ending.codePoints().allMatch(Character::isLetter)) {
        classes.add("<" + shape + ":" + ending + ">");
      }
    }
    classes.add("<" + shape + ">");
    classes.add(ANY);
    return classes;
  }

  /**
   * Tells whether a word's capitals may say nothing about it, so that its lower case can stand in.
   */
  public static boolean mayHideLowerCase(String word, boolean initial) {
    return initial || (word.length() > 3 && word.codePoints().allMatch(Character::isUpperCase));
  }

  private static String shape(String word, boolean initial) {
    boolean digits = word.codePoints().anyMatch(Character::isDigit);
    if (word.codePoints().noneMatch(Character::isLetter)) return digits ? "number" : "symbol";
    String letters = "lower";
    if (Character.isUpperCase(word.codePointAt(0))) {
      letters =
          word.codePoints().noneMatch(Character::isLowerCase)
              ? "upper"
              : initial ? "initial" : "capital";
    }
    return letters + (digits ? "+digit" : "") + (word.contains("-") ? "+hyphen" : "");
  }
}
