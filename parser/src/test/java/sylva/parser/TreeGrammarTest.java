package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.Listed.Weighted;
import sylva.treebanks.Treebank;

/** Holds context-free tree grammars to the trees that inside-out rewriting lists. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class TreeGrammarTest implements GrammarSamples {
  /**
   * Each nonterminal uses only later ones, so the lists are finite. The first five are always
   * there.
   */
  private static final List<String> CANDIDATES =
      List.of(
          "(S (F H N))",
          "(F (A x y))",
          "(G x)",
          "(H (B a))",
          "(N b)",
          "(S (G N))",
          "(S (A H (G H)))",
          "(S (F N (G a)))",
          "(S (F ε N))",
          "(F (B y x))",
          "(F (A x x))",
          "(F y)",
          "(F (G (A (G y) x)))",
          "(F (B (G x) N))",
          "(G (A x x))",
          "(G (B x a))",
          "(G N)",
          "(G (A x))",
          "(H N)",
          "(H (A N))",
          "(N a)",
          "(N (B ε))");

  private static final Map<String, List<String>> PARAMETERS =
      Map.of(
          "S",
          List.of(),
          "F",
          List.of("x", "y"),
          "G",
          List.of("x"),
          "H",
          List.of(),
          "N",
          List.of());
  private static final String TWINS =
      "sylva-cftg 1\nstart S\nS -> A(B)\nA(y) -> f(y y)\nB -> g(a B) [0.25]\nB -> g(b B) [0.25]\nB -> a [0.5]\n";

  /** A rule is a tree with its nonterminal at the root, and its right side below. */
  @Provide
  Arbitrary<List<Weighted>> grammars() {
    return Samples.below(8)
        .list()
        .ofSize(CANDIDATES.size())
        .map(
            weights ->
                IntStream.range(0, weights.size())
                    .filter(i -> i < 5 || weights.get(i) > 3)
                    .mapToObj(
                        i ->
                            new Weighted(
                                Treebank.parse(CANDIDATES.get(i))
                                    .sentences()
                                    .findFirst()
                                    .orElseThrow()
                                    .tree(),
                                0.2 * (1 + weights.get(i))))
                    .toList());
  }

  private static String written(Tree term) {
    return term.label()
        + (term.isLeaf()
            ? ""
            : term.children().stream()
                .map(TreeGrammarTest::written)
                .collect(Collectors.joining(" ", "(", ")")));
  }

  private static Grammar read(List<Weighted> rules, List<Rule> constraints) {
    return Grammar.of(
            rules.stream()
                .map(
                    rule ->
                        written(
                                Tree.of(
                                    rule.tree().label(),
                                    PARAMETERS.get(rule.tree().label()).stream()
                                        .map(Tree::of)
                                        .toList()))
                            + " -> "
                            + written(rule.tree().children().get(0))
                            + " ["
                            + rule.weight()
                            + "]\n")
                .collect(Collectors.joining("", "sylva-cftg 1\nstart S\n", "")))
        .where(constraints.stream().map(Constraint::of).toList());
  }

  /** Derives the arguments first, and then rewrites the nonterminal with each choice of them. */
  private static List<Weighted> derive(List<Weighted> rules, Tree term, Map<String, Tree> bound) {
    if (bound.containsKey(term.label())) return List.of(new Weighted(bound.get(term.label()), 1));
    List<Weighted> choices = List.of(new Weighted(Tree.of(term.label()), 1));
    for (Tree argument : term.children()) {
      List<Weighted> each = derive(rules, argument, bound);
      choices =
          choices.stream()
              .flatMap(
                  before ->
                      each.stream()
                          .map(
                              next ->
                                  new Weighted(
                                      Tree.of(
                                          term.label(),
                                          Stream.concat(
                                                  before.tree().children().stream(),
                                                  Stream.of(next.tree()))
                                              .toList()),
                                      before.weight() * next.weight())))
              .toList();
    }
    if (!PARAMETERS.containsKey(term.label())) return choices;
    List<Weighted> all = new ArrayList<>();
    for (Weighted use : choices) {
      Map<String, Tree> arguments = new HashMap<>();
      for (String name : PARAMETERS.get(term.label())) {
        arguments.put(name, use.tree().children().get(arguments.size()));
      }
      for (Weighted rule : rules) {
        if (!rule.tree().label().equals(term.label())) continue;
        derive(rules, rule.tree().children().get(0), arguments)
            .forEach(
                made ->
                    all.add(
                        new Weighted(made.tree(), use.weight() * rule.weight() * made.weight())));
      }
    }
    return all;
  }

  private static List<Weighted> of(List<Weighted> all, List<String> words) {
    return all.stream().filter(each -> each.tree().words().equals(words)).toList();
  }

  @Property(tries = 150, seed = "1")
  void aFilteredForestIsTheListedAndFilteredParses(
      @ForAll("grammars") List<Weighted> rules,
      @ForAll("rules") List<Rule> constraints,
      @ForAll("choice") int choice) {
    List<Weighted> all = derive(rules, Tree.of("S"), Map.of());
    List<String> words = all.get(choice % all.size()).tree().words();
    List<Weighted> expected = Listed.filter(of(all, words), constraints);
    Grammar grammar = read(rules, constraints);
    boolean copies = grammar.free().copies(Budget.standard());
    Coverage.atLeast(
        25, "several parses where arguments are copied", copies && expected.size() > 1);
    Coverage.atLeast(3, "several parses where none is", !copies && expected.size() > 1);
    ForestTest.assertSame(grammar.parse(words), expected);
    ForestTest.assertSame(
        Grammar.of(grammar.parse(words).toGrammar().toText()).parse(words), expected);
    CountingTest.assertLikelihood(grammar, expected);
    CountingTest.assertExpects(grammar.parse(words), expected, Query.parse("x:A & x <down+> y"));
    if (!copies) ForestTest.assertPosteriors(grammar.parse(words), expected);
  }

  @Property(tries = 60, seed = "2")
  void allTreesAreTheListedOnes(
      @ForAll("grammars") List<Weighted> rules,
      @ForAll("rules") List<Rule> constraints,
      @ForAll("disjunctions") Formula formula) {
    List<Weighted> all = Listed.filter(derive(rules, Tree.of("S"), Map.of()), constraints);
    Grammar grammar = read(rules, constraints);
    Query rule = Queries.of(formula);
    List<Weighted> violating =
        all.stream().filter(each -> !Queries.select(rule.not(), each.tree()).isEmpty()).toList();
    Coverage.atLeast(
        10, "just some trees violate", !violating.isEmpty() && violating.size() < all.size());
    assertThat(Math.exp(grammar.info().logPartition()))
        .isCloseTo(Listed.total(all), withinPercentage(1e-7));
    LanguageTest.assertLanguage(grammar, 3, words -> of(all, words));
    Check check = grammar.check(rule);
    assertThat(check.holds()).isEqualTo(violating.isEmpty());
    if (violating.isEmpty()) return;
    assertThat(violating.stream().map(Weighted::tree))
        .contains(check.counterexample().orElseThrow().tree());
    assertThat(check.probability())
        .isCloseTo(Listed.total(violating) / Listed.total(all), within(1e-9));
    assertThat(grammar.sample(1).limit(5).toList())
        .isSubsetOf(all.stream().map(Weighted::tree).toList());
  }

  @Property(tries = 40, seed = "3")
  void latticesAndPrefixesAreThoseOfTheListedParses(
      @ForAll("grammars") List<Weighted> rules,
      @ForAll("rules") List<Rule> constraints,
      @ForAll("forwardArcs") List<ForestTest.Arc> forward,
      @ForAll("wordArcs") List<ForestTest.Arc> others) {
    List<Weighted> all = Listed.filter(derive(rules, Tree.of("S"), Map.of()), constraints);
    Conformance.assertLatticesAndPrefixes(
        read(rules, constraints), words -> of(all, words), forward, others);
  }

  @Test
  void aDroppedArgumentWeighsAllItsDerivations() {
    Forest forest =
        Grammar.of(
                "sylva-cftg 1\nstart S\nS -> K(a B)\nK(x y) -> f(x)\nB -> g(B) [0.75]\nB -> b [0.5]")
            .parse("a");
    assertThat(forest.count()).hasToString("infinite");
    assertThat(forest.logInside()).isCloseTo(Math.log(2), within(1e-9));
    assertThat(forest.expect(Query.parse("f | g")).orElseThrow().expected())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void aCopyIsTheSameWordEvenIfUnknown() {
    Grammar twins = Grammar.of(TWINS).withUnknown("a");
    assertThat(twins.parse("wug wug").best().orElseThrow().tree()).hasToString("(f wug wug)");
    assertThat(twins.parse("wug fep").isEmpty()).isTrue();
    assertThat(Math.exp(Grammar.of(TWINS).logPrefixes(List.of("a", "a")).get(1)))
        .isCloseTo(0.5 + 0.25 * 0.75, within(1e-9));
  }

  @Test
  void whatGrowsTooLargeStops() {
    Grammar doubling =
        Grammar.of(
            "sylva-cftg 1\nstart S\nS -> A(a)\nA(x) -> A(f(x x)) [0.999]\nA(x) -> x [0.001]");
    assertThat(doubling.parse("a ".repeat(64)).count()).hasToString("1");
    assertThatThrownBy(() -> doubling.sample(1).limit(5).toList())
        .hasMessageContaining("which is the limit");
    assertThatThrownBy(() -> doubling.parse("a a").posteriors())
        .hasMessageContaining("copies arguments");
    Grammar wide =
        Grammar.of(
            "sylva-cftg 1\nstart S\nS -> A(B B B)\nA(x y z) -> f(z y x)\nB -> g(B B)\nB -> a");
    assertThatThrownBy(
            () -> wide.within(Budget.standard().withMaxStates(200)).parse("a ".repeat(30)).best())
        .isInstanceOf(BudgetException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          S -> A(a a) => but here 2
          A(x y) -> x => 1 parameter in line 3
          B(x x) -> x => already
          B(x, y) -> x => spaces part the arguments
          B(f(x)) -> x => a plain name
          B(x) -> x(a) => takes no arguments
          S -> f(a => not closed
          S -> f(a)) => closes nothing
          S -> a | b => one tree
          S -> => expected a name
          S -> (f a) => before its brackets
          S f(a) => expected ->
          S -> a [-1] => never negative
          start A => already
          """)
  void aFaultHasItsLine(String line, String problem) {
    assertThatThrownBy(
            () ->
                Grammar.read(
                    Source.of("g", "sylva-cftg 1\nstart S\nA(x) -> x\n" + line + "\nS -> a")))
        .hasMessageContaining("g:4:")
        .hasMessageContaining(problem);
  }

  @Test
  void eachArgumentHasTheTagAboveItsOwnHoles() {
    Grammar grammar =
        Grammar.of(
                "sylva-cftg 1\nstart S\nS -> A(dogs bark never)\nA(x y z) -> s(n(I(x)) B(y z))\nB(x y) -> v(x)\nI(x) -> x")
            .withTaggedInput();
    assertThat(grammar.parse("dogs/n bark/v").best().orElseThrow().tree())
        .hasToString("(s (n dogs) (v bark))");
    assertThat(grammar.parse("dogs/v bark/v").isEmpty()).isTrue();
    assertThatThrownBy(
            () ->
                Grammar.of("sylva-cftg 1\nstart S\nS -> A(a)\nA(x) -> s(n(x) v(x))")
                    .withTaggedInput()
                    .parse("a/n a/v"))
        .hasMessageContaining("n or v");
  }

  @Test
  void matchesInEndlessCopiesStopAtTheBudget() {
    Forest forest =
        Grammar.of(
                "sylva-cftg 1\nstart S\nS -> t(a A(ε))\nA(x) -> A(f(x x)) [0.4]\nA(x) -> x [0.6]")
            .parse("a");
    assertThatThrownBy(() -> forest.expect(Query.parse("f"))).isInstanceOf(BudgetException.class);
  }
}
