package sylva.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import sylva.logic.Queries;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Randoms;

/** A random grammar, and the plain reference for it: its trees, listed from the rules. */
final class Listed {
  static final List<String> SYMBOLS = List.of("S", "A", "B");
  static final List<String> WORDS = List.of("a", "b");
  static final List<String> LABELS = List.of("S", "A", "B", "a", "b");

  record Weighted(Tree tree, double weight) {}

  private record Rule(String state, String label, List<String> right, double weight) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Map<List<Object>, List<Weighted>> known = new HashMap<>();

  /** A try whose list grows too long is discarded. */
  private int steps;

  /**
   * A finite grammar's rules use only later symbols. Otherwise each rule has a word or uses later
   * ones.
   */
  Listed(Randoms random, boolean finite) {
    for (int s = 0; s < SYMBOLS.size(); s++) {
      List<String> later = Stream.concat(SYMBOLS.stream().skip(s + 1L), WORDS.stream()).toList();
      for (int n = 2 + random.below(finite ? 1 : 3); n > 0; n--) {
        List<String> right =
            new ArrayList<>(
                Stream.generate(() -> random.oneOf(finite ? later : LABELS))
                    .limit(random.below(4))
                    .toList());
        if (!later.containsAll(right) && Collections.disjoint(right, WORDS)) {
          right.set(random.below(right.size()), random.oneOf(WORDS));
        }
        rules.add(
            new Rule(
                SYMBOLS.get(s),
                random.below(5) == 0 ? random.oneOf(SYMBOLS) : SYMBOLS.get(s),
                right,
                (1 + random.below(14)) / 10.0));
      }
    }
  }

  Grammar grammar() {
    return Grammar.of(
        "S\n"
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
                .collect(Collectors.joining()));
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

  /** Returns random rules, one in three of them soft. */
  static List<sylva.logic.Rule> rules(Randoms random) {
    return Stream.generate(
            () -> {
              Formula formula =
                  random.below(4) == 0
                      ? Formula.forall(
                          "x",
                          Formula.of(
                              Formula.Op.IMPLIES,
                              Formula.at("x", random.pdl(1)),
                              Formula.exists(
                                  "y",
                                  Formula.and(
                                      Formula.reaches("x", random.path(1, false), "y"),
                                      Formula.not(Formula.equal("x", "y"))))))
                      : Formula.or(random.pdl(2), random.pdl(2));
              return random.below(3) == 0
                  ? sylva.logic.Rule.soft("soft", Queries.of(formula), random.below(4) / 2.0)
                  : sylva.logic.Rule.hard("hard", Queries.of(formula));
            })
        .limit(random.below(3))
        .toList();
  }

  static List<Weighted> filter(List<Weighted> trees, List<sylva.logic.Rule> rules) {
    List<Weighted> kept = new ArrayList<>();
    for (Weighted each : trees) {
      double weight = each.weight();
      for (sylva.logic.Rule rule : rules) {
        if (!Queries.select(rule.query().not(), each.tree()).isEmpty()) {
          weight *= Math.exp(-rule.weight().orElse(Double.POSITIVE_INFINITY));
        }
      }
      if (weight > 0) kept.add(new Weighted(each.tree(), weight));
    }
    return kept;
  }

  static double total(List<Weighted> trees) {
    return trees.stream().mapToDouble(Weighted::weight).sum();
  }
}
