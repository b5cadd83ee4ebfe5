package sylva.repl.command;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.automata.Prover;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.NormalForm;
import sylva.logic.support.Handles;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;
import sylva.treebanks.Treebank;

/** Messages that teach: what a mistyped query should be, and why a query finds nothing. */
final class Advice {
  private static final Duration QUICK = Duration.ofMillis(600);

  private Advice() {}

  static Query parse(Definitions definitions, String text, String file, long line) {
    try {
      return definitions.parse(text, file, line);
    } catch (InputException e) {
      Optional<String> spelling = quickly(() -> asTregex(definitions, text));
      if (spelling.isEmpty()) throw e;
      throw new Text(file, line, text)
          .error(0, "this is a Tregex pattern; write " + spelling.get());
    }
  }

  private static @Nullable String asTregex(Definitions definitions, String text) {
    // <down>NP after a label would be a pattern too, but is far more likely to lack an &.
    if (Pattern.compile(
                "[<\\[(]\\s*(down|up|left|right|next|later|sibling)\\b|\"|(?<!\\S)[a-z]\\w*\\s*[:=<]|^\\s*\\w+=\\d")
            .matcher(text)
            .find()
        || !Pattern.compile("\\s[!?]?[<>$.,]|@").matcher(text).find()) {
      return null;
    }
    Query pattern = definitions.parseTregex(text);
    Formula normal =
        new NormalForm(Budget.standard().withTimeout(QUICK)).of(Handles.open(pattern).formula());
    String own = normal.brief().replaceAll("/\\^\\(\\?:(\\w+)\\)\\(\\?:\\$\\|[^/]*/", "$1");
    return pattern
        + (normal.isPurePdl() && own.length() < 60 ? ", or in Sylva's own words " + own : "");
  }

  /** Returns the message of a failure, with the option that would get past it. */
  static String describe(SylvaException failure) {
    if (!(failure instanceof BudgetException budget)) return String.valueOf(failure.getMessage());
    return budget.getMessage()
        + switch (budget.reason()) {
          case STATES -> "\nThe answer is unknown; --max-states raises the limit.";
          case TIME -> "\nThe answer is unknown; --timeout raises the limit.";
          case MEMORY ->
              "\nThe answer is unknown; SYLVA_OPTS=-Xmx8g raises the limit to 8 GB, and --max-states bounds the automata.";
          case CANCELLED -> "";
        };
  }

  /**
   * Says why a query has no match, if that is quick to find out. The treebank is loaded, or null.
   */
  static Optional<String> whyNoMatch(
      Query query, Definitions definitions, @Nullable Treebank treebank, Budget budget) {
    return quickly(
            () ->
                Prover.within(budget.withTimeout(QUICK)).witness(query).isEmpty()
                    ? "the query is unsatisfiable: no tree at all can match it"
                    : null)
        .or(
            () ->
                treebank == null
                    ? Optional.empty()
                    : quickly(
                        () ->
                            emptyingPart(
                                query, definitions, treebank.within(budget.withTimeout(QUICK)))));
  }

  private static @Nullable String emptyingPart(
      Query query, Definitions definitions, Treebank treebank) {
    List<Formula> parts = Handles.open(query).formula().operandsOf(Op.AND);
    BigInteger before = BigInteger.ZERO;
    for (int i = 0; i < parts.size() && parts.size() > 1; i++) {
      BigInteger matches =
          treebank
              .count(
                  definitions.parse(Formula.junction(Op.AND, parts.subList(0, i + 1)).toString()))
              .matches();
      if (matches.signum() == 0) {
        return i == 0
            ? "already " + parts.get(0).brief() + " has no match"
            : Formula.junction(Op.AND, parts.subList(0, i)).brief()
                + " has "
                + Spelling.counted(before, "match", "matches")
                + ", and none is left after "
                + parts.get(i).brief();
      }
      before = matches;
    }
    return null;
  }

  private static Optional<String> quickly(Supplier<@Nullable String> advice) {
    try {
      return Optional.ofNullable(advice.get());
    } catch (SylvaException e) {
      return Optional.empty();
    }
  }
}
