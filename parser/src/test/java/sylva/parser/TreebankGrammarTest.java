package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Training and scoring on treebanks of every kind. */
class TreebankGrammarTest {
  private static final Treebank LOOSE_COMMA =
      Treebank.parse("(VROOT (S (N 0=er) (V 1=lacht) (S (K 3=weil) (N 4=es))) ($, 2=,))");
  private static final Treebank DEPENDENCIES =
      Treebank.parse(
          """
      1\twe\t_\tPRON\t_\t_\t2\tnsubj\t_\t_
      2\tsing\t_\tVERB\t_\t_\t0\troot\t_\t_

      1\tthey\t_\tPRON\t_\t_\t2\tnsubj\t_\t_
      2\teat\t_\tVERB\t_\t_\t0\troot\t_\t_
      3\tit\t_\tPRON\t_\t_\t2\tobj\t_\t_
      """);

  private static Parseval score(String gold, String parses) {
    return Scorer.standard().score(Treebank.parse(gold), Treebank.parse(parses));
  }

  @Test
  void aLooseCommaStaysInItsPlace() {
    Tree parse =
        Trainer.standard()
            .withoutSmoothing()
            .train(LOOSE_COMMA)
            .parse("er lacht , weil es")
            .best()
            .orElseThrow()
            .tree();
    assertThat(parse).hasToString("(VROOT (S (N er) (V lacht) ($, ,) (S (K weil) (N es))))");
    Parseval score = Scorer.standard().score(LOOSE_COMMA, Treebank.of(List.of(parse)));
    assertThat(List.of(score.f1(), score.tagging())).containsOnly(100.0);
  }

  @Test
  void aHeadWordIsMadeUnderItsTag() {
    Grammar grammar =
        Trainer.standard().train(DEPENDENCIES.sentences().map(Sentence::tree).toList());
    assertThat(grammar.parse("we eat").best().orElseThrow().tree())
        .hasToString("(VERB (PRON we) eat)");
    assertThat(grammar.parse("they munch it").best().orElseThrow().tree())
        .hasToString("(VERB (PRON they) munch (PRON it))");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void everyDependencyNodeHasJustOneWord(int markov) {
    Grammar grammar = Trainer.standard().withMarkovOrder(markov).train(DEPENDENCIES);
    assertThat(grammar.check(Query.parse("leaf | <down>leaf & !<down;leaf?;right+>leaf")).holds())
        .isTrue();
  }

  @Test
  void historicalEmptyElementsAreNoWords() {
    Treebank historical = Treebank.parse("( (IP (CODE <p>) (C 0) (NP *-1) (V go)) (ID a))");
    assertThat(Trainer.standard().withoutSmoothing().train(historical).words())
        .containsExactly("go");
    assertThat(Scorer.standard().score(historical, Treebank.parse("(ROOT (IP (V go)))")).f1())
        .isEqualTo(100);
  }

  @Test
  void bracketsAreSetsOfWords() {
    Parseval score = score("(S (VP (V 0=a) (P 2=c)) (N 1=b))", "(S (VP (V a) (N b) (P c)))");
    assertThat(List.of(score.precision(), score.recall())).containsOnly(50.0);
  }

  @Test
  void takesWhatEvalbTakes() {
    String gold = "(TOP (S (NP (N a) (, ,) (N b)) (V c) (. .)))\n";
    String bare = "(TOP (S (NP (N a) (N b)) (V c)))\n";
    for (String parse : List.of(bare, "(TOP (S (NP (N a) (N ,) (N b)) (V c)))")) {
      assertThat(score(gold, parse).f1()).isEqualTo(100);
    }
    assertThat(score(bare, gold).f1()).isEqualTo(100);
    assertThat(score(gold.repeat(5), "(TOP)\n(())\n(TOP ())\n\n" + gold).missing()).isEqualTo(4);
    for (String broken : List.of("No parse for: \"a b\"\n", "(TOP\n  (S (N a)\n")) {
      assertThat(
              Scorer.standard()
                  .skippingInvalid()
                  .score(
                      Treebank.parse(gold.repeat(3)),
                      Treebank.open(List.of(Source.of("p", gold + broken + gold))))
                  .missing())
          .isOne();
    }
    assertThatThrownBy(() -> score(gold.repeat(2), gold)).hasMessageContaining("2 gold trees");
    assertThatThrownBy(() -> score(gold, "(S (N a))")).hasMessageContaining("trees:1:1");
    assertThat(
            Scorer.standard()
                .skippingInvalid()
                .score(Treebank.parse(gold), Treebank.parse("(S (N a))"))
                .missing())
        .isOne();
  }

  @Test
  void warnsOfTagsThatTrainingShortened() {
    assertThat(score("(S (N-Head a) (V b))", "(S (N a) (V b))").warnings())
        .singleElement()
        .asString()
        .contains("keep the function tags");
  }

  @Test
  void scoringKeepsToItsBudget() {
    assertThatThrownBy(
            () ->
                Scorer.standard()
                    .within(Budget.standard().withTimeout(Duration.ZERO))
                    .score(LOOSE_COMMA, LOOSE_COMMA))
        .isInstanceOf(BudgetException.class);
  }

  @Test
  void anyNumberOfThreadsWillDo() {
    assertThat(
            Grammar.of("S -> 'a' [0.5] | 'b' [0.5]")
                .reestimate(List.of(List.of("a")), 1_000_000_000)
                .logLikelihood())
        .isCloseTo(Math.log(0.5), within(1e-12));
  }

  /**
   * Six hidden states of N each saw ten words of their own, so each reaches the others' through
   * their classes.
   */
  @Test
  void hiddenStatesShareTheirWordsWithoutAmbiguity() {
    List<Tree> trees =
        IntStream.range(0, 60)
            .mapToObj(i -> Tree.of("S", Tree.of("P" + i % 6, Tree.of("N", Tree.of("w" + i)))))
            .toList();
    Grammar grammar = Trainer.standard().withParents(1).train(trees);
    assertThat(grammar.toText().lines().filter(line -> line.contains("\"w7\""))).hasSize(2);
    List<Parse> parses = grammar.parse("w7").parses().toList();
    assertThat(parses.stream().map(Parse::tree)).hasSize(6).doesNotHaveDuplicates();
    // A state trusts its own 10 words by 10 / (10 + 2 * 10). In the tag, each word is one of 60,
    // beside 61 for shapes.
    double borrowed = 2.0 / 3 / 121;
    assertThat(Math.exp(parses.get(0).logWeight()))
        .isCloseTo((1.0 / 30 + borrowed) / 6, within(1e-12));
    assertThat(Math.exp(parses.get(5).logWeight())).isCloseTo(borrowed / 6, within(1e-12));
  }

  @Test
  void aTaggedWordThatTheGrammarLacksCountsOnceUnderHiddenStates() {
    List<Tree> trees =
        IntStream.range(0, 60)
            .mapToObj(i -> Tree.of("S", Tree.of("P" + i % 6, Tree.of("N", Tree.of("w" + i)))))
            .toList();
    Forest forest = Trainer.standard().withParents(1).train(trees).withTaggedInput().parse("a/b/N");
    assertThat(forest.count()).hasToString("6");
    assertThat(forest.logInside()).isCloseTo(0, within(1e-12));
    assertThat(forest.best().orElseThrow().tree().words()).containsExactly("a/b");
  }

  @Test
  void aBeamKeepsAContextFreeChartConsistent() {
    Random random = new Random(1);
    StringBuilder rules = new StringBuilder();
    for (int i = 0; i < 150; i++) {
      rules.append(
          "X"
              + i
              + " -> 'a' [0.7]"
              + (i % 3 == 0 ? " | X" + random.nextInt(150) + " [0.001]" : ""));
      for (int k = 0; k < 3; k++) {
        rules.append(
            " | X"
                + random.nextInt(150)
                + " X"
                + random.nextInt(150)
                + " [0.0"
                + (1 + random.nextInt(9))
                + "]");
      }
      rules.append("\n");
    }
    Grammar grammar = Grammar.of(rules.toString());
    Forest pruned = grammar.withPruning().parse("a ".repeat(14));
    assertThat(pruned.isPruned()).isTrue();
    assertThat(pruned.logInside()).isLessThan(grammar.parse("a ".repeat(14)).logInside());
    assertThat(pruned.best(20).stream().mapToDouble(Parse::logWeight).toArray())
        .containsExactly(
            pruned.parses().limit(20).mapToDouble(Parse::logWeight).toArray(), within(1e-9));
  }

  @Test
  void aLibrarysRelationGetsAWarningWhereTreesHaveNone() {
    Query subject = Definitions.standard().withLibrary("ud").parse("nsubj");
    assertThat(Grammar.of("S -> 'a'").warnings(subject))
        .containsExactly("the grammar has no attribute deprel");
  }
}
