package sylva.parser;

import java.util.List;
import net.jqwik.api.Arbitrary;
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

  /** Numbers that choose from a list, by their remainder. */
  @Provide
  default Arbitrary<Integer> choice() {
    return Samples.below(1 << 20);
  }
}
