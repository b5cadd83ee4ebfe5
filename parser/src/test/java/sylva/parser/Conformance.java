package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sylva.logic.testing.Coverage;
import sylva.parser.Listed.Weighted;

/** What every formalism must do with lattices and prefixes, given a plain list of its parses. */
final class Conformance {
  private static final int LONGEST = 3;

  private Conformance() {}

  static void assertLatticesAndPrefixes(
      Grammar grammar,
      Function<List<String>, List<Weighted>> lister,
      List<ForestTest.Arc> forward,
      List<ForestTest.Arc> others) {
    Map<List<String>, List<Weighted>> known = new HashMap<>();
    Function<List<String>, List<Weighted>> parses = words -> known.computeIfAbsent(words, lister);
    ForestTest.assertLattice(grammar, parses, forward, LONGEST);

    // The short sentences are finitely many, so they can be listed on cycles and after prefixes.
    Lattice.Builder all = Lattice.builder().accept(0, 0);
    for (int i = 0; i < LONGEST; i++) {
      all.arc(i, i + 1, "a", 0).arc(i, i + 1, "b", 0).accept(i + 1, 0);
    }
    Grammar finite = Grammar.of(grammar.parse(all.build()).toGrammar().toText());
    ForestTest.assertLattice(
        finite, parses, Stream.concat(forward.stream(), others.stream()).toList(), LONGEST);

    Map<List<String>, Double> weights = new HashMap<>();
    LanguageTest.strings(LONGEST)
        .forEach(words -> weights.put(words, Listed.total(parses.apply(words))));
    double afterA = startingWith(weights, List.of("a"));
    Coverage.atLeast(30, "a prefix has weight", afterA > 0);
    if (afterA == 0) return;
    assertThat(Math.exp(finite.logPrefixes(List.of("a", "b")).get(1)))
        .isCloseTo(
            startingWith(weights, List.of("a", "b")) / startingWith(weights, List.of()),
            within(1e-9));
    List<NextWord> next = finite.next("a");
    assertThat(next.stream().mapToDouble(NextWord::probability).sum()).isCloseTo(1, within(1e-9));
    for (NextWord each : next) {
      double weight =
          each.word()
              .map(word -> startingWith(weights, List.of("a", word)))
              .orElse(weights.get(List.of("a")));
      assertThat(each.probability()).isCloseTo(weight / afterA, within(1e-9));
    }
    assertThat(Math.exp(finite.bestString(LONGEST).orElseThrow().logWeight()))
        .isCloseTo(Collections.max(weights.values()), withinPercentage(1e-7));
  }

  private static double startingWith(Map<List<String>, Double> weights, List<String> prefix) {
    return weights.entrySet().stream()
        .filter(each -> Collections.indexOfSubList(each.getKey(), prefix) == 0)
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }
}
