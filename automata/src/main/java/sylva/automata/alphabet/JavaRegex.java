package sylva.automata.alphabet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Regular.Choice;
import sylva.automata.alphabet.Regular.Look;
import sylva.automata.alphabet.Regular.OneOf;
import sylva.automata.alphabet.Regular.Repeat;
import sylva.automata.alphabet.Regular.Sequence;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Regexes;
import sylva.logic.formula.Term;
import sylva.logic.text.Numbers;

/** Reads a Java regex, which is known to compile, as the language of the labels it is found in. */
final class JavaRegex {
  private static final int MAX_REPEAT = 1000;
  private static final Ints SHARP_S = CodePoints.single('ß');
  private static final Ints BOTH_SHARP_S = new Ints('ß', 'ß' + 1, 'ẞ', 'ẞ' + 1);

  private final LabelTest test;
  private final String regex;
  private final Budget budget;
  private int at;
  private int depth;

  /** The inline flags in force, as a prefix for a regex. */
  private String flags = "";

  /** Within a look-around, whether it looks ahead. */
  private @Nullable Boolean direction;

  private JavaRegex(LabelTest test, Budget budget) {
    this.budget = budget;
    this.test = test;
    this.regex = unquoted(test.text());
  }

  static Regular language(LabelTest test, Budget budget) {
    return Regular.sequence(
        Regular.ANYTHING, new JavaRegex(test, budget).choice(), Regular.ANYTHING);
  }

  /** Spells out {@code \Q...\E}, as Java does before it reads anything else. */
  private static String unquoted(String regex) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < regex.length(); ) {
      if (regex.startsWith("\\Q", i)) {
        int end = regex.indexOf("\\E", i + 2);
        regex
            .substring(i + 2, end < 0 ? regex.length() : end)
            .codePoints()
            .forEach(point -> plain.append("\\x{").append(Integer.toHexString(point)).append('}'));
        i = end < 0 ? regex.length() : end + 2;
      } else {
        int end = Math.min(regex.length(), i + (regex.charAt(i) == '\\' ? 2 : 1));
        plain.append(regex, i, end);
        i = end;
      }
    }
    return plain.toString();
  }

  private Regular choice() {
    List<Regular> choices = new ArrayList<>();
    do {
      choices.add(sequence());
    } while (accept("|"));
    return new Choice(choices);
  }

  private Regular sequence() {
    List<Regular> parts = new ArrayList<>();
    int literals = 0;
    while (at < regex.length() && regex.charAt(at) != '|' && regex.charAt(at) != ')') {
      boolean literal = startsLiteral();
      Regular part = repeated(atom());
      parts.add(part);
      literals = literal && part instanceof OneOf ? literals + 1 : 0;
      for (int i = parts.size() - 2; literals > 1 && i < parts.size(); i++) {
        parts.set(i, withinString(parts.get(i)));
      }
    }
    return new Sequence(parts);
  }

  /** Tells whether the next atom names one character, rather than a class or a group. */
  private boolean startsLiteral() {
    return regex.charAt(at) == '\\'
        ? "pPdDsSwWhHvV".indexOf(regex.charAt(at + 1)) < 0
        : "[(.".indexOf(regex.charAt(at)) < 0;
  }

  /**
   * Java ignores case in a string of literals by other means than in a lone one. The two differ in
   * one letter: only in a string does ß match its capital.
   */
  private Regular withinString(Regular literal) {
    boolean folds =
        literal.equals(new OneOf(SHARP_S))
            && Pattern.compile(flags + "ßß", test.flags()).matcher("ẞẞ").matches();
    return folds ? new OneOf(BOTH_SHARP_S) : literal;
  }

  private Regular repeated(Regular part) {
    int least = 0;
    int most = -1;
    if (accept("+")) {
      least = 1;
    } else if (accept("?")) {
      most = 1;
    } else if (accept("{")) {
      String bounds = upTo('}');
      int comma = bounds.indexOf(',');
      least = Numbers.parseNatural(comma < 0 ? bounds : bounds.substring(0, comma));
      most = Numbers.parseNatural(bounds.substring(comma + 1));
      if (Math.max(least, most) > MAX_REPEAT) throw refusal("a count above " + MAX_REPEAT);
    } else if (!accept("*")) {
      return part;
    }
    if (accept("+")) throw refusal("a possessive quantifier");
    accept("?");
    return new Repeat(part, least, most);
  }

  private Regular atom() {
    int start = at;
    int point = regex.codePointAt(at);
    at += Character.charCount(point);
    return switch (point) {
      case '(' -> group();
      case '^' -> look(false, true, Regular.EMPTY);
      case '$' -> look(true, true, Regular.EMPTY);
      case '.' -> new OneOf(CodePoints.ALL);
      case '{' -> throw refusal("a count with nothing to repeat");
      case '[' -> {
        skipClass();
        yield oneOf(regex.substring(start, at));
      }
      case '\\' -> escape(start);
      default ->
          flags.isEmpty() && test.flags() == 0
              ? new OneOf(CodePoints.single(point))
              : oneOf(regex.substring(start, at));
    };
  }

  private Regular group() {
    if (++depth > Term.MAX_DEPTH / 4) {
      throw refusal("groups more than " + Term.MAX_DEPTH / 4 + " deep");
    }
    String outerFlags = flags;
    Boolean outerDirection = direction;
    Regular result;
    if (accept("?=") || accept("?!") || accept("?<=") || accept("?<!")) {
      boolean ahead = regex.charAt(at - 2) == '?';
      boolean positive = regex.charAt(at - 1) == '=';
      direction = ahead;
      Regular inner = choice();
      direction = outerDirection;
      result =
          look(
              ahead,
              positive,
              ahead
                  ? Regular.sequence(inner, Regular.ANYTHING)
                  : Regular.sequence(Regular.ANYTHING, inner));
    } else {
      if (accept("?>")) throw refusal("an atomic group");
      if (accept("?<")) {
        upTo('>');
      } else if (accept("?") && inlineFlags()) {
        depth--;
        return Regular.EMPTY;
      }
      result = choice();
    }
    at++;
    depth--;
    flags = outerFlags;
    return result;
  }

  /** Reads flags up to a colon or parenthesis, and tells whether they stood alone. */
  private boolean inlineFlags() {
    int start = at;
    while (regex.charAt(at) != ':' && regex.charAt(at) != ')') at++;
    String letters = regex.substring(start, at);
    if (letters.contains("x") || letters.contains("c")) {
      throw refusal("the flag (?" + letters + ")");
    }
    if (!letters.isEmpty()) flags += "(?" + letters + ")";
    return regex.charAt(at++) == ')';
  }

  private Regular escape(int start) {
    int point = regex.codePointAt(at);
    at += Character.charCount(point);
    if (point == 'k' || (point >= '1' && point <= '9')) {
      throw refusal("a back-reference, which is not regular");
    }
    if (point == 'X' || point == 'R' || (point == 'b' && regex.startsWith("{g}", at))) {
      throw refusal(regex.substring(start, at));
    }
    if (point == 'A' || point == 'G') return look(false, true, Regular.EMPTY);
    if (point == 'z' || point == 'Z') return look(true, true, Regular.EMPTY);
    if (point == 'b' || point == 'B') return boundary(point == 'b');
    if ("pPxN".indexOf(point) >= 0 && accept("{")) {
      upTo('}');
    } else if ("pPc".indexOf(point) >= 0) {
      at++;
    } else if (point == 'x') {
      at += 2;
    } else if (point == 'u') {
      at += regex.substring(at).matches("(?is)d[89ab]..\\\\ud[c-f].*") ? 10 : 4;
    } else if (point == '0') {
      int most = at + (regex.charAt(at) <= '3' ? 3 : 2);
      while (at < Math.min(most, regex.length())
          && regex.charAt(at) >= '0'
          && regex.charAt(at) <= '7') {
        at++;
      }
    }
    return oneOf(regex.substring(start, at));
  }

  /** A word boundary, as {@link Regexes#compile} defines it. */
  private Regular boundary(boolean wanted) {
    Regular letter = new OneOf(CodePoints.matching("(?U)\\w", 0, budget));
    Regular behind = Regular.sequence(Regular.ANYTHING, letter);
    Regular ahead = Regular.sequence(letter, Regular.ANYTHING);
    return Regular.choice(
        Regular.sequence(look(false, !wanted, behind), look(true, true, ahead)),
        Regular.sequence(look(false, wanted, behind), look(true, false, ahead)));
  }

  private Regular look(boolean ahead, boolean positive, Regular rest) {
    if (direction != null && direction != ahead) {
      throw refusal("a look-around that holds an anchor or look-around facing the other way");
    }
    return new Look(ahead, positive, rest);
  }

  private void skipClass() {
    int open = 1;
    accept("^");
    accept("]");
    while (open > 0) {
      char c = regex.charAt(at++);
      if (c == '\\') {
        at += regex.charAt(at) == 'c' ? 2 : 1;
      } else if (c == ']') {
        open--;
      } else if (c == '[') {
        open++;
        accept("^");
        accept("]");
      }
    }
  }

  private Regular oneOf(String atom) {
    return new OneOf(CodePoints.matching(flags + atom, test.flags(), budget));
  }

  private boolean accept(String text) {
    boolean found = regex.startsWith(text, at);
    if (found) at += text.length();
    return found;
  }

  private String upTo(char end) {
    int start = at;
    at = regex.indexOf(end, at) + 1;
    return regex.substring(start, at - 1);
  }

  private InputException refusal(String what) {
    return new InputException(
        "cannot reason about all labels with "
            + test
            + ", which has "
            + what
            + "; rewrite it without that (it works as it is in search and parsing)");
  }
}
