package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.Rule;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.treebanks.Grade;
import sylva.treebanks.LintPass;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/** {@code sylva lint}. */
@Command(
    summary = "Report where a treebank violates the rules of a .syl file.",
    examples = {
      "sylva lint examples/penn.syl corpus/",
      "sylva lint --count ud en_ewt-ud-dev.conllu",
      "sylva lint --scores -o scores.csv rules.syl corpus/"
    })
final class LintCommand extends Listing {

  @Operand(
      value = "RULES PATH...",
      help = "A .syl file or the library ud, then files or directories.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = {"-c", "--count"},
      order = 1,
      help = "Print only the summary of each rule.")
  private boolean count;

  @Option(
      names = "--scores",
      order = 2,
      help =
          "Print each tree's score: the summed weights of the rules that it violates, where a hard rule weighs 1.")
  private boolean scores;

  private final MatchOptions shown = new MatchOptions();
  private final Treebanks treebanks = new Treebanks();

  LintCommand(Session session) {
    super(session);
  }

  @Override
  List<Format> formats() {
    return count || scores
        ? List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV)
        : List.of(Format.values());
  }

  @Override
  int list() {
    require(!count || !scores, "choose one of --count and --scores");
    List<Rule> rules =
        operands.isEmpty() ? session.definitions().rules() : definitions.rulesOf(operands.get(0));
    require(
        !rules.isEmpty(),
        "name a file of rules, such as: rule \"a clause has a predicate\" = S -> <down>VP");
    Treebank treebank = treebanks.open(this, operands.stream().skip(1).toList());
    try (LintPass pass = treebank.lintPass(rules)) {
      if (count) {
        console.print(pass.toTable(), format());
      } else if (scores) {
        scores(pass);
      } else {
        violations(pass);
      }
      pass.warnings().forEach(console::warning);
      return Status.of(!pass.hasFoundViolation());
    }
  }

  private void scores(LintPass pass) {
    if (format().isDelimited()) console.print(Grade.toTable(List.of()), format());
    long seen =
        show(
            pass.grades(),
            (grade, number) -> {
              if (format() == Format.JSON) {
                console.json(grade.toJson());
              } else if (format().isDelimited()) {
                console.rows(Grade.toTable(List.of(grade)), format());
              } else {
                console.print(grade.toLine());
              }
            });
    if (session.nextPage().isPresent()) {
      console.print(
          Line.of(Style.FAINT, Wording.counted(seen, "tree", "trees") + " so far; :more goes on"));
    }
  }

  private void violations(LintPass pass) {
    String title = "Violations" + (operands.isEmpty() ? "" : " of " + operands.get(0));
    MatchPrinter printer = new MatchPrinter(this, shown, title, Match::toViolationTable);
    show(pass.violations(), printer::print);
    // Totals would need the rest of the treebank, which a limit is meant to spare.
    List<String> summary = limit == null ? pass.summary() : List.of();
    printer.finish(summary);
    if (pages()) {
      footer(Wording.counted(pass.total(), "violation", "violations"));
    } else if (format() == Format.TEXT) {
      summary.forEach(console::note);
    }
  }
}
