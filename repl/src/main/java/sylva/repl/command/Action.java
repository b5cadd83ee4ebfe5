package sylva.repl.command;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.repl.options.Option;
import sylva.repl.render.Console;

/**
 * One run of a command, with the options that all have. {@link CommandTable} lists the commands.
 */
public abstract class Action {
  final Session session;
  final Console console;
  final FileOptions files;
  final DefinitionOptions definitions;
  final LimitOptions limits = new LimitOptions();

  @Option(names = "--json", order = 90, help = "Print one JSON object per line.")
  boolean json;

  private @Nullable Budget budget;

  Action(Session session) {
    this.session = session;
    this.console = session.console();
    this.files = new FileOptions(session);
    this.definitions = new DefinitionOptions(session, files);
  }

  final int execute() {
    files.declare(session.loadedFiles(!replacesGrammar()), outputs());
    outputs()
        .filter(file -> !takesFormFromEnding(file))
        .forEach(file -> Session.requireNeutralEnding(FileOptions.path(file)));
    return run();
  }

  /** Tells whether one of the {@link #outputs} can take several forms. The others have just one. */
  boolean takesFormFromEnding(String file) {
    return false;
  }

  /** Does the work, and returns a {@link Status}. */
  abstract int run();

  /** Returns the names of the files that the command writes. */
  Stream<String> outputs() {
    return Stream.empty();
  }

  /** Tells whether the command makes a grammar anew, which may take the file of the loaded one. */
  boolean replacesGrammar() {
    return false;
  }

  /** Tells whether the work is a proof, which has a time limit by default. */
  boolean proves() {
    return false;
  }

  final Budget budget() {
    if (budget == null) budget = limits.start(session.budget(), proves());
    return budget;
  }

  final Query query(String text) {
    return definitions.all().parse(text);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) throw new InputException(otherwise);
  }
}
