package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.FileGuard;
import sylva.parser.Grammar;
import sylva.repl.render.Console;
import sylva.repl.render.Format;
import sylva.treebanks.Treebank;

/**
 * What commands share: the console, and in the REPL the definitions, treebank and grammar that stay
 * loaded. Only {@link #cancel} may be called from another thread.
 */
public final class Session {
  /** Names the file that standard input is redirected from, where the system has such a name. */
  static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private final Console console;
  private final InputStream stdin;
  private final boolean inRepl;
  private Definitions definitions = Definitions.standard();
  private @Nullable Treebank treebank;
  private @Nullable Grammar grammar;
  private volatile Budget budget = Budget.standard();
  private boolean stdinTaken;

  /** The files that the loaded data came from, which results must not replace. */
  private List<Path> treebankFiles = List.of();

  private List<Path> grammarFiles = List.of();
  private @Nullable Path history;
  private int loads;
  private final FileGuard definitionFiles = new FileGuard();

  /** How many results of the last listing have been shown, and whether there are more. */
  private long shown;

  private boolean hasMore;

  public Session(Console console, InputStream stdin, boolean inRepl) {
    this.console = console;
    this.stdin = stdin;
    this.inRepl = inRepl;
  }

  public Console console() {
    return console;
  }

  boolean inRepl() {
    return inRepl;
  }

  public Definitions definitions() {
    return definitions;
  }

  public void setDefinitions(Definitions others) {
    definitions = others;
  }

  /** Returns the loaded treebank, which at first is the bundled sample. */
  public Treebank treebank() {
    if (treebank == null) {
      treebank = Treebank.open(List.of(example("sample.mrg"))).withThreads(1).load();
    }
    return treebank;
  }

  boolean hasOwnTreebank() {
    return !treebankFiles.isEmpty();
  }

  /** Returns how often a treebank or a grammar has been loaded. */
  public int loads() {
    return loads;
  }

  public void setHistory(Path file) {
    history = file;
  }

  /** Adds the statements of a source. */
  public void define(Source source) {
    definitions = definitions.with(definitionFiles.reading(source.withNotes(console::note)));
  }

  /** Returns the files of the loaded treebank and definitions, and perhaps of the grammar. */
  List<Path> loadedFiles(boolean withGrammar) {
    return Stream.of(dataFiles(withGrammar), definitionFiles.inputs())
        .flatMap(List::stream)
        .toList();
  }

  private List<Path> dataFiles(boolean withGrammar) {
    List<Path> files = new ArrayList<>(treebankFiles);
    // After the grammar's own file comes its lexicon, if it has one.
    grammarFiles.stream().skip(withGrammar ? 0 : 1).forEach(files::add);
    if (history != null) files.add(history);
    if (inRepl) files.add(STANDARD_INPUT);
    return files;
  }

  /**
   * Throws if saving the statements to a file would replace one that was loaded, unless {@code
   * lossless} says that it holds nothing but statements.
   */
  public void checkSaving(Path file, boolean lossless) {
    FileGuard guard = new FileGuard();
    guard.writes(file);
    (lossless ? dataFiles(true) : loadedFiles(true)).forEach(guard::reads);
    requireNeutralEnding(file);
  }

  /** Throws if a file for a grammar, an index or statements is named as if it held results. */
  static void requireNeutralEnding(Path file) {
    Action.require(
        !Format.isNamedBy(file),
        "this cannot be written as ." + Format.ending(file) + "; give " + file + " another ending");
  }

  void setTreebank(Treebank loaded, List<Path> files) {
    loads++;
    treebankFiles = files;
    treebank = loaded;
  }

  /** Returns the loaded grammar, which at first is the bundled one. */
  public Grammar grammar() {
    if (grammar == null) grammar = Grammar.read(example("english.pcfg"));
    return grammar;
  }

  void setGrammar(Grammar loaded, List<Path> files) {
    if (!files.isEmpty()) {
      loads++;
      grammarFiles = files;
    }
    grammar = loaded;
  }

  /** Returns a session that has just the bundled data, on the same console and budget. */
  public Session sandbox() {
    Session fresh = new Session(console, stdin, inRepl);
    fresh.budget = budget;
    return fresh;
  }

  static Source example(String name) {
    return Source.of(
        name, requireNonNull(Session.class.getResourceAsStream("/sylva/repl/examples/" + name)));
  }

  /** Starts the budget that the next commands run under. */
  public void begin() {
    budget = Budget.standard();
  }

  Budget budget() {
    return budget;
  }

  /** Tells whether the last command was stopped. */
  public boolean wasCancelled() {
    try {
      budget.check();
      return false;
    } catch (BudgetException e) {
      return true;
    }
  }

  /** Stops the running command. */
  public void cancel() {
    budget.cancel();
  }

  Source stdin() {
    if (inRepl || stdinTaken) {
      throw new InputException(
          inRepl
              ? "the REPL reads standard input itself; name a file instead of -"
              : "standard input can be read only once, but - is named twice");
    }
    stdinTaken = true;
    return Source.of("-", stdin);
  }

  /** Records how far the last listing got. */
  public void listed(long count, boolean more) {
    shown = count;
    hasMore = more;
  }

  /** Returns how many results the next page must skip; empty if there is no next page. */
  public OptionalLong nextPage() {
    return hasMore ? OptionalLong.of(shown) : OptionalLong.empty();
  }
}
