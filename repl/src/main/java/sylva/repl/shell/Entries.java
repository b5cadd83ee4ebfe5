package sylva.repl.shell;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Groups lines into the REPL's entries. It never reads a line before the last entry has been taken.
 */
final class Entries {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?s)((def|path|rule|include)\\s|rows\\s*=\\s*+[^\"/]|column\\s+(\"[^\"]*\"|[^\\s=]+)\\s*=).*");
  private static final Pattern TRAILING_OPERATOR =
      Pattern.compile("(?s).*([&|=;,.∧∨→↔\\\\]|->)\\s*");
  private static final Pattern LEADING_OPERATOR =
      Pattern.compile("\\n(?=[ \\t]*([&|=;∧∨→↔]|<?->))");

  private final Iterator<String> lines;
  private @Nullable String started;

  Entries(Iterator<String> lines) {
    this.lines = lines;
  }

  /**
   * Splits text that came at once. There, a line that starts with an operator can still join the
   * one before it.
   */
  static List<String> ofPasted(String text) {
    String joined =
        LEADING_OPERATOR
            .matcher(text.replace("\r\n", "\n").replace('\r', '\n'))
            .replaceAll("\\\\\n");
    List<String> entries = new ArrayList<>();
    Entries all = new Entries(List.of(joined.split("\n", -1)).iterator());
    for (String entry = all.next(); entry != null; entry = all.next()) entries.add(entry);
    return entries;
  }

  /** Returns the next entry, or null after the last. */
  @Nullable String next() {
    String entry = started;
    started = null;
    while ((entry == null || isIncomplete(entry)) && lines.hasNext()) {
      String line = lines.next();
      if (entry != null && (line.stripLeading().startsWith(":") || isStatement(line))) {
        started = line;
        break;
      }
      entry = entry == null ? line : entry + "\n" + line;
    }
    return entry;
  }

  static boolean isStatement(String entry) {
    return STATEMENT.matcher(entry).matches();
  }

  /**
   * Tells whether a formula or statement plainly goes on in the next line. An empty line ends it.
   */
  static boolean isIncomplete(String entry) {
    if (entry.isBlank() || entry.substring(entry.lastIndexOf('\n') + 1).isBlank()) return false;
    if (entry.endsWith("\\")) return true;
    if (!Invocation.of(entry).operands().areFormulas()) return false;
    String bare = Syntax.withoutLiterals(entry);
    long open =
        bare.chars().filter(c -> c == '(' || c == '[' || c == '{').count()
            - bare.chars().filter(c -> c == ')' || c == ']' || c == '}').count();
    return open > 0 || TRAILING_OPERATOR.matcher(bare).matches();
  }
}
