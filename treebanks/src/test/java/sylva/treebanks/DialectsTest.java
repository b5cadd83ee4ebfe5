package sylva.treebanks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;

/**
 * The dialects of each format, and the faults that real files have. In the tables, ¶ ends a line
 * and » is a tab.
 */
class DialectsTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Treebank open(String text) {
    return Treebank.open(
        List.of(Source.of("t", text.replace('¶', '\n').replace('»', '\t')).withNotes(notes::add)));
  }

  private static String describe(Treebank treebank) {
    return treebank
        .sentences()
        .map(
            each ->
                each.id().map(id -> id + ": ").orElse("")
                    + each.node(1).toBrackets()
                    + " "
                    + each.overtWords())
        .collect(Collectors.joining(" / "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      (S (X (P \\() (N sic) (P \\))) (V b)) => (S (X (P -LRB-) (N sic) (P -RRB-)) (V b)) [(, sic, ), b]
      (S (\\( f\\(x) (V b))¶(S c) => (S (-LRB- f-LRB-x) (V b)) [f(x, b] / (S c) [c]
      (S (SYM \\) (N a))¶(S (N \\)) => (S (SYM \\) (N a)) [\\, a] / (S (N \\)) [\\]
      (S (-LRB- () (N a) (-RRB- ))) => (S (-LRB- -LRB-) (N a) (-RRB- -RRB-)) [(, a, )]
      (S (( () (N a) () ))) => (S (-LRB- -LRB-) (N a) (-RRB- -RRB-)) [(, a, )]
      (S (X ))¶(TOP ())¶(()) => (S X) [X] / (()) [] / (()) []
      s1»(S (N a))¶s2»(S¶  (N b)) => s1: (S (N a)) [a] / s2: (S (N b)) [b]
      7»( (S (SYM *) (CD 0))) => 7: (ROOT (S (SYM *) (CD 0))) [*, 0]
      (0 (1 IP (2 NP (3 N a)) (5 V b)) (7 ID T,1)) => T,1: ( (IP (NP (N a)) (V b)) (ID T,1)) [a, b]
      (3 (2 It) (4 (2 is) (4 good))) => (3 (2 It) (4 (2 is) (4 good))) [It, is, good]
      (S (N a))¶(S (N 1=b) (VP (V 0=a) (P 2=c)))»a remark (¶(S (N 0=d)) => (S (N a)) [a] / (S (VP (V 0=a) (P 2=c)) (N 1=b)) [a, b, c] / (S (N d)) [d]
      (S (X 1=2) (N a)) => (S (X 1=2) (N a)) [1=2, a]
      ( (CODE <P_1>))¶( (IP (CODE x) (NP *-1) (C 0) (NUM-N 0) (V *) (V b)) (ID i)) => ( (CODE <P_1>)) [] / i: ( (IP (CODE x) (NP *-1) (C 0) (NUM-N 0) (V *) (V b)) (ID i)) [0, b]
      (NODE (13 IP (14 N he) (16 C 0)) (ID c,7)) => c,7: (NODE (IP (N he) (C 0)) (ID c,7)) [he]
      (S (NN friend(s)) ($( ") ($( ()) => (S (NN friend-LRB-s-RRB-) ($-LRB- ") ($-LRB- -LRB-)) [friend(s), ", (]
      (S¶(NP (N a))¶(VP b)) => (S (NP (N a)) (VP b)) [a, b]
      1»a»a»N»N»Nom|Pl»2»su¶2»b»b»V»V»_»0»ROOT¶3».».»P»P»_»0»ROOT => (ROOT (V (N a) b) (P .)) [a, b, .]
      1»a»a»N»_»_»_»_»_»_ => (ROOT (N a)) [a]
      1»a»_»A»_»_»3»x»_»_¶2»b»_»B»_»_»0»x»_»_¶3»c»_»C»_»_»2»x»_»_ => (B (C (A 0=a) 2=c) 1=b) [a, b, c]
      ¶# global.columns = ID HEAD UPOS FORM¶1»2»N»a¶2»0»V»b => (V (N a) b) [a, b]
      ¶#BOS 1¶(»$(»--»--»0¶#500»CARD»--»NK»500¶New York»NE»--»NK»500¶#500»NP»--»--»0¶#EOS 1 => 1: (VROOT ($-LRB- -LRB-) (NP (CARD #500) (NE New_York))) [(, #500, New York]
      <corpus><s id='s'><graph><t id='1' FORM='a' postag='N'/><nt id='2' category='NP'><edge idref='1'/></nt></graph></s></corpus> => s: (VROOT (NP (N a))) [a]
      <alpino_ds><node cat='top'><node cat='s'><node word='c' pos='v' begin='2'/><node index='1'/><node word='a' pt='n' begin='0'/></node><node word=',' pos='punct' begin='1'/></node><sentence sentid='9'/></alpino_ds> => 9: (top (s (n 0=a) (v 2=c)) (punct 1=,)) [a, ,, c]
      """)
  void readsTheSameFromTextAndFromAnIndex(String text, String expected) {
    assertThat(describe(open(text))).isEqualTo(expected);
    open(text).writeIndex(folder.resolve("i"));
    assertThat(describe(Treebank.open(folder.resolve("i")))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      (S (NP (N a) (V b))¶¶(Q (N c))¶¶(Q (N d))) => t:1:1: this tree is never closed
      (S (NP (N a) (V b))¶¶/~*¶text (x¶*~/¶(Q (N d))) => t:1:1: this tree is never closed
      ( (S (N a))¶( (S (N b)))) => t:1:1: this tree is never closed
      (S (NP (N a) (V b))¶(S (N c))¶(S (N d))) => t:1:1: this tree is not closed in its line
      1»(S (N a)¶2»(Q (N b))) => t:1:1: this tree is never closed
      (S (X :() (Y :))) => part of a word
      (S (L \\() (N b) (R \\)) (SYM \\)) => part of a word
      (S (L ( ) (N b) (R ) )) => part of a word
      ¶# only¶# comments => no tree was read
      ID=a.1 PARSER=GOLD¶(<T S[dcl] 1 2> (<L NP N N owls NP>) ) => CCGbank
      ¶#1:1.[7] S(agent:NP(Head:N:a)|Head:V:b)#.(END) => Sinica
      1 a a N N _ 0 root _ _ => between tabs
      <?xml version='1.0'?><TEI><p>text</p></TEI> => XML, but neither
      <!DOCTYPE corpus SYSTEM 'a.dtd'><corpus><s><graph><t id='1' word='K&auml;uze'/></graph></s></corpus> => auml
      <!DOCTYPE corpus [<!ENTITY % e SYSTEM 'e.ent'>%e;]><corpus><s><graph><t id='1' word='K&auml;uze'/></graph></s></corpus> => auml
      BZh91AY&SY => bzip2
      """)
  void refusesWithTheReason(String text, String message) {
    assertThatThrownBy(() -> describe(open(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTarArchiveIsToldByItsWholeHeader() {
    String header = "a.mrg" + "\0".repeat(143) + "011573\0 " + "\0".repeat(101) + "ustar\0";
    assertThatThrownBy(() -> describe(open(header))).hasMessageContaining("a tar archive");
    assertThat(Treebank.parse("(S " + "a".repeat(253) + "\0ustar)").statistics().trees()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
    (3 (2 a) (3 (2 b))¶(1 (2 d))¶(2 (2 f))) => t:1: read as one tree
    (S (NP (N a)))¶  (V b) => t:2: read as a tree of its own
    a»(S (N a))¶#2»(S (N b)) => t:2: this line starts as a comment does
    (S (N 1=a) (N 2=b)) => t:1: the words look like discbracket's
    """)
  void notesWhatIsDoubtful(String text, String note) {
    open(text).statistics();
    assertThat(notes).singleElement().asString().startsWith(note);
  }

  @Test
  void dialectsLeaveNothingInTheVocabulary() {
    assertThat(open("(0 (1 S (2 N a)))¶(S (N 1=b) (N 0=\\())").load().labels(true))
        .containsExactly("(", "a", "b");
  }

  @Test
  void columnsAndXmlAttributesCanBeSearched() {
    assertThat(
            open("# global.columns = ID FORM FEATS PARSEME:MWE¶1»a»Nom|x=1»1:VPC")
                .count(Query.parse("feats=/Nom/ & x=\"1\" & \"parseme:mwe\"=/VPC/"))
                .matches())
        .isOne();
    assertThat(
            open("<alpino_ds><node cat='top'><node word='a' pos='n' rel='su' begin='0'/></node></alpino_ds>")
                .count(Query.parse("n & rel=\"su\" & <down>\"a\""))
                .matches())
        .isOne();
  }

  @Test
  void anOpenTreeIsGivenUpAtTheStatedLimit() {
    assertThatThrownBy(() -> open("(S (N a)¶" + "(Q (N bcdefgh))¶".repeat(600_000)).statistics())
        .hasMessageContaining("8 MB");
  }

  @Test
  void noTreeIsAnErrorUnlessTheInputIsEmpty() throws IOException {
    assertThat(open(" ¶").statistics().trees()).isZero();
    assertThatThrownBy(() -> open("# (S a)¶".repeat(200_000)).statistics())
        .hasMessageContaining("only comments");
    assertThatThrownBy(() -> open("(S (N a)").skippingInvalid().statistics())
        .hasMessageContaining("not broken");
    Files.writeString(folder.resolve("README"), "Some text.\n");
    assertThatThrownBy(() -> Treebank.open(folder).statistics())
        .hasMessageContaining("README: skipped");
    open("(S a)").writeIndex(folder.resolve("i.sylva"));
    assertThat(Treebank.open(folder).statistics().trees()).isOne();
  }

  @Test
  void aStreamIsNeverReadAsEmptyTheSecondTime() {
    Treebank once =
        Treebank.open(List.of(Source.of("s", new ByteArrayInputStream("(S a)".getBytes(UTF_8)))));
    assertThat(once.count(Query.parse("S")).trees()).isOne();
    assertThatThrownBy(() -> once.count(Query.parse("S"))).hasMessageContaining("only once");
  }

  @Test
  void anIndexNeverReplacesItsText() throws IOException {
    Path text = Files.writeString(folder.resolve("a.mrg"), "(S a)");
    for (Treebank treebank : List.of(Treebank.open(folder), Treebank.open(text).load())) {
      assertThatThrownBy(() -> treebank.writeIndex(text)).hasMessageContaining("one of the inputs");
    }
    assertThat(text).hasContent("(S a)");
  }

  @Test
  void warningsSuggestAttributesAndStayFew() {
    Treebank treebank = open("1»owls»owl»NOUN»_»_»0»root:x»_»_¶2»up»up»ADP»_»_»1»prt»_»_").load();
    assertThat(treebank.warnings(Query.parse("prt | \"owls\"")))
        .containsExactly(
            "the treebank has no label prt; did you mean deprel=\"prt\"?",
            "the treebank has no label \"owls\"; did you mean form=\"owls\"?");
    assertThat(
            treebank.warnings(
                IntStream.range(0, 2000).mapToObj(i -> Query.label("w" + i)).toList()))
        .hasSize(11)
        .last()
        .asString()
        .contains("1990 more");
  }

  @Test
  void aWordBoundaryKnowsEveryScript() {
    Treebank words = open("(S café caf कि क)");
    assertThat(words.search(Query.parse("/^(caf|क)\\b/")).map(Match::text))
        .containsExactly("caf", "क");
    assertThat(open("(S a\\b a)").count(Query.parse("/a\\\\b/ & /\\Qa\\b\\E/")).matches()).isOne();
  }
}
