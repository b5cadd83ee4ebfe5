package sylva.parser.formalism.cftg;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.text.Weights;

/** Reads one rule of a tree grammar as it is written, such as {@code A(x y) -> f(y x) [0.5]}. */
final class RuleParser {
  private static final int DEEPEST = 1000;
  private static final Pattern WEIGHT = Pattern.compile("\\[([^\\[\\]]*)]\\s*(#.*)?");

  /** A name, and what stands in its brackets. A {@code quoted} one is always a label. */
  record Term(String name, boolean quoted, int offset, List<Term> arguments) {}

  /** {@code text} is the rule without its weight. */
  record Rule(Term left, Term right, double logWeight, String text, Text line) {}

  private final Text line;
  private final String content;
  private int at;

  private RuleParser(Text line) {
    this.line = line;
    content = line.content();
  }

  static Rule parse(Text line) {
    RuleParser parser = new RuleParser(line);
    Term left = parser.term(1, true);
    parser.peek();
    int arrow = parser.arrow();
    if (arrow == 0) throw line.error(parser.at, "expected ->, as in A(x y) -> f(y x)");
    parser.at += arrow;
    Term right = parser.term(1, false);
    String text = Unicode.strip(line.content().substring(0, parser.at));
    return new Rule(left, right, parser.weight(), text, line);
  }

  /** Returns the length of the arrow that stands here, or 0. */
  private int arrow() {
    return content.startsWith("->", at) ? 2 : content.startsWith("→", at) ? 1 : 0;
  }

  private Term term(int depth, boolean beforeArrow) {
    int first = peek();
    if (depth > DEEPEST) {
      throw line.error(at, "a right side may be " + DEEPEST + " nodes deep, which is the limit");
    }
    if (first < 0 || first == '(' || first == ')' || first == '[' || (depth == 1 && arrow() > 0)) {
      throw line.error(
          at,
          first == '('
              ? "a name stands before its brackets, as in f(a b)"
              : "expected a name, or a label in quotes; " + Tree.EMPTY + " is the empty leaf");
    }
    int offset = at;
    String quoted = quoted();
    Term term =
        new Term(
            quoted != null ? quoted : name(beforeArrow), quoted != null, offset, new ArrayList<>());
    if (peek() != '(') return term;
    int open = at++;
    while (peek() != ')') {
      if (peek() < 0 || peek() == '[') {
        throw line.error(open, "this ( is not closed; a rule stands on one line");
      }
      term.arguments().add(term(depth + 1, beforeArrow));
    }
    at++;
    return term;
  }

  private String name(boolean beforeArrow) {
    int from = at;
    while (at < content.length()
        && !endsName(content.charAt(at))
        && !(beforeArrow && arrow() > 0)) {
      at++;
    }
    String name = content.substring(from, at);
    if (name.isEmpty()) throw line.error(at, "expected a name, or )");
    // Read as part of a name, such a comma would silently turn a parameter into a word.
    if (name.length() > 1 && name.matches(".*(\\D,.*|,\\D.*|,)|,.*")) {
      throw line.error(
          from + name.indexOf(','),
          "spaces part the arguments, as in f(a b); if this comma belongs to a word, put that in quotes");
    }
    return name;
  }

  private static boolean endsName(char c) {
    return Unicode.isSpace(c) || c == '(' || c == ')' || c == '[';
  }

  /**
   * Reads a label in quotes, if one stands here. An apostrophe, as in 's, may start a plain name.
   */
  private @Nullable String quoted() {
    char quote = content.charAt(at);
    if (quote != '"' && quote != '\'') return null;
    StringBuilder text = new StringBuilder();
    int end = at + 1;
    for (; end < content.length() && content.charAt(end) != quote; end++) {
      if (quote == '"' && content.charAt(end) == '\\' && end + 1 < content.length()) end++;
      text.append(content.charAt(end));
    }
    boolean closed =
        end < content.length()
            && (end + 1 == content.length() || endsName(content.charAt(end + 1)));
    if (quote == '\'' && (!closed || text.isEmpty())) return null;
    if (!closed) throw line.error(at, "this \" is not closed, or no space follows the label");
    at = end + 1;
    return text.toString();
  }

  private double weight() {
    int next = peek();
    if (next < 0 || next == '#') return 0;
    Matcher weight = WEIGHT.matcher(Unicode.strip(content.substring(at)));
    if (weight.matches()) return Weights.log(weight.group(1).strip(), line, at + 1);
    throw line.error(
        at,
        next == ')'
            ? "this ) closes nothing; remove it"
            : "a right side is one tree, and then perhaps a weight in square brackets; give each alternative a line of its own");
  }

  private int peek() {
    while (at < content.length() && Unicode.isSpace(content.charAt(at))) at++;
    return at == content.length() ? -1 : content.charAt(at);
  }
}
