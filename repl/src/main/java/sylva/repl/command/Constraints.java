package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/** The options that constrain a grammar's trees. */
final class Constraints implements OptionGroup {
  @Option(
      names = "--some",
      order = 40,
      value = "QUERY",
      help = "Keep the trees with at least one match.")
  private List<String> some = new ArrayList<>();

  @Option(names = "--none", order = 41, value = "QUERY", help = "Keep the trees with no match.")
  private List<String> none = new ArrayList<>();

  @Option(
      names = "--every",
      order = 42,
      value = "QUERY",
      help = "Keep the trees with nothing but matches.")
  private List<String> every = new ArrayList<>();

  @Option(
      names = "--rules",
      order = 43,
      value = "FILE",
      help = "Keep the trees that meet the hard rules of a .syl file, and weigh in its soft ones.")
  private List<String> ruleFiles = new ArrayList<>();

  boolean isEmpty() {
    return some.isEmpty() && none.isEmpty() && every.isEmpty() && ruleFiles.isEmpty();
  }

  /**
   * As {@link #apply}, for a question about all the grammar's trees, which has no real words to
   * look at.
   */
  Grammar applyToAll(Action action, Grammar grammar) {
    if (grammar.hasWordShapes()
        && !(isEmpty() && action.session.definitions().ownRules().isEmpty())) {
      action.console.note(
          "a word that the grammar does not list counts here only as its shape, such as <lower:ing>, so constraints on its spelling miss it");
    }
    return apply(action, grammar);
  }

  /**
   * Returns the grammar under these constraints and the REPL's rules, and warns of labels that it
   * lacks.
   */
  Grammar apply(Action action, Grammar grammar) {
    Grammar constrained = grammar.where(all(action));
    constrained.warnings().forEach(action.console::warning);
    return constrained;
  }

  /**
   * Takes the one file of rules out of these constraints, for a command that reads it in its own
   * way.
   */
  String takeRuleFile(String problem) {
    Action.require(ruleFiles.size() == 1, problem);
    String file = ruleFiles.get(0);
    ruleFiles = List.of();
    return file;
  }

  /** Returns these constraints and the REPL's rules. */
  List<Constraint> all(Action action) {
    List<Constraint> all = new ArrayList<>();
    for (String text : some) {
      all.add(Constraint.some(action.definitions.all().parse(text, "--some", 1)));
    }
    for (String text : none) {
      all.add(Constraint.none(action.definitions.all().parse(text, "--none", 1)));
    }
    for (String text : every) {
      all.add(Constraint.every(action.definitions.all().parse(text, "--every", 1)));
    }
    for (String file : ruleFiles) {
      action.definitions.rulesOf(file).forEach(rule -> all.add(Constraint.of(rule)));
    }
    action.session.definitions().ownRules().forEach(rule -> all.add(Constraint.of(rule)));
    return all;
  }
}
