package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Samples;

class StudyTest {
  private static final Treebank TREES =
      Treebank.parse(
          "( (S (NP (D the) (N café)) (VP (V saw) (NP (N =cats)))) (ID 1990))\n( (S (NP *pro*) (VP (V go))) (ID b))\n( (X y) (ID c))");

  private static Study study(String text) {
    return Definitions.standard().with(text).study().orElseThrow();
  }

  private static List<CodedMatch> rows(Treebank treebank, Study study) {
    return treebank.code(study).flatMap(sentence -> sentence.rows().stream()).toList();
  }

  @Provide
  Arbitrary<Formula> conditions() {
    return Samples.CROSSING.mso(2, "x", "y");
  }

  @Provide
  Arbitrary<Formula> withSets() {
    return Samples.STANDARD.mso(2, "x", "y");
  }

  @Provide
  Arbitrary<List<Tree>> trees() {
    return Samples.STANDARD.treebanks(6, 4);
  }

  @Property(tries = 400, seed = "1")
  void aRowGetsTheFirstValueWhoseFormulaHolds(
      @ForAll("conditions") Formula first,
      @ForAll("withSets") Formula second,
      @ForAll("trees") List<Tree> trees) {
    Study study =
        study(
            "rows = x <down*> y\ncolumn c = \"1\" if %s, \"2\" if %s else \"3\""
                .formatted(first, second));
    Function<Formula, List<String>> holding =
        f -> SearchTest.expected(trees, Query.parse("x <down*> y & (" + f + ")"));
    List<String> ones = holding.apply(first);
    List<String> twos = holding.apply(second);
    assertThat(rows(Treebank.of(trees), study).stream().map(row -> row.codes().get(0)))
        .containsExactlyElementsOf(
            SearchTest.expected(trees, study.rows()).stream()
                .map(row -> ones.contains(row) ? "1" : twos.contains(row) ? "2" : "3")
                .toList());
  }

  @Test
  void aTableKeepsNumbersAndTruthValuesAndGuardsFormulas() {
    Study study =
        study(
            "rows = NP\ncolumn n = length\ncolumn definite = <down>D\ncolumn text = word\ncolumn sign = \"-\" if first");
    assertThat(CodedMatch.toTable(study, rows(TREES, study)).toCsv())
        .containsExactly(
            "file,tree,line,id,number,n,definite,text,sign",
            "trees,1,1,1990,3,2,true,the café,-",
            "trees,1,1,1990,11,1,false,'=cats,",
            "trees,2,2,b,3,1,false,*pro*,-");
  }

  @Test
  void twoColumnsMakeAGridWithTotals() {
    CrossTable table =
        TREES.crossTable(study("rows = NP\ncolumn subject = first\ncolumn n = length"));
    assertThat(table.counts().keySet())
        .containsExactly(List.of("false", "1"), List.of("true", "1"), List.of("true", "2"));
    assertThat(table.toGrid().orElseThrow())
        .hasToString(
            """
        subject \\ n  1  2  total
        false        1  0      1
        true         1  1      2
        total        2  1      3
        """);
  }

  @Test
  void ratesCountTheWordsOfEverySentenceButNoTraces() {
    assertThat(TREES.rates(study("rows = NP\ncolumn id = meta.sent_id")).toTable().toCsv())
        .containsExactly(
            "id,matches,words,perThousand", "1990,2,4,500.00", "b,1,1,1000.00", "c,0,1,0.00");
    assertThat(TREES.rates(Query.parse("NP"), List.of("file")).toTable().toCsv())
        .containsExactly("matches,percent,words,perThousand,file", "3,100.00,6,500.00,trees");
  }

  @Test
  void columnsSpeakOfTheNamesOfPatterns() {
    Definitions standard = Definitions.standard();
    Treebank sample = Treebank.open(Path.of("examples/sample.conllu"));
    for (Query rows :
        List.of(
            standard.parseGrew("pattern { V -[obj]-> O }"),
            standard.parseSemgrex("{}=V >obj {}=O"))) {
      Study study =
          Study.of(rows)
              .with(standard.parseColumn("tag", "O.label"))
              .with(standard.parseColumn("fronted", "o <next_word+> v"));
      assertThat(sample.crossTable(study).toTable().toCsv())
          .containsExactly("tag,fronted,matches", "NOUN,false,2", "NOUN,true,1", "PRON,true,1");
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> TREES.code(study("rows = x <down> y\ncolumn c = z:NP")))
        .hasMessageContaining("speaks of z");
    assertThatThrownBy(() -> study("rows = NP\ncolumn c = \"a\" if first, leaf"))
        .hasMessageContaining("definitions:2:26");
    assertThat(TREES.warnings(study("rows = NP\ncolumn c = lable\ncolumn d = <down>DD")))
        .hasSize(2);
  }

  @Test
  void theNewWordsAreStillLabelsAndKeys() {
    assertThat(
            Definitions.standard()
                .with("def a = column | rows | if & else\ndef b = rows=\"x\"\ncolumn rows = a")
                .statements())
        .hasSize(3);
  }

  @Test
  void codesAreNoWords() {
    assertThat(
            rows(
                    Treebank.parse("(S (CODING-S a:b) (NP (CODING-NP c) (N x)))"),
                    study("rows = S\ncolumn n = length"))
                .get(0)
                .codes())
        .containsExactly("1");
  }

  @Test
  void aCodedCorpusKeepsEveryTreeAndItsId() {
    assertThat(
            TREES
                .code(study("rows = VP\ncolumn object = <down>NP\ncolumn none = lemma"))
                .map(CodedSentence::toBrackets))
        .containsExactly(
            "( (S (NP (D the) (N café)) (VP (CODING-VP true:_) (V saw) (NP (N =cats)))) (ID 1990))",
            "( (S (NP *pro*) (VP (CODING-VP false:_) (V go))) (ID b))",
            "( (X y) (ID c))");
  }
}
