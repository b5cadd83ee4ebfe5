package sylva.repl.shell;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;
import sylva.logic.syntax.Scope;
import sylva.logic.syntax.Scope.Statement;
import sylva.logic.syntax.StatementParser;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;
import sylva.repl.command.Session;
import sylva.repl.render.Line;
import sylva.repl.render.Style;

/** The REPL's definitions and rules: listed, dropped and saved. Rules are its parse constraints. */
final class Notebook {
  private final Session session;

  Notebook(Session session) {
    this.session = session;
  }

  private List<Statement> statements() {
    return Handles.open(session.definitions()).statements();
  }

  /** States a reading of a query, which is some, none or every, as a rule. */
  void constrain(String reading, String text) {
    Selection query = Handles.open(session.definitions().parse(text));
    String body =
        switch (reading) {
          case "none" -> "!(" + text + ")";
          case "some" ->
              query.isNodeFormula()
                  ? "root -> <down*>(" + text + ")"
                  : query.variables().isEmpty()
                      ? text
                      : "exists " + String.join(", ", query.variables()) + ". " + text;
          default -> text;
        };
    session.define(
        Source.of(
            "rule",
            "rule " + Names.quoted(reading + " " + text.replace('\n', ' ')) + " = " + body));
    if (session.console().isTerminal()) {
      session
          .console()
          .print(
              Line.of(
                  Style.FAINT,
                  "Parses must now meet this; :drop " + statements().size() + " undoes it"));
    }
  }

  void list(boolean onlyRules) {
    List<Statement> all = statements();
    boolean any = false;
    for (int i = 0; i < all.size(); i++) {
      if (onlyRules && !all.get(i).keyword().equals("rule")) continue;
      session.console().print(String.format(Locale.ROOT, "%3d %s", i + 1, all.get(i).source()));
      any = true;
    }
    if (!any) {
      session
          .console()
          .print(
              onlyRules
                  ? "No constraints yet; try :none PP & <up>VP"
                  : "No definitions yet; try def verb = /^VB/");
    }
  }

  /** Drops statements by name or number, or all, or all rules. */
  void drop(String which) {
    List<Statement> all = statements();
    String name =
        which.length() > 1 && which.startsWith("\"") && which.endsWith("\"")
            ? which.substring(1, which.length() - 1)
            : which;
    boolean named = all.stream().anyMatch(statement -> statement.name().equals(name));
    IntPredicate dropped =
        i ->
            named
                ? all.get(i).name().equals(name)
                : which.equals("all")
                    || which.equals(String.valueOf(i + 1))
                    || (which.equals("constraints") && all.get(i).keyword().equals("rule"));
    if (IntStream.range(0, all.size()).noneMatch(dropped)
        && !which.equals("all")
        && !which.equals("constraints")) {
      throw new InputException(
          "give :drop a name or number that :defs lists, or constraints, or all"
              + Spelling.suggestion(name, all.stream().map(Statement::name).toList()));
    }
    Definitions before = Definitions.standard();
    Definitions after = before;
    for (int i = 0; i < all.size(); i++) {
      Statement statement = all.get(i);
      before = before.with(statement.source());
      if (dropped.test(i)) continue;
      // Without its definition a name would still parse, as a label.
      Definitions next = attempt(after, statement);
      if (next == null || !meaning(next, statement).equals(meaning(before, statement))) {
        throw new InputException(
            statement.name() + " uses it; drop that first, with :drop " + (i + 1));
      }
      after = next;
    }
    session.setDefinitions(after);
  }

  private static @Nullable Definitions attempt(Definitions definitions, Statement statement) {
    try {
      return definitions.with(statement.source());
    } catch (InputException e) {
      return null;
    }
  }

  private static Object meaning(Definitions definitions, Statement last) {
    Scope scope = Handles.open(definitions);
    return switch (last.keyword()) {
      case "def" -> requireNonNull(scope.formulas().get(last.name()));
      case "path" -> requireNonNull(scope.paths().get(last.name()));
      case "rule" -> scope.rules().get(scope.rules().size() - 1);
      default -> last;
    };
  }

  private static String text(Definitions definitions) {
    return StatementParser.HEADER
        + StatementParser.VERSION
        + "\n"
        + Handles.open(definitions).statements().stream()
            .map(statement -> statement.source() + "\n")
            .collect(Collectors.joining());
  }

  /**
   * Tells whether a file is just as saving left it, with no comment or include that saving again
   * would lose.
   */
  private static boolean isAsSaved(Path file) {
    try {
      return Files.isRegularFile(file)
          && Text.read(Source.of(file)).content().equals(text(Definitions.read(file)));
    } catch (InputException e) {
      return false;
    }
  }

  void save(Path file) {
    session.checkSaving(file, isAsSaved(file));
    String text = text(session.definitions());
    // A file is stricter than the REPL about names that are used before they are defined.
    Definitions.standard().with(Source.of(file.toString(), text));
    AtomicFile.writeText(file, out -> out.write(text));
    session.console().print("Wrote " + file);
  }
}
