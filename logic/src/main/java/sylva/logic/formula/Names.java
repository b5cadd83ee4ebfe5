package sylva.logic.formula;

import java.util.Collection;
import java.util.Set;

/** The spelling of names, variables and strings. */
public final class Names {
  /** The words that cannot be labels or names. */
  public static final Set<String> RESERVED =
      Set.of(
          "true", "false", "root", "leaf", "first", "last", "down", "up", "right", "left", "self",
          "exists", "forall", "in", "tc", "tregex", "def", "path", "rule", "weight", "include");

  private Names() {}

  /** Returns where the bare name that starts at an offset ends; the offset if none starts there. */
  public static int end(String text, int from) {
    int end = from;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      boolean joins =
          c == '-'
              && end > from
              && end + 1 < text.length()
              && isNameChar(text.codePointAt(end + 1));
      if (!isNameChar(c) && !joins) break;
      end += Character.charCount(c);
    }
    return end;
  }

  /** Tells whether the text can be written bare. */
  public static boolean isPlain(String text) {
    return !text.isEmpty() && end(text, 0) == text.length() && !RESERVED.contains(text);
  }

  public static boolean isVariable(String name) {
    return isPlain(name) && (isSet(name) || Character.isLowerCase(name.codePointAt(0)));
  }

  /** Tells whether a variable ranges over sets. */
  public static boolean isSet(String variable) {
    return Character.isUpperCase(variable.codePointAt(0));
  }

  /** Returns the name, or the name with a number, so that it is not taken. */
  public static String fresh(String name, Collection<String> taken) {
    String fresh = name;
    for (int i = 1; taken.contains(fresh); i++) fresh = name + i;
    return fresh;
  }

  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static boolean isNameChar(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || c == '_'
        || c == '$'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }
}
