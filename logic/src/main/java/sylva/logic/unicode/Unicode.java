package sylva.logic.unicode;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Normalisation and white space, as Sylva treats them everywhere. */
public final class Unicode {
  private static final char FIRST_COMBINING = 0x300;

  private Unicode() {}

  /** Returns the text in NFC. Plain Latin text never loads the normaliser's tables. */
  public static String nfc(String text) {
    return beyondLatin(text, 0) == text.length() ? text : normalized(text);
  }

  /**
   * Nothing combines across a line's end, so the normaliser needs to see only the lines that are
   * not plain.
   */
  private static String normalized(String text) {
    StringBuilder normal = new StringBuilder();
    int copied = 0;
    for (int next = beyondLatin(text, 0); next < text.length(); ) {
      int from = Math.max(0, next - 1);
      int lineEnd = text.indexOf('\n', next);
      String run = text.substring(from, lineEnd < 0 ? text.length() : lineEnd);
      String composed = Normalizer.normalize(run, Normalizer.Form.NFC);
      if (!composed.equals(run)) {
        normal.append(text, copied, from).append(composed);
        copied = from + run.length();
      }
      next = beyondLatin(text, from + run.length());
    }
    return copied == 0 ? text : normal.append(text, copied, text.length()).toString();
  }

  private static int beyondLatin(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) < FIRST_COMBINING) at++;
    return at;
  }

  /** Tells whether this is ASCII white space, the only kind that separates tokens. */
  public static boolean isSeparator(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Tells whether this is any kind of space: no-break, thin, or a stray byte-order mark too. */
  public static boolean isSpace(int c) {
    return c < 0x80 ? isSeparator(c) : Character.isSpaceChar(c) || c == 0xfeff;
  }

  /** Removes spaces of any kind from both ends. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) from++;
    while (to > from && isSpace(text.charAt(to - 1))) to--;
    return text.substring(from, to);
  }

  /** Splits at ASCII white space, into tokens in NFC. Other spaces stay only inside a token. */
  public static List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isSeparator(text.charAt(i))) {
        String token = strip(text.substring(from, i));
        if (!token.isEmpty()) tokens.add(nfc(token));
        from = i + 1;
      }
    }
    return tokens;
  }

  /** Tells whether most letters of some text are of right-to-left scripts. */
  public static boolean runsRightToLeft(String text) {
    return text.codePoints()
            .map(
                c ->
                    switch (Character.getDirectionality(c)) {
                      case Character.DIRECTIONALITY_RIGHT_TO_LEFT,
                          Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC ->
                          1;
                      case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> -1;
                      default -> 0;
                    })
            .sum()
        > 0;
  }
}
