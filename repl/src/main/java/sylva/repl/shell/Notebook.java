package sylva.repl.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sylva.logic.Definitions;
import sylva.logic.Statement;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.command.FileOptions;
import sylva.repl.command.Session;

/** The REPL's definitions and rules: listed, dropped and saved. Rules are its parse constraints. */
final class Notebook {
  private final Session session;

  Notebook(Session session) {
    this.session = session;
  }

  private List<Statement> statements() {
    return session.definitions().statements();
  }

  /** States a reading of a query, such as {@link Definitions#withSome}, as a rule. */
  void constrain(BiFunction<Definitions, String, Definitions> reading, String query) {
    session.setDefinitions(reading.apply(session.definitions(), query));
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
      session.console().print(String.format(Locale.ROOT, "%3d %s", i + 1, all.get(i)));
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
              + Wording.suggestion(name, all.stream().map(Statement::name).toList()));
    }
    session.setDefinitions(session.definitions().without(dropped));
  }

  void source(String file) {
    session.define(Source.of(FileOptions.path(file)));
  }

  /**
   * Tells whether a file is just as saving left it, with no comment or include that saving again
   * would lose.
   */
  private static boolean isAsSaved(Path file) {
    try {
      return Files.isRegularFile(file)
          && Files.readString(file).equals(Definitions.read(file).toText());
    } catch (InputException | IOException e) {
      return false;
    }
  }

  void save(String name) {
    Path file = FileOptions.path(name);
    session.checkSaving(file, isAsSaved(file));
    session.definitions().write(file);
    session.console().print("Wrote " + file);
  }
}
