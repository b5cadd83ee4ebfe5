package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.unicode.Display;
import sylva.repl.command.CommandTable;
import sylva.repl.render.Format;

class CommandsTest {
  private static final String SAMPLE = "examples/sample.mrg";
  private static final String GRAMMAR = "examples/english.pcfg";
  private static final String HOSTILE =
      "(S (<b>&amp; \u001b[2J\u009b) (=1+1 007) (\"q,\" x\u202e))";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      search;--json;--format;csv;NP;examples/sample.mrg => 2 => does not go with
      search;lemma!="go";examples/sample.mrg => 2 => write !lemma="go"
      index;-o;-;examples/sample.mrg => 2 => written to a file
      search;NPP;examples/sample.mrg => 1 => NP or PP?
      search;NP & <down DT;examples/sample.mrg => 2 => query:1:12
      search;NP < PP;examples/sample.mrg => 2 => "NP" & <down>"PP"
      search;--cuont;NP => 2 => did you mean --count
      search;NP => 2 => name the treebank
      search;NP;nowhere => 2 => nowhere: cannot read it
      search;--threads;0;NP;x => 2 => from 1
      serach;NP => 2 => did you mean search
      sat;--max-states;5;<down><down><down><down><down><down>a => 3 => --max-states
      sat;x:a & same_label(x, y) => 2 => compares data
      search;--engine;automaton;same_label(x, y);examples/sample.mrg => 2 => compares data
      search;examples/pronouns.q;examples/sample.mrg => 2 => give it as --corpussearch
      search;--engine;quick;NP;examples/sample.mrg => 2 => one of fastest, automaton
      parse;-g;examples/english.pcfg;I saw wugs => 1 => "wugs"
      parse;-g;examples/english.pcfg;--none;VP;I saw her => 1 => to blame: none VP
      parse;-g;examples/english.pcfg;I;saw => 2 => in quotes
      parse;-g;examples/english.pcfg;--span;NPP:0:1;I saw her => 1 => no label NPP; did you mean
      check;-g;examples/english.pcfg;S & leaf -> false => 0 => premise
      grammar;info;-g;examples/sample.mrg => 2 => sample.mrg:1:1
      """)
  void exitsAsGrepDoesAndSaysWhy(String arguments, int status, String message) {
    Run run = Run.of(arguments.split(";"));
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).contains(message).doesNotContain("a fault");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      search;NP;examples/sample.mrg;--limit;1 => examples/sample.mrg:
      implies;/^kid$/i;/^[Kk]/ => valid
      search;-f;collins;--json;head & VBD;examples/sample.mrg => "label":"VBD"
      search;--tregex;-NONE- > @NP;examples/sample.mrg => [-NONE- *
      search;--engine;automaton;--json;NP & <down>PP;examples/sample.mrg => "label":"NP
      explain;--json;x:NP & x <down+> y => "plan":"join"
      """)
  void succeedsWithoutARemark(String arguments, String output) {
    Run run = Run.of(arguments.split(";"));
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains(output);
  }

  @Test
  void evalTakesParsesOfAllSentencesOrOfTheShortOnes() throws IOException {
    String gold =
        Files.writeString(folder.resolve("gold"), "(S (N a) (V b) (N c))\n(S (N a) (V b))\n")
            .toString();
    for (String first : List.of("(())\n", "")) {
      assertThat(
              Run.fed(first + "(S (N a) (V b))", "eval", "--json", "--max-length", "2", gold, "-")
                  .out())
          .contains("\"sentences\":1,", "\"f1\":100.0");
    }
  }

  @Test
  void onlyACommandThatTakesCoindexedNodesAdvisesThem() throws IOException {
    String gold =
        Files.writeString(
                folder.resolve("gold"),
                "<alpino_ds><node cat='top'><node index='1' pos='n' word='a' begin='0'/><node index='1'/></node></alpino_ds>")
            .toString();
    assertThat(Run.of("stats", gold).err()).contains("--coindexed-nodes");
    assertThat(Run.of("eval", gold, gold).err()).isEmpty();
  }

  @Test
  void everyCommandHasHelp() {
    for (String name : CommandTable.ofCommandLine().keySet()) {
      assertThat(Run.of((name + " --help").split(" ")).out())
          .containsOnlyOnce("Usage: sylva " + name)
          .containsOnlyOnce("--encoding")
          .contains("--timeout", "Examples:");
    }
  }

  @Test
  void labelsStayTextInEveryFormat() {
    for (Format format : EnumSet.complementOf(EnumSet.of(Format.CONLLU))) {
      assertThat(
              Run.onTerminal(80, HOSTILE, "search", "--format", format.toString(), "true", "-")
                  .out())
          .as("%s", format)
          .isNotEmpty()
          .doesNotContain("\u001b", "\u009b", "\u202e");
    }
    for (String format : List.of("html", "svg")) {
      assertThat(Run.fed(HOSTILE, "search", "--format", format, "S", "-").out())
          .contains("&lt;b&gt;&amp;amp;")
          .doesNotContain("<b>");
    }
    assertThat(Run.fed(HOSTILE, "search", "--format", "csv", "preterminal", "-").out())
        .contains(",'=1+1,", ",'007,", ",\"\"\"q,\"\"\",");
  }

  @Test
  void drawsWideCharactersInTheirColumns() {
    assertThat(
            Run.onTerminal(80, "(S (名詞 雅楽です) (V b))", "search", "--format", "pictures", "V", "-")
                .out())
        .isEqualTo(
            """
        1. -:1
               S
           ┌───┴───┐
          名詞    «V»
           │       │
        雅楽です   b
        """);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50, 80})
  void everyDrawingFitsItsWindow(int columns) {
    String drawn =
        Run.onTerminal(columns, "", "search", "--format", "pictures", "root", SAMPLE).out();
    assertThat(drawn.lines().filter(line -> !line.contains(SAMPLE)))
        .allMatch(line -> Display.width(line) <= columns);
    assertThat(drawn).contains(" [1]");
  }

  @Test
  void threadsNeverChangeTheOutput() {
    String sentences =
        "I saw her with a telescope\nwugs\n\nshe saw the old dogs and cats\n".repeat(10);
    assertThat(
            Run.fed(
                sentences,
                "parse",
                "-g",
                GRAMMAR,
                "--json",
                "--count",
                "--threads",
                "4",
                "-i",
                "-"))
        .isEqualTo(
            Run.fed(
                sentences,
                "parse",
                "-g",
                GRAMMAR,
                "--json",
                "--count",
                "--threads",
                "1",
                "-i",
                "-"));
  }

  @Test
  void aSentencePastItsBudgetDoesNotStopTheOthers() {
    Run run =
        Run.fed(
            "I saw the man" + " in the park".repeat(6) + "\nI saw her\n",
            "parse",
            "-g",
            GRAMMAR,
            "--max-states",
            "12",
            "--none",
            "<down;down;down;down;down;down;down;down;down;down;down;down>PP",
            "--count",
            "--json",
            "-i",
            "-");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("--max-states");
    assertThat(run.out().lines())
        .satisfiesExactly(
            first -> assertThat(first).contains("\"error\":\"gave up at 12 states"),
            second -> assertThat(second).contains("\"count\":\"1\""));
  }

  @Test
  void theLectureNotesAnalysesHoldOfTheirFigures() {
    String figures = "examples/figures.mrg";
    Function<String, String> pairs =
        query ->
            Run.of(
                    "search",
                    "-f",
                    "examples/analyses.syl",
                    "--by",
                    "x.word,y.word",
                    "--format",
                    "tsv",
                    query,
                    figures)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split("\t", 3)[2].replace('\t', '/'))
                .collect(Collectors.joining(", "));
    assertThat(Run.of("lint", "examples/analyses.syl", figures).status()).isZero();
    assertThat(
            Run.fed(
                    "(NP (S ball) (DT the a))",
                    "lint",
                    "--count",
                    "--format",
                    "tsv",
                    "examples/analyses.syl",
                    "-")
                .out())
        .contains("sentence\t1", "above it\t1", "one child\t1", "ball is a noun\t1");
    assertThat(pairs.apply("modifies(x, y)")).isEqualTo("really/likes");
    assertThat(pairs.apply("x:(root | PP) & lexicalise(x, y)"))
        .isEqualTo(
            "He hurled the ball into the basket/hurled, into the basket/into, who does Bill think Bill really likes/think");
  }

  @Test
  void everyExampleInTheHelpRuns() throws IOException {
    for (String page :
        Files.readString(Path.of("repl/src/main/resources/sylva/repl/shell/help.txt"))
            .split("(?m)^## ")) {
      Run run =
          Run.fed(
              page.lines()
                  .filter(line -> line.startsWith("> "))
                  .map(line -> line.substring(2) + "\n")
                  .collect(Collectors.joining()));
      assertThat(run.status()).as("%s%n%s", page, run.err()).isZero();
    }
    assertThat(Run.fed(":tutorial\n".repeat(5)).out()).contains("Step 5 of 5", "valid");
  }

  @Test
  void theReplPagesShowsAndExports() throws IOException {
    Path file = folder.resolve("all.tsv");
    Run run = Run.fed("NP &\n  <down>PP\n:show 2\n:more\n:export " + file + "\n");
    assertThat(run.out()).contains(" 10 sample.mrg", "«NP", " 11 sample.mrg");
    assertThat(Files.readAllLines(file))
        .hasSize(
            1
                + Integer.parseInt(
                    Run.of("search", "--count", "NP & <down>PP", SAMPLE).out().strip()));
  }

  @Test
  void theReplSavesAndDropsStatements() {
    Path file = folder.resolve("saved.syl");
    Run run =
        Run.fed(
            "def high = <up>VP\n:none PP & high\n:drop high\n:save "
                + file
                + "\n:drop all\n:parse -k 0 --count I saw her with a telescope\n:source "
                + file
                + "\n:parse I saw her with a telescope --count\n");
    assertThat(run.err()).contains("uses it");
    assertThat(run.out()).containsSubsequence("count: 2", "count: 1");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theReplSaysWhyNothingMatches() {
    assertThat(Run.fed("NP & VP\nNP & <down>DT & <up>DT\n").err())
        .contains("unsatisfiable", "none is left after <up>DT");
  }

  @Test
  void aTableHasItsHeaderEvenWithNoRows() {
    assertThat(Run.of("search", "--format", "csv", "false", SAMPLE).out())
        .startsWith("file,tree,")
        .hasLineCount(1);
    assertThat(Run.of("lint", "--format", "tsv", "examples/penn.syl", SAMPLE).out())
        .startsWith("rule\tfile\t")
        .hasLineCount(1);
  }

  @Test
  void eachLatticeOfAnArchiveIsParsed() {
    Run run =
        Run.fed(
            "u1\n0 1 I\n1 2 saw\n2\n\nu2\n0 1 saw\n1\n", "parse", "-g", GRAMMAR, "--lattice", "-");
    assertThat(run.out()).containsSubsequence("(VBD saw)", "(())");
    assertThat(run.err()).contains("u2: no parse");
  }

  @Test
  void aTableInAFileIsMarkedForExcelAndHasItsHeaderWithNoRows() throws IOException {
    Path file = folder.resolve("table.csv");
    assertThat(
            Run.of("code", "false", SAMPLE, "--column", "größe=length", "-o", file.toString())
                .status())
        .isEqualTo(1);
    assertThat(Files.readString(file)).isEqualTo("\ufefffile,tree,line,id,number,größe,text\n");
    assertThat(Run.of("code", "false", SAMPLE, "--column", "n=length", "--format", "csv").out())
        .startsWith("file,");
  }
}
