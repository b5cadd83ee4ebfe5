package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.core.BudgetException;
import sylva.parser.Check;
import sylva.parser.Grammar;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Figure;
import sylva.repl.render.Format;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;

/** {@code sylva check}. */
@Command(
    name = "check",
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
  public Operands operands() {
    return Operands.FORMULA;
  }

  @Override
  boolean proves() {
    return true;
  }

  @Override
  int list() {
    List<Rule> rules =
        new ArrayList<>(rule == null ? List.of() : List.of(Rule.hard(rule, query(rule))));
    for (String file : ruleFiles) rules.addAll(rules(file));
    if (rules.isEmpty()) rules.addAll(sessionRules());
    require(!rules.isEmpty(), "give a rule, such as 'S -> <down>VP', or --rules FILE");
    Grammar grammar = grammars.open(this);
    List<Figure> figures = new ArrayList<>();
    List<String> verdicts = new ArrayList<>();
    int status = YES;
    for (Rule each : rules) {
      try {
        Check check = grammar.check(each.query());
        verdicts.add(report(each, check, rules.size() > 1 || rule == null));
        check
            .counterexample()
            .ifPresent(
                witness -> figures.add(new Figure(each.name(), witness.tree(), witness.nodes())));
        status = Math.max(status, check.holds() ? YES : NO);
      } catch (BudgetException e) {
        if (rules.size() == 1) throw e;
        budget().check();
        if (format() == Format.JSON) {
          console.json(Json.object("rule", each.name(), "error", Advice.describe(e)));
        }
        console.error(each.name() + ": " + Advice.describe(e));
        status = UNKNOWN;
      }
    }
    if (format().draws()) draw("Counterexamples in " + grammar, figures.stream(), verdicts);
    return status;
  }

  private String report(Rule checked, Check check, boolean named) {
    String result = check.holds() ? "holds" : "violated";
    Double share = probability ? check.probability() : null;
    Function<Check.RuleUse, String> file =
        use -> use.inLexicon() ? grammars.lexicon() : grammars.file == null ? "" : grammars.file;
    if (format() == Format.JSON) {
      Map<String, Object> object = Json.object("rule", checked.name(), "result", result);
      check.counterexample().ifPresent(witness -> object.putAll(LogicCommands.fields(witness)));
      if (!check.holds()) {
        object.put(
            "uses",
            check.rulesUsed().stream()
                .map(
                    use ->
                        Json.object(
                            "file", file.apply(use), "line", use.line(), "rule", use.text()))
                .toList());
      }
      if (share != null) object.put("probability", share);
      console.json(object);
    } else if (format() == Format.TEXT || format() == Format.PICTURES) {
      console.print(Line.of(Style.STRONG, result).add(named ? ": " + checked.name() : ""));
      if (format() == Format.TEXT) {
        check.counterexample().ifPresent(witness -> LogicCommands.print(console, witness));
      }
      for (Check.RuleUse use : check.rulesUsed()) {
        console.print(
            Line.of(
                    Style.PLACE,
                    "  "
                        + (file.apply(use).isEmpty() ? "line " : file.apply(use) + ":")
                        + use.line())
                .add(": " + use.text()));
      }
      if (share != null) console.print("  probability of a violation: " + digits(share));
    }
    check
        .warnings()
        .forEach(warning -> console.warning((named ? checked.name() + ": " : "") + warning));
    return result
        + ": "
        + checked.name()
        + (share == null ? "" : " (probability " + digits(share) + ")");
  }
}
