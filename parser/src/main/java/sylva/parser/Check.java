package sylva.parser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.automata.Witness;
import sylva.logic.Query;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Selection;
import sylva.logic.render.Json;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.SylvaFormat;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.search.KBest;
import sylva.parser.weights.Reals;

/** Whether a rule holds in all of a grammar's trees. Immutable and thread-safe. */
public final class Check {
  /**
   * A grammar rule that a counterexample uses.
   *
   * @param line where its file states it; 0 if it has no file
   * @param inLexicon whether that file is the lexicon
   */
  public record RuleUse(long line, boolean inLexicon, String text) {}

  private final Grammar grammar;
  private final Selection rule;
  private final Hypergraph violating;
  private final @Nullable Witness counterexample;
  private final List<RuleUse> uses;

  Check(Grammar grammar, Query query) {
    this.grammar = grammar;
    this.rule = Handles.open(query);
    this.violating = withMatch(rule.complement());
    Derivation smallest =
        violating.isEmpty()
            ? null
            : KBest.of(violating, violating.ops().sizeWeights(), grammar.budget()).next();
    this.counterexample =
        smallest == null
            ? null
            : Witness.in(grammar.free().tree(smallest), query.not(), grammar.budget())
                .orElseThrow();
    Wta rules = grammar.free().rules;
    this.uses = smallest == null ? List.of() : uses(rules, smallest);
  }

  /** Of the many rules that a deep one is made into, the one that starts it stands for all. */
  private static List<RuleUse> uses(Wta grammar, Derivation derivation) {
    List<Wta.Production> used =
        derivation.steps().stream()
            .mapToInt(EdgeOp::production)
            .filter(number -> number >= 0)
            .distinct()
            .mapToObj(grammar.productions()::get)
            .toList();
    List<Wta.Production> trees =
        used.stream().filter(rule -> rule.notes().containsKey(Wta.Production.NAME)).toList();
    return (trees.isEmpty() ? used : trees).stream().map(rule -> use(grammar, rule)).toList();
  }

  private static RuleUse use(Wta grammar, Wta.Production production) {
    return new RuleUse(
        production.line(), production.inLexicon(), SylvaFormat.describe(grammar, production));
  }

  private Hypergraph withMatch(Selection query) {
    return grammar.graph(
        List.of(new Condition(rule.formula().brief(), query.some(), Double.POSITIVE_INFINITY)));
  }

  /** Tells whether every tree keeps the rule. */
  public boolean holds() {
    return counterexample == null;
  }

  /** Returns a violating tree with the fewest nodes, and where the rule fails in it. */
  public Optional<Witness> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  /** Returns the grammar rules that the counterexample uses, top-down and each once. */
  public List<RuleUse> rulesUsed() {
    return uses;
  }

  /** Returns the name of the file that states a rule: the grammar's, or its lexicon's. */
  public String fileOf(RuleUse use) {
    Wta rules = grammar.free().rules;
    return use.inLexicon() ? requireNonNull(rules.lexicon()) : rules.file();
  }

  /**
   * Returns the field {@code result}, and of a violation {@code tree}, {@code nodes} and {@code
   * uses}.
   */
  public Json toJson() {
    if (counterexample == null) return Json.of("result", "holds");
    return Json.of("result", "violated")
        .with(counterexample.toJson())
        .with(
            "uses",
            uses.stream()
                .map(use -> Json.of("file", fileOf(use), "line", use.line(), "rule", use.text()))
                .toList());
  }

  /** Returns {@code holds}, or {@code violated by} and the counterexample. */
  @Override
  public String toString() {
    return counterexample == null ? "holds" : "violated by " + counterexample.tree().toBrackets();
  }

  /** Works out the share of the grammar's weight that lies on violating trees. */
  public double probability() {
    return Limits.withinHeap(
        () -> {
          double total = grammar.product().logTotal(grammar.budget());
          grammar.free().requireDistribution(total);
          return holds()
              ? 0
              : Math.min(
                  1,
                  Math.exp(
                      Reals.inside(violating, grammar.budget()).log(violating.root()) - total));
        });
  }

  /**
   * Works out reasons to distrust the result: a premise that never applies, or a label that no tree
   * has.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(grammar.warnings(List.of(rule.formula())));
    if (!holds()) return warnings;
    Formula body = rule.formula();
    while (body.op() == Op.FORALL) body = body.body();
    if (grammar.graph(List.of()).isEmpty()) {
      warnings.add("the rule holds only because the grammar has no tree");
    } else if (body.op() == Op.IMPLIES) {
      Formula premise = body.operands().get(0);
      Formula closed =
          rule.isNodeFormula()
              ? Selection.of(premise).some()
              : Formula.quantified(Op.EXISTS, List.copyOf(premise.free()), premise);
      if (withMatch(new Selection(Formula.exists("x", closed), List.of())).isEmpty()) {
        warnings.add("the rule holds only because its premise never applies: " + premise.brief());
      }
    }
    if (grammar.free().rules.shapes()
        && rule.formula().tests().stream()
            .anyMatch(test -> test.kind() != LabelTest.Kind.CATEGORY)) {
      warnings.add(
          "unknown words were checked only as their shapes, such as <lower:ing>, and not as every word of that shape");
    }
    return warnings;
  }
}
