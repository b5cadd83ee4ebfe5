package sylva.logic.syntax;

import static java.util.Objects.requireNonNull;

import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;

/** Edits and writes the statements of a scope as a whole. */
public final class Statements {
  private Statements() {}

  /** Returns a {@code .syl} file that states the same. */
  public static String text(Scope scope) {
    return StatementParser.HEADER
        + StatementParser.VERSION
        + "\n"
        + scope.statements().stream()
            .map(statement -> statement.source() + "\n")
            .collect(Collectors.joining());
  }

  /** Returns the rule that holds just of the trees in which a query has some match. */
  public static String some(Selection query, String text) {
    String closed =
        query.variables().isEmpty()
            ? text
            : "exists " + String.join(", ", query.variables()) + ". " + text;
    return rule(
        "some " + text, query.isNodeFormula() ? "root -> <down*>" + bracketed(text) : closed);
  }

  public static String rule(String name, String body) {
    return "rule " + Names.quoted(name.replace('\n', ' ')) + " = " + body;
  }

  /**
   * Returns the scope without some statements, by index. Throws if one that stays would change its
   * meaning.
   */
  public static Scope without(Scope scope, IntPredicate dropped) {
    Scope before = Scope.standard();
    Scope after = before;
    for (int i = 0; i < scope.statements().size(); i++) {
      Scope.Statement statement = scope.statements().get(i);
      before = extend(before, statement);
      if (dropped.test(i)) continue;
      try {
        after = extend(after, statement);
      } catch (InputException e) {
        throw inUse(statement, i);
      }
      // Without its definition a name would still parse, as a label.
      if (!meaning(after, statement).equals(meaning(before, statement))) throw inUse(statement, i);
    }
    return after;
  }

  private static InputException inUse(Scope.Statement user, int index) {
    return new InputException(
        user.name() + " uses it; drop that first, which is number " + (index + 1));
  }

  private static Scope extend(Scope scope, Scope.Statement statement) {
    if (statement.keyword().equals("include")) {
      return StatementParser.extendByLibrary(scope, statement.name());
    }
    return StatementParser.extend(scope, Source.of("definitions", statement.source()));
  }

  private static Object meaning(Scope scope, Scope.Statement last) {
    return switch (last.keyword()) {
      case "def" -> requireNonNull(scope.formulas().get(last.name()));
      case "path" -> requireNonNull(scope.paths().get(last.name()));
      case "rule" -> scope.rules().get(scope.rules().size() - 1);
      case "column" -> requireNonNull(scope.columns().get(last.name()));
      case "rows" -> requireNonNull(scope.rows());
      default -> last;
    };
  }

  /** Returns a formula in parentheses, of which the last may not fall into a comment. */
  public static String bracketed(String text) {
    return "(" + text + (text.contains("#") ? "\n)" : ")");
  }
}
