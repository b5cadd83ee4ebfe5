package sylva.repl.command;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.repl.render.Console;

/** A command, with the options that all have. */
@Command(
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 80,
    footerHeading = "%nExamples:%n",
    optionListHeading = "%n",
    parameterListHeading = "%n")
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

  @Option(names = "--json", order = 90, description = "Print one JSON object per line.")
  boolean json;

  @Option(
      names = {"-f", "--definitions"},
      order = 91,
      paramLabel = "FILE",
      description = "Load definitions from a .syl file.")
  private List<String> definitionFiles = new ArrayList<>();

  @Option(
      names = "--encoding",
      order = 92,
      paramLabel = "NAME",
      description = "Read files in this encoding, instead of detecting it.")
  private @Nullable Charset encoding;

  @Option(
      names = "--threads",
      order = 93,
      paramLabel = "N",
      converter = Positive.class,
      description = "Use N threads (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-states",
      order = 94,
      paramLabel = "N",
      converter = Positive.class,
      description = "Give up past N states in an automaton (default: 100000).")
  private int maxStates = Budget.standard().maxStates();

  @Option(
      names = "--timeout",
      order = 95,
      paramLabel = "SECONDS",
      description =
          "Give up after this time; 0 for never (default: 60 for proofs, otherwise never).")
  private @Nullable Double timeout;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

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
      require(seconds >= 0, "--timeout is a number of seconds, never negative");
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
      for (String file : definitionFiles) all = all.with(source(file));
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

  /** Returns a count with its noun, such as "1 tree" or "1,200 trees". */
  static String counted(Number count, String one, String many) {
    StringBuilder digits = new StringBuilder(count.toString());
    for (int at = digits.length() - 3; at > 0; at -= 3) digits.insert(at, ',');
    return digits + " " + (count.toString().equals("1") ? one : many);
  }

  /** Reads a whole number from 0. */
  static class Natural implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int value = Numbers.parseNatural(text);
      if (value < least()) {
        throw new CommandLine.TypeConversionException(
            "expected a whole number from " + least() + ", but found " + text);
      }
      return value;
    }

    int least() {
      return 0;
    }
  }

  /** Reads a whole number from 1. */
  static final class Positive extends Natural {
    @Override
    int least() {
      return 1;
    }
  }
}
