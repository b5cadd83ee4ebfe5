package sylva.repl.command;

import static sylva.logic.text.Spelling.counted;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.unicode.Unicode;
import sylva.parser.Grammar;
import sylva.parser.GrammarInfo;
import sylva.parser.WeightedString;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Figure;
import sylva.repl.render.Format;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;
import sylva.repl.render.Tables;

/** The commands under {@code sylva grammar}. */
final class GrammarCommands {
  private GrammarCommands() {}

  /** A command on one grammar under constraints. */
  abstract static class OnGrammar extends Action {
    final Grammars grammars = new Grammars();
    private final Constraints constraints = new Constraints();

    OnGrammar(Session session) {
      super(session);
    }

    final Grammar grammar() {
      return constraints.applyToAll(this, grammars.open(this));
    }
  }

  @Command(
      name = "grammar info",
      summary = "Give a grammar's total weight, useless symbols and cycles.",
      examples = "sylva grammar info -g english.pcfg")
  static final class Info extends OnGrammar {
    private static final double LARGEST_PLAIN_LOG = 700;

    Info(Session session) {
      super(session);
    }

    @Override
    int run() {
      GrammarInfo info = grammar().info();
      Map<String, Object> facts =
          Json.object(
              "rules",
              info.rules(),
              "partition",
              weight(info.logPartition()),
              "logPartition",
              Json.log(info.logPartition()),
              "proper",
              info.isProper(),
              "consistent",
              info.isConsistent(),
              "undefined",
              info.undefined(),
              "unreachable",
              info.unreachable(),
              "unproductive",
              info.unproductive(),
              "cycles",
              info.cycles());
      if (json) {
        console.json(facts);
      } else {
        facts.remove("logPartition");
        facts.forEach(
            (name, value) ->
                console.print(
                    Line.of(Style.STRONG, name)
                        .padTo(14)
                        .add(
                            value instanceof List<?> list
                                ? (list.isEmpty()
                                    ? "none"
                                    : list.stream()
                                        .map(Object::toString)
                                        .collect(Collectors.joining(" ")))
                                : value.toString())));
      }
      return YES;
    }

    /** A finite total may lie past the range of a double. */
    private static Object weight(double log) {
      if (log == Double.POSITIVE_INFINITY) return "infinite";
      double digits = log / Math.log(10);
      boolean plain =
          Math.abs(log) < LARGEST_PLAIN_LOG || !(Math.abs(digits) < Integer.MAX_VALUE / 2.0);
      if (plain) {
        return Math.exp(log) == Double.POSITIVE_INFINITY
            ? "e^" + log
            : (Object) new BigDecimal(Math.exp(log), new MathContext(14)).doubleValue();
      }
      return BigDecimal.valueOf(Math.pow(10, digits - Math.floor(digits)))
          .scaleByPowerOfTen((int) Math.floor(digits));
    }
  }

  @Command(
      name = "grammar normalize",
      summary = "Write a proper, consistent grammar of the trees that meet the constraints.",
      examples = "sylva grammar normalize -g english.pcfg --none 'PP & <up+>PP' -o flat.grammar")
  static final class Normalize extends OnGrammar {
    @Option(
        names = {"-o", "--output"},
        order = 1,
        required = true,
        value = "FILE",
        help = "The grammar to write.")
    private String output = "";

    Normalize(Session session) {
      super(session);
    }

    @Override
    Stream<String> outputs() {
      return Stream.of(output);
    }

    @Override
    int run() {
      write(this, grammar().normalize(), output);
      return YES;
    }
  }

  static void write(Action action, Grammar grammar, String file) {
    if (file.equals("-")) {
      action.console.data(grammar.toText().stripTrailing());
    } else {
      grammar.write(Action.path(file));
    }
    if (action.session.inRepl()) action.console.print("Wrote " + file);
  }

  @Command(
      name = "grammar sample",
      summary = "Draw trees, each with its share of the total weight.",
      examples = "sylva grammar sample -g english.pcfg --some SBAR -n 5 --seed 1")
  static final class Sample extends Listing {
    @Option(names = "-n", order = 1, value = "N", help = "How many trees (default: 1).")
    private int count = 1;

    @Option(
        names = "--seed",
        order = 2,
        value = "S",
        help = "The same seed gives the same trees (default: 0).")
    private long seed;

    private final Grammars grammars = new Grammars();
    private final Constraints constraints = new Constraints();

    Sample(Session session) {
      super(session);
    }

    @Override
    int list() {
      Grammar grammar = constraints.applyToAll(this, grammars.open(this));
      Stream<Tree> trees = grammar.sample(seed).limit(count);
      if (format().draws()) {
        draw("Samples of " + grammar, trees.map(tree -> new Figure("", tree, Map.of())), List.of());
      } else {
        show(
            trees,
            (tree, number) -> {
              if (format() == Format.JSON) {
                console.json(Json.object("tree", tree.toString(), "words", tree.words()));
              } else {
                console.data(tree.toString());
              }
            });
      }
      if (session.nextPage().isPresent()) footer(counted(count, "tree", "trees"));
      return YES;
    }
  }

  @Command(
      name = "grammar prefix",
      summary = "Give each word's prefix probability and surprisal.",
      examples = "sylva grammar prefix -g english.pcfg 'I saw her'")
  static final class Prefix extends OnGrammar {
    @Operand("SENTENCE")
    private String sentence = "";

    Prefix(Session session) {
      super(session);
    }

    @Override
    public Operands operands() {
      return Operands.SENTENCE;
    }

    @Override
    int run() {
      List<String> words = Unicode.tokens(sentence);
      List<Double> logs = grammar().logPrefixes(words);
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < words.size(); i++) {
        double bits = Math.max(0, ((i == 0 ? 0 : logs.get(i - 1)) - logs.get(i)) / Math.log(2));
        rows.add(
            json
                ? List.of(
                    words.get(i),
                    Json.log(logs.get(i)),
                    Double.isNaN(bits) ? Json.NULL : Json.log(bits))
                : List.of(words.get(i), rounded(logs.get(i)), rounded(bits)));
      }
      Tables.print(
          console,
          json ? Format.JSON : Format.TEXT,
          List.of("word", "logPrefix", "surprisal"),
          rows);
      int impossible = logs.indexOf(Double.NEGATIVE_INFINITY);
      if (impossible >= 0) {
        console.warning(
            "no sentence goes on with "
                + Names.quoted(words.get(impossible))
                + " as word "
                + (impossible + 1));
      }
      return impossible < 0 ? YES : NO;
    }

    private static Object rounded(double value) {
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN)
          : "-";
    }
  }

  @Command(
      name = "grammar best-string",
      summary = "Find the most probable string, summed over its parses.",
      examples = "sylva grammar best-string -g english.pcfg --max-length 5")
  static final class BestString extends OnGrammar {
    @Option(
        names = "--max-length",
        order = 1,
        required = true,
        value = "N",
        help = "Consider strings of at most N words.")
    private int maxLength;

    BestString(Session session) {
      super(session);
    }

    @Override
    boolean proves() {
      return true;
    }

    @Override
    int run() {
      Optional<WeightedString> best = grammar().bestString(maxLength);
      if (json) {
        console.json(
            best.map(found -> Json.object("words", found.words(), "logWeight", found.logWeight()))
                .orElse(Json.object("words", Json.NULL, "logWeight", Json.NULL)));
      } else {
        best.ifPresent(
            found ->
                console.print(
                    String.join(" ", found.words())
                        + "\nlog weight: "
                        + digits(found.logWeight())));
      }
      if (best.isEmpty()) {
        console.warning(
            "the grammar has no string of at most " + counted(maxLength, "word", "words"));
      }
      return best.isPresent() ? YES : NO;
    }
  }

  @Command(
      name = "grammar",
      summary = "Load a grammar, in place of the present one.",
      examples = ":grammar english.pcfg")
  static final class Load extends Action {
    @Operand("[FILE]")
    private @Nullable String file;

    private final Grammars grammars = new Grammars();

    Load(Session session) {
      super(session);
    }

    @Override
    int run() {
      if (file != null) grammars.file = file;
      Grammar grammar = grammars.open(this);
      session.setGrammar(grammar, filesRead());
      if (console.isTerminal() || file == null) console.print(session.grammar().toString());
      return YES;
    }
  }
}
