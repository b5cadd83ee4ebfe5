package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.Definitions;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.RuleFile;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.parser.Listed.Weighted;
import sylva.parser.learn.Ascent;
import sylva.parser.learn.Likelihood;
import sylva.treebanks.Treebank;

/**
 * Expected matches and learnt weights, against listed parses. The properties of forests cover the
 * rules that weigh each violation.
 */
class CountingTest implements GrammarSamples {
  private static final Grammar ATTACHMENT =
      Grammar.of(
          "S -> NP VP\nVP -> V NP [0.7] | VP PP [0.3]\nNP -> NP PP [0.2] | 'n' [0.8]\nPP -> 'p' NP\nV -> 'v'");

  static void assertExpects(Forest forest, List<Weighted> parses, Query query) {
    assertThat(forest.expect(query).isPresent()).isEqualTo(!parses.isEmpty());
    double expected = 0;
    double probability = 0;
    for (Weighted each : parses) {
      int matches = Queries.select(query, each.tree()).size();
      expected += matches * each.weight() / Listed.total(parses);
      probability += Math.min(1, matches) * each.weight() / Listed.total(parses);
    }
    Expectation found = forest.expect(query).orElse(new Expectation(0, 0));
    assertThat(new double[] {found.expected(), found.probability()})
        .containsExactly(new double[] {expected, probability}, within(1e-9));
  }

  private static Likelihood likelihood(
      Grammar grammar, List<Rule> rules, List<Tree> trees, int threads, DoubleConsumer progress) {
    return new Likelihood(
        new Likelihood.Model(
            grammar.free(),
            grammar.options(),
            Forest.conditions(grammar.constraints()),
            grammar.budget()),
        Forest.conditions(rules.stream().map(Constraint::of).toList()),
        trees,
        threads,
        progress);
  }

  /** Checks the likelihood of one of a sentence's parses, which must have words. */
  static void assertLikelihood(Grammar grammar, List<Weighted> parses) {
    if (parses.isEmpty() || parses.get(0).tree().words().isEmpty()) return;
    Tree gold = parses.get(parses.size() / 2).tree();
    double own =
        Listed.total(
            parses.stream()
                .filter(each -> each.tree().toBrackets().equals(gold.toBrackets()))
                .toList());
    Likelihood likelihood =
        likelihood(
            grammar,
            List.of(Rule.soft("true", Query.parse("true"), 1)),
            List.of(gold),
            1,
            share -> {});
    assertThat(likelihood.trees()).isEqualTo(1);
    assertThat(likelihood.at(new double[1]).value())
        .isCloseTo(Math.log(own / Listed.total(parses)), within(1e-9));
  }

  @Provide
  Arbitrary<Query> queries() {
    Arbitrary<Formula> triples =
        Combinators.combine(Listed.tuples(), Listed.SAMPLES.pdl(0))
            .as(
                (pairs, third) ->
                    Formula.and(
                        pairs,
                        Formula.at("z", third),
                        Formula.reaches("y", PathFormula.UP.star(), "z")));
    return Arbitraries.oneOf(Listed.SAMPLES.pdl(2), Listed.tuples(), triples).map(Queries::of);
  }

  @Property(tries = 200, seed = "1")
  void anExpectationIsTheMeanOverTheListedParses(
      @ForAll("recursive") Listed listed,
      @ForAll("sentences") List<List<String>> sentences,
      @ForAll("rules") List<Rule> rules,
      @ForAll("queries") Query query) {
    List<String> words = ForestTest.mostAmbiguous(listed, sentences);
    Assume.that(listed.parses(words).size() < 40);
    assertExpects(
        listed.under(rules).parse(words), Listed.filter(listed.parses(words), rules), query);
    List<Rule> each = List.of(Rule.softEach("each", query.not(), 0.1));
    ForestTest.assertSame(
        listed.under(each).parse(words), Listed.filter(listed.parses(words), each));
  }

  /** The plain objective: the listed parses that are the gold tree, over all. */
  private static double logLikelihood(
      Listed listed, List<Rule> rules, double[] weights, List<Tree> gold) {
    List<Rule> weighted =
        IntStream.range(0, weights.length)
            .mapToObj(i -> rules.get(i).withWeight(weights[i]))
            .toList();
    return gold.stream()
        .mapToDouble(
            tree -> {
              List<Weighted> parses = Listed.filter(listed.parses(tree.words()), weighted);
              return Math.log(
                  Listed.total(parses.stream().filter(each -> each.tree().equals(tree)).toList())
                      / Listed.total(parses));
            })
        .sum();
  }

  @Property(tries = 60, seed = "2")
  void theGradientIsThatOfFiniteDifferences(
      @ForAll("recursive") Listed listed,
      @ForAll("sentences") List<List<String>> sentences,
      @ForAll("disjunctions") Formula once,
      @ForAll("queries") Query each,
      @ForAll("choice") int choice) {
    List<Weighted> parses = listed.parses(ForestTest.mostAmbiguous(listed, sentences));
    Assume.that(parses.size() > 1 && parses.size() < 30);
    List<Tree> gold =
        List.of(
            parses.get(choice % parses.size()).tree(),
            parses.get(choice / 64 % parses.size()).tree());
    List<Rule> rules =
        List.of(Rule.soft("once", Queries.of(once), 1), Rule.softEach("each", each.not(), 1));
    Likelihood likelihood =
        likelihood(
            listed.grammar(),
            rules,
            List.of(gold.get(0), Tree.of("S", Tree.of("c")), gold.get(1)),
            1,
            share -> {});
    assertThat(likelihood.underivable()).isEqualTo(1);
    double[] weights = {0.7, 0.05};
    Ascent.Point point = likelihood.at(weights);
    assertThat(point.value()).isCloseTo(logLikelihood(listed, rules, weights, gold), within(1e-8));
    for (int i = 0; i < weights.length; i++) {
      double[] above = weights.clone();
      double[] below = weights.clone();
      above[i] += 1e-6;
      below[i] -= 1e-6;
      assertThat(point.gradient()[i])
          .isCloseTo(
              (logLikelihood(listed, rules, above, gold)
                      - logLikelihood(listed, rules, below, gold))
                  / 2e-6,
              within(1e-4));
    }
  }

  /** At the maximum each slope is 0, or points below a weight of 0. */
  @Property(tries = 200, seed = "3")
  void theAscentEndsAtTheMaximumWithinTheBound(@ForAll("choice") int seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(6);
    double[][] features =
        Stream.generate(() -> random.ints(size, -2, 3).asDoubleStream().toArray())
            .limit(8)
            .toArray(double[][]::new);
    Function<double[], Ascent.Point> function =
        weights -> {
          double value = -0.05 * Arrays.stream(weights).map(w -> w * w).sum();
          double[] gradient = Arrays.stream(weights).map(w -> -0.1 * w).toArray();
          for (double[] row : features) {
            double margin = IntStream.range(0, size).mapToDouble(i -> row[i] * weights[i]).sum();
            value -= 20 * Math.log1p(Math.exp(-margin));
            Arrays.setAll(gradient, i -> gradient[i] + 20 * row[i] / (1 + Math.exp(margin)));
          }
          return new Ascent.Point(weights, value, gradient);
        };
    Ascent ascent =
        new Ascent(
            function,
            function.apply(random.doubles(size, 0, 5).toArray()),
            random.doubles(size, 1, 50).toArray());
    for (int steps = 0; ascent.step(); steps++) assertThat(steps).isLessThan(100);
    for (int i = 0; i < size; i++) {
      assertThat(ascent.point().gradient()[i])
          .isBetween(ascent.point().weights()[i] == 0 ? Double.NEGATIVE_INFINITY : -2e-3, 2e-3);
    }
  }

  @Test
  void learnsTheOddsOfTheTreebank() {
    Tree low =
        Treebank.open(
                List.of(Source.of("t", "(S (NP-SBJ n) (VP (V v) (NP (NP n) (PP p (NP n)))))")))
            .sentences()
            .findFirst()
            .orElseThrow()
            .tree();
    Tree high = ATTACHMENT.parse("n v n p n").best().orElseThrow().tree();
    List<Rule> rules =
        List.of(
            Rule.softEach("low", Query.parse("PP -> !<up>VP"), 5),
            Rule.soft("never broken", Query.parse("!X"), 2));
    List<Double> weights =
        WeightTrainer.of(ATTACHMENT).withL2(0).train(rules, List.of(low, low, low, high)).weights();
    // The grammar's odds on the high attachment are 3 to 2, and the trees' 1 to 3.
    assertThat(weights.get(0)).isCloseTo(Math.log(4.5), within(1e-5));
    assertThat(weights.get(1)).isEqualTo(2);
  }

  @Test
  void aRuleAboutOneNodeWeighsAWholeGrammar() {
    // Each A but the outermost loses half: the total is 1/2 + the sum of (1/2)^(n+1) (1/2)^(n-1)
    // from n = 1.
    Grammar grammar =
        Grammar.of("S -> A [0.5] | 'a' [0.5]\nA -> A [0.5] | 'a' [0.5]")
            .where(Constraint.of(Rule.softEach("r", Query.parse("A -> !<up+>A"), Math.log(2))));
    assertThat(grammar.info().toJson().fields().get("partition"))
        .isInstanceOfSatisfying(
            Double.class, total -> assertThat(total).isCloseTo(5.0 / 6, within(1e-9)));
    assertThat(
            grammar
                .unconstrained()
                .parse("a")
                .expect(Query.parse("x:A & x <down+> y & y:A"))
                .orElseThrow()
                .expected())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void countsWithoutBoundGiveUp() {
    Grammar grammar =
        Grammar.of("S -> S S [0.1] | 'a' [0.9]")
            .within(Budget.standard().withMaxStates(2000))
            .where(Constraint.of(Rule.softEach("pairs", Query.parse("!(x <down+> y)"), 0.1)));
    assertThat(grammar.parse("a a").logInside()).isCloseTo(Math.log(0.081) - 0.6, within(1e-9));
    assertThatThrownBy(grammar::info)
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("pairs");
  }

  @Test
  void aFileOfRulesIsWrittenAgainWithJustItsWeightsChanged(@TempDir Path directory)
      throws IOException {
    Files.writeString(directory.resolve("more.syl"), "rule \"fixed\" weight 3 = S");
    String text =
        "# weight 1\ninclude \"more\"\nrule \"a\" weight 1 each = A # each\nrule \"hard\" = each\nrule \"b\"  weight 2.5 = B\n";
    RuleFile file =
        RuleFile.read(
            Source.of(Files.writeString(directory.resolve("in.syl"), text)),
            Definitions.standard());
    assertThat(file.weighted())
        .extracting(Rule::toString)
        .containsExactly("rule \"a\" weight 1.0 each = A", "rule \"b\" weight 2.5 = B");
    assertThat(file.others()).extracting(Rule::name).containsExactly("fixed", "hard");
    file.write(directory.resolve("out.syl"), List.of(1e-9 / 3, 0.0));
    assertThat(directory.resolve("out.syl"))
        .hasContent(text.replace("1 each", "0.0000000003333333 each").replace("2.5", "0"));
    Path elsewhere = Files.createDirectory(directory.resolve("sub")).resolve("out.syl");
    file.write(elsewhere, List.of(1.0, 2.0));
    assertThat(Definitions.read(elsewhere).rules())
        .extracting(rule -> rule.weight().orElse(-1))
        .containsExactly(3.0, 1.0, -1.0, 2.0);
  }
}
