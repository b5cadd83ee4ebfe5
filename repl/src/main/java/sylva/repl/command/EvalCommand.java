package sylva.repl.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Tree;
import sylva.parser.Parseval;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;
import sylva.treebanks.Sentence;

/** {@code sylva eval}. */
@Command(
    name = "eval",
    summary = "Score parses against gold trees, by PARSEVAL.",
    examples = "sylva eval dev.ptb parsed.ptb")
final class EvalCommand extends Action {
  @Operand(value = "GOLD", help = "The gold trees.")
  private String gold = "";

  @Operand(
      value = "TEST",
      order = 1,
      help = "The parses, in the same order; (()) is a missing one.")
  private String test = "";

  @Option(
      names = "--max-length",
      order = 1,
      value = "N",
      help = "Leave out trees of more than N words, as yield does.")
  private int maxLength = Integer.MAX_VALUE;

  EvalCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Parseval score = new Parseval();
    List<Sentence> wanted = sentences(gold);
    List<Sentence> found = sentences(test);
    // The parses may be of all sentences, or of just the short ones.
    if (wanted.size() != found.size()) wanted = wanted.stream().filter(this::isShort).toList();
    require(
        wanted.size() == found.size(),
        gold
            + " has "
            + counted(wanted.size(), "tree", "trees")
            + " to score, and "
            + test
            + " has "
            + found.size()
            + "; write (()) for a missing parse");
    for (int i = 0; i < wanted.size(); i++) {
      if (isShort(wanted.get(i))) add(score, wanted.get(i), found.get(i));
    }
    if (score.withOtherWords() > 0) {
      console.warning(
          "in "
              + counted(score.withOtherWords(), "sentence", "sentences")
              + " the words of the parse differ from the gold ones; are the two files in the same order?");
    }
    Map<String, Object> figures =
        Json.object(
            "sentences",
            score.sentences(),
            "missing",
            score.missing(),
            "precision",
            score.precision(),
            "recall",
            score.recall(),
            "f1",
            score.f1(),
            "exact",
            score.exact(),
            "tagging",
            score.tagging(),
            "crossing",
            score.crossing());
    if (json) {
      console.json(figures);
    } else {
      figures.forEach(
          (name, value) ->
              console.print(
                  Line.of(Style.STRONG, name)
                      .padTo(11)
                      .add(
                          value instanceof Double real
                              ? String.format(Locale.ROOT, "%.2f", real)
                              : value.toString())));
    }
    return YES;
  }

  private List<Sentence> sentences(String path) {
    return new Treebanks().open(this, List.of(path)).sentences().toList();
  }

  private boolean isShort(Sentence sentence) {
    return TreebankCommands.Yield.words(sentence, false).size() <= maxLength;
  }

  private static void add(Parseval score, Sentence wanted, Sentence found) {
    Tree parse = Treebanks.withWords(found, 1);
    try {
      if (parse.label().equals("ROOT")
          && parse.nodes().stream().skip(1).allMatch(node -> node.label().isEmpty())) {
        score.addMissing(Treebanks.withWords(wanted, 1));
      } else {
        score.add(Treebanks.withWords(wanted, 1), parse);
      }
    } catch (InputException e) {
      throw new InputException(
          e.problem() + "; the gold tree is at " + MatchPrinter.place(wanted),
          new Place(found.file(), found.line(), 1),
          "");
    }
  }
}
