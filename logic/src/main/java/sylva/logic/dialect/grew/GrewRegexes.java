package sylva.logic.dialect.grew;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import sylva.logic.formula.Regexes;

/** Turns Grew's two kinds of regex into Java's. */
final class GrewRegexes {
  private static final Pattern POSIX =
      Pattern.compile("\\[:(alpha|digit|alnum|upper|lower|space|punct):]");

  private GrewRegexes() {}

  /** From {@code /.../}, which is like Perl's. */
  static String ofPerl(String regex) {
    return POSIX
        .matcher(regex)
        .replaceAll(
            name ->
                "\\\\p{"
                    + Character.toUpperCase(name.group(1).charAt(0))
                    + name.group(1).substring(1)
                    + "}");
  }

  /**
   * From {@code re"..."}, which is OCaml's Str: choice and groups take a backslash, and no
   * repetition is lazy. Throws {@link PatternSyntaxException}.
   */
  static String ofStr(String regex) {
    StringBuilder java = new StringBuilder();
    Deque<Integer> groups = new ArrayDeque<>();
    // Where the last thing that can be repeated starts, and whether it is repeated already.
    int atom = -1;
    boolean repeated = false;
    for (int at = 0, end; at < regex.length(); at = end) {
      end = endOfUnit(regex, at);
      String unit = regex.substring(at, end);
      boolean repeats = atom >= 0 && "*+?".contains(unit) && unit.length() == 1;
      if (repeats && repeated) java.insert(atom, "(?:").append(')');
      if (unit.equals("\\(")) groups.push(java.length());
      if (unit.equals("\\)") && groups.isEmpty()) {
        throw new PatternSyntaxException("\\) closes nothing", regex, at);
      }
      if (!repeats) {
        atom =
            unit.equals("\\)")
                ? groups.pop()
                : unit.equals("\\(") || unit.equals("\\|") ? -1 : java.length();
      }
      repeated = repeats;
      java.append(repeats ? unit : translate(unit));
    }
    return java.toString();
  }

  private static int endOfUnit(String regex, int at) {
    if (regex.charAt(at) != '[') {
      return regex.offsetByCodePoints(
          at, regex.charAt(at) == '\\' && at + 1 < regex.length() ? 2 : 1);
    }
    // A ] that comes first is a member.
    int close = regex.indexOf(']', at + (regex.startsWith("[^", at) ? 3 : 2));
    if (close < 0) throw new PatternSyntaxException("[ is not closed", regex, at);
    return close + 1;
  }

  private static String translate(String unit) {
    if (unit.startsWith("[")) {
      return "[" + unit.substring(1, unit.length() - 1).replaceAll("[\\\\\\[\\]&]", "\\\\$0") + "]";
    }
    if (unit.matches("\\\\[|()]")) return unit.substring(1);
    if (unit.matches("[.^$]|\\\\[b1-9]")) return unit;
    return Regexes.literal(unit.length() > 1 && unit.startsWith("\\") ? unit.substring(1) : unit);
  }
}
