package sylva.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Samples;

/** A random grammar, and the plain reference for it: its trees, listed from the rules. */
final class Listed {
  static final List<String> SYMBOLS = List.of("S", "A", "B");
  static final List<String> WORDS = List.of("a", "b");
  static final List<String> LABELS = List.of("S", "A", "B", "a", "b");

  record Weighted(Tree tree, double weight) {}

  private record Rule(String state, String label, List<String> right, double weight) {
    Rule weighing(double other) {
      return new Rule(state, label, right, other);
    }
  }

  static final Samples SAMPLES = Samples.over(LABELS);

  private final List<Rule> rules;
  private final Map<List<Object>, List<Weighted>> known = new HashMap<>();

  /** A try whose list grows too long is discarded. */
  private int steps;

  private Listed(List<Rule> rules) {
    this.rules = rules;
  }

  /**
   * A finite grammar's rules use only later symbols. Otherwise each rule has a word or uses later
   * ones.
   */
  static Arbitrary<Listed> grammars(boolean finite) {
    List<Arbitrary<List<Rule>>> bySymbol =
        SYMBOLS.stream()
            .map(symbol -> Samples.lists(rulesOf(symbol, finite), 2, finite ? 2 : 4))
            .toList();
    return Combinators.combine(bySymbol)
        .as(lists -> new Listed(lists.stream().flatMap(List::stream).toList()))
        .withoutEdgeCases();
  }

  private static Arbitrary<Rule> rulesOf(String symbol, boolean finite) {
    List<String> later = LABELS.subList(LABELS.indexOf(symbol) + 1, LABELS.size());
    return Combinators.combine(
            Arbitraries.frequencyOf(
                Tuple.of(4, Arbitraries.just(symbol)), Tuple.of(1, Arbitraries.of(SYMBOLS))),
            Samples.lists(Arbitraries.of(finite ? later : LABELS), 0, 3)
                .filter(right -> later.containsAll(right) || !Collections.disjoint(right, WORDS)),
            Samples.below(14))
        .as((label, right, tenths) -> new Rule(symbol, label, right, (1 + tenths) / 10.0))
        .withoutEdgeCases();
  }

  static Arbitrary<List<String>> sentences(int shortest, int longest) {
    return Samples.lists(Arbitraries.of(WORDS), shortest, longest);
  }

  Grammar grammar() {
    return Grammar.of(toString());
  }

  @Override
  public String toString() {
    return "S\n"
        + rules.stream()
            .map(
                rule ->
                    rule.state()
                        + " -> "
                        + rule.label()
                        + "("
                        + (rule.right().isEmpty() ? "*e*" : String.join(" ", rule.right()))
                        + ") # "
                        + rule.weight()
                        + "\n")
            .collect(Collectors.joining());
  }

  /** Lists the derivations of a sentence. */
  List<Weighted> parses(List<String> words) {
    return derive("S", words);
  }

  /** Lists the derivations of a finite grammar. */
  List<Weighted> all() {
    return derive("S", null);
  }

  private List<Weighted> derive(String symbol, List<String> words) {
    if (WORDS.contains(symbol)) {
      return words == null || words.equals(List.of(symbol))
          ? List.of(new Weighted(Tree.of(symbol), 1))
          : List.of();
    }
    List<Object> key = Arrays.asList(symbol, words);
    if (!known.containsKey(key)) {
      List<Weighted> found = new ArrayList<>();
      for (Rule rule : rules) {
        if (rule.state().equals(symbol)) extend(rule, List.of(), rule.weight(), words, found);
      }
      known.put(key, found);
    }
    return known.get(key);
  }

  private void extend(
      Rule rule, List<Tree> children, double weight, List<String> rest, List<Weighted> found) {
    List<String> open = rule.right().subList(children.size(), rule.right().size());
    Assume.that(++steps < 15_000);
    if (open.isEmpty()) {
      if (rest == null || rest.isEmpty()) {
        found.add(
            new Weighted(
                Tree.of(rule.label(), children.isEmpty() ? List.of(Tree.of(Tree.EMPTY)) : children),
                weight));
      }
      return;
    }
    long reserved = open.stream().skip(1).filter(WORDS::contains).count();
    for (int length = 0; length <= (rest == null ? 0 : rest.size() - reserved); length++) {
      for (Weighted child : derive(open.get(0), rest == null ? null : rest.subList(0, length))) {
        extend(
            rule,
            Stream.concat(children.stream(), Stream.of(child.tree())).toList(),
            weight * child.weight(),
            rest == null ? null : rest.subList(length, rest.size()),
            found);
      }
    }
  }

  /** Formulas that hold of most nodes. */
  static Arbitrary<Formula> disjunctions() {
    return Combinators.combine(SAMPLES.pdl(2), SAMPLES.pdl(2)).as(Formula::or);
  }

  /** Formulas that select pairs of nodes. */
  static Arbitrary<Formula> tuples() {
    return Combinators.combine(SAMPLES.pdl(1), SAMPLES.reaches(1), SAMPLES.pdl(0))
        .as(
            (first, reaches, second) ->
                Formula.and(Formula.at("x", first), reaches, Formula.at("y", second)));
  }

  /** Up to two rules: half of them hard, and of the rest half weigh each violation. */
  static Arbitrary<List<sylva.logic.Rule>> rules() {
    Arbitrary<Formula> quantified =
        Combinators.combine(SAMPLES.pdl(1), SAMPLES.reaches(1))
            .as(
                (premise, reaches) ->
                    Formula.forall(
                        "x",
                        Formula.of(
                            Formula.Op.IMPLIES,
                            Formula.at("x", premise),
                            Formula.exists(
                                "y", Formula.and(reaches, Formula.not(Formula.equal("x", "y")))))));
    Arbitrary<Query> queries =
        Arbitraries.frequencyOf(
                Tuple.of(3, disjunctions()),
                Tuple.of(1, quantified),
                Tuple.of(1, tuples().map(Formula::not)),
                Tuple.of(
                    1,
                    Combinators.combine(SAMPLES.withSubtrees().pdl(2), SAMPLES.pdl(1))
                        .as(Formula::or)))
            .map(Queries::of);
    return Samples.lists(
        Combinators.combine(queries, Samples.below(16))
            .as(
                (query, n) ->
                    n < 8
                        ? sylva.logic.Rule.hard("hard", query)
                        : n < 12
                            ? sylva.logic.Rule.soft("soft", query, (n - 8) / 2.0)
                            : sylva.logic.Rule.softEach("each", query, (n - 12) / 4.0)),
        0,
        2);
  }

  /** Returns the grammar under rules. */
  Grammar under(List<sylva.logic.Rule> constraints) {
    return grammar().where(constraints.stream().map(Constraint::of).toList());
  }

  /** Returns the grammar with each symbol's rules scaled to sum to 1. */
  Listed proper() {
    return new Listed(
        rules.stream()
            .map(
                rule ->
                    rule.weighing(
                        rule.weight()
                            / rules.stream()
                                .filter(other -> other.state().equals(rule.state()))
                                .mapToDouble(Rule::weight)
                                .sum()))
            .toList());
  }

  /**
   * Returns the grammar after one step of EM, worked out from the listed parses of some sentences.
   */
  Listed reestimated(List<List<String>> sentences, List<sylva.logic.Rule> constraints) {
    double[] uses = new double[rules.size()];
    for (int r = 0; r < uses.length; r++) {
      // A derivation that uses a rule n times weighs 2^n times as much when the rule's weight is
      // doubled.
      List<Rule> doubled = new ArrayList<>(rules);
      doubled.set(r, rules.get(r).weighing(2 * rules.get(r).weight()));
      for (List<String> words : sentences) {
        List<Weighted> parses = filter(parses(words), constraints);
        List<Weighted> heavier = filter(new Listed(doubled).parses(words), constraints);
        for (int i = 0; i < parses.size(); i++) {
          double weight = parses.get(i).weight();
          uses[r] +=
              Math.round(Math.log(heavier.get(i).weight() / weight) / Math.log(2))
                  * weight
                  / total(parses);
        }
      }
    }
    List<Rule> next = new ArrayList<>();
    for (int r = 0; r < uses.length; r++) {
      Rule rule = rules.get(r);
      double all =
          IntStream.range(0, uses.length)
              .filter(i -> rules.get(i).state().equals(rule.state()))
              .mapToDouble(i -> uses[i])
              .sum();
      next.add(all == 0 ? rule : rule.weighing(uses[r] / all));
    }
    return new Listed(next);
  }

  static List<Weighted> filter(List<Weighted> trees, List<sylva.logic.Rule> rules) {
    List<Weighted> kept = new ArrayList<>();
    for (Weighted each : trees) {
      double weight = each.weight();
      for (sylva.logic.Rule rule : rules) {
        int times = violations(rule, each.tree());
        if (times > 0) weight *= Math.exp(-times * rule.weight().orElse(Double.POSITIVE_INFINITY));
      }
      if (weight > 0) kept.add(new Weighted(each.tree(), weight));
    }
    return kept;
  }

  static int violations(sylva.logic.Rule rule, Tree tree) {
    int times = Queries.select(rule.query().not(), tree).size();
    return rule.weighsEach() ? times : Math.min(1, times);
  }

  static double total(List<Weighted> trees) {
    return trees.stream().mapToDouble(Weighted::weight).sum();
  }
}
