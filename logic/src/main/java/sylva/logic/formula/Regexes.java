package sylva.logic.formula;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;

/** Runs and writes Java regexes. */
public final class Regexes {
  private static final int STEPS_PER_CHECK = 1 << 16;
  private static final long MAX_STEPS = 200_000_000;

  private Regexes() {}

  /**
   * Compiles a regex, with one meaning on every Java: {@code \b} and {@code \B} know the letters of
   * all scripts, which from Java 19 on they do only under {@code (?U)}.
   *
   * @throws PatternSyntaxException with a place in the regex as it was given
   */
  public static Pattern compile(String regex, int flags) {
    Pattern plain = Pattern.compile(regex, flags);
    StringBuilder stable = new StringBuilder();
    for (int at = 0, end; at < regex.length(); at = end) {
      end = endOfUnit(regex, at);
      String unit = regex.substring(at, end);
      boolean boundary =
          (unit.equals("\\b") && !regex.startsWith("{g}", end)) || unit.equals("\\B");
      stable.append(boundary ? "(?U:" + unit + ")" : unit);
    }
    return stable.length() == regex.length() ? plain : Pattern.compile(stable.toString(), flags);
  }

  /** Returns the end of the character, escape or quotation at an offset. */
  private static int endOfUnit(String regex, int at) {
    if (regex.startsWith("\\Q", at)) {
      int close = regex.indexOf("\\E", at);
      return close < 0 ? regex.length() : close + 2;
    }
    return Math.min(
        regex.length(), at + (regex.startsWith("\\c", at) ? 3 : regex.charAt(at) == '\\' ? 2 : 1));
  }

  /** Returns text on which a matcher stops when the budget runs out. */
  public static CharSequence watched(String text, Budget budget) {
    return new Watched(text, budget, Long.MAX_VALUE);
  }

  /** Returns the first match, or null. A regex that backtracks without end runs out of budget. */
  public static @Nullable MatchResult find(Pattern pattern, String value, Budget budget) {
    try {
      Matcher matcher = pattern.matcher(new Watched(value, budget, MAX_STEPS));
      return matcher.find() ? matcher : null;
    } catch (StackOverflowError e) {
      throw new InputException(
          "the regex "
              + slashed(pattern.pattern())
              + " nests too deeply on a label of "
              + value.length()
              + " characters");
    } catch (BudgetException e) {
      throw e.blaming(slashed(pattern.pattern()));
    }
  }

  /**
   * Returns a regex that is found in just the values that another matches whole. Throws {@link
   * PatternSyntaxException}.
   */
  public static String whole(String regex) {
    compile(regex, 0);
    String anchored = "^(?:" + regex + ")$";
    compile(anchored, 0);
    return anchored;
  }

  /**
   * Returns a regex for a whole value without the anchors at its ends, so that it can stand for a
   * part of a longer one.
   */
  public static String unanchored(String regex) {
    return regex.replaceAll("^\\^|(?<!\\\\)\\$$", "");
  }

  /** Returns a regex for just this text. */
  public static String literal(String text) {
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("\\^$.|?*+()[]{}".indexOf(c) >= 0) regex.append('\\');
      regex.append(c);
    }
    return regex.toString();
  }

  /** Returns the regex between slashes, as a query spells it. */
  static String slashed(String regex) {
    StringBuilder text = new StringBuilder("/");
    boolean escaped = false;
    for (int i = 0; i < regex.length(); i++) {
      char c = regex.charAt(i);
      if (!escaped && (c == '/' || c == '\n')) text.append('\\');
      text.append(c == '\n' ? 'n' : c);
      escaped = !escaped && c == '\\';
    }
    return text.append('/').toString();
  }

  /** Counts the characters that a matcher reads, which is its only hook for stopping. */
  private static final class Watched implements CharSequence {
    private final String value;
    private final Budget budget;
    private final long maxSteps;
    private long steps;

    Watched(String value, Budget budget, long maxSteps) {
      this.maxSteps = maxSteps;
      this.value = value;
      this.budget = budget;
    }

    @Override
    public char charAt(int index) {
      if (++steps % STEPS_PER_CHECK == 0) {
        budget.check();
        if (steps > maxSteps) {
          throw new InputException(
              "a regex backtracks for more than "
                  + maxSteps / 1_000_000
                  + " million steps, which is the limit, on the label "
                  + Names.quoted(value)
                  + "; remove its nested repetition");
        }
      }
      return value.charAt(index);
    }

    @Override
    public int length() {
      return value.length();
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return value.subSequence(from, to);
    }

    @Override
    public String toString() {
      return value;
    }
  }
}
