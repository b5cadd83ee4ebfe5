package sylva.repl.command;

import java.util.Locale;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.parser.Parseval;
import sylva.parser.Scorer;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.treebanks.Treebank;

/** {@code sylva eval}. */
@Command(
    summary = "Score parses against gold trees, by PARSEVAL and attachment.",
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

  @Option(names = "--unlabelled", order = 3, help = "Compare brackets without their labels.")
  private boolean unlabelled;

  EvalCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Scorer scorer = Scorer.standard().withMaxLength(maxLength).within(budget());
    if (unlabelled) scorer = scorer.unlabelled();
    Parseval score =
        (skipInvalid ? scorer.skippingInvalid() : scorer).score(treebank(gold), treebank(test));
    score.warnings().forEach(console::warning);
    Json figures = score.toJson();
    if (json) {
      console.json(figures);
    } else {
      figures
          .fields()
          .forEach(
              (name, value) ->
                  console.print(
                      Line.of(Style.STRONG, name)
                          .padTo(score.discontinuousF1().isPresent() ? 17 : 11)
                          .add(
                              value instanceof Double real
                                  ? String.format(Locale.ROOT, "%.2f", real)
                                  : String.valueOf(value))));
    }
    return Status.YES;
  }

  private Treebank treebank(String path) {
    return Treebanks.openPlain(this, path);
  }
}
