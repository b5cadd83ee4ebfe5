package sylva.repl.command;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.parser.Ambiguity;
import sylva.parser.Grammar;
import sylva.parser.NextWord;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;

/** The commands under {@code sylva grammar} that ask which sentences there are. */
final class LanguageCommands {
  private LanguageCommands() {}

  /** A command that lists what it finds in one grammar under constraints. */
  abstract static class OnSentences extends Listing {
    private final Grammars grammars = new Grammars();
    private final Constraints constraints = new Constraints();

    OnSentences(Session session) {
      super(session);
    }

    /** Returns the end of a message that there is no such sentence. */
    final String underConstraints() {
      return constraints.all(this).isEmpty() ? "" : ", under the constraints";
    }

    final Grammar grammar() {
      return constraints.applyToAll(this, grammars.open(this));
    }

    final Grammar ofListedWords() {
      Grammar grammar = constraints.apply(this, grammars.open(this));
      if (grammar.hasWordShapes()) {
        console.note(
            "only the words that the grammar lists count here, and not those that it reads by their shape");
      }
      return grammar;
    }
  }

  @Command(
      summary = "List a grammar's sentences, each once and the shortest first.",
      examples = "sylva grammar generate -g english.pcfg --max-length 3 --limit 20")
  static final class Generate extends OnSentences {
    @Option(
        names = "--max-length",
        order = 1,
        required = true,
        value = "N",
        help = "List the sentences of at most N words.")
    private int maxLength;

    Generate(Session session) {
      super(session);
    }

    @Override
    List<Format> formats() {
      return List.of(Format.TEXT, Format.JSON);
    }

    @Override
    int list() {
      Grammar grammar = ofListedWords();
      long count =
          show(
              grammar.generate(maxLength),
              (words, number) -> {
                if (format() == Format.JSON) {
                  console.json(Json.of("words", words));
                } else {
                  console.data(String.join(" ", words));
                }
              });
      if (count == 0) grammar.whyNoSentence(maxLength).forEach(console::warning);
      if (session.nextPage().isPresent()) console.print(Line.of(Style.FAINT, ":more goes on"));
      return Status.of(count > 0);
    }
  }

  @Command(
      summary = "Find the first sentence with two trees, or prove that none is so short.",
      examples = "sylva grammar ambiguous -g english.pcfg --max-length 8")
  static final class Ambiguous extends OnSentences {
    @Option(
        names = "--max-length",
        order = 1,
        required = true,
        value = "N",
        help = "Consider the sentences of at most N words.")
    private int maxLength;

    Ambiguous(Session session) {
      super(session);
    }

    @Override
    boolean proves() {
      return true;
    }

    @Override
    int list() {
      Grammar grammar = ofListedWords();
      Optional<Ambiguity> found = grammar.ambiguity(maxLength);
      List<String> doubts = found.isPresent() ? List.of() : grammar.whyNoSentence(maxLength);
      doubts.forEach(console::warning);
      boolean dead =
          !doubts.isEmpty()
              && grammar.unconstrained().info().logPartition() == Double.NEGATIVE_INFINITY;
      String verdict =
          found
              .map(each -> "ambiguous: " + String.join(" ", each.words()))
              .orElse(
                  dead
                      ? "no sentence"
                      : "unambiguous up to " + Wording.counted(maxLength, "word", "words"));
      List<Figure> figures =
          found.stream()
              .flatMap(
                  each ->
                      Stream.of(
                          Figure.of(each.first()).withCaption("tree 1"),
                          Figure.of(each.second()).withCaption("tree 2")))
              .toList();
      if (format() == Format.JSON) {
        console.json(
            found.map(Ambiguity::toJson).orElse(Json.of("result", dead ? "empty" : "unambiguous")));
      } else if (format() == Format.SVG || format() == Format.HTML) {
        draw(verdict, figures.stream(), List.of());
      } else {
        console.print(verdict);
        figures.forEach(console::print);
      }
      return Status.of(found.isEmpty() && !dead);
    }
  }

  @Command(
      summary = "List the words that can follow a prefix, with their probabilities.",
      examples = "sylva grammar next -g english.pcfg 'I saw'")
  static final class Next extends OnSentences {
    @Operand(value = "PREFIX", help = "One argument, split at white space; '' for the first word.")
    private String prefix = "";

    Next(Session session) {
      super(session);
    }

    @Override
    List<Format> formats() {
      return List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV);
    }

    @Override
    int list() {
      Grammar grammar = grammar();
      List<NextWord> words = grammar.next(prefix);
      if (format() == Format.JSON) {
        show(words.stream(), (word, number) -> console.json(word.toJson()));
      } else if (!words.isEmpty()) {
        show(
            Table.of(
                List.of("probability", "word"),
                words.stream()
                    .map(
                        next ->
                            List.<Object>of(
                                format().isDelimited()
                                    ? next.probability()
                                    : String.format(Locale.ROOT, "%.6g", next.probability()),
                                next.word()
                                    .orElse(format().isDelimited() ? "" : "(end of sentence)")))
                    .toList()));
      }
      if (words.isEmpty()) {
        GrammarCommands.warnOfDeadEnd(this, grammar.surprisals(prefix), underConstraints());
      }
      return Status.of(!words.isEmpty());
    }
  }
}
