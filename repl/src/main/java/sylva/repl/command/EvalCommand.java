package sylva.repl.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import sylva.parser.Parseval;
import sylva.parser.Scorer;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;
import sylva.treebanks.Treebank;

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

  @Option(
      names = "--skip-invalid",
      order = 2,
      help = "Count a parse that is broken, or whose words do not fit, as missing.")
  private boolean skipInvalid;

  EvalCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Scorer scorer = Scorer.standard().withMaxLength(maxLength).within(budget());
    Parseval score =
        (skipInvalid ? scorer.skippingInvalid() : scorer).score(treebank(gold), treebank(test));
    score.warnings().forEach(console::warning);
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

  private Treebank treebank(String path) {
    return new Treebanks().open(this, List.of(path));
  }
}
