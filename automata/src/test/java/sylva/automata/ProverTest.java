package sylva.automata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.alphabet.PossibleLetters;
import sylva.automata.bdd.Bdd;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Regexes;
import sylva.logic.testing.Samples;

class ProverTest {
  private static final Prover PROVER = Prover.standard();
  private static final List<Tree> SMALL =
      IntStream.rangeClosed(1, 4)
          .boxed()
          .flatMap(n -> Samples.over(List.of("a", "b", "z")).allTrees(n).stream())
          .toList();

  @Property(tries = 360, seed = "1")
  void aWitnessIsASmallestMatchAndNoneMeansNoSmallTree(@ForAll("conjunctions") Formula formula) {
    Query query = Queries.of(formula);
    Optional<Witness> witness = PROVER.witness(query);
    witness.ifPresent(
        found ->
            assertThat(Queries.select(query, found.tree()))
                .as("%s", query)
                .contains(found.nodes().values().stream().map(number -> number - 1).toList()));
    int size = witness.map(found -> found.tree().size()).orElse(Integer.MAX_VALUE);
    for (Tree tree : SMALL) {
      if (tree.size() < size) {
        assertThat(Queries.select(query, tree)).as("%s on %s", query, tree).isEmpty();
      }
    }
  }

  /** Conjunctions are often unsatisfiable, or need several nodes. */
  @Provide
  Arbitrary<Formula> conjunctions() {
    Samples samples = Samples.over(List.of("a", "b"));
    return Arbitraries.oneOf(
        Combinators.combine(samples.pdl(2), Samples.STANDARD.pdl(2), samples.pdl(3))
            .as(Formula::and),
        Combinators.combine(samples.withSubtrees().pdl(2), samples.withSubtrees().pdl(2))
            .as(Formula::and),
        Combinators.combine(samples.mso(3, "x"), samples.mso(2)).as(Formula::and));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      root & a & <down>(b & <right>c) => (a b c)
      <(down;up)*>a & !a => none
      [(down;up)*]a & !leaf => (a b)
      NP & VP => none
      within(<down;up;up>true) => none
      a & !root & within(root & !leaf) => (a (a b))
      /^N/ & !/^[A-Z]/ => none
      /^NP/ & /SBJ$/ => (NPSBJ)
      NP-SBJ & !NP & !leaf => none
      NP-SBJ & !NP => (NP-SBJ)
      NP-SBJ & NP-TMP => (NP-SBJ-TMP a)
      /^the$/i & !"the" & !"The" => (thE)
      /^(?!NP)N./ & /P$/ => (NaP)
      /^straße$/i & /ẞ/ => (straẞe)
      /^ß$/i & /ẞ/ => none
      /^é\\b/ & /^éa/ => none
      /\\bcat\\b/ & /^\\w+$/ & !"cat" => none
      lemma="go" & lemma=/b/ => none
      tregex{@/^-a-$/} & /-$/ & !/^...$/ => (-a--)
      tregex{@/P$/} & !/P($|[-=|#^~_\\[])/ => none
      NP & !/^NP($|[-=;]|##)/ => none
      NP-SBJ & !/^NP[-=;]/ => none
      NP-SBJ & /^NP-A##/ => none
      !leaf & /^NP-SBJ(;|##)/ & !NP-SBJ => none
      x <down+> y & y <later> x => none
      """)
  void findsThePlainestWitness(String query, String tree) {
    assertThat(
            PROVER.witness(Query.parse(query)).map(found -> found.tree().toString()).orElse("none"))
        .isEqualTo(tree);
  }

  @Property(tries = 200, seed = "2")
  void regexesMeanWhatJavaMeans(
      @ForAll("regexes") String regex, @ForAll("labels") List<String> labels) {
    for (String label : labels) {
      // As a regex, the label makes the string automata decide; an exact test would be run by Java.
      Query both =
          Query.regex(regex).and(Query.regex("^" + label + "x?$")).and(Query.regex("x").not());
      assertThat(PROVER.witness(both).isPresent())
          .as("/%s/ on %s", regex, label)
          .isEqualTo(Regexes.compile(regex, 0).matcher(label).find());
    }
  }

  @Provide
  Arbitrary<List<String>> labels() {
    return Samples.lists(
        Samples.lists(Arbitraries.of("a", "B", "1", "-", "é"), 1, 4)
            .map(letters -> String.join("", letters)),
        1,
        7);
  }

  @Provide
  Arbitrary<String> regexes() {
    Arbitrary<String> atoms =
        Arbitraries.of(
                "a", "B", "(?i:b)", ".", "\\d", "[^a]", "\\w", "^", "$", "\\b", "\\p{L}", "\\Q-\\E",
                "(?!a)", "(?<=B)", "(?=.$)")
            .withoutEdgeCases();
    return Arbitraries.recursive(
            () -> atoms,
            inner ->
                Arbitraries.oneOf(
                        Combinators.combine(inner, Arbitraries.oneOf(atoms, inner))
                            .as(String::concat),
                        Combinators.combine(inner, atoms)
                            .as((left, right) -> "(" + left + "|" + right + ")"),
                        Combinators.combine(inner, Arbitraries.of("*", "+?", "?", "{1,2}"))
                            .as((body, times) -> "(?:" + body + ")" + times))
                    .withoutEdgeCases(),
            1,
            3)
        .withoutEdgeCases();
  }

  @Test
  void witnessesCarryAttributes() {
    assertThat(
            PROVER
                .witness(Query.parse("lemma=/^g./ & !case=\"x\""))
                .orElseThrow()
                .tree()
                .attributes())
        .isEqualTo(Map.of("lemma", "ga"));
  }

  @Test
  void pairsVariablesByName() {
    assertThat(
            PROVER.counterexampleToEquivalence(Query.parse("x <down> y"), Query.parse("y <up> x")))
        .isEmpty();
    assertThat(
            PROVER.counterexampleToEquivalence(
                Query.parse("<down>a"), Query.parse("exists y. z <down> y & y:a")))
        .isEmpty();
    assertThat(
            PROVER.counterexampleToImplication(
                Query.parse("<down>a"), Query.parse("<down;right>a")))
        .isPresent();
    assertThatThrownBy(
            () -> PROVER.counterexampleToImplication(Query.parse("a"), Query.parse("x <down> y")))
        .hasMessageContaining("(x, y)");
  }

  @Test
  void refusesWhatIsNotRegular() {
    assertThatThrownBy(() -> PROVER.witness(Query.parse("/(a+)b\\1/")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("back-reference");
  }

  @Test
  void aBudgetNamesTheSubformula() {
    Query deep = Query.parse("<down>".repeat(30) + "a");
    assertThatThrownBy(() -> Prover.within(Budget.standard().withMaxStates(10)).witness(deep))
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("<down><down>");
    assertThatThrownBy(
            () ->
                Prover.within(Budget.standard().withMaxStates(500))
                    .witness(Query.parse("/a.{30}$/")))
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("/a.{30}$/");
    Budget cancelled = Budget.standard();
    cancelled.cancel();
    assertThatThrownBy(() -> Prover.within(cancelled).witness(deep)).hasMessage("cancelled");
  }

  @Test
  void aTimeoutStopsTheAnalysisOfALargeClass() {
    Budget spent = Budget.standard().withTimeout(Duration.ZERO);
    assertThatThrownBy(
            () ->
                new PossibleLetters(
                    new Alphabet(List.of(LabelTest.regex("", "[\\p{L}&&[^q-t]]", false))),
                    new Bdd(spent)))
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("gave up after 0 s");
  }

  @Test
  void explainsEachStage() {
    Explanation explanation = PROVER.explain(Query.parse("!<down*>!a"));
    assertThat(explanation.normalForm()).isEqualTo("[down*]a");
    assertThat(explanation.transitions().get(0)).contains("q1 & q2", "greatest");
    assertThat(PROVER.explain(Query.parse("PP & <up+>PP")).states()).hasValue(4);
    assertThat(explanation.dot()).startsWith("digraph").contains("accept");
  }

  @Test
  void countingTakesStatesInProportion() {
    Prover small = Prover.within(Budget.standard().withMaxStates(5000));
    assertThat(small.witness(Query.parse("at_least(12, a) & !at_least(12, true)"))).isEmpty();
    assertThat(small.witness(Query.parse("at_least(30, leaf)")).orElseThrow().tree().size())
        .isEqualTo(31);
  }

  @Property(tries = 300, seed = "3")
  void leavingTestsOutChangesNeitherTheAnswerNorTheSize(
      @ForAll("conjunctions") Formula formula, @ForAll("tests") Formula test) {
    Formula guarded =
        Formula.diamond(
            PathFormula.sequence(PathFormula.DOWN, PathFormula.test(test)).plus(),
            Formula.box(
                PathFormula.sequence(PathFormula.test(Formula.not(test)), PathFormula.UP),
                Formula.ROOT));
    checkAbstraction(formula, guarded);
  }

  @Property(tries = 70, seed = "4")
  void norDoesLeavingOutTheCasesOfATable(
      @ForAll("conjunctions") Formula formula,
      @ForAll("tests") Formula first,
      @ForAll("tests") Formula second) {
    Formula a = Formula.passes(LabelTest.category("a"));
    PathFormula one =
        PathFormula.sequence(PathFormula.test(a), PathFormula.DOWN, PathFormula.test(first));
    PathFormula table =
        PathFormula.union(
            one,
            PathFormula.sequence(
                PathFormula.test(Formula.not(a)),
                PathFormula.DOWN,
                PathFormula.test(second),
                PathFormula.RIGHT));
    checkAbstraction(
        formula,
        Formula.and(
            Formula.diamond(table.plus(), Formula.diamond(table.converse(), a)),
            Formula.box(one, a)));
  }

  private static void checkAbstraction(Formula formula, Formula guarded) {
    Query query =
        Queries.of(
            Formula.and(
                formula, formula.sort() == Formula.Sort.MSO ? Formula.at("x", guarded) : guarded));
    Optional<Witness> found = new Prover(Budget.standard(), 0).witness(query);
    assertThat(found.map(witness -> witness.tree().size()))
        .isEqualTo(
            new Prover(Budget.standard(), Integer.MAX_VALUE)
                .witness(query)
                .map(witness -> witness.tree().size()));
    found.ifPresent(witness -> assertThat(Queries.select(query, witness.tree())).isNotEmpty());
  }

  @Provide
  Arbitrary<Formula> tests() {
    return Samples.over(List.of("a", "b")).pdl(2);
  }

  @Test
  void aTableOfHeadsIsLeftOutWhereItPlaysNoPart() {
    assertThat(
            PROVER.counterexampleToImplication(
                Query.parse("tregex{@S <<# VBD}"), Query.parse("tregex{@S << VBD}")))
        .isEmpty();
    assertThat(
            PROVER.counterexampleToEquivalence(
                Query.parse("tregex{__ >># (__ >># S)}"), Query.parse("tregex{__ ># (__ >># S)}")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "@S <# VP, @S <<# VP, true",
    "@VP <# @VBD, @VP !<# @NP, true",
    "@ADJP < __, @ADJP <# __, true",
    "@VP <: NP, @VP <# NP, true",
    "@PP < IN, @PP <# IN, false"
  })
  void justTheCasesOfTheTableThatMatterComeBack(String premise, String conclusion, boolean valid) {
    assertThat(
            PROVER
                .counterexampleToImplication(
                    Query.parse("tregex{" + premise + "}"),
                    Query.parse("tregex{" + conclusion + "}"))
                .isEmpty())
        .isEqualTo(valid);
  }

  @Test
  void aRankingOfLabelsTakesFewStates() {
    String head =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "c"
                        + i
                        + " & !<left+>c"
                        + i
                        + IntStream.range(0, i)
                            .mapToObj(j -> " & !<up;down>c" + j)
                            .collect(Collectors.joining()))
            .collect(Collectors.joining(" | ", "(", ")"));
    assertThat(
            Prover.within(Budget.standard().withMaxStates(20_000))
                .witness(Query.parse(head + " & <right+>" + head)))
        .isEmpty();
  }

  @Test
  void aWitnessWithHeadsHasThePlainestLabels() {
    assertThat(PROVER.witness(Query.parse("tregex{@PP <# IN < @NP}")).orElseThrow().tree())
        .hasToString("(PP NP IN)");
  }
}
