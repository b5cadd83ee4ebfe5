package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.junit.jupiter.api.Test;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.dense.DenseChart;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.Inside;
import sylva.parser.chart.dense.Outside;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.formalism.cfg.ContextFreeParser;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.product.ProductGrammar;
import sylva.parser.search.KBest;
import sylva.parser.search.Ranking;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semirings;
import sylva.parser.semiring.Step;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.ListedSums;
import sylva.parser.weights.Marginals;
import sylva.parser.weights.Reals;
import sylva.parser.weights.SemiringValues;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Sums;

/**
 * Holds the dense passes and the product grammar to the sparse chart, the filter and the solver.
 */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class DenseTest implements GrammarSamples {
  private static final Budget BUDGET = Budget.standard();

  /** One sentence under rules, both ways. */
  private static final class Both {
    final List<String> words;
    final int[] leaves;
    final Hypergraph plain;
    final DenseGrammar dense;

    Both(String text, List<Rule> rules, List<String> words) {
      this.words = words;
      PreparedGrammar grammar = Grammar.of(text).free();
      ContextFreeParser parser = ContextFree.FORMALISM.parser(grammar.binarized());
      List<Condition> conditions = Forest.conditions(rules.stream().map(Constraint::of).toList());
      Wsa input = Wsa.of(words);
      leaves =
          Arrays.stream(grammar.binarized().terminals(input, null))
              .map(grammar.binarized()::leafOp)
              .toArray();
      plain =
          FilteredGraph.of(new CkyChart(parser.tables(BUDGET), input, BUDGET), conditions, BUDGET);
      dense = parser.dense(BUDGET).under(conditions, BUDGET);
    }
  }

  /** Grammars with weights above 1, unary cycles, words inside long rules, and tags. */
  private static Arbitrary<String> grammars(String... weights) {
    Arbitrary<String> side =
        Combinators.combine(
                Samples.lists(
                    Arbitraries.of("S", "A", "B", "S", "A", "B", "T", "U", "'a'", "'b'"), 1, 4),
                Arbitraries.of(weights))
            .as((right, weight) -> String.join(" ", right) + " [" + weight + "]");
    Arbitrary<String> sides = Samples.lists(side, 2, 6).map(all -> String.join(" | ", all));
    return Combinators.combine(sides, sides, sides)
        .as(
            "S -> %s | A B [0.1]\nA -> %s | T [0.2]\nB -> %s | 'b' [0.3]\nT -> 'a' [0.5] | 'b' [2] | U [0.1]\nU -> 'a' [3] | T [0.5]"
                ::formatted);
  }

  @Provide
  Arbitrary<String> moderate() {
    return grammars("0.01", "0.05", "0.1", "0.3", "0.3", "1", "2.5");
  }

  @Provide
  Arbitrary<String> extreme() {
    return grammars("0.1", "0.2", "1e-30", "1e-60", "1e-95", "1e-95", "1e40");
  }

  @Provide
  Arbitrary<List<String>> longer() {
    return Listed.sentences(1, 7);
  }

  @Property(tries = 400, seed = "1")
  void theDenseSumsAreTheSolvers(
      @ForAll("moderate") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("longer") List<String> words) {
    checkSums(text, rules, words, 30);
  }

  @Property(tries = 400, seed = "2")
  void orElseTheyGiveUp(
      @ForAll("extreme") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("longer") List<String> words) {
    checkSums(text, rules, words, 10);
  }

  private static void checkSums(
      String text, List<Rule> rules, List<String> words, int leastPercent) {
    Both both = new Both(text, rules, words);
    Inside inside = both.dense == null ? null : Inside.sums(both.dense, both.leaves, true, BUDGET);
    Reals plain = Reals.inside(both.plain, BUDGET);
    double total = plain.log(both.plain.root());
    boolean compared = inside != null && Double.isFinite(total);
    Coverage.atLeast(leastPercent, "totals compared", compared);
    if (inside != null) assertThat(inside.logTotal()).isCloseTo(total, within(1e-9));
    double[] byOp = compared ? new Outside(inside).uses(BUDGET) : null;
    Map<Marginals.Constituent, Double> spans = new HashMap<>();
    Sums.PlaceVisitor collect =
        (label, bounds, expected) ->
            spans.put(new Marginals.Constituent(label, new Ints(bounds)), expected);
    boolean outside = compared && new Outside(inside).spans(collect, BUDGET);
    Coverage.atLeast(
        leastPercent / 3, "posteriors of phrases compared", outside && words.size() > 2);
    Coverage.atLeast(leastPercent / 4, "so under rules", outside && !rules.isEmpty());
    if (!outside) return;
    IntDoubleHashMap uses = new ExpectedCounts(0, inside.ops(), byOp).byRule();
    IntDoubleHashMap plainUses = new ListedSums(() -> both.plain, BUDGET).counts().byRule();
    assertThat(plainUses.keySet().containsAll(uses.keySet())).isTrue();
    plainUses.forEachKeyValue((rule, times) -> assertClose(uses.get(rule), times));
    Reals values = Reals.inside(both.plain, BUDGET);
    Map<Marginals.Constituent, Double> listed =
        Marginals.byConstituent(
            both.plain, values, slot -> Math.exp(values.log(slot) - total), Double::sum, BUDGET);
    assertThat(listed.keySet()).containsAll(spans.keySet());
    listed.forEach((span, expected) -> assertClose(spans.getOrDefault(span, 0.0), expected));
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-9 * expected + 1e-290));
  }

  @Property(tries = 400, seed = "3")
  void theDenseChartHasTheSameParses(
      @ForAll("moderate") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("longer") List<String> words) {
    Both both = new Both(text, rules, words);
    Chart chart = both.dense == null ? null : DenseChart.of(both.dense, words, both.leaves, BUDGET);
    Coverage.atLeast(30, "parses compared", chart != null && !chart.isEmpty());
    if (chart == null) return;
    List<Derivation> found =
        InOrder.stream(
                new KBest(
                    new Ranking(
                        chart, chart.bestWeights(BUDGET), chart.ops().logWeights(), BUDGET)))
            .limit(12)
            .toList();
    List<Derivation> plain =
        InOrder.stream(KBest.of(both.plain, both.plain.ops().logWeights(), BUDGET))
            .limit(12)
            .toList();
    assertThat(found.stream().mapToDouble(Derivation::logWeight).toArray())
        .containsExactly(plain.stream().mapToDouble(Derivation::logWeight).toArray(), within(1e-9));
    if (plain.size() < 12) {
      assertThat(found.stream().map(Derivation::tree))
          .containsExactlyInAnyOrderElementsOf(plain.stream().map(Derivation::tree).toList());
    }
    assertThat(count(chart)).isEqualTo(count(both.plain));
  }

  private static Cardinality count(Hypergraph graph) {
    SemiringValues<Cardinality> counts =
        new SemiringValues<>(
            Semirings.COUNTING, graph, (op, start, end) -> List.of(new Step(0, null, false)));
    new Solver(counts, BUDGET).inside(graph, 0);
    return counts.get(graph.root());
  }

  @Test
  void scalingKeepsALongSentenceDense() {
    Both both = new Both("S -> S S [1e-6] | 'a' [1e-9]", List.of(), Collections.nCopies(120, "a"));
    assertThat(Inside.sums(both.dense, both.leaves, false, BUDGET).logTotal())
        .isLessThan(Math.log(Double.MIN_VALUE))
        .isCloseTo(Reals.inside(both.plain, BUDGET).log(both.plain.root()), within(1e-8));
  }

  @Test
  void aBanBelowAnAncestorAtMostDoublesTheGrammar() {
    PreparedGrammar grammar =
        Grammar.of("S -> A B S | B A S | S S | A | B\nA -> S B | A S | 'a'\nB -> S A | B S | 'b'")
            .free();
    StoredGraph free = grammar.binarized().graph();
    List<Condition> ban = Forest.conditions(List.of(Constraint.none(Query.parse("A & <up+>B"))));
    assertThat(ProductGrammar.of(free, ban, BUDGET).vertices())
        .isLessThanOrEqualTo(2 * free.vertices());
  }

  @Test
  void aConstraintSeesAnUnknownWordThatTheProductGrammarLacks() {
    Grammar grammar =
        Grammar.of("S -> A A [0.5] | B B [0.25]\nA -> 'x'\nB -> 'x'")
            .withUnknown("x")
            .where(Constraint.none(Query.parse("A & <down>wug")));
    assertThat(Math.exp(grammar.parse("wug x").logInside())).isCloseTo(0.25, within(1e-12));
    assertThat(Math.exp(grammar.parse("blick x").logInside())).isCloseTo(0.75, within(1e-12));
  }
}
