package sylva.parser.io;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.semiring.Semirings;

/** Reads NLTK's CFG and PCFG text. */
final class NltkReader {
  private static final Pattern START = Pattern.compile("%\\s*start\\s+(\\S+)\\s*(#.*)?");
  private static final String NOT_IN_NAMES = "'\"|[]#()\\";

  private record Alternative(int state, String label, List<Integer> children) {}

  private record Stated(double logWeight, long line) {}

  private final Wta.Builder builder;
  private final Map<Alternative, Stated> rules = new LinkedHashMap<>();
  private boolean weighted;
  private Text text;
  private int at;

  private NltkReader(Text file) {
    builder = new Wta.Builder(file.name());
    text = file;
  }

  static Wta read(Text file) {
    NltkReader reader = new NltkReader(file);
    String start = null;
    for (Iterator<Text> lines = file.lines().iterator(); lines.hasNext(); ) {
      Text line = lines.next();
      String content = Unicode.strip(line.content());
      if (content.isEmpty() || content.startsWith("#") || content.equals("\u001a")) continue;
      if (content.startsWith("%")) {
        Matcher directive = START.matcher(content);
        if (!directive.matches()) {
          throw line.error(0, "the only directive is %start SYMBOL; a comment starts with #");
        }
        start = directive.group(1);
        continue;
      }
      StringBuilder joined = new StringBuilder(line.content());
      for (String part = content; part.endsWith("\\") && !hasComment(part); ) {
        if (!lines.hasNext()) throw line.error(0, "this rule ends in \\, but no line follows");
        joined.setCharAt(joined.lastIndexOf("\\"), ' ');
        String next = lines.next().content();
        joined.append('\n').append(next);
        part = Unicode.strip(next);
      }
      reader.rule(new Text(file.name(), line.firstLine(), joined.toString()));
    }
    if (reader.rules.isEmpty()) {
      throw file.error(0, "this grammar has no rules; write them as S -> NP VP");
    }
    reader.rules.forEach(
        (rule, stated) ->
            reader.builder.add(
                rule.state(),
                rule.label(),
                rule.children(),
                reader.weighted ? stated.logWeight() : 0,
                stated.line()));
    return reader.builder.build(
        start == null
            ? reader.rules.keySet().iterator().next().state()
            : reader.builder.state(Kind.TREE, start),
        false);
  }

  private static boolean hasComment(String line) {
    return line.replaceAll("'[^']*'|\"[^\"]*\"", "").contains("#");
  }

  private void rule(Text rule) {
    text = rule;
    at = 0;
    String content = rule.content();
    String label = peek() == '|' ? "" : name(true);
    if (label.isEmpty()) {
      throw text.error(
          at,
          peek() == '|'
              ? "a line cannot start with |; end the line before it with \\"
              : "expected the left side of a rule");
    }
    peek();
    if (!content.startsWith("->", at) && !content.startsWith("→", at)) {
      throw text.error(at, "expected -> after " + label);
    }
    at += content.startsWith("->", at) ? 2 : 1;
    int state = builder.state(Kind.TREE, label);
    alternative(state, label);
    while (peek() == '|') {
      at++;
      alternative(state, label);
    }
  }

  private void alternative(int state, String label) {
    List<Integer> children = new ArrayList<>();
    Double logWeight = null;
    peek();
    long line = text.content().indexOf('\n') < 0 ? text.firstLine() : text.place(at).line();
    for (int next = peek(); next >= 0 && next != '|'; next = peek()) {
      int from = at;
      if (next == '\'' || next == '"') {
        children.add(builder.state(Kind.WORD, enclosed((char) next)));
      } else if (next == '[') {
        if (logWeight != null) throw text.error(at, "a second weight; put | between alternatives");
        logWeight = Weights.log(Unicode.strip(enclosed(']')), text, from + 1);
        weighted = true;
      } else {
        String name = name(false);
        if (name.isEmpty() || name.equals("->") || "‘’“”".indexOf(next) >= 0) {
          throw text.error(
              from,
              name.equals("->")
                  ? "a second ->; each rule takes a line of its own"
                  : "unexpected "
                      + (char) next
                      + "; a word stands in straight quotes, as in 'the'");
        }
        children.add(builder.state(Kind.TREE, name));
      }
    }
    rules.merge(
        new Alternative(state, label, children),
        new Stated(logWeight == null ? 0 : logWeight, line),
        (a, b) -> new Stated(Semirings.LOG_INSIDE.plus(a.logWeight(), b.logWeight()), a.line()));
  }

  /** Skips space and comments, and returns the next character, or -1. */
  private int peek() {
    String content = text.content();
    while (at < content.length() && Unicode.isSpace(content.charAt(at))) at++;
    return at == content.length() || content.charAt(at) == '#' ? -1 : content.charAt(at);
  }

  private String name(boolean beforeArrow) {
    String content = text.content();
    int from = at;
    // NLTK allows -> within a name, so it ends a left side only where no other arrow follows.
    int arrow =
        beforeArrow && !content.substring(at).matches("(?s)\\S+\\s+->.*")
            ? content.indexOf("->", at)
            : -1;
    while (at < content.length()
        && at != arrow
        && !Unicode.isSpace(content.charAt(at))
        && NOT_IN_NAMES.indexOf(content.charAt(at)) < 0) {
      at++;
    }
    return content.substring(from, at);
  }

  private String enclosed(char close) {
    int end = text.content().indexOf(close, at + 1);
    if (end < 0 || text.content().lastIndexOf('\n', end) > at) {
      throw text.error(at, "this " + text.content().charAt(at) + " is not closed");
    }
    String inside = text.content().substring(at + 1, end);
    at = end + 1;
    return inside;
  }
}
