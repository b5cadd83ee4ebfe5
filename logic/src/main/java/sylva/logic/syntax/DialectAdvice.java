package sylva.logic.syntax;

import java.time.Duration;
import java.util.regex.Pattern;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.dialect.tregex.TregexParser;
import sylva.logic.formula.Formula;
import sylva.logic.formula.NormalForm;
import sylva.logic.text.Text;

/** Recognises another tool's pattern that was given as a query, and says how to write it. */
public final class DialectAdvice {
  private static final Duration QUICK = Duration.ofMillis(600);
  private static final int SHORT = 60;

  /**
   * Signs of Sylva's own language. {@code NP <down>DT} would be a pattern too, but far more likely
   * lacks an {@code &}.
   */
  private static final String OWN =
      "[<\\[(]\\s*(down|up|left|right|next|later|sibling)\\b|\"|(?<!\\S)[a-z]\\w*\\s*[:=<]|^\\s*\\w+=\\d";

  private static final String RELATION = "\\s[!?]?[<>$.,]|@";

  private DialectAdvice() {}

  /** Returns a better error for a query that did not parse, or the one that it gave. */
  public static InputException improve(InputException error, Text query, Scope scope) {
    if (query.content().matches("(?s)\\s*(%.*)?(pattern|with|without|global)\\s*\\{.*")) {
      return query.error(0, "this is a Grew request; " + Remedy.AS_GREW + ", or write grew{...}");
    }
    if (query.content().matches("(?s)[\\s(!\\[]*\\{.*")) {
      return query.error(
          0, "this is a Semgrex pattern; " + Remedy.AS_SEMGREX + ", or write semgrex{...}");
    }
    if (Pattern.compile(OWN).matcher(query.content()).find()
        || !Pattern.compile(RELATION).matcher(query.content()).find()) {
      return error;
    }
    try {
      Formula pattern = TregexParser.query(query, () -> Libraries.headChild(scope)).formula();
      Formula normal = new NormalForm(Budget.standard().withTimeout(QUICK)).of(pattern);
      // The regex that @NP becomes is what a bare NP means.
      String own = normal.brief().replaceAll("/\\^\\(\\?:(\\w+)\\)\\(\\?:\\$\\|[^/]*/", "$1");
      return query.error(
          0,
          "this is a Tregex pattern; write "
              + pattern
              + (normal.isPurePdl() && own.length() < SHORT
                  ? ", or in Sylva's own words " + own
                  : ""));
    } catch (SylvaException e) {
      return error;
    }
  }
}
