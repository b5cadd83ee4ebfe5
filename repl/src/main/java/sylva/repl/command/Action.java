package sylva.repl.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.FileErrors;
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

  private @Nullable Budget budget;
  private @Nullable Definitions definitions;

  Action(Session session) {
    this.session = session;
    this.console = session.console();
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
    return encoding == null ? source : source.withEncoding(encoding);
  }

  /** Returns a source of data, which the command's results must not replace. */
  final Source input(String name) {
    String file = output();
    try {
      require(
          file == null
              || name.equals("-")
              || !Files.exists(path(file))
              || !Files.isSameFile(path(name), path(file)),
          file + " is one of the inputs; give the result a name of its own");
    } catch (IOException e) {
      throw FileErrors.reading(name, e);
    }
    return source(name);
  }

  /** Returns the file that the command writes, if any. */
  @Nullable String output() {
    return null;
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

  /** Returns a count with its noun, such as "1 tree" or "1,200 trees". */
  static String counted(Number count, String one, String many) {
    StringBuilder digits = new StringBuilder(count.toString());
    for (int at = digits.length() - 3; at > 0; at -= 3) digits.insert(at, ',');
    return digits + " " + (count.toString().equals("1") ? one : many);
  }
}
