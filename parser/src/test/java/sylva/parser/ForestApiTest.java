package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Step;
import sylva.treebanks.Treebank;

/** What a program asks of grammars and forests beyond their best parses. */
class ForestApiTest {
  private static final String ROWS =
      """
      1\towls\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_
      2\tchase\t_\tVERB\t_\t_\t0\troot\t_\t_
      3\tgrey\t_\tADJ\t_\t_\t4\tamod\t_\t_
      4\tmice\t_\tNOUN\t_\t_\t2\tobj\t_\t_

      """;

  private static Scores arcs() {
    float[] flat = new float[4 * 4 * 2];
    Random random = new Random(1);
    for (int i = 0; i < flat.length; i++) flat[i] = (float) random.nextGaussian();
    return Scores.ofArcs(List.of("a", "b", "c"), List.of("x", "y"), flat)
        .withTags(List.of("A", "B", "C"));
  }

  /** Returns, for each derivation, its steps. */
  private static List<List<Step>> steps(Forest forest) {
    return forest.evaluate(
        new Semiring<List<List<Step>>>() {
          @Override
          public List<List<Step>> zero() {
            return List.of();
          }

          @Override
          public List<List<Step>> one() {
            return List.of(List.of());
          }

          @Override
          public List<List<Step>> plus(List<List<Step>> a, List<List<Step>> b) {
            return Stream.concat(a.stream(), b.stream()).toList();
          }

          @Override
          public List<List<Step>> times(List<List<Step>> a, List<List<Step>> b) {
            return a.stream()
                .flatMap(
                    first ->
                        b.stream()
                            .map(second -> Stream.concat(first.stream(), second.stream()).toList()))
                .toList();
          }

          @Override
          public List<List<Step>> lift(Step step) {
            return List.of(List.of(step));
          }
        });
  }

  @Test
  void aGrammarIsBuiltRuleByRule() {
    Grammar grammar =
        Grammar.builder()
            .terminals("and")
            .rule("S", List.of("S", "and", "S"), Math.log(0.25))
            .word("S", "S", Math.log(0.5))
            .rule("S", List.of(), Math.log(0.125))
            .build("S");
    Parse parse = grammar.parse("S and").best().orElseThrow();
    assertThat(parse.tree()).hasToString("(S (S S) and (S ε))");
    assertThat(parse.logWeight()).isCloseTo(Math.log(1.0 / 64), within(1e-12));
    assertThatThrownBy(() -> Grammar.builder().word("NP", "owls", 0).build("Np"))
        .hasMessageContaining("Np has no rule")
        .hasMessageContaining("NP");
  }

  @Test
  void aStepHasItsRuleAndSpan() {
    Forest forest =
        Grammar.of("S -> A A\nA -> 'a'").where(Constraint.some(Query.parse("A"))).parse("a a");
    assertThat(
            steps(forest).get(0).stream()
                .filter(step -> step.label() != null)
                .map(step -> step.rule() + " " + step.start() + ":" + step.end()))
        .containsExactly(
            "S -> A A 0:2", "A -> \"a\" 0:1", "null 0:1", "A -> \"a\" 1:2", "null 1:2");
  }

  @Test
  void aStepOfArcScoresHasItsArc() {
    Forest forest = Decoder.standard().decode(arcs());
    assertThat(
            steps(forest).stream()
                .map(
                    all ->
                        all.stream()
                            .filter(step -> step.relation() != null)
                            .map(step -> new Arc(step.head(), step.end(), step.relation()))
                            .collect(Collectors.toSet())))
        .containsExactlyInAnyOrderElementsOf(
            forest.parses().map(parse -> Set.copyOf(parse.arcs())).toList());
  }

  @Test
  void flatScoresHaveTheirLastIndexFastest() {
    float[] flat = new float[3 * 3 * 2];
    flat[(2 * 3 + 1) * 2 + 1] = 5;
    List<String> words = List.of("a", "b");
    assertThat(
            Decoder.standard()
                .decode(Scores.ofArcs(words, List.of("x", "y"), flat))
                .best()
                .orElseThrow()
                .arcs())
        .contains(new Arc(2, 1, "y"));
    assertThat(
            Decoder.standard()
                .decode(Scores.ofArcs(words, List.of("x", "y"), flat, "supar"))
                .best()
                .orElseThrow()
                .arcs())
        .contains(new Arc(1, 2, "y"));
    assertThatThrownBy(() -> Scores.ofSpans(words, List.of("S"), flat))
        .hasMessageContaining("2 x 2 x 1 = 4");
  }

  @Test
  void theForestOfArcsIsAGrammarOfTheSameTrees() {
    Forest forest =
        Decoder.standard()
            .where(Constraint.of(Rule.softEach("r", Query.parse("deprel=\"x\" -> leaf"), 0.5)))
            .decode(arcs());
    List<Parse> parses = forest.parses().toList();
    List<Parse> again = Grammar.of(forest.toGrammar().toText()).parse("a b c").parses().toList();
    assertThat(parses).hasSize(7 * 8);
    assertThat(again.stream().map(Parse::toConllu))
        .containsExactlyElementsOf(parses.stream().map(Parse::toConllu).toList());
    assertThat(again.get(9).logWeight()).isCloseTo(parses.get(9).logWeight(), within(1e-9));
  }

  @Test
  void samplesOfScoresFollowTheirWeights() {
    Forest forest = Decoder.standard().decode(arcs());
    Parse best = forest.best().orElseThrow();
    long hits =
        forest.sample(1).limit(4000).filter(parse -> parse.arcs().equals(best.arcs())).count();
    assertThat(hits / 4000.0)
        .isCloseTo(Math.exp(best.logWeight() - forest.logInside()), within(0.025));
    assertThat(forest.report(Questions.sample(3, 1)).parses().toString())
        .isEqualTo(forest.sample(1).limit(3).toList().toString());
  }

  @ParameterizedTest
  @CsvSource({"-1, false", "1, false", "1, true"})
  void aGrammarTrainedOnDependenciesWritesConllu(int siblings, boolean crossing) {
    Trainer trainer = crossing ? Trainer.standard().keepingCrossingBranches() : Trainer.standard();
    Grammar trained =
        (siblings < 0 ? trainer : trainer.withMarkovOrder(siblings))
            .withoutSmoothing()
            .train(Treebank.parse(ROWS));
    for (Grammar grammar :
        List.of(trained, trained.where(Constraint.some(Query.parse("ADJ"))).normalize())) {
      assertThat(
              Grammar.of(grammar.toText())
                  .parse("owls chase grey mice")
                  .best()
                  .orElseThrow()
                  .toConllu())
          .isEqualTo("# text = owls chase grey mice\n" + ROWS);
    }
  }

  @Test
  void otherTreesAreConlluOnlyIfEachNodeHasAWord() {
    assertThat(
            Grammar.of("V -> N 'hoot'\nN -> 'owls'")
                .parse("owls hoot")
                .best()
                .orElseThrow()
                .toConllu())
        .contains("1\towls\t_\tN\t_\t_\t2\tdep");
    assertThatThrownBy(
            () -> Grammar.of("S -> N\nN -> 'owls'").parse("owls").best().orElseThrow().toConllu())
        .hasMessageContaining("no word of its own");
  }

  @Test
  void aLatticeMayBeTagged() {
    Lattice lattice =
        Lattice.builder()
            .arc(0, 1, "fish/N", 0)
            .arc(0, 1, "fish/V", Math.log(0.25))
            .emptyArc(1, 2, 0)
            .arc(2, 3, "wug/V", 0)
            .accept(3, 0)
            .build();
    Forest forest =
        Grammar.of("S -> N V | V V\nN -> 'fish'\nV -> 'fish'").withTaggedInput().parse(lattice);
    assertThat(forest.parses().map(parse -> parse.tree().toString()))
        .containsExactly("(S (N fish) (V wug))", "(S (V fish) (V wug))");
    assertThat(forest.logInside()).isCloseTo(Math.log(1.25), within(1e-12));
  }

  @Test
  void resultsPrintWhatTheyHold() {
    Grammar grammar = Grammar.of("S -> 'a'");
    assertThat(grammar.parse("a").report(Questions.best(1).withCount()))
        .hasToString("count: 1\n(S a) 0.0");
    assertThat(grammar.check(Query.parse("!a"))).hasToString("violated by (S a)");
    assertThat(grammar.parse("a")).hasToString("the forest of \"a\"");
  }
}
