package sylva.treebanks.read.columns;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a MISC column says of the white space around its token. */
final class Spaces {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[strnp\\\\]|u[0-9A-Fa-f]{4})");

  private Spaces() {}

  /** Returns the white space after a token, or null for the usual one space. */
  static @Nullable String after(String misc) {
    if (!misc.contains("Space")) return null;
    String flag = item(misc, "SpaceAfter=");
    if (flag != null) return flag.equalsIgnoreCase("No") ? "" : null;
    String spaces = item(misc, "SpacesAfter=");
    return " ".equals(spaces) ? null : spaces;
  }

  /** Returns the white space before a token, if that is stated. */
  static @Nullable String before(String misc) {
    return item(misc, "SpacesBefore=");
  }

  private static @Nullable String item(String misc, String start) {
    int at = misc.indexOf(start);
    while (at > 0 && misc.charAt(at - 1) != '|') at = misc.indexOf(start, at + 1);
    if (at < 0) return null;
    int end = misc.indexOf('|', at);
    String value = misc.substring(at + start.length(), end < 0 ? misc.length() : end);
    return value.indexOf('\\') < 0
        ? value
        : ESCAPE
            .matcher(value)
            .replaceAll(escape -> Matcher.quoteReplacement(meaning(escape.group())));
  }

  private static String meaning(String escape) {
    return switch (escape.charAt(1)) {
      case 's' -> " ";
      case 't' -> "\t";
      case 'r' -> "\r";
      case 'n' -> "\n";
      case 'p' -> "|";
      case 'u' -> Character.toString(Integer.parseInt(escape.substring(2), 16));
      default -> "\\";
    };
  }
}
