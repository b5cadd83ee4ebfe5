package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.core.BudgetException;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.parser.Check;
import sylva.parser.Grammar;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;

/** {@code sylva check}. */
@Command(
    summary = "Prove that a rule holds in all of a grammar's trees, or refute it.",
    examples = {
      "sylva check -g english.pcfg 'S -> <down>VP'",
      "sylva check -g english.pcfg --probability --rules rules.syl"
    })
final class CheckCommand extends Listing {
  @Operand(value = "[RULE]", help = "A query that must hold of every node or tuple.")
  private @Nullable String rule;

  @Option(names = "--rules", order = 1, value = "FILE", help = "Check each rule of a .syl file.")
  private List<String> ruleFiles = new ArrayList<>();

  @Option(
      names = "--probability",
      order = 2,
      help = "Give the share of the grammar's weight on violating trees.")
  private boolean probability;

  private final Grammars grammars = new Grammars();

  CheckCommand(Session session) {
    super(session);
  }

  @Override
  boolean proves() {
    return true;
  }

  @Override
  int list() {
    List<Rule> rules =
        new ArrayList<>(rule == null ? List.of() : List.of(Rule.hard(rule, query(rule))));
    for (String file : ruleFiles) rules.addAll(definitions.rulesOf(file));
    if (rules.isEmpty()) rules.addAll(session.definitions().ownRules());
    require(!rules.isEmpty(), "give a rule, such as 'S -> <down>VP', or --rules FILE");
    Grammar grammar = grammars.open(this);
    List<Figure> figures = new ArrayList<>();
    List<String> verdicts = new ArrayList<>();
    int status = Status.YES;
    for (Rule each : rules) {
      try {
        Check check = grammar.check(each.query());
        verdicts.add(report(each, check, rules.size() > 1 || rule == null));
        check
            .counterexample()
            .ifPresent(witness -> figures.add(witness.toFigure().withCaption(each.name())));
        status = Math.max(status, Status.of(check.holds()));
      } catch (BudgetException e) {
        if (rules.size() == 1) throw e;
        budget().check();
        if (format() == Format.JSON) {
          console.json(Json.of("rule", each.name(), "error", e.describe()));
        }
        console.error(each.name() + ": " + e.describe());
        status = Status.UNKNOWN;
      }
    }
    if (format().draws()) draw("Counterexamples in " + grammar, figures.stream(), verdicts);
    return status;
  }

  private String report(Rule checked, Check check, boolean named) {
    String result = check.holds() ? "holds" : "violated";
    Double share = probability ? check.probability() : null;
    if (format() == Format.JSON) {
      Json object = Json.of("rule", checked.name()).with(check.toJson());
      console.json(share == null ? object : object.with("probability", share));
    } else if (format() == Format.TEXT || format() == Format.PICTURES) {
      console.print(Line.of(Style.STRONG, result).add(named ? ": " + checked.name() : ""));
      if (format() == Format.TEXT) {
        check.counterexample().ifPresent(witness -> LogicCommands.print(console, witness));
      }
      for (Check.RuleUse use : check.rulesUsed()) {
        console.print(
            Line.of(Style.PLACE, "  " + check.fileOf(use) + ":" + use.line())
                .add(": " + use.text()));
      }
      if (share != null) console.print("  probability of a violation: " + Wording.digits(share));
    }
    check
        .warnings()
        .forEach(warning -> console.warning((named ? checked.name() + ": " : "") + warning));
    return result
        + ": "
        + checked.name()
        + (share == null ? "" : " (probability " + Wording.digits(share) + ")");
  }
}
