package sylva.parser.read.cfg;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.Weights;

/** Reads NLTK's CFG and PCFG text. */
public final class NltkReader {
  static final Pattern START = Pattern.compile("%\\s*start\\s+(\\S+)\\s*(#.*)?");
  public static final String FEATURE_GRAMMAR =
      "this is a feature grammar, which Sylva does not read; spell its features out in the symbols, as in NP_sg, or state agreement as a constraint";
  private static final Pattern FEATURES = Pattern.compile("\\[\\s*(?!e\\^)([+?-]?[\\p{L}*]|])");
  private static final String NOT_IN_NAMES = "'\"|[]#()\\";

  private final ContextFreeRules rules;
  private Text text;
  private int at;

  private NltkReader(Text file) {
    rules = new ContextFreeRules(file);
    text = file;
  }

  public static Wta read(Text file, Consumer<String> notes) {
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
    reader.rules.noteDifferences(notes);
    return reader.rules.build(start);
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
    refuseFeatures();
    peek();
    if (!content.startsWith("->", at) && !content.startsWith("→", at)) {
      throw text.error(at, "expected -> after " + label);
    }
    at += content.startsWith("->", at) ? 2 : 1;
    rules.symbol(label);
    alternative(label);
    while (peek() == '|') {
      at++;
      alternative(label);
    }
  }

  /** Tells {@code NP[NUM=sg]}, just after its name, from {@code NP[0.5]}. */
  private void refuseFeatures() {
    if (text.content().startsWith("[", at)
        && FEATURES.matcher(text.content()).region(at, text.content().length()).lookingAt()) {
      throw text.error(at, FEATURE_GRAMMAR);
    }
  }

  private void alternative(String label) {
    List<Integer> children = new ArrayList<>();
    Double logWeight = null;
    peek();
    long line = text.content().indexOf('\n') < 0 ? text.firstLine() : text.place(at).line();
    for (int next = peek(); next >= 0 && next != '|'; next = peek()) {
      int from = at;
      if (next == '\'' || next == '"') {
        children.add(rules.word(enclosed((char) next)));
      } else if (next == '[') {
        if (logWeight != null) throw text.error(at, "a second weight; put | between alternatives");
        logWeight = Weights.log(Unicode.strip(enclosed(']')), text, from + 1);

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
        if (name.contains("/?") && name.matches(".+/\\?\\w+")) {
          throw text.error(from, FEATURE_GRAMMAR);
        }
        refuseFeatures();
        children.add(rules.symbol(name));
      }
    }
    rules.add(label, children, logWeight, line);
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
