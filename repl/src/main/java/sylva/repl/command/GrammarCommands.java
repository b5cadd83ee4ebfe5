package sylva.repl.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.frontend.QueryWords;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.parser.Grammar;
import sylva.parser.Surprisal;
import sylva.parser.WeightedString;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;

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
      summary = "Give a grammar's total weight, useless symbols and cycles.",
      examples = "sylva grammar info -g english.pcfg")
  static final class Info extends OnGrammar {

    Info(Session session) {
      super(session);
    }

    @Override
    int run() {
      Json facts = grammar().info().toJson();
      if (json) {
        console.json(facts);
      } else {
        facts
            .fields()
            .forEach(
                (name, value) -> {
                  if (!name.equals("logPartition")) {
                    console.print(Line.of(Style.STRONG, name).padTo(14).add(text(value)));
                  }
                });
      }
      return Status.YES;
    }

    private static String text(@Nullable Object fact) {
      if (!(fact instanceof List<?> list)) return String.valueOf(fact);
      return list.isEmpty()
          ? "none"
          : list.stream().map(Object::toString).collect(Collectors.joining(" "));
    }
  }

  @Command(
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
      return Status.YES;
    }
  }

  static void write(Action action, Grammar grammar, String file) {
    if (file.equals("-")) {
      action.console.data(grammar.toText().stripTrailing());
    } else {
      grammar.write(FileOptions.path(file));
    }
    if (action.session.inRepl()) action.console.print("Wrote " + file);
  }

  @Command(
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
        draw("Samples of " + grammar, trees.map(Figure::of), List.of());
      } else {
        show(
            trees,
            (tree, number) -> {
              if (format() == Format.JSON) {
                console.json(Json.of("tree", tree.toBrackets(), "words", tree.wordsInOrder()));
              } else {
                console.data(tree.toBrackets());
              }
            });
      }
      if (session.nextPage().isPresent()) footer(Wording.counted(count, "tree", "trees"));
      return Status.YES;
    }
  }

  @Command(
      summary = "Give each word's prefix probability and surprisal.",
      examples = "sylva grammar prefix -g english.pcfg 'I saw her'")
  static final class Prefix extends OnGrammar {
    @Operand("SENTENCE")
    private String sentence = "";

    Prefix(Session session) {
      super(session);
    }

    @Override
    int run() {
      List<Surprisal> words = grammar().surprisals(sentence);
      if (json) {
        words.forEach(word -> console.json(word.toJson()));
      } else {
        console.print(Surprisal.toTable(words), Format.TEXT);
      }
      return Status.of(!warnOfDeadEnd(this, words, ""));
    }
  }

  /** Names the first word with which no sentence goes on, and tells whether there is one. */
  static boolean warnOfDeadEnd(Action action, List<Surprisal> words, String ending) {
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).logPrefix() == Double.NEGATIVE_INFINITY) {
        action.console.warning(
            "no sentence goes on with "
                + QueryWords.quoted(words.get(i).word())
                + " as word "
                + (i + 1)
                + ending);
        return true;
      }
    }
    return false;
  }

  @Command(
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
            best.map(found -> Json.of("words", found.words(), "logWeight", found.logWeight()))
                .orElse(Json.of("words", null, "logWeight", null)));
      } else {
        best.ifPresent(
            found ->
                console.print(
                    String.join(" ", found.words())
                        + "\nlog weight: "
                        + Wording.digits(found.logWeight())));
      }
      if (best.isEmpty()) {
        console.warning(
            "the grammar has no string of at most " + Wording.counted(maxLength, "word", "words"));
      }
      return Status.of(best.isPresent());
    }
  }

  @Command(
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
      session.setGrammar(grammar, files.read());
      if (console.isTerminal() || file == null) console.print(session.grammar().toString());
      return Status.YES;
    }
  }
}
