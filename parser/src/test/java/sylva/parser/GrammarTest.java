package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.parser.Listed.Weighted;

class GrammarTest implements GrammarSamples {
  @Property(tries = 400, seed = "1")
  void analysesAgreeWithTheListedTrees(
      @ForAll("finite") Listed listed,
      @ForAll("rules") List<Rule> rules,
      @ForAll("disjunctions") Formula checked,
      @ForAll("choice") int choice) {
    Assume.that(listed.all().size() < 200);

    List<Weighted> trees = Listed.filter(listed.all(), rules);
    Grammar grammar = listed.under(rules);
    double total = Listed.total(trees);
    assertThat(Math.exp(grammar.info().logPartition()))
        .isCloseTo(total, within(1e-9 * (1 + total)));
    if (trees.isEmpty()) return;

    Query rule = Queries.of(checked);
    List<Weighted> violating =
        trees.stream().filter(each -> !Queries.select(rule.not(), each.tree()).isEmpty()).toList();
    Check check = grammar.check(rule);
    assertThat(check.probability()).isCloseTo(Listed.total(violating) / total, within(1e-9));
    assertThat(check.counterexample().map(found -> found.tree().size()))
        .isEqualTo(violating.stream().map(each -> each.tree().size()).min(Integer::compare));
    check
        .counterexample()
        .ifPresent(
            found -> assertThat(violating).extracting(Weighted::tree).contains(found.tree()));

    Tree some = trees.get(choice % trees.size()).tree();
    List<String> words = some.words();
    Grammar normal = Grammar.of(grammar.normalize().toText());
    assertThat(normal.info().isProper() && normal.info().isConsistent()).isTrue();
    assertThat(Math.exp(normal.parse(words).logInside()))
        .isCloseTo(
            Listed.total(trees.stream().filter(each -> each.tree().words().equals(words)).toList())
                / total,
            within(1e-9));

    List<Double> prefixes = grammar.logPrefixes(words);
    for (int i = 0; i < words.size(); i++) {
      List<String> prefix = words.subList(0, i + 1);
      assertThat(Math.exp(prefixes.get(i)))
          .isCloseTo(
              Listed.total(
                      trees.stream()
                          .filter(
                              each -> Collections.indexOfSubList(each.tree().words(), prefix) == 0)
                          .toList())
                  / total,
              within(1e-9));
    }

    Map<List<String>, Double> strings =
        trees.stream()
            .filter(each -> each.tree().words().size() <= 4)
            .collect(
                Collectors.groupingBy(
                    each -> each.tree().words(), Collectors.summingDouble(Weighted::weight)));
    assertThat(grammar.bestString(4).map(best -> Math.exp(best.logWeight())).orElse(0.0))
        .isCloseTo(
            strings.values().stream().max(Double::compare).orElse(0.0), within(1e-9 * total));

    double share =
        Listed.total(trees.stream().filter(each -> each.tree().equals(some)).toList()) / total;
    assertThat(grammar.sample(choice).limit(1000).filter(some::equals).count() / 1000.0)
        .isCloseTo(share, within(0.003 + 5 * Math.sqrt(share * Math.abs(1 - share) / 1000)));
  }

  @Property(tries = 150, seed = "2")
  void aStepOfEmWeighsEachRuleByItsExpectedCount(
      @ForAll("recursive") Listed listed,
      @ForAll("rules") List<Rule> rules,
      @ForAll("sentences") List<List<String>> candidates) {
    List<List<String>> sentences =
        candidates.stream()
            .filter(
                words ->
                    listed.parses(words).size() < 30
                        && !Listed.filter(listed.parses(words), rules).isEmpty())
            .limit(4)
            .toList();
    Assume.that(!sentences.isEmpty());
    Listed expected = listed.proper().reestimated(sentences, rules);
    Grammar found = listed.under(rules).reestimate(sentences, 2).grammar();
    for (List<String> words : sentences) {
      assertThat(found.parse(words).logInside())
          .isCloseTo(
              Math.log(Listed.total(Listed.filter(expected.parses(words), rules))), within(1e-9));
    }
  }

  /**
   * In "a", the two rules for S have the posteriors 1/4 and 3/4; "b" adds a whole use to the
   * second.
   */
  @Test
  void emOnAWorkedExample() {
    Grammar grammar = Grammar.of("S -> 'a' [0.2] | X [0.8]\nX -> 'a' [0.75] | 'b' [0.25]");
    Reestimate step = grammar.reestimateOnLines(List.of("a", "c", "b"), 1);
    assertThat(step.logLikelihood()).isCloseTo(Math.log(0.8 * 0.2), within(1e-12));
    assertThat(step.unparsed()).containsExactly(1);
    assertThat(
            step.grammar().parse("a").best(2).stream()
                .mapToDouble(parse -> Math.exp(parse.logWeight()))
                .toArray())
        .containsExactly(new double[] {7.0 / 8 * 3 / 7, 1.0 / 8}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      S -> S S [0.5] | 'a' [0.5] => 1
      S -> S S [0.75] | 'a' [0.25] => 0.3333333333333333
      S -> S S [0.125] | 'a' [2] => 4
      S -> S S [0.5000001] | 'a' [0.5] => Infinity
      S -> S S S [0.3333333333333333] | 'a' [0.6666666666666667] => 1
      S -> S S [0.5] | A [0.5];A -> A A [0.5] | B [0.5];B -> B B [0.5] | 'a' [0.5] => 1
      S -> S 'a' [0.999999] | 'a' [0.000002] => 2
      S -> S S | 'a' => Infinity
      S -> S 'a' => 0
      """)
  void thePartitionFunctionIsRightAtTheCriticalPoint(String grammar, double total) {
    assertThat(Math.exp(Grammar.of(grammar.replace(';', '\n')).info().logPartition()))
        .isCloseTo(total, within(1e-6));
  }

  @Test
  void prefixesSumRecursion() {
    assertThat(
            Math.exp(
                Grammar.of("S -> S 'a' [0.4] | 'b' [0.6]")
                    .logPrefixes(List.of("b", "a", "a"))
                    .get(2)))
        .isCloseTo(0.16, within(1e-12));
    assertThat(Grammar.of("S -> S S | 'a'").bestString(4).orElseThrow().words()).hasSize(4);
  }

  @Test
  void findsUselessSymbolsAndCycles() {
    GrammarInfo info =
        Grammar.of("S -> A E | U | L\nA -> S | 'a'\nE ->\nL -> L\nFar -> 'a'").info();
    assertThat(List.of(info.undefined(), info.unproductive(), info.unreachable(), info.cycles()))
        .hasToString("[[U], [L], [Far], [[A, S]]]");
  }

  @Test
  void aCheckNamesRulesAndIdlePremises() {
    Grammar grammar = Grammar.of("S -> S S\nS -> 'a'");
    assertThat(grammar.check(Query.parse("S -> !<down>S")).rulesUsed())
        .containsExactly(
            new Check.RuleUse(1, false, "S -> S S"), new Check.RuleUse(2, false, "S -> \"a\""));
    assertThat(grammar.check(Query.parse("x:S & x:leaf -> x <down> y")).warnings())
        .singleElement()
        .asString()
        .contains("premise");
    assertThat(grammar.check(Query.parse("S -> !leaf")).warnings()).isEmpty();
  }

  @Test
  void aTrainedGrammarShowsTheTreebanksOwnShapes() {
    Tree she = Tree.of("NP-SBJ", Tree.of("N", Tree.of("she")));
    Tree tree =
        Tree.of(
            "S",
            she,
            Tree.of(
                "VP",
                Tree.of("V", Tree.of("runs")),
                Tree.of("NP", Tree.of("-NONE-", Tree.of("*")))),
            Tree.of(".", Tree.of(".")));
    Grammar grammar =
        Grammar.of(
            Trainer.standard().withParents(1).withMarkovOrder(1).train(List.of(tree)).toText());
    assertThat(grammar.parse("Kim runs .").best().orElseThrow().tree())
        .hasToString("(S (NP (N Kim)) (VP (V runs)) (. .))");
    assertThat(grammar.info().isConsistent()).isTrue();
    Grammar without =
        Grammar.of(grammar.where(Constraint.none(Query.label("she"))).normalize().toText());
    assertThat(
            List.of(without.parse("she runs .").isEmpty(), without.parse("Kim runs .").isEmpty()))
        .containsExactly(true, false);
    assertThat(
            Trainer.standard()
                .clean(Tree.of("S", Tree.of("*sigh*"), Tree.of("*T*-1")))
                .orElseThrow())
        .hasToString("(S *sigh*)");
    assertThat(
            Trainer.standard()
                .withoutSmoothing()
                .train(List.of(tree, she, she, she))
                .parse("she")
                .logInside())
        .isCloseTo(Math.log(0.75), within(1e-12));
  }

  @Test
  void parsevalIgnoresRootsTagsAndPunctuation() {
    Function<String, Tree> word = text -> Tree.of("N", Tree.of(text));
    Tree stop = Tree.of(".", Tree.of("."));
    Tree gold =
        Tree.of(
            "ROOT",
            Tree.of(
                "S",
                Tree.of("NP-SBJ", word.apply("a"), word.apply("b")),
                Tree.of("PRT", word.apply("c")),
                stop));
    Parseval score = new Parseval();
    score.add(
        gold,
        Tree.of(
            "S",
            word.apply("a"),
            Tree.of("VP", word.apply("b"), Tree.of("ADVP", word.apply("c"), word.apply(".")))));
    score.addMissing(gold);
    assertThat(
            List.of(
                score.precision(),
                score.recall(),
                score.exact(),
                score.tagging(),
                score.crossing()))
        .containsExactly(200.0 / 3, 100.0 / 3, 0.0, 100.0, 1.0);
    score.add(word.apply("a"), word.apply("b"));
    assertThat(score.withOtherWords()).isEqualTo(1);
    assertThatThrownBy(() -> score.add(gold, stop)).hasMessageContaining("4 words");
  }
}
