package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Tree;
import sylva.logic.testing.Samples;
import sylva.parser.Listed.Weighted;
import sylva.parser.graph.Derivation;
import sylva.parser.search.BestParses;
import sylva.parser.semiring.Semirings;

class ForestTest implements GrammarSamples {
  private static final String ATTACHMENT =
      "S -> NP VP\nVP -> V NP [0.7] | VP PP [0.3]\nNP -> NP PP [0.2] | 'n' [0.8]\nPP -> 'p' NP\nV -> 'v'";

  static void assertSame(Forest forest, List<Weighted> expected) {
    List<Double> logs =
        expected.stream()
            .map(each -> Math.log(each.weight()))
            .sorted(Comparator.reverseOrder())
            .toList();
    assertThat(forest.isEmpty()).isEqualTo(expected.isEmpty());
    for (int k : new int[] {1, 4}) {
      List<Parse> best = forest.best(k);
      assertThat(best).hasSize(Math.min(k, logs.size()));
      for (int i = 0; i < best.size(); i++) {
        assertThat(best.get(i).logWeight()).isCloseTo(logs.get(i), within(1e-9));
      }
    }
    assertThat(forest.count().finite()).hasValue(BigInteger.valueOf(expected.size()));
    assertThat(forest.parses().map(parse -> parse.tree().toBrackets()).sorted().toList())
        .isEqualTo(expected.stream().map(each -> each.tree().toBrackets()).sorted().toList());
    assertThat(forest.evaluate(Semirings.BOOLEAN)).isEqualTo(!expected.isEmpty());
    assertThat(Math.exp(forest.logInside()))
        .isCloseTo(Listed.total(expected), within(1e-9 * (1 + Listed.total(expected))));
    if (expected.isEmpty()) return;
    assertThat(forest.evaluate(Semirings.LOG_INSIDE)).isCloseTo(forest.logInside(), within(1e-9));
    assertThat(forest.evaluate(Semirings.VITERBI)).isCloseTo(logs.get(0), within(1e-9));
    assertThat(forest.evaluate(Semirings.TROPICAL)).isCloseTo(-logs.get(0), within(1e-9));
  }

  static void assertPosteriors(Forest forest, List<Weighted> expected) {
    Map<Span, Double> posteriors = new HashMap<>();
    for (Weighted each : expected) {
      for (Span span : spans(each.tree(), 0)) {
        posteriors.merge(span, each.weight() / Listed.total(expected), Double::sum);
      }
    }
    assertThat(forest.posteriors().keySet()).isEqualTo(posteriors.keySet());
    forest
        .posteriors()
        .forEach((span, value) -> assertThat(value).isCloseTo(posteriors.get(span), within(1e-9)));
  }

  static List<Span> spans(Tree tree, int start) {
    List<Span> spans =
        new ArrayList<>(
            tree.isLeaf()
                ? List.of()
                : List.of(new Span(tree.label(), start, start + tree.words().size())));
    int at = start;
    for (Tree child : tree.children()) {
      spans.addAll(spans(child, at));
      at += child.words().size();
    }
    return spans;
  }

  @Property(tries = 700, seed = "1")
  void aFilteredForestIsTheListedAndFilteredParses(
      @ForAll("recursive") Listed listed,
      @ForAll("sentences") List<List<String>> sentences,
      @ForAll("rules") List<Rule> rules,
      @ForAll("choice") int choice) {
    List<String> words = mostAmbiguous(listed, sentences);
    Grammar grammar = listed.under(rules);
    List<Weighted> expected = Listed.filter(listed.parses(words), rules);
    Forest forest = grammar.parse(words);
    assertSame(forest, expected);
    assertSame(Grammar.of(forest.toGrammar().toText()).parse(words), expected);
    assertPosteriors(forest, expected);
    if (expected.isEmpty()) return;
    List<Span> all = expected.stream().flatMap(each -> spans(each.tree(), 0).stream()).toList();
    Span span = all.get(choice % all.size());
    assertSame(
        grammar.where(Constraint.span(span)).parse(words),
        expected.stream().filter(each -> spans(each.tree(), 0).contains(span)).toList());
    assertSame(
        grammar.where(Constraint.noSpan(span)).parse(words),
        expected.stream().filter(each -> !spans(each.tree(), 0).contains(span)).toList());
  }

  static List<String> mostAmbiguous(Listed listed, List<List<String>> sentences) {
    List<String> words =
        Collections.max(sentences, Comparator.comparing(each -> listed.parses(each).size() % 300));
    Assume.that(listed.parses(words).size() < 300);
    return words;
  }

  /** With so few steps allowed, A* gives way to the whole product as soon as a rule is broken. */
  @Property(tries = 400, seed = "4")
  void theBestParsesAreTheSameWhenAStarGivesUp(
      @ForAll("recursive") Listed listed,
      @ForAll("sentences") List<List<String>> sentences,
      @ForAll("rules") List<Rule> rules,
      @ForAll @IntRange(max = 5) int steps) {
    List<String> words = mostAmbiguous(listed, sentences);
    Forest forest = listed.under(rules).parse(words);
    double[] expected =
        Listed.filter(listed.parses(words), rules).stream()
            .map(each -> Math.log(each.weight()))
            .sorted(Comparator.reverseOrder())
            .limit(3)
            .mapToDouble(log -> log)
            .toArray();
    assertThat(
            new BestParses(forest.packed.charts(), List.of(), steps, Budget.standard())
                .find(3, Forest.conditions(rules.stream().map(Constraint::of).toList())).stream()
                    .mapToDouble(Derivation::logWeight)
                    .toArray())
        .containsExactly(expected, within(1e-9));
  }

  /** An arc without a word is empty. */
  record Arc(int from, int to, String word, double weight) {}

  private static void paths(
      List<Arc> arcs,
      int state,
      List<String> words,
      double weight,
      int longest,
      BiConsumer<List<String>, Double> visitor) {
    if (state >= 2) visitor.accept(words, weight * state);
    for (Arc arc : arcs) {
      if (arc.from() == state && (arc.word() == null || words.size() < longest)) {
        paths(
            arcs,
            arc.to(),
            arc.word() == null
                ? words
                : Stream.concat(words.stream(), Stream.of(arc.word())).toList(),
            weight * arc.weight(),
            longest,
            visitor);
      }
    }
  }

  @Property(tries = 100, seed = "2")
  void aLatticeCountsEachPathOnce(
      @ForAll("recursive") Listed listed,
      @ForAll("forwardArcs") List<Arc> arcs,
      @ForAll("rules") List<Rule> rules) {
    checkLattice(listed, arcs, 3, rules);
  }

  @Property(tries = 200, seed = "5")
  void soDoesOneWithCycles(
      @ForAll("finite") Listed listed,
      @ForAll("forwardArcs") List<Arc> forward,
      @ForAll("wordArcs") List<Arc> others,
      @ForAll("rules") List<Rule> rules) {
    int longest =
        listed.all().stream().mapToInt(each -> each.tree().words().size()).max().orElse(0);
    Assume.that(longest < 8);
    checkLattice(listed, Stream.concat(forward.stream(), others.stream()).toList(), longest, rules);
  }

  private static void checkLattice(Listed listed, List<Arc> arcs, int longest, List<Rule> rules) {
    assertLattice(
        listed.under(rules), words -> Listed.filter(listed.parses(words), rules), arcs, longest);
  }

  /** The grammar has no sentence on a path of more than {@code longest} words. */
  static void assertLattice(
      Grammar grammar, Function<List<String>, List<Weighted>> parses, List<Arc> arcs, int longest) {
    Lattice.Builder lattice = Lattice.builder().accept(2, Math.log(2)).accept(3, Math.log(3));
    for (Arc arc : arcs) {
      if (arc.word() == null) {
        lattice.emptyArc(arc.from(), arc.to(), Math.log(arc.weight()));
      } else {
        lattice.arc(arc.from(), arc.to(), arc.word(), Math.log(arc.weight()));
      }
    }
    List<Weighted> all = new ArrayList<>();
    paths(
        arcs,
        0,
        List.of(),
        1,
        longest,
        (words, weight) ->
            parses
                .apply(words)
                .forEach(each -> all.add(new Weighted(each.tree(), each.weight() * weight))));
    Assume.that(all.size() < 400);
    assertSame(grammar.parse(lattice.build()), all);
  }

  /** Grammars with any unary and empty rules, light enough that the sums converge quickly. */
  @Provide
  Arbitrary<String> cyclic() {
    Arbitrary<String> side =
        Combinators.combine(
                Samples.lists(Arbitraries.of("'a'", "S", "A", "B"), 0, 2), Samples.below(5))
            .as((right, weight) -> String.join(" ", right) + " [0.0" + (1 + weight) + "]");
    Arbitrary<String> sides = Samples.lists(side, 2, 4).map(all -> String.join(" | ", all));
    return Combinators.combine(sides, sides, sides).as("S -> %s\nA -> %s\nB -> %s"::formatted);
  }

  @Property(tries = 250, seed = "3")
  void cyclicForestsAgreeWithTheirOwnLists(
      @ForAll("cyclic") String grammar,
      @ForAll("regularRules") List<Rule> rules,
      @ForAll @IntRange(max = 2) int length) {
    Forest forest =
        Grammar.of(grammar)
            .where(rules.stream().map(Constraint::of).toList())
            .parse("a ".repeat(length));
    List<Double> logs = forest.parses().limit(200).map(Parse::logWeight).toList();
    assertThat(forest.count().finite().filter(count -> count.bitLength() < 8).isPresent())
        .isEqualTo(logs.size() < 128);
    if (logs.isEmpty()) return;
    assertThat(Math.log(logs.stream().mapToDouble(Math::exp).sum()))
        .isCloseTo(forest.logInside(), within(5e-2))
        .isLessThan(forest.logInside() + 1e-9);
    assertThat(forest.evaluate(Semirings.LOG_INSIDE)).isCloseTo(forest.logInside(), within(1e-9));
    assertThat(forest.evaluate(Semirings.VITERBI)).isCloseTo(logs.get(0), within(1e-9));
    List<Parse> best = forest.best(6);
    for (int i = 0; i < Math.min(6, logs.size()); i++) {
      assertThat(best.get(i).logWeight()).isCloseTo(logs.get(i), within(1e-9));
    }
    forest
        .evaluateSpans(Semirings.LOG_INSIDE)
        .forEach(
            (span, log) ->
                assertThat(Math.exp(log - forest.logInside()))
                    .isCloseTo(forest.posteriors().get(span), within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      S -> S [0.5] | 'a' [0.4] => 0.8 => 0.4
      S -> S S [0.5] | [0.2] | 'a' [0.3] => 0.3872983346207417 => 0.3
      S -> S | 'a' => Infinity => 1
      S -> A [0.1] | 'a';A -> S [10] => Infinity => 1
      S -> S [2] | 'a' => Infinity => Infinity
      S -> A 'a';A -> A A [3] | => Infinity => Infinity
      S -> A [0.1] | 'a' [0.5];A -> 'a' [30] | S [2] => 4.375 => 3
      S -> 'a' | B 'b';B -> B [2] | 'a' => 1 => 1
      """)
  void sumsCyclesExactly(String grammar, double total, double best) {
    Forest forest = Grammar.of(grammar.replace(';', '\n')).parse("a");
    assertThat(Math.exp(forest.logInside())).isCloseTo(total, within(1e-9));
    assertThat(forest.isUnbounded()).isEqualTo(Double.isInfinite(best));
    assertThat(
            forest
                .best()
                .map(parse -> Math.exp(parse.logWeight()))
                .orElse(Double.POSITIVE_INFINITY))
        .isCloseTo(best, within(1e-9));
    assertThat(forest.parses().findFirst()).isPresent();
  }

  @Test
  void aConstraintFollowsTheWordsPastEmptyLeaves() {
    Grammar grammar =
        Grammar.of("S -> A E B | B E B\nA -> 'a'\nB -> 'a'\nE ->")
            .where(Constraint.some(Query.parse("A & <down;next_word;up>B")));
    assertThat(grammar.parse("a a").parses().map(parse -> parse.tree().toString()))
        .containsExactly("(S (A a) (E ε) (B a))");
    assertThat(
            grammar.unconstrained().check(Query.parse("leaf & <up>A -> !<next_word>true")).holds())
        .isFalse();
  }

  @Test
  void aConstraintCanBoundAForest() {
    Forest forest =
        Grammar.of("S -> S [2] | 'a'")
            .where(Constraint.none(Query.parse("<down;down>S")))
            .parse("a");
    assertThat(forest.best().orElseThrow().tree()).hasToString("(S (S a))");
  }

  @Test
  void longSentencesNeitherUnderflowNorOverflowTheStack() {
    assertThat(Grammar.of("S -> 'a' S [1e-300] | 'a' [1e-400]").parse("a ".repeat(600)).logInside())
        .isCloseTo(-(599 * 300 + 400) * Math.log(10), within(1e-6));
    assertThat(
            Grammar.of("S -> " + "'a' ".repeat(400))
                .parse("a ".repeat(400))
                .best()
                .orElseThrow()
                .tree()
                .size())
        .isEqualTo(401);
  }

  @Test
  void blamesTheConstraintsThatLeaveNoParse() {
    Constraint high = Constraint.none(Query.parse("PP & <up>NP"));
    Constraint low = Constraint.span(new Span("NP", 2, 5));
    Constraint harmless = Constraint.some(Query.parse("PP"));
    Constraint fatal = Constraint.none(Query.parse("V"));
    assertThat(Grammar.of(ATTACHMENT).where(high, harmless, low).parse("n v n p n").blame())
        .containsExactly(high, low);
    assertThat(Grammar.of(ATTACHMENT).where(high, fatal, low).parse("n v n p n").blame())
        .containsExactly(fatal);
    assertThat(Grammar.of(ATTACHMENT).where(fatal).parse("n n").blame()).isEmpty();
  }

  @Test
  void unknownWordsKeepTheirSpelling() {
    assertThat(Grammar.of(ATTACHMENT).parse("wug v wug").unknownWords()).containsExactly("wug");
    Forest forest =
        Grammar.of(ATTACHMENT)
            .withUnknown("n")
            .where(Constraint.some(Query.label("wug")))
            .parse("wug v n");
    assertThat(forest.best().orElseThrow().tree()).hasToString("(S (NP wug) (VP (V v) (NP n)))");
  }

  @Test
  void aSentenceOverBudgetLeavesNoTraceOnTheNext() {
    Grammar grammar =
        Grammar.of(
                "sylva-grammar 1\nstart s\ns -> S(@l)\n@l -> x @l\n@l -> x\nx -> A(\"a\")\nx -> B(\"a\")\nx -> A(\"p\")\nx -> B(\"q\")\nend")
            .where(Constraint.none(Query.parse("C & <" + "right;".repeat(19) + "right>A")))
            .within(Budget.standard().withMaxStates(500));
    assertThatThrownBy(() -> grammar.parse("a ".repeat(12)).count())
        .isInstanceOf(BudgetException.class);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      assertThat(
              grammar
                  .parse(random.ints(18, 0, 2).mapToObj(bit -> bit == 0 ? "p" : "q").toList())
                  .count())
          .hasToString("1");
    }
  }

  @Test
  void oneGrammarServesManyThreads() {
    Query query = Query.parse("PP & <up+>PP & <(up;up)*>root");
    List<String> sentences =
        IntStream.range(0, 200).mapToObj(n -> "n v n" + " p n".repeat(n % 7)).toList();
    // The expected values use no automaton: another grammar's free parses, filtered by the
    // semantics.
    List<List<Parse>> expected =
        sentences.stream()
            .limit(7)
            .map(
                sentence ->
                    Grammar.of(ATTACHMENT)
                        .parse(sentence)
                        .parses()
                        .filter(parse -> Queries.select(query, parse.tree()).isEmpty())
                        .toList())
            .toList();
    List<ParseReport> found =
        Grammar.of(ATTACHMENT)
            .where(Constraint.none(query))
            .parseAll(sentences, Questions.best(1).withCount(), 8)
            .toList();
    assertThat(found).hasSameSizeAs(sentences);
    for (int n = 0; n < found.size(); n++) {
      assertThat(found.get(n).count().orElseThrow())
          .hasToString(String.valueOf(expected.get(n % 7).size()));
      assertThat(found.get(n).parses().get(0).logWeight())
          .isCloseTo(expected.get(n % 7).get(0).logWeight(), within(1e-9));
    }
  }
}
