package sylva.repl.shell;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import sylva.logic.frontend.QueryWords;
import sylva.logic.frontend.Wording;
import sylva.repl.command.Session;

/** Colours a line as it is typed. Unlike the parser's lexer, this one takes any unfinished text. */
final class Syntax implements Highlighter {
  private static final String LITERAL = "\"(?:\\\\.|[^\"\\\\\\n])*+\"?|/(?:\\\\.|[^/\\\\\\n])*+/?";
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(?:tregex|semgrex)\\{(?:/(?:\\\\.|[^/\\\\\\n])*+/|[^{}]|\\{[^{}]*})*+}|\\{#}|"
              + LITERAL
              + "|#.*");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<command>^\\s*:[\\w-]*|(?<=\\s)--[a-z][\\w-]*)|(?<literal>"
              + LITERAL
              + ")|(?<comment>(?<![<>/])#.*)|(?<name>[\\p{L}\\p{N}_$]++(?:-[\\p{L}\\p{N}_$]++)*+)");

  private final Session session;

  Syntax(Session session) {
    this.session = session;
  }

  /**
   * Returns a formula with each string, regex and Tregex pattern as one letter, and no comments.
   */
  static String withoutLiterals(String text) {
    return HIDDEN.matcher(text).replaceAll(found -> found.group().startsWith("#") ? "" : "x");
  }

  /** Removes each comment that has a space on both sides of its {@code #}. */
  static String withoutComments(String text) {
    return HIDDEN
        .matcher(text)
        .replaceAll(
            found ->
                found.group().startsWith("# ")
                        && found.start() > 0
                        && text.charAt(found.start() - 1) == ' '
                    ? ""
                    : Matcher.quoteReplacement(found.group()))
        .strip();
  }

  @Override
  public AttributedString highlight(LineReader reader, String text) {
    AttributedStringBuilder line = new AttributedStringBuilder();
    Set<String> defined = session.definitions().names();
    boolean formula = Invocation.of(text).operands().areFormulas();
    int done = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); done = token.end()) {
      String word = token.group();
      AttributedStyle style = AttributedStyle.DEFAULT;
      if (token.group("command") != null) {
        style = AttributedStyle.BOLD;
      } else if (formula && token.group("literal") != null) {
        style = style.foreground(AttributedStyle.GREEN);
      } else if (formula && token.group("comment") != null) {
        style = style.faint();
      } else if (formula && QueryWords.reserved().contains(word)) {
        style = style.foreground(AttributedStyle.MAGENTA);
      } else if (formula && defined.contains(word)) {
        style = style.foreground(AttributedStyle.YELLOW);
      } else if (formula && Character.isUpperCase(word.codePointAt(0))) {
        style = style.foreground(AttributedStyle.CYAN);
      }
      line.append(safe(text.substring(done, token.start()))).styled(style, safe(word));
    }
    return line.append(safe(text.substring(done))).toAttributedString();
  }

  private static String safe(String text) {
    return Arrays.stream(text.split("\n", -1)).map(Wording::safe).collect(Collectors.joining("\n"));
  }
}
