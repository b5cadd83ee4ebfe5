package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.Statement;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.render.HtmlReport;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
import sylva.parser.ParseReport;
import sylva.parser.Questions;
import sylva.treebanks.BatchCount;
import sylva.treebanks.Frequencies;
import sylva.treebanks.Grade;
import sylva.treebanks.LintPass;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/** What the commands do, a program does through the exported packages alone. */
class LibraryTest {
  private static final Treebank TREES =
      Treebank.parse(
          "(S (NP (D the) (N dog)) (VP (V saw) (NP (N cats))))\n(S (NP (-NONE- *)) (VP (V go)))");

  private static Match first(String query) {
    return TREES.search(Query.parse(query)).toList().get(0);
  }

  @Test
  void tabulatesMatches() {
    Frequencies table = TREES.frequencies(Query.parse("x:NP & x <up> y"), List.of("y.label"));
    assertThat(table.toTable().toCsv())
        .containsExactly("matches,percent,y.label", "2,66.67,S", "1,33.33,VP");
    assertThat(TREES.frequencies(Query.parse("N"), List.of("lable")).warnings())
        .singleElement()
        .asString()
        .contains("did you mean label");
  }

  @Test
  void aDialectCanBeChosenByName() {
    Definitions standard = Definitions.standard();
    assertThat(standard.parseDialect("tregex", "NP < N", "q", 1))
        .isEqualTo(standard.parseTregex("NP < N"));
    assertThatThrownBy(() -> standard.parseDialect("grew", "pattern {", "q", 7))
        .hasMessageContaining("q:7:");
    assertThatThrownBy(() -> standard.parseDialect("tgrep", "NP", "q", 1))
        .hasMessageContaining("the dialects are");
  }

  @Test
  void comparisonsCanBeBuiltInCode() {
    assertThat(Query.same("x", "lemma", "y", "label")).isEqualTo(Query.parse("x.lemma = y.label"));
    assertThat(Query.different("x", "category", "y", "category"))
        .isEqualTo(Query.parse("x.category != y.category"));
  }

  @Test
  void aReportHasItsExpectationsInOrder() {
    Questions asked =
        Questions.best(1).withExpectation(Query.parse("B")).withExpectation(Query.parse("A"));
    Grammar grammar = Grammar.of("S -> A A [0.75] | B [0.25]\nA -> 'a' [1]\nB -> 'a' 'a' [1]");
    assertThat(grammar.parse("a a").report(asked).expectations())
        .extracting(each -> Math.round(100 * each.expected()))
        .containsExactly(25L, 150L);
  }

  @Test
  void jsonReadsBackEqual() {
    Json match = first("V").toJson();
    assertThat(Json.parse(match.toString()))
        .isEqualTo(match)
        .hasSameHashCodeAs(match)
        .isNotEqualTo(first("D").toJson());
  }

  @Test
  void saysWhyNothingMatches() {
    assertThat(TREES.whyNoMatch(Query.parse("leaf & <down>N")).orElseThrow()).contains("no tree");
    assertThat(TREES.whyNoMatch(Query.parse("VP & <down>D")).orElseThrow()).contains("<down>D");
  }

  @Test
  void showsAMatchInEveryForm() {
    Match match = first("V");
    assertThat(match.toLine(1)).hasToString("… dog [V saw] cats");
    assertThat(match.toConcordance(30, true)).hasToString("   the dog  saw  cats");
    assertThat(match.toJson())
        .hasToString(
            "{\"file\":\"trees\",\"tree\":1,\"line\":1,\"nodes\":{\"node\":{\"number\":8,\"label\":\"V\",\"start\":2,\"end\":3,\"text\":\"saw\"}}}");
    assertThat(Match.toTable(List.of(match)).toTsv().get(1)).endsWith("the dog\tsaw\tcats");
    assertThat(match.toFigure().toText(80)).startsWith("trees:1\n").contains("«V»");
    assertThat(match.toFigure().toSvg()).startsWith("<svg").contains(">saw<");
    assertThat(HtmlReport.of("a < b", List.of(match.toFigure())))
        .contains("<h1>a &lt; b</h1>", "the dog <mark>saw</mark> cats");
    assertThat(first("\"go\"").sentence().toYield(false)).isEqualTo("go");
  }

  @Test
  void aBadQueryOfABatchFailsAlone() {
    BatchCount batch =
        BatchCount.of(
            Source.of("queries", "NP\n# none\nNP &\n% verbs\nV"),
            Definitions.standard()::parse,
            TREES);
    assertThat(batch.toTable().toCsv())
        .containsExactly("matches,trees,query", "3,2,NP", "error,,NP &", "2,2,V");
    assertThat(batch.counts().get(1).failure().orElseThrow()).hasMessageContaining("queries:3:");
  }

  @Test
  void totalsCoverTheTreesThatWereNotListed() {
    try (LintPass pass =
        TREES.lintPass(Definitions.standard().with("rule \"has D\" = NP -> <down>D").rules())) {
      assertThat(pass.violations().findFirst().orElseThrow().text()).isEqualTo("cats");
      assertThat(pass.summary()).containsExactly("has D: 2 violations in 2 trees");
    }
  }

  @Test
  void aPassThatCannotGiveItsTotalSaysSo() {
    List<Rule> rules = List.of(Rule.hard("no NP", Query.parse("!NP")));
    LintPass closed = TREES.withThreads(2).lintPass(rules);
    closed.close();
    assertThatThrownBy(closed::total).isInstanceOf(IllegalStateException.class);
    try (LintPass broken =
        Treebank.open(List.of(Source.of("trees", "(S (NP a))\n(S (NP b)))"))).lintPass(rules)) {
      assertThatThrownBy(broken::total).isInstanceOf(InputException.class);
      assertThatThrownBy(broken::total).isInstanceOf(IllegalStateException.class);
    }
    LintPass whole = TREES.lintPass(rules);
    assertThat(whole.total()).isEqualTo(3);
    whole.close();
    assertThat(whole.total()).isEqualTo(3);
    assertThatThrownBy(whole::violations).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aRuleFromAQueryMayEndInAComment() {
    assertThat(
            TREES.lint(Definitions.standard().withSome("D # why").withNone("N # why not").rules()))
        .extracting(Grade::score)
        .containsExactly(1.0, 1.0);
  }

  @Test
  void listsDropsAndSavesDefinitions(@TempDir Path folder) {
    Definitions all =
        Definitions.standard().with("def verb = V\ndef noun = N").withNone("verb & last");
    assertThat(all.statements())
        .extracting(Statement::keyword)
        .containsExactly("def", "def", "rule");
    assertThatThrownBy(() -> all.without(i -> i == 0)).hasMessageContaining("uses it");
    Path file = folder.resolve("saved.syl");
    all.without(i -> i == 1).write(file);
    assertThat(Definitions.read(file).names()).contains("verb").doesNotContain("noun");
    assertThat(TREES.lint(Definitions.read(file).rules()))
        .extracting(Grade::score)
        .containsExactly(0.0, 1.0);
  }

  @Test
  void parsesManySentencesInOrder() {
    List<ParseReport> reports =
        Grammar.of("S -> S S | 'a'")
            .parseAll(List.of("a a a", "a b", "a"), Questions.best(1).withCount(), 2)
            .toList();
    assertThat(reports)
        .extracting(report -> report.count().orElseThrow().toString())
        .containsExactly("2", "0", "1");
    assertThat(reports.get(1).warnings().get(0)).contains("lacks \"b\"");
    assertThat(reports.get(2).toJson())
        .hasToString("{\"parses\":[{\"tree\":\"(S a)\",\"logWeight\":0.0}],\"count\":\"1\"}");
  }

  @Test
  void jsonHasNoNumberThatJsonLacks() {
    assertThat(Json.of("a", Double.NaN, "b", Double.POSITIVE_INFINITY, "c", null))
        .hasToString("{\"a\":\"NaN\",\"b\":\"Infinity\",\"c\":null}");
  }
}
