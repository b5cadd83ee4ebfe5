package sylva.parser;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import sylva.logic.Rule;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Samples;

/** The providers that the parser's properties share. */
interface GrammarSamples {
  @Provide
  default Arbitrary<Listed> finite() {
    return Listed.grammars(true);
  }

  @Provide
  default Arbitrary<Listed> recursive() {
    return Listed.grammars(false);
  }

  @Provide
  default Arbitrary<List<Rule>> rules() {
    return Listed.rules();
  }

  /** Without those that weigh each pair, whose count a cycle leaves without bound. */
  @Provide
  default Arbitrary<List<Rule>> regularRules() {
    return rules()
        .map(
            all ->
                all.stream()
                    .filter(rule -> !rule.weighsEach() || rule.query().variables().size() < 2)
                    .toList());
  }

  @Provide
  default Arbitrary<Formula> disjunctions() {
    return Listed.disjunctions();
  }

  @Provide
  default Arbitrary<List<String>> sentence() {
    return Listed.sentences(1, 4);
  }

  @Provide
  default Arbitrary<List<List<String>>> sentences() {
    return Samples.lists(Listed.sentences(0, 5), 1, 24);
  }

  /** Arcs among the states 0 to 3 that lead forward, some of them empty. */
  @Provide
  default Arbitrary<List<ForestTest.Arc>> forwardArcs() {
    return Samples.lists(
        Combinators.combine(
                Samples.below(3),
                Samples.below(6),
                Arbitraries.of(Listed.WORDS).injectNull(0.25),
                Samples.below(7))
            .as(
                (from, ahead, word, weight) ->
                    new ForestTest.Arc(
                        from, from + 1 + ahead % (3 - from), word, 0.3 * (1 + weight))),
        2,
        9);
  }

  /** Arcs with words among the same states, which may close cycles. */
  @Provide
  default Arbitrary<List<ForestTest.Arc>> wordArcs() {
    return Samples.lists(
        Combinators.combine(Samples.below(4), Samples.below(4), Arbitraries.of(Listed.WORDS))
            .as((from, to, word) -> new ForestTest.Arc(from, to, word, 0.3)),
        1,
        2);
  }

  /** Numbers that choose from a list, by their remainder. */
  @Provide
  default Arbitrary<Integer> choice() {
    return Samples.below(1 << 20);
  }
}
