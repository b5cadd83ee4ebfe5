package sylva.repl.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.FileGuard;
import sylva.repl.options.Option;
import sylva.repl.render.Console;

/** A command, with the options that all have. */
public abstract class Action {
  static final int YES = 0;
  static final int NO = 1;
  static final int BAD_INPUT = 2;
  static final int UNKNOWN = 3;

  /** The time that a proof may take unless told otherwise. */
  static final int PROOF_SECONDS = 60;

  /** How the REPL reads what follows a command's name. */
  public enum Operands {
    WORDS,
    FORMULA,
    TWO_FORMULAS,
    SENTENCE
  }

  final Session session;
  final Console console;

  @Option(names = "--json", order = 90, help = "Print one JSON object per line.")
  boolean json;

  @Option(
      names = {"-f", "--definitions"},
      order = 91,
      value = "FILE",
      help = "Load definitions from a .syl file, or the library collins.")
  private List<String> definitionFiles = new ArrayList<>();

  @Option(
      names = "--encoding",
      order = 92,
      value = "NAME",
      help = "Read files in this encoding, instead of detecting it.")
  private @Nullable Charset encoding;

  @Option(
      names = "--threads",
      order = 93,
      value = "N",
      least = 1,
      help = "Use N threads (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-states",
      order = 94,
      value = "N",
      least = 1,
      help = "Give up past N states in an automaton (default: 100000).")
  private int maxStates = Budget.standard().maxStates();

  @Option(
      names = "--timeout",
      order = 95,
      value = "SECONDS",
      help = "Give up after this time; 0 for never (default: 60 for proofs, otherwise never).")
  private @Nullable Double timeout;

  /**
   * What the command reads and writes. Every file passes through {@link #source} or {@link
   * #outputs}.
   */
  private final FileGuard files = new FileGuard();

  /** The same without what the REPL has loaded. */
  private final FileGuard ownFiles = new FileGuard();

  private @Nullable Budget budget;
  private @Nullable Definitions definitions;

  Action(Session session) {
    this.session = session;
    this.console = session.console();
  }

  /** Declares the outputs, so that none can replace an input, and runs. */
  final int execute() {
    session.loadedFiles(!replacesGrammar()).forEach(files::reads);
    outputs().filter(name -> !name.equals("-")).forEach(name -> files.writes(path(name)));
    return run();
  }

  /** Does the work, and returns the exit status. */
  abstract int run();

  public Operands operands() {
    return Operands.WORDS;
  }

  /** Tells whether the work is a proof, which has a time limit by default. */
  boolean proves() {
    return false;
  }

  final Budget budget() {
    if (budget == null) {
      double seconds = timeout != null ? timeout : proves() ? PROOF_SECONDS : 0;

      budget = session.budget().withMaxStates(maxStates);
      if (seconds > 0) budget = budget.withTimeout(Duration.ofNanos((long) (seconds * 1e9)));
    }
    return budget;
  }

  final Source source(String name) {
    Source source =
        (name.equals("-") ? session.stdin() : Source.of(path(name))).withNotes(console::note);
    if (name.equals("-")) files.reads(Session.STANDARD_INPUT);
    return files.reading(
        ownFiles.reading(encoding == null ? source : source.withEncoding(encoding)));
  }

  /** Returns the names of the files that the command writes. */
  Stream<String> outputs() {
    return Stream.empty();
  }

  /** Tells whether the command makes a grammar anew, which may take the file of the loaded one. */
  boolean replacesGrammar() {
    return false;
  }

  /** Returns the files that the command itself has read so far. */
  final List<Path> filesRead() {
    return ownFiles.inputs();
  }

  /** Returns a path, with {@code ~/} expanded, since in the REPL no shell does that. */
  public static Path path(String name) {
    try {
      return Path.of(
          name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    } catch (InvalidPathException e) {
      throw new InputException(name + " is no file name: " + e.getReason());
    }
  }

  final Definitions definitions() {
    if (definitions == null) {
      Definitions all = session.definitions();
      for (String file : definitionFiles) {
        boolean bundled = file.equals("collins") && !Files.exists(path(file));
        all = bundled ? all.with("include \"collins\"") : all.with(source(file));
      }
      definitions = all;
    }
    return definitions;
  }

  final Query query(String text) {
    return Advice.parse(definitions(), text, "query", 1);
  }

  /** Returns the rules of a file, which may use the other definitions. */
  final List<Rule> rules(String file) {
    List<Rule> rules = definitions().withoutRules().with(source(file)).rules();
    require(
        !rules.isEmpty(), file + " states no rule; write one as: rule \"name\" = S -> <down>VP");
    return rules;
  }

  /** Returns the rules that the REPL's user has stated. */
  final List<Rule> sessionRules() {
    return session.definitions().rules();
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) throw new InputException(otherwise);
  }

  /** Returns a number for people: ten digits, which rounding in the sums cannot reach. */
  static String digits(double number) {
    return Double.toString(new BigDecimal(number, new MathContext(10)).doubleValue());
  }
}
