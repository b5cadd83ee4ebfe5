package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.testing.Coverage;

class CorpusSearchTest {
  private static final Treebank TREE =
      Treebank.parse(
          """
      ( (IP-MAT (CODE x) (NP-SBJ (D the) (N man) (CP-REL *ICH*-1)) (, ,) (VBD said)
          (CP-THT (C 0) (IP-SUB (NP-SBJ (PRO he)) (VBP runs) (PP (P to) (NP (NP (N town)) (CONJP (CONJ and) (NP (N sea)))))))
          (CP-REL-1 (WNP-2 0) (IP-REL (NP-SBJ *T*-2) (VBD came))) (. .)) (ID TEXT,.7))""");

  private static CorpusSearch read(String text) {
    return CorpusSearch.read(Source.of("q", text));
  }

  private static String hits(Query query) {
    return TREE.search(query).map(match -> match.node().label()).collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      IP* => PRO exists => IP-SUB
      IP* => !PRO exists => IP-REL
      IP* => NOT (PRO exists) => IP-MAT IP-REL
      IP* => (IP-MAT doms PRO) AND (PRO iDoms he) => IP-MAT
      IP* => (PRO iDoms he) AND (IP-MAT doms PRO) => IP-SUB
      IP* => (PRO exists) AND (VBD exists) => ``
      IP* => (TEXT* inID) AND (PRO exists) => IP-SUB
      IP* => ID iDoms *7 => ``
      $METAROOT => ID iDoms *7 => ROOT
      $METAROOT => (ID iDoms *7) AND (IP-MAT iPrecedes ID) => ROOT
      $METAROOT => $METAROOT iDomsLast IP* => ``
      IP* => (IP* isRoot) AND (IP* iDoms VBD) => IP-MAT
      $ROOT|PP => N exists => IP-MAT PP
      $METAROOT => $METAROOT iDoms IP-MAT => ROOT
      $METAROOT => came iPrecedes !N => ROOT
      IP* => CODE exists => ``
      IP* => x exists => IP-MAT
      IP* => IP* iDomsFirst NP-SBJ => IP-MAT IP-SUB IP-REL
      IP* => IP* iDomsLast !VBD => IP-MAT IP-SUB
      IP* => IP* iDomsNumber 2 VB[DP] => IP-MAT IP-SUB IP-REL
      NP* => !NP-SBJ iDomsOnly N => NP NP
      NP* => NP* iDomsTotal< 2 => NP-SBJ NP NP NP-SBJ
      NP* => NP* domsWords 2 => NP-SBJ
      NP* => NP* domsWords< 2 => NP-SBJ NP NP
      PP => PP iDomsMod NP|CONJP CONJ => PP
      PP => PP iDomsMod NP CONJ => ``
      IP* => NP-SBJ iPrecedes VBD => IP-MAT IP-REL
      IP* => !NP-SBJ iPrecedes VB* => ``
      IP* => said iPrecedes 0 => IP-MAT
      IP* => PRO precedes N => IP-SUB
      IP* => PRO precedes came => IP-MAT
      IP* => VB* precedes !N => IP-REL
      IP* => VB* hasSister !PP => IP-MAT IP-REL
      IP* => PRO cCommands sea => IP-SUB
      IP* => NP* hasLabel !*SBJ => IP-SUB
      CP* => WNP* sameIndex \\*T* => CP-REL-1
      NP* => CP-REL iDomsViaTrace \\*ICH* IP-REL => NP-SBJ
      NP* => CP-REL iDomsViaTrace \\*ICH* !IP-REL => ``
      IP* => VBP neighborhood 2 town => IP-SUB
      IP* => VBP neighborhood 1 town => ``
      IP* => PP neighborhood 1 P => IP-SUB
      IP* => PP neighborhood 1 town => ``
      IP* => PP neighborhood 1 runs => IP-SUB
      PP|P => to neighborhood 1 P => PP
      IP* => to neighborhood 1 VBP => ``
      IP* => to neighborhood 2 VBP => IP-SUB
      IP* => said neighborhood 2 CP-REL => IP-MAT
      IP*|PP => PP neighborhood 2 !CONJ => PP
      IP*|PP => PP neighborhood 3 !CONJ => ``
      IP* => came neighborhood 1 !N => IP-REL
      IP* => came neighborhood 2 !N => ``
      IP* => came neighborhood 1 !ID => ``
      $METAROOT => came neighborhood 1 ID => ROOT
      $METAROOT => ID neighborhood 1 came => ROOT
      $METAROOT => $METAROOT neighborhood 1 D => ``
      PP => (PP doms [1]N) AND (PP doms [2]N) => PP
      PP => (PP doms [1]N) AND (PP doms [2]N) AND (PP doms [3]N) => ``
      NP => NP doms NP => NP
      IP* => (IP* iDoms VBP) AND ((P iDoms from) OR (IP* iDoms PP)) => IP-SUB
      IP* => N iDoms [a-z]an => ``
      IP* => N iDoms [nm]+a. => IP-MAT
      """)
  void hitsAreThoseOfCorpusSearch(String boundary, String query, String labels) {
    CorpusSearch file = read("node: " + boundary + "\nquery: " + query);
    assertThat(hits(file.query())).isEqualTo(labels);
    assertThat(hits(Definitions.standard().with(file.toText()).study().orElseThrow().rows()))
        .as(file.toText())
        .isEqualTo(labels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      query: (A exists) => q:1:1: name the boundary
      node: A;nodes: B => q:2:1: there is no command nodes:; did you mean node:
      node: A;nodes_only: maybe => q:2:13: expected t or f
      node: A;print_only: CODING* => q:2:1: print_only: is no search
      node: A;define: nowhere.def;query: A exists => q:2:9: there is no file
      node: A;query: (A iDoms B);and (B exists) => q:3:1: expected AND, OR or the end
      node: A;query: (A iDoms B;node: C => q:3:1: expected AND, OR or )
      node: A;query: NOT NOT (A exists) => q:2:12: expected a label
      node: A;/* open;query: A exists => q:2:1: this is not closed
      node: A;coding_query:;1: { z:ELSE } => q:3:6: expected AND, OR, } or a value
      node: A;coding_query:;1: { z: ELSE };1: { } => q:4:1: column 1 is given twice
      """)
  void mistakesHaveTheirLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theGreatestNumberIsAllowed() {
    Treebank sizes =
        Treebank.parse("(S " + "(N a)".repeat(1000) + ")(S " + "(N a)".repeat(1001) + ")");
    CorpusSearch file = read("node: S\nquery: S domsWords> 1000");
    Query translated = Definitions.standard().with(file.toText()).study().orElseThrow().rows();
    for (Query query : List.of(file.query(), translated)) {
      assertThat(sizes.search(query).map(match -> match.sentence().number()))
          .singleElement()
          .hasToString("2");
    }
    assertThatThrownBy(() -> read("node: S\nquery: S domsWords> 1001"))
        .hasMessageContaining("from 0 to 1000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "define: my verbs.def\nnode: IP*",
        "define: \"my verbs.def\" // quoted\nnode: IP*",
        "define: C:\\My Files\\my verbs.def node: IP*",
        "\u001b[1mnode:\u001b[0m\u2009IP*\n\ufeffdefine:my verbs.def /* last */"
      })
  void aDefinitionFileMayHaveSpacesInItsName(String commands, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("my verbs.def"), "present: VBP\n\u001a");
    Path file = Files.writeString(folder.resolve("a.q"), commands + "\nquery: present exists");
    assertThat(hits(CorpusSearch.read(Source.of(file)).query())).isEqualTo("IP-SUB");
  }

  @Test
  void definitionsAndPreferencesAreFoundBesideTheFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.def"), "past: VBD\npast: X\ntensed: $past|VBP // both");
    Files.writeString(folder.resolve("a.prf"), "node: CP*\ndefine: a.def");
    Path query =
        Files.writeString(folder.resolve("a.q"), "query: IP* iDoms {1}tensed\ndelete_node{1}:");
    List<String> notes = new ArrayList<>();
    assertThat(hits(CorpusSearch.read(Source.of(query).withNotes(notes::add)).query()))
        .isEqualTo("CP-THT CP-REL-1");
    assertThat(notes).hasSize(2).last().asString().contains("revision");
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    Files.writeString(corpus.resolve("b.prf"), "node: $ROOT");
    assertThat(hits(CorpusSearch.read(Source.of(query), corpus).query())).isEqualTo("IP-MAT");
  }

  @Test
  void aDefinitionFileThatALaterOneReplacesGetsANote(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.def"), "present: VBP");
    Path query =
        Files.writeString(
            folder.resolve("a.q"),
            "define: a.def\nnode: IP*\ndefine: b.def\nquery: present exists");
    List<String> notes = new ArrayList<>();
    assertThat(hits(CorpusSearch.read(Source.of(query).withNotes(notes::add)).query()))
        .isEqualTo("IP-SUB");
    assertThat(notes).singleElement().asString().contains("a.def is not read");
  }

  @Test
  void aDefinitionMayBeNegatedAndComeFromAnotherMachine(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.def"), "full: !PRO|\\**");
    Path query =
        Files.writeString(
            folder.resolve("a.q"), "node: IP*\ndefine: C:\\old\\a.def\nquery: NP-SBJ iDoms full");
    assertThat(hits(CorpusSearch.read(Source.of(query)).query())).isEqualTo("IP-MAT");
  }

  @Test
  void laterQueriesReadTheCodesAndCodingAgainKeepsThem() {
    Study first =
        read("node: IP*\ncoding_query: 1: { \\1: (IP* iDoms VBD) z: ELSE } 3: { pp: PP exists }")
            .study();
    Treebank coded =
        Treebank.parse(
            TREE.code(first).map(CodedSentence::toBrackets).collect(Collectors.joining()));
    assertThat(
            coded
                .count(
                    read("node: IP*\nquery: (CODING* column 1 \\1) AND (CODING* column 3 !pp)")
                        .query())
                .matches())
        .isEqualTo(2);
    Study second = read("node: IP*\ncoding_query: 2: { main: (CODING-IP-MAT exists) }").study();
    assertThat(coded.crossTable(second).counts().keySet())
        .containsExactly(
            List.of("1", "_", "_"), List.of("1", "main", "_"), List.of("z", "_", "pp"));
    assertThat(coded.code(second).findFirst().orElseThrow().toBrackets())
        .startsWith("( (IP-MAT (CODING-IP-MAT 1:main:_) (CODE x)");
  }

  @Test
  void countingWordsNeedsNoStates() {
    Treebank wide =
        Treebank.parse("( (NP" + " (N a)".repeat(99) + "))")
            .within(Budget.standard().withMaxStates(50));
    assertThat(wide.count(read("node: NP\nquery: NP domsWords 99").query()).matches()).isEqualTo(1);
  }

  private static final List<String> CALLS =
      List.of(
          "X exists",
          "X iDoms Y",
          "X doms Y",
          "X iDomsFirst Y",
          "X iDomsLast Y",
          "X iDomsOnly Y",
          "X iDomsNumber 2 Y",
          "X iDomsMod NP Y",
          "X iDomsTotal 1",
          "X iDomsTotal> 1",
          "X iDomsTotal< 3",
          "X domsWords 1",
          "X domsWords> 2",
          "X domsWords< 3",
          "X hasSister Y",
          "X precedes Y",
          "X iPrecedes Y",
          "X cCommands Y",
          "X hasLabel Y");

  @Provide
  Arbitrary<String> commandsAboutIds() {
    Arbitrary<String> argument =
        Arbitraries.of("ID", "I*", "[1]I*", "[2]I*", "$METAROOT", "ID|N", "NP", "N", "$ROOT");
    // Under ! the ID's word would be a node for any argument, and here only ID reaches it.
    Arbitrary<String> call =
        Arbitraries.frequencyOf(
            Tuple.of(1, Arbitraries.of("(ID iDoms T*)", "(I* iDomsOnly !T*)", "(ID doms !U*)")),
            Tuple.of(
                9,
                Combinators.combine(
                        Arbitraries.of(CALLS), argument, argument, Arbitraries.of("", "", "X", "Y"))
                    .filter(
                        (form, x, y, denied) -> !denied.equals("X") || form.matches(".*(Y|exists)"))
                    .as(
                        (form, x, y, denied) ->
                            "("
                                + form.replace("Y", (denied.equals("Y") ? "!" : "") + y)
                                    .replace("X", (denied.equals("X") ? "!" : "") + x)
                                + ")")));
    return Combinators.combine(
            Arbitraries.of("$METAROOT", "$METAROOT|NP", "$METAROOT|IP"),
            call.list().ofMinSize(1).ofMaxSize(3),
            Arbitraries.of(" AND ", " AND ", " AND NOT ", " OR "))
        .as((node, calls, sign) -> "node: " + node + "\nquery: " + String.join(sign, calls));
  }

  /** The reference is the same trees with the ID as a real node. */
  @Property(tries = 600, seed = "1")
  void theIdIsALastChildOfTheMetaroot(@ForAll("commandsAboutIds") String commands) {
    String trees =
        """
        ( (IP (NP (N a)) (N b)) (ID T1)) ( (NP (IP (N a))) (CODE x) (ID T2))
        ( (IP (N a)) (NP (N b) (N c)) (ID U3)) ( (N a) (ID T4))
        """;
    Treebank withNodes =
        Treebank.of(
            Treebank.parse(trees.replace("ID", "ID_"))
                .sentences()
                .map(sentence -> withIdNode(sentence.tree()))
                .toList());
    Query query = read(commands).query();
    var expected = SearchTest.found(withNodes, query);
    Coverage.atLeast(20, "has a hit", !expected.isEmpty());
    Coverage.atLeast(
        8, "has a hit, and names the ID", !expected.isEmpty() && commands.matches("(?s).*I[D*].*"));
    assertThat(SearchTest.found(Treebank.parse(trees), query)).isEqualTo(expected);
  }

  private static Tree withIdNode(Tree tree) {
    return Tree.of(
        tree.label().replace("ID_", "ID"),
        tree.children().stream().map(CorpusSearchTest::withIdNode).toList());
  }
}
