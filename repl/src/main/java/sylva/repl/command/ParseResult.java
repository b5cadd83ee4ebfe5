package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.formula.Names;
import sylva.parser.Constraint;
import sylva.parser.Forest;
import sylva.parser.Parse;
import sylva.parser.Span;
import sylva.repl.render.Console;
import sylva.repl.render.Drawing;
import sylva.repl.render.Figure;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;

/** What was asked of one forest, worked out at once so that the forest can be dropped. */
final class ParseResult {
  /** What to ask of a forest. */
  record Questions(int best, boolean count, boolean inside, boolean posteriors) {}

  /** What text shows in the place of a tree when there is none, as EVALB expects. */
  private static final String NO_TREE = "(())";

  private static final double LEAST_SHOWN = 0.0005;

  final List<Parse> parses = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<String> facts = new ArrayList<>();
  final Map<String, Object> json = Json.object();
  boolean empty;
  @Nullable SylvaException failure;

  ParseResult(Forest forest, Questions asked) {
    parses.addAll(forest.best(asked.best()));
    json.put(
        "parses",
        parses.stream()
            .map(
                parse ->
                    Json.object("tree", parse.tree().toString(), "logWeight", parse.logWeight()))
            .toList());
    if (asked.best() > 0 && parses.isEmpty() && forest.isUnbounded()) {
      json.put("unbounded", true);
      warnings.add("no parse is the best, since a cycle weighs more than 1");
    }
    if (asked.count()) {
      String count = forest.count().toString();
      json.put("count", count);
      facts.add("count: " + count);
    }
    if (asked.inside()) {
      double log = forest.logInside();
      json.put("logInside", Json.log(log));
      facts.add(
          "log inside weight: "
              + (Double.isFinite(log) ? Action.digits(log) : log > 0 ? "infinite" : "none"));
    }
    if (asked.posteriors()) posteriors(forest);
    empty = parses.isEmpty() && forest.isEmpty();
    if (!forest.unknownWords().isEmpty()) {
      json.put("unknownWords", forest.unknownWords());
      warnings.add(
          "the grammar lacks "
              + forest.unknownWords().stream().map(Names::quoted).collect(Collectors.joining(", "))
              + "; --unknown names a terminal to stand in");
    }
    if (empty) explain(forest);
  }

  ParseResult(SylvaException failure) {
    this.failure = failure;
    json.put("parses", List.of());
    json.put("error", Advice.describe(failure));
  }

  private void posteriors(Forest forest) {
    try {
      Map<Span, Double> posteriors = forest.posteriors();
      json.put(
          "posteriors",
          posteriors.entrySet().stream()
              .map(
                  entry ->
                      Json.object(
                          "label",
                          entry.getKey().label(),
                          "start",
                          entry.getKey().start(),
                          "end",
                          entry.getKey().end(),
                          "expected",
                          entry.getValue()))
              .toList());
      posteriors.forEach(
          (span, expected) -> {
            if (expected >= LEAST_SHOWN) {
              facts.add(String.format(Locale.ROOT, "%.3f %s", expected, span));
            }
          });
    } catch (InputException e) {
      json.put("posteriors", Json.NULL);
      warnings.add(e.problem());
    }
  }

  private void explain(Forest forest) {
    List<String> blame;
    try {
      blame = forest.blame().stream().map(Constraint::toString).toList();
    } catch (BudgetException e) {
      warnings.add(
          "no parse under the constraints, though there is one without them; finding the culprit "
              + e.getMessage());
      return;
    }
    if (!blame.isEmpty()) {
      json.put("blame", blame);
      warnings.add(
          "no parse under the constraints, though there is one without them; to blame: "
              + String.join(", and ", blame));
    } else {
      List<String> reasons = diagnosis(forest);
      if (reasons.isEmpty() && forest.unknownWords().isEmpty()) {
        warnings.add("no parse, even without any constraint");
      }
      for (int i = 0; i < reasons.size(); i++) {
        warnings.add((i == 0 ? "no parse: " : "") + reasons.get(i));
      }
    }
  }

  private static List<String> diagnosis(Forest forest) {
    try {
      return forest.diagnosis();
    } catch (BudgetException e) {
      return List.of("finding out why " + e.getMessage());
    }
  }

  /** Prints the trees as a treebank, with all else as comments; on a terminal, as pictures. */
  void print(Console console, boolean withWeights, boolean wantsTrees) {
    for (String fact : facts) {
      console.print(
          Line.of(
              console.isTerminal() ? Style.PLAIN : Style.FAINT,
              (console.isTerminal() ? "" : "# ") + fact));
    }
    if (parses.isEmpty() && wantsTrees && !(withWeights && console.isTerminal())) {
      console.data(NO_TREE);
    }
    for (Figure figure : figures("")) {
      if (withWeights && console.isTerminal()) {
        Drawing.print(console, figure);
      } else {
        if (withWeights) console.print("# " + figure.caption());
        console.data(figure.tree().toString());
      }
    }
  }

  List<Figure> figures(String place) {
    return IntStream.range(0, parses.size())
        .mapToObj(
            i ->
                new Figure(
                    String.format(
                        Locale.ROOT,
                        "%sparse %d, log weight %.4f",
                        place,
                        i + 1,
                        parses.get(i).logWeight()),
                    parses.get(i).tree(),
                    Map.of()))
        .toList();
  }
}
