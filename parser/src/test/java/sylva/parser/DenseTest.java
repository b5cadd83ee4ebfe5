package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.statistics.StatisticsReport;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.junit.jupiter.api.Test;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.chart.Charts;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.dense.DenseChart;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.DensePrefixes;
import sylva.parser.chart.dense.DenseSums;
import sylva.parser.chart.dense.Trellis;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.formalism.cfg.ContextFreeParser;
import sylva.parser.formalism.cfg.DenseGrammars;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.product.ProductGrammar;
import sylva.parser.search.BestParses;
import sylva.parser.search.KBest;
import sylva.parser.semiring.Cardinality;
import sylva.parser.weights.ListedSums;
import sylva.parser.weights.Reals;
import sylva.parser.weights.Sums;

/**
 * Holds the dense passes and the product grammar to the sparse chart, the filter and the solver.
 */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class DenseTest implements GrammarSamples {
  private static final Budget BUDGET = Budget.standard();

  /** One input under rules and conditions on spans, both ways. */
  private static final class Both {
    final PreparedGrammar grammar;
    final Hypergraph plain;
    final DenseGrammar dense;
    final Trellis trellis;
    final List<Condition.Span> spans;

    Both(String text, List<Rule> rules, List<String> words) {
      this(text, rules, Wsa.of(words), List.of());
    }

    Both(String text, List<Rule> rules, Wsa input, List<Constraint> onSpans) {
      grammar = Grammar.of(text).free();
      ContextFreeParser parser = ContextFree.FORMALISM.parser(grammar.binarized());
      List<Condition> conditions = Forest.conditions(rules.stream().map(Constraint::of).toList());
      trellis =
          Trellis.of(
              input,
              Arrays.stream(grammar.binarized().terminals(input, null))
                  .map(leaf -> leaf < 0 ? -1 : grammar.binarized().leafOp(leaf))
                  .toArray());
      spans = Forest.conditions(onSpans).stream().map(Condition::span).toList();
      Chart chart = new CkyChart(parser.tables(BUDGET), input, BUDGET);
      plain =
          chart.isEmpty()
              ? chart
              : FilteredGraph.of(
                  chart,
                  Stream.concat(conditions.stream(), Forest.conditions(onSpans).stream()).toList(),
                  BUDGET);
      dense = trellis == null ? null : parser.dense().under(conditions, BUDGET);
    }

    /** Returns what the dense way says, or nothing if it gives up. */
    <T> Optional<T> densely(Function<Sums, T> question) {
      try {
        Sums refusing =
            new ListedSums(
                () -> {
                  throw new UnsupportedOperationException();
                },
                BUDGET);
        return Optional.ofNullable(dense)
            .map(
                product ->
                    question.apply(new DenseSums(product, trellis, spans, refusing, BUDGET)));
      } catch (UnsupportedOperationException e) {
        return Optional.empty();
      }
    }

    Sums listed() {
      return new ListedSums(() -> plain, BUDGET);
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
    checkSums(new Both(text, rules, words), !rules.isEmpty(), 30);
  }

  @Property(tries = 400, seed = "2")
  void orElseTheyGiveUp(
      @ForAll("extreme") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("longer") List<String> words) {
    checkSums(new Both(text, rules, words), !rules.isEmpty(), 10);
  }

  @Provide
  Arbitrary<String> light() {
    return grammars("0.01", "0.05", "0.1", "0.2");
  }

  @Provide
  Arbitrary<Integer> seeds() {
    return Arbitraries.integers().withDistribution(RandomDistribution.uniform()).withoutEdgeCases();
  }

  /**
   * Returns a lattice without cycles, with some empty arcs and final states, whose states are
   * numbered out of order.
   */
  private static Wsa lattice(Random random, boolean hasEmptyArcs) {
    int last = 2 + random.nextInt(5);
    IntUnaryOperator name = state -> state * 3 % 7;
    List<Wsa.Arc> arcs = new ArrayList<>();
    for (int i = 0; i < 2 * last; i++) {
      int from = i < last ? i : random.nextInt(last);
      int to = i < last ? i + 1 : Math.min(last, from + 1 + random.nextInt(3));
      String word =
          hasEmptyArcs && random.nextInt(6) == 0
              ? null
              : random.nextInt(20) == 0 ? "unknown" : random.nextBoolean() ? "a" : "b";
      arcs.add(
          new Wsa.Arc(
              name.applyAsInt(from),
              name.applyAsInt(to),
              word,
              3 * random.nextGaussian() - 400 * (to - from)));
    }
    Map<Integer, Double> finals = new HashMap<>(Map.of(name.applyAsInt(last), -1.0));
    if (random.nextBoolean()) finals.put(name.applyAsInt(last - 1), -401.0);
    return new Wsa(0, arcs, finals);
  }

  /** Returns a few conditions on spans, often on the same one. */
  private static List<Constraint> spans(Random random, int states) {
    List<Constraint> spans = new ArrayList<>();
    for (int left = 1 + random.nextInt(3), from = 0, to = 0; left > 0; left--) {
      if (to == 0 || random.nextBoolean()) {
        from = random.nextInt(states);
        to = from + 1 + random.nextInt(states - from);
      }
      String label = List.of("S", "A", "B", "A", "B", "T").get(random.nextInt(6));
      spans.add(
          random.nextBoolean()
              ? Constraint.span(new Span(label, from, to))
              : Constraint.noSpan(new Span(label, from, to)));
    }
    return spans;
  }

  @Property(tries = 400, seed = "4")
  void soAreThoseUnderConditionsOnSpans(
      @ForAll("light") String text,
      @ForAll("longer") List<String> words,
      @ForAll("seeds") int seed) {
    Both both = new Both(text, List.of(), Wsa.of(words), spans(new Random(seed), words.size()));
    checkSums(both, both.spans.stream().anyMatch(Condition.Span::required), 30);
  }

  @Property(tries = 500, seed = "5")
  void andThoseOfLatticesWithEmptyRules(
      @ForAll("light") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("seeds") int seed) {
    Random random = new Random(seed);
    String empties =
        List.of("", "\nB -> [0.2]", "\nB -> [0.1]\nU -> [0.1]\nA -> B B [0.3]")
            .get(random.nextInt(3));
    Both both =
        new Both(
            text + empties,
            random.nextBoolean() ? rules : List.of(),
            lattice(random, true),
            random.nextInt(3) == 0 ? spans(random, 6) : List.of());
    checkSums(both, !empties.isEmpty(), 30);
  }

  /** {@code special} is whether the case has what its property is about. */
  private static void checkSums(Both both, boolean special, int leastPercent) {
    double total = both.listed().logTotal();
    Optional<Double> found = both.densely(Sums::logTotal);
    found.ifPresent(log -> assertThat(log).isCloseTo(total, within(1e-9)));
    boolean compared = found.isPresent() && Double.isFinite(total);
    Coverage.atLeast(leastPercent, "totals compared", compared);
    Optional<Map<String, Double>> places = both.densely(DenseTest::places).filter(any -> compared);
    Coverage.atLeast(
        leastPercent / 3,
        "posteriors of phrases compared",
        places.isPresent() && both.trellis.cells() > 3);
    Coverage.atLeast(leastPercent / 4, "so in the special case", places.isPresent() && special);
    if (places.isEmpty()) return;
    Map<String, Double> plainPlaces = places(both.listed());
    assertThat(places.get().keySet())
        .containsExactlyElementsOf(
            plainPlaces.keySet().stream().filter(places.get()::containsKey).toList());
    plainPlaces.forEach(
        (place, expected) -> assertClose(places.get().getOrDefault(place, 0.0), expected));
    IntDoubleHashMap uses = both.densely(Sums::counts).orElseThrow().byRule();
    IntDoubleHashMap plainUses = both.listed().counts().byRule();
    assertThat(plainUses.keySet().containsAll(uses.keySet())).isTrue();
    plainUses.forEachKeyValue((rule, expected) -> assertClose(uses.get(rule), expected));
  }

  private static Map<String, Double> places(Sums sums) {
    Map<String, Double> places = new LinkedHashMap<>();
    sums.places((label, bounds, expected) -> places.put(label + Arrays.toString(bounds), expected));
    return places;
  }

  @Property(tries = 300, seed = "6")
  void theDenseCountIsTheSolvers(@ForAll("light") String text, @ForAll("seeds") int seed) {
    Random random = new Random(seed);
    // Without their unary rules, most have no cycle.
    String rules =
        random.nextInt(3) == 0
            ? text
            : text.replaceAll("(->|\\|) ([SAB]) \\[", "$1 $2 $2 [").replace(" | T [0.5]", "");
    int length = 1 + random.nextInt(random.nextBoolean() ? 6 : 36);
    Wsa input =
        random.nextInt(4) == 0
            ? lattice(random, false)
            : Wsa.of(
                Stream.generate(() -> random.nextBoolean() ? "a" : "b").limit(length).toList());
    Both both =
        new Both(
            rules,
            List.of(),
            input,
            length < 7 && random.nextBoolean() ? spans(random, length) : List.of());
    Optional<Cardinality> count = both.densely(Sums::derivations);
    Coverage.atLeast(90, "compared", count.isPresent());
    Coverage.atLeast(10, "infinite", count.equals(Optional.of(Cardinality.INFINITE)));
    Coverage.atLeast(
        5,
        "beyond a double",
        count.flatMap(Cardinality::finite).filter(number -> number.bitLength() > 53).isPresent());
    count.ifPresent(found -> assertThat(found).isEqualTo(both.listed().derivations()));
  }

  @Property(tries = 200, seed = "7")
  void theDensePrefixesAreTheSparseOnes(
      @ForAll("light") String text,
      @ForAll("longer") List<String> given,
      @ForAll("seeds") int seed) {
    List<String> words = new ArrayList<>(given);
    if (seed % 5 == 0) words.set(words.size() / 2, "unknown");
    // With lighter words, most totals are finite.
    Both both = new Both(text.replace("[2]", "[0.2]").replace("[3]", "[0.3]"), List.of(), words);
    double logTotal = both.grammar.logTotal(BUDGET);
    DensePrefixes prefixes =
        Double.isFinite(logTotal)
            ? DensePrefixes.of(both.dense, both.grammar.totals(BUDGET), BUDGET)
            : null;
    double[] found = prefixes == null ? null : prefixes.logWeights(both.trellis, BUDGET);
    Coverage.atLeast(
        50, "compared", found != null && found[found.length - 1] > Double.NEGATIVE_INFINITY);
    if (found == null) return;
    // So small a grammar takes the sparse way by itself.
    assertThat(Arrays.stream(found).map(log -> log - logTotal).toArray())
        .containsExactly(
            new Grammar(both.grammar.rules)
                .logPrefixes(words).stream().mapToDouble(log -> log).toArray(),
            within(1e-9));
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
    Chart chart =
        both.dense == null ? null : DenseChart.of(both.dense, words, both.trellis, BUDGET);
    Coverage.atLeast(30, "parses compared", chart != null && !chart.isEmpty());
    if (chart == null) return;
    BestParses search = new BestParses(new Charts(() -> chart), List.of(), BUDGET);
    List<Derivation> found = search.find(12, List.of());
    List<Derivation> plain =
        InOrder.stream(KBest.of(both.plain, both.plain.ops().logWeights(), BUDGET))
            .limit(12)
            .toList();
    assertThat(found.stream().mapToDouble(Derivation::logWeight).toArray())
        .containsExactly(plain.stream().mapToDouble(Derivation::logWeight).toArray(), within(1e-9));
    search
        .find(1, List.of())
        .forEach(
            best -> assertThat(best.logWeight()).isCloseTo(plain.get(0).logWeight(), within(1e-9)));
    if (plain.size() < 12) {
      assertThat(found.stream().map(Derivation::tree))
          .containsExactlyInAnyOrderElementsOf(plain.stream().map(Derivation::tree).toList());
    }
    assertThat(new ListedSums(() -> chart, BUDGET).derivations())
        .isEqualTo(both.listed().derivations());
  }

  /**
   * With so few steps, A* soon gives way to a chart with some conditions built in, and starts again
   * there.
   */
  @Property(tries = 150, seed = "8")
  void conditionsMayBeBuiltInAtAnyPoint(
      @ForAll("light") String text,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll("regularRules") List<Rule> more,
      @ForAll("longer") List<String> words,
      @ForAll("seeds") int seed) {
    List<Rule> all = Stream.concat(rules.stream(), more.stream()).toList();
    Both both = new Both(text, all, words);
    List<Condition> conditions = Forest.conditions(all.stream().map(Constraint::of).toList());
    DenseGrammars grammars = ContextFree.FORMALISM.parser(both.grammar.binarized()).dense();
    List<Integer> built = new ArrayList<>();
    Charts charts =
        new Charts(
            () -> DenseChart.of(grammars.under(List.of(), BUDGET), words, both.trellis, BUDGET)) {
          @Override
          public long cost(List<Condition> some) {
            return 0;
          }

          @Override
          public boolean isWorthBuildingIn(List<Condition> some) {
            return seed % 4 == 0;
          }

          @Override
          public Chart under(List<Condition> some) {
            built.add(some.size());
            DenseGrammar product = grammars.under(some, BUDGET);
            return product == null ? null : DenseChart.of(product, words, both.trellis, BUDGET);
          }
        };
    BestParses search = new BestParses(charts, conditions, Math.floorMod(seed, 60), BUDGET);
    double[] found =
        search.find(3, conditions).stream().mapToDouble(Derivation::logWeight).toArray();
    Coverage.atLeast(
        15, "some were built in, and there is a parse", !built.isEmpty() && found.length > 0);
    Coverage.atLeast(5, "more than once", built.size() > 1);
    assertThat(found)
        .containsExactly(
            InOrder.stream(KBest.of(both.plain, both.plain.ops().logWeights(), BUDGET))
                .limit(3)
                .mapToDouble(Derivation::logWeight)
                .toArray(),
            within(1e-9));
    assertThat(search.isEmptyUnder(conditions)).isEqualTo(both.plain.isEmpty());
  }

  /** Rounded up, the worse parse outweighs the better. */
  @Test
  void roundingNeverChoosesTheWorseParse() {
    Both both =
        new Both(
            "S -> A 'b' [1.000000001] | 'a' 'b' [0.999999999]\nA -> 'a' [0.999999996]",
            List.of(),
            List.of("a", "b"));
    Chart chart = DenseChart.of(both.dense, List.of("a", "b"), both.trellis, BUDGET);
    assertThat(
            new BestParses(new Charts(() -> chart), List.of(), BUDGET)
                .find(1, List.of())
                .get(0)
                .tree())
        .hasToString("(S a b)");
    Both three =
        new Both(
            "S -> A 'b' [1.000000001] | 'a' 'b' [0.999999999] | B 'b' [2]\nA -> 'a' [0.999999996]\nB -> 'a'",
            List.of(),
            List.of("a", "b"));
    Charts wider =
        new Charts(() -> DenseChart.of(three.dense, List.of("a", "b"), three.trellis, BUDGET));
    assertThat(
            new BestParses(wider, List.of(), BUDGET)
                .find(1, Forest.conditions(List.of(Constraint.none(Query.parse("B")))))
                .get(0)
                .tree())
        .hasToString("(S a b)");
  }

  @Test
  void scalingKeepsALongSentenceDense() {
    Both both = new Both("S -> S S [1e-6] | 'a' [1e-9]", List.of(), Collections.nCopies(120, "a"));
    assertThat(both.densely(Sums::logTotal).orElseThrow())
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
    assertThat(ProductGrammar.of(free, ban, 40, BUDGET).vertices())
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
