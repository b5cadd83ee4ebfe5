package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.treebanks.split.Split;

/** The conventions of particular corpora and tools. In the tables, ¶ ends a line and » is a tab. */
class FieldFormatsTest {
  private static final String ROWS = "1»owls»owl»N»_»_»2»su»_»_¶2»hoot»hoot»V»_»_»0»root»_»_¶";
  private static final String SHARED_SUBJECT =
      "<alpino_ds><node cat='top'><node rel='su' index='1' pos='n' word='a' begin='0'/>"
          + "<node cat='inf'><node rel='su' index='1'/><node pos='v' word='b' begin='1'/></node>"
          + "</node></alpino_ds>";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private static String spelled(String text) {
    return text.replace('¶', '\n').replace('»', '\t');
  }

  private Treebank open(String text) {
    return Treebank.open(List.of(Source.of("t", spelled(text)).withNotes(notes::add)));
  }

  private Treebank open(Path path) {
    return Treebank.open(List.of(Source.of(path).withNotes(notes::add)));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), spelled(text));
  }

  private Treebank indexed(Treebank treebank) {
    treebank.writeIndex(folder.resolve("i"));
    return open(folder.resolve("i"));
  }

  private static String words(Treebank treebank) {
    return treebank
        .sentences()
        .map(each -> String.join("|", each.overtWords()))
        .collect(Collectors.joining(" / "));
  }

  private static int count(Treebank treebank, String query) {
    return treebank.count(Query.parse(query)).matches().intValueExact();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      (S (NN (barn owl)) (VB (sleeps)) (Z (.)))¶(NP (NN (snowy owl))) => barn owl|sleeps|. / snowy owl => NN & <down>"barn owl"
      4»(S (NN»(Owls)) (VB (say)) (SBAR (0) (S (NP-SBJ (*)) (VB (go on))))) => Owls|say|go on => SBAR & <down>"0"
      (S (NP (N owls)) (VP (V))) => owls|V => N & <down>"owls"
      ( (META (ID-LOCAL t.1) (URL u) (COMMENT )) (S0 (no owls (lemma owl) (exp_seg o-wls)) (tala 0))) => owls|0 => lemma="owl" & exp_seg="o-wls" & meta.URL="u" & meta.sent_id="t.1"
      (S (name Barn Owl¶ (lemma barn owl)) (lemma a)) => Barn|Owl|a => name & lemma="barn owl"
      ( (S (N a)) (META (ID-CORPUS c) (COMMENT see (also) b))) => a => root & "meta.ID-CORPUS"="c"
      ( (META (CODE <h>) (FW De) (FW avibus)) (ID a,1)) => De|avibus => META
      ( (META (ID-LOCAL t) (COMMENT )) (S0 (g \\( (lemma \\()) (N a) (g \\)))) => (|a|) => lemma="("
      (S (g \\)) (N a) (X ))¶(S (g \\() (X )) => )|a|X / (|X => N
      ( (S (sn.e *0*) (ncmp000 owls owl) (vmip3p0 go wend) (Fp . .))) => owls|go|. => vmip3p0 & lemma="wend"
      (S (NP the owl) (VP hoots loudly)) => the|owl|hoots|loudly => NP
      (S (NP *) (VP go (NP *-1) (X *?*) (SYM *))) => go|* => VP
      (S (NP (-NONE- *T*-1)) (X *) (UH *wow*) (CD 0)) => *|*wow*|0 => CD
      (IP (NP-SBJ-1;{A} (N a)) (NP;*SBJ* (N b)) (; ;)) => a|b|; => x:NP-SBJ & x <right> y & y:NP
      (S (NN-SB##case=nom|n=1## a) (NN##case=nom|x=SB## b)) => a|b => NN-SB
      1»a»a»N»N»gen=F|gen=M|gen=F»0»root»_»k=1|k=2 => a => gen="F,M" & misc.k="1,2"
      "# text = a, ""b""\"»»¶1»","»","»P»_»_»0»root»_»_¶2»""\""»_»P»_»_»1»p»_»_ => ,|" => root & meta.text="a, \\"b\\""
      1»"a"»a»N»_»_»0»root»_»_¶2»b»b»N»_»"T=Int,Rel"»1»x»_»_ => "a"|b => T="Int,Rel"
      "1"»"a"»"a"»"N"»"_"»"_"»"0"»"root"»"_"»"_" => a => N
      (»P»3»p¶#»SYM»3»x¶hoot»V»0»root¶¶b»N»0»root => (|#|hoot / b => V & <down>(deprel="x" & xpos="SYM")
      "a"»"N"»"3"»"su"¶"#"»"SYM"»"3"»"x"¶"b"»"V"»"0"»"root" => a|#|b => V & <down>(N & deprel="su")
      1»CD»2»x¶owl»N»0»root¶¶1»LS»0»root => 1|owl / 1 => N & <down>CD
      1  a l l N X _ _ 2 _ SB _ _ _ A0¶2  b m m V V _ _ 0 _ ROOT _ Y b.01 _ => a|b => V & <down>(deprel="SB" & misc.apred1="A0")
      1 Ada Ada NNP PERSON 2 nsubj¶2 ran run VBD O 0 ROOT => Ada|ran => lemma="run" & <down>misc.ner="PERSON"
      owls»N»2¶hoot»V»0 => owls|hoot => V & <down>N
      1»Ada»Ada»NNP»PERSON»2»nsubj¶2»ran»run»VBD»O»0»ROOT => Ada|ran => lemma="run" & <down>misc.ner="PERSON"
      1»a-b»a-b»JJ»JJ»a»a»NN»3»HMOD»_»A0¶2»_»_»_»_»-»-»HYPH»1»HYPH»_»_¶3»_»_»_»_»b»b»VBN»0»ROOT»b.01»_ => a|-|b => misc.pred="b.01" & <down>(misc.apred1="A0" & <down>HYPH)
      1»a»l»l»N»X»c=n»_»2»_»SB»_»_»_»A0¶2»b»m»m»V»V»_»_»0»_»ROOT»_»Y»b.01»_ => a|b => V & <down>(N & c="n" & deprel="SB" & misc.ppos="X")
      1»a»_»l»_»N»_»_»-1»2»_»SB»_»_¶2»b»_»m»_»V»_»_»-1»0»_»ROOT»_»_ => a|b => V & <down>(N & lemma="l" & deprel="SB")
      ¶#begin document (d); part 000¶d 0 0 a NN (TOP(S(NP*) - - - Ada * (A0*) (7)¶d 0 1 b VB (VP*))) b 01 - Ada * (V*) -¶¶d 0 0 # SYM (TOP*) - - - - * -¶#end document => a|b / # => NN & coref="(7)" & apred1="(A0*)" & speaker="Ada" & meta.document="d" & <up;up>S
      d 0 0 a NN (TOP(S(NP*) - - (ARG0*) * *¶d 0 1 b VB (VP*))) b b.01 (V*) * (ARG1*) => a|b => frameset="b.01" & apred1="(V*)" & apred3="(ARG1*)" & !(sense=/./ | speaker=/./ | coref=/./)
      <corpus><s id='s'><graph><t id='1' word='a' pos='N'/><nt id='2'><edge idref='1'/></nt></graph></s></corpus> => a => "--" & <down>N
      """)
  void readsTheSameFromTextAndFromAnIndex(String text, String words, String query) {
    for (Treebank treebank : List.of(open(text), indexed(open(text)))) {
      assertThat(words(treebank)).isEqualTo(words);
      assertThat(count(treebank, query)).isOne();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      (S (N a) (V x)¶¶ (S (N b))¶¶   (Q (N c)) => b / c
      (S (N a) (V x)¶ (S (N b))¶ (S (N c)) => b / c
      ( (S (N a)¶    (V x))¶  ( (S (N b)))¶  ( (S (N c))) => b / c
      (S (N a))¶¶ (S (N b))¶¶ (S (N x)¶¶ (S (N c)) => a / b / c
      /**/¶ (S (N a)¶»(V x)¶»(V y)¶¶(S (N b)) => b
      /**/¶ (S (N a)¶»(V x)) (ID t,1))¶¶( (S (N b)) (ID t,2)) => b
      (S (N a))¶¶ (S (N x)))¶¶ (S (N c)) => a / c
      <s>(S (N a)</s>¶<s>(S (N b))</s>¶<s>(S (N c))</s> => b / c
      ( (S (N a))¶/~*¶(T,1)¶*~/¶( (S (N b))) => b
      (S (S (N a))¶   (S (N x))¶(S (N b)) => b
      (S¶¶  (N a)¶¶  (V x¶¶(S (N b)) => b
      (S (n a (lemma x))))¶(S (N b)) => b
      1»a¶¶1»b»b»N»N»_»0»root¶¶1»c»c»N»N»_»0»root => b / c
      a»N»0»root¶¶x»N»0¶¶b»N»0»root => a / b
      d 0 0 x N (TOP(S*) -¶¶d 0 0 b N (TOP*) - => b
      """)
  void goodTreesOutliveABrokenOne(String text, String words) {
    assertThatThrownBy(() -> words(open(text))).isInstanceOf(InputException.class);
    notes.clear();
    Treebank read = open(text).skippingInvalid().load();
    assertThat(words(read)).isEqualTo(words);
    assertThat(notes).singleElement().asString().contains("skipped a broken tree");
    assertThat(count(read, "lemma=\"x\"")).isZero();
  }

  @Test
  void aNoteSaysHowFarTheSkippingWent() {
    words(open("(S (N a)¶   (V x)¶   (V y)¶¶(S (N b))").skippingInvalid());
    assertThat(notes).singleElement().asString().contains("up to line 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      1»a»_»N»_»_»0»x»_»_¶2»b»_»N»_»_»4»x»_»_¶3»c»_»N»_»_»4»x»_»_¶4»d»_»N»_»_»3»x»_»_ => t:3:13: the heads of the words 3, 4 form a cycle
      1»a»_»N»_»_»0»x»_»_¶2»b»_»N»_»_»2»x»_»_ => t:2:13: word 2 is its own head
      a»N»0»root¶b»N»2»x => t:2:5: word 2 is its own head
      1»a»a»N»N»_»0»root»_»_»x»y¶2»b»b»N»N»_»1»x»_»_»_»_ => global.columns
      1»a»N»0»root => global.columns
      1»owls»2»su¶2»hoot»0»root => global.columns
      1»owls»2¶2»hoot»0 => global.columns
      1»owls»owl»N»Number=Plur»2»su¶2»hoot»hoot»V»_»0»root => global.columns
      1 a a N O 0 root¶2  b b N O 2 x => t:2:12: word 2 is its own head
      ¶#begin document (d)¶d 0 0 a - - - - (1) => without parse trees
      d 0 0 a N (TOP*) -¶d 0 1 b N * - => t:2:11: the tree has ended
      """)
  void refusesWithThePlace(String text, String message) {
    assertThatThrownBy(() -> words(open(text))).hasMessageContaining(message);
  }

  @Test
  void namingTheColumnsWorksAsAdvised() {
    assertThat(words(open("# global.columns = ID FORM UPOS HEAD DEPREL¶1»a»N»0»root")))
        .isEqualTo("a");
    assertThat(words(open("# global.columns = ID FORM HEAD¶1»owls»2¶2»hoot»0")))
        .isEqualTo("owls|hoot");
  }

  @Test
  void otherColumnsAreWrittenAsConllu() {
    assertThat(open("1»Ada»Ada»NNP»PERSON»0»ROOT").sentences().findFirst().orElseThrow().toConllu())
        .hasValue(spelled("1»Ada»Ada»NNP»NNP»_»0»ROOT»_»ner=PERSON¶¶"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My corpus»»¶¶" + ROWS,
        "```conllu¶" + ROWS,
        "ID»FORM»LEMMA»UPOS»XPOS»FEATS»HEAD»DEPREL»DEPS»MISC¶" + ROWS,
        "n/a»a»a»N»_»_»0»root»_»_¶2»b»b»N»_»_»1»x»_»_¶",
        "1;a;a;N;_;_;0;root;_;_¶",
        "My corpus¶#BOS 1¶a»N»--»--»0¶#EOS 1¶"
      })
  void aTreebankWithAFaultyStartIsNotPassedOver(String text) throws IOException {
    write("a", ROWS);
    write("b", text);
    assertThatThrownBy(() -> open(folder).statistics()).hasMessageContaining("b:1:1");
  }

  @Test
  void tablesBesideATreebankArePassedOver() throws IOException {
    write("a", "\"# text = owls, hoot\"¶" + ROWS);
    write("documents.tsv", "first»news»0¶second»news»40¶third»blog»95¶");
    assertThat(words(open(folder))).isEqualTo("owls|hoot");
    assertThat(notes).singleElement().asString().contains("documents.tsv: skipped");
  }

  @Test
  void aDialectIsNotedOnceAndItsFileStaysWhole() throws IOException {
    String text = "(S (NN (barn owl)) (VB (sleeps)))¶".repeat(9);
    write("a", text);
    try (FileChannel file = FileChannel.open(write("b", text))) {
      assertThat(Split.of("b", file, 40)).hasSize(1);
    }
    assertThat(count(open(folder), "\"barn owl\"")).isEqualTo(18);
    assertThat(notes).singleElement().asString().contains("a: each innermost bracket");
  }

  @Test
  void coindexedNodesAreLeftOutWithOneNote() throws IOException {
    write("a", SHARED_SUBJECT);
    write("b", SHARED_SUBJECT);
    assertThat(count(open(folder), "rel=\"su\"")).isEqualTo(2);
    assertThat(notes).singleElement().asString().contains("co-indexed nodes are left out");
    Treebank index = indexed(open(SHARED_SUBJECT));
    notes.clear();
    assertThat(count(index.withCoindexedNodes(), "rel=\"su\"")).isOne();
    assertThat(notes).singleElement().asString().contains("only if it was made with them");
    assertThatThrownBy(() -> index.load().withCoindexedNodes()).hasMessageContaining("load it");
  }

  @Test
  void coindexedNodesAreReadOnRequest() {
    Treebank text = open(SHARED_SUBJECT).withCoindexedNodes();
    for (Treebank treebank : List.of(text, indexed(text), text.load().withCoindexedNodes())) {
      assertThat(count(treebank, "n & rel=\"su\"")).isEqualTo(2);
      assertThat(count(treebank, "x:<down>\"ε\" & y:<down>\"a\" & x.index = y.index")).isOne();
      assertThat(words(treebank)).isEqualTo("a|b");
    }
    assertThat(notes).isEmpty();
  }
}
