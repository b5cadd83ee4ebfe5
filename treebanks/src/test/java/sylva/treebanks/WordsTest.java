package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.automata.Prover;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.render.Figure;
import sylva.logic.render.HtmlReport;
import sylva.logic.testing.Samples;

class WordsTest {
  private static final Treebank SAMPLE = Treebank.open(Path.of("examples/sample.conllu")).load();

  @Provide
  Arbitrary<Formula> pdl() {
    return Samples.CROSSING.pdl(4);
  }

  @Provide
  Arbitrary<Formula> queries() {
    return Samples.CROSSING.queries();
  }

  @Provide
  Arbitrary<List<Tree>> trees() {
    return Samples.CROSSING.treebanks(8, 8);
  }

  @Provide
  Arbitrary<List<Tree>> phraseTrees() {
    return Samples.over(List.of("a", "b", "a-x", Tree.EMPTY)).treebanks(8, 6);
  }

  @Property(tries = 1000, seed = "1")
  void setsFollowTheWordsAsTheSemanticsDoes(
      @ForAll("pdl") Formula formula, @ForAll("trees") List<Tree> trees) {
    check(formula, trees, Engine.FASTEST);
  }

  @Property(tries = 2000, seed = "2")
  void soDoJoinsAndProductsWithComparisonsAnywhere(
      @ForAll("queries") Formula formula, @ForAll("trees") List<Tree> trees) {
    check(formula, trees, Engine.FASTEST);
  }

  @Property(tries = 200, seed = "3")
  void soDoAutomataWhereTheTreeGivesTheOrder(
      @ForAll("queries") Formula formula, @ForAll("phraseTrees") List<Tree> trees) {
    Assume.that(!formula.uses(Formula.Op.SAME));
    check(formula, trees, Engine.AUTOMATON);
  }

  private static void check(Formula formula, List<Tree> trees, Engine engine) {
    Query query = Queries.of(formula);
    List<String> expected = SearchTest.expected(trees, query);
    assertThat(SearchTest.found(Treebank.of(trees).withEngine(engine), query)).isEqualTo(expected);
    assertThat(Treebank.of(trees).withEngine(engine).count(query).matches())
        .isEqualTo(expected.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      DET & <next_word>NOUN => 6
      misc.SpaceAfter="No" => 5
      mwt.form="doesn't" & mwt.part="2" & PART => 1
      PUNCT & meta.speaker="B" => 2
      root & "meta.sent_id"=/[12]$/ & meta.text=/dog/ => 1
      x <down> y & y.deprel = "nsubj" & x.Number != y.Number => 1
      x <down> y & y.deprel = "nsubj" & !(x.Number = y.Number) => 5
      x.Number != "Sing" => 3
      x:root & x.meta.speaker = y.form => 0
      x:root & y:root & x.meta.speaker = y.meta.speaker => 5
      x:root & (exists y.y != x & y.form = x.lemma) => 0
      """)
  void keysAndComparisonsMeanTheSameInFilesIndexesAndMemory(
      String text, int matches, @TempDir Path folder) {
    Query query = Query.parse(text);
    SAMPLE.writeIndex(folder.resolve("index"));
    List<Tree> trees = SAMPLE.sentences().map(Sentence::tree).toList();
    for (Treebank treebank :
        List.of(SAMPLE, Treebank.open(folder.resolve("index")), Treebank.of(trees))) {
      assertThat(treebank.count(query).matches()).isEqualTo(matches);
      assertThat(treebank.warnings(query)).isEmpty();
    }
    assertThat(SearchTest.expected(trees, query)).hasSize(matches);
  }

  @Test
  void anIdIsMetadataInEveryFormatAndEngine() {
    Treebank treebank = Treebank.parse("( (S a b) (ID one))\n( (S c) (ID two))");
    for (Engine engine : Engine.values()) {
      assertThat(
              treebank
                  .withEngine(engine)
                  .count(Query.parse("leaf & meta.sent_id=\"one\""))
                  .matches())
          .isEqualTo(2);
    }
  }

  @Test
  void whatNoAutomatonKnowsIsRefusedAndNeverCalledUnsatisfiable() {
    Query inner = Query.parse("!leaf & <next_word>true");
    assertThat(SAMPLE.count(inner).matches()).isPositive();
    assertThatThrownBy(() -> SAMPLE.withEngine(Engine.AUTOMATON).count(inner))
        .hasMessageContaining("order of words");
    assertThatThrownBy(() -> Prover.standard().witness(inner))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("order of words");
  }

  @Test
  void nextWarnsJustWhereItIsNotTheNextWord() {
    Query query = Query.parse("DET & <next>NOUN");
    assertThat(SAMPLE.warnings(query)).singleElement().asString().contains("next_word");
    assertThat(Treebank.parse("(S (DET a) (NOUN b))").warnings(query)).isEmpty();
  }

  @Test
  void aSentenceKnowsWhetherItsBranchesCross() {
    assertThat(SAMPLE.sentences().map(Sentence::hasCrossingBranches))
        .containsExactly(false, true, false, false, false);
  }

  @Test
  void aMatchShowsItsWordAndNotItsSubtree() {
    Match match = SAMPLE.search(Query.parse("form=\"dog\"")).toList().get(0);
    assertThat(match.toLine(1)).hasToString("… old [NOUN dog] does …");
    assertThat(Match.toTable(List.of(match)).toTsv().get(1))
        .contains("\t2\t3\tThe old\tdog\tdoes n't");
    assertThat(HtmlReport.of("", List.of(match.toFigure()))).contains("The old <mark>dog</mark>");
    assertThat(match.text()).isEqualTo("The old dog");
  }

  private static String report(Treebank treebank, String query, boolean marked) {
    StringBuilder text = new StringBuilder();
    ConlluReport report = new ConlluReport(text::append, marked);
    treebank.search(Query.parse(query)).forEachOrdered(report::add);
    report.finish();
    return text.toString();
  }

  @Test
  void sentencesComeBackAsTheyWereWritten(@TempDir Path folder) throws IOException {
    String text =
        "# a comment\n1-2\tcafe\u0301s\t_\t_\t_\t_\t_\t_\t_\t_\n1\tcafe\u0301\t_\tN\t_\t_\t0\troot\t_\tA=b\n1.1\tx\t_\t_\t_\t_\t_\t_\t1:x\t_\n2\ts\t_\tP\t_\t_\t1\tcase\t_\t_\n\n";
    Path file = Files.writeString(folder.resolve("a.conllu"), text + text);
    Treebank.open(file).writeIndex(folder.resolve("index"));
    for (Treebank treebank : List.of(Treebank.open(file), Treebank.open(folder.resolve("index")))) {
      assertThat(report(treebank, "true", false)).isEqualTo(text + text);
      assertThat(report(treebank, "x:N & x <down*> y", true))
          .isEqualTo(
              text.replace("A=b", "A=b|Match=1.x,1.y,2.x")
                  .replace("case\t_\t_", "case\t_\tMatch=2.y")
                  .repeat(2));
    }
    String plus = "# global.columns = FORM MISC\na\t_\n\nb\t_\n\n#\t_\n\n";
    assertThat(report(Treebank.parse(plus), "form=/[b#]/", true))
        .isEqualTo("# global.columns = FORM MISC\nb\tMatch=1\n\n#\tMatch=1\n\n");
    assertThatThrownBy(() -> report(Treebank.parse("(S a)"), "S", false))
        .hasMessageContaining("trees:1: this tree was not read from CoNLL");
  }

  @Test
  void picturesShowCrossingBranchesWithTheWordsInOrder() {
    assertThat(Figure.of(SAMPLE.sentences().toList().get(1).tree()).toText(80))
        .isEqualTo(
            """
           ┌───► det           DET    A
         ┌─┼───► nsubj         NOUN   letter
        ─┼─│───► root          VERB   came
         ├─│───► obl:unmarked  NOUN   today
         │ │ ┌─► obj           PRON   that
         │ │ ├─► nsubj         PRON   nobody
         │ └─┴─► acl:relcl     VERB   understood
         └─────► punct         PUNCT  .
        """);
    Tree phrases =
        Treebank.parse("(S (VP (P 0=x) (V 2=z)) (M 1=y))").sentences().toList().get(0).tree();
    assertThat(Figure.of(phrases).toText(80).replaceAll("[^xyz]", "")).isEqualTo("xyz");
    assertThat(wordsFromTheLeft(phrases)).containsExactly("x", "y", "z");
    Tree hebrew =
        Treebank.parse("1\tא\t_\tN\t_\t_\t2\tnsubj\t_\t_\n2\tב\t_\tV\t_\t_\t0\troot\t_\t_\n")
            .sentences()
            .toList()
            .get(0)
            .tree();
    assertThat(wordsFromTheLeft(hebrew)).containsExactly("ב", "א");
    assertThat(Figure.of(hebrew).toSvg()).contains(">nsubj<", ">root<");
  }

  private static List<String> wordsFromTheLeft(Tree tree) {
    return Pattern.compile("<text x=\"(\\d+)\"[^>]*italic\"[^>]*>([^<]*)")
        .matcher(Figure.of(tree).toSvg())
        .results()
        .sorted(Comparator.comparingInt(found -> Integer.parseInt(found.group(1))))
        .map(found -> found.group(2))
        .toList();
  }

  @Property(tries = 200, seed = "4")
  void everyTreeCanBeDrawnAtEveryWidth(
      @ForAll("trees") List<Tree> trees, @ForAll @IntRange(min = 10, max = 60) int columns) {
    for (Tree tree : trees) {
      assertThat(Figure.of(tree).toText(columns)).contains(tree.label());
      assertThat(Figure.of(tree).toSvg())
          .contains(">" + tree.label() + "<")
          .doesNotContain("x=\"-");
    }
  }

  @Test
  void aKeyThatNoWordHasGetsAWarning() {
    assertThat(SAMPLE.warnings(Query.parse("x.Nmber = y.Number & x:SpaceAfter=\"No\"")))
        .containsExactly(
            "the treebank has no attribute SpaceAfter; did you mean misc.SpaceAfter?",
            "the treebank has no attribute Nmber; did you mean Number?");
  }

  @Provide
  Arbitrary<Formula> onSubtrees() {
    return Samples.CROSSING.withSubtrees().queries();
  }

  @Property(tries = 500, seed = "5")
  void aSubtreeHasItsOwnWords(
      @ForAll("onSubtrees") Formula formula, @ForAll("trees") List<Tree> trees) {
    check(formula, trees, Engine.FASTEST);
  }
}
