package sylva.treebanks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;

class FormatsTest {
  private static final String TWO = "(S (NN café) (V öffnet))\n(S (NN tea))\n";
  private static final String CONLLU =
      """
      # sent_id = s1
      1\tWho\twho\tPRON\tWP\tPronType=Int\t4\tobj\t_\t_
      2-3\tdidja\t_\t_\t_\t_\t_\t_\t_\t_
      2\tdid\tdo\tAUX\tVBD\t_\t0\troot\t_\t_
      3\tya\tyou\tPRON\tPRP\t_\t2\tnsubj\t_\t_
      4\tsee\tsee\tVERB\tVB\t_\t2\txcomp\t_\t_
      """;
  private static final String EXPORT =
      """
      #FORMAT 3
      #BOS 7
      Darüber PROAV -- MO 500
      muss VMFIN 3.Sg HD 501 %% a remark
      nachgedacht VVPP -- HD 500 SB 501
      . $. -- -- 0
      #500 VP -- OC 501
      #501 S -- -- 0
      #EOS 7
      """;
  private static final String TIGER =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <corpus><body><s id="7"><graph root="s"><terminals>
      <t id="1" word="Darüber" pos="PROAV"/><t id="2" word="muss" pos="VMFIN" morph="3.Sg"/>
      <t id="3" word="nachgedacht" pos="VVPP"/><t id="4" word="." pos="$."/></terminals><nonterminals>
      <nt id="v" cat="VP"><edge label="HD" idref="3"/><edge label="MO" idref="1"/></nt>
      <nt id="s" cat="S"><edge label="HD" idref="2"/><edge label="OC" idref="v"/></nt>
      </nonterminals></graph></s></body></corpus>
      """;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Treebank open(byte[] bytes) {
    return Treebank.open(
        List.of(Source.of("t", new ByteArrayInputStream(bytes)).withNotes(notes::add)));
  }

  private static String trees(Treebank treebank) {
    return treebank
        .sentences()
        .map(sentence -> sentence.tree() + "\n")
        .collect(Collectors.joining());
  }

  private Treebank indexed(Treebank treebank) {
    treebank.writeIndex(folder.resolve("i.sylva"));
    return Treebank.open(folder.resolve("i.sylva"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
  void detectsEncodingsAcrossChunks(String encoding) {
    String text = "(S (NN plain))\n".repeat(6000) + TWO.repeat(5000);
    for (String end : List.of("\n", "\r\n", "\r")) {
      Treebank treebank = open(text.replace("\n", end).getBytes(Charset.forName(encoding))).load();
      assertThat(trees(treebank)).isEqualTo(text);
      assertThat(treebank.sentences().mapToLong(Sentence::line).max()).hasValue(16_000);
    }
    assertThat(notes).hasSize(encoding.startsWith("windows") ? 3 : 0);
  }

  @Test
  void mixedEncodingsAreAnError() {
    byte[] bytes = (TWO + "(S x)").getBytes(UTF_8);
    bytes[bytes.length - 2] = (byte) 0xe9;
    assertThatThrownBy(() -> trees(open(bytes)))
        .hasMessageContaining("t:3:4")
        .hasMessageContaining("name the encoding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeff%s",
        "*x* (c) *x*\n%s",
        "/* (a\n(b */\n%s/~* ( *~/",
        "<DOC>\n<DATE> 1 (x) </DATE>\n<S ID=1>%s</S>",
        "\u00a0\n%s\u001a"
      })
  void skipsWhatStandsAroundTrees(String frame) {
    assertThat(trees(Treebank.parse(frame.formatted(TWO)))).isEqualTo(TWO);
  }

  @Test
  void readsOddBrackets() {
    assertThat(
            trees(
                Treebank.parse(
                    "(S\n\u00a0\u00a0(NN cafe\u0301)\u2009(X )(N 1\u00a0000) ( (Y y)))")))
        .isEqualTo("(S (NN café) X (N 1\u00a0000) ( (Y y)))\n");
    Sentence sentence =
        indexed(Treebank.parse("( (S (A ε) (ID b)) (ID d,1))"))
            .sentences()
            .findFirst()
            .orElseThrow();
    assertThat(sentence.tree()).hasToString("(ROOT (S (A ε) (ID b)))");
    assertThat(sentence.id()).hasValue("d,1");
    assertThat(List.of(sentence.node(2), sentence.node(3))).hasToString("[S 0:1, A 0:0]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(S (NP b)", "(S (NP b)))", "(S (NP b))\n  (VP c))", "(S b) stray"})
  void aBrokenTreeIsReportedWhereItStarts(String broken) {
    byte[] bytes = ("(S a)\n" + broken + "\n(S c)\n").getBytes(UTF_8);
    assertThatThrownBy(() -> trees(open(bytes)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t:2:1");
    assertThat(open(bytes).skippingInvalid().sentences().map(tree -> tree.number() + " " + tree))
        .containsExactly("1 a", "3 c");
    assertThat(notes).singleElement().asString().startsWith("t:2:1");
  }

  @Test
  void aDirectoryTellsBrokenTreebanksFromProse(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("README"), "# Corpus\n\n(Version 2)\n\nSome text.\n");
    Files.writeString(folder.resolve("b"), "S (A a))\n(S (B b))\n(S (C c))\n");
    Treebank treebank = Treebank.open(List.of(Source.of(folder).withNotes(notes::add)));
    assertThatThrownBy(treebank::statistics).hasMessageContaining("b:1:1");
    assertThat(treebank.skippingInvalid().sentences().map(Sentence::toString))
        .containsExactly("b", "c");
    assertThat(notes).anyMatch(note -> note.endsWith("README: skipped, since it is no treebank"));
  }

  @Test
  void dependencyTreesKeepTheirWordOrder() {
    Match match =
        indexed(Treebank.parse(CONLLU))
            .search(Query.parse("deprel=\"xcomp\" & <down>PronType=\"Int\""))
            .findFirst()
            .orElseThrow();
    assertThat(match.sentence().tree()).hasToString("(AUX PRON (VERB PRON))");
    assertThat(match.node() + " " + match.text() + " in " + match.sentence())
        .isEqualTo("VERB 0:4 Who see in Who did ya see");
    assertThatThrownBy(() -> Treebank.parse(CONLLU.replace("\t0\t", "\t4\t")))
        .hasMessageContaining("head 0");
  }

  @Test
  void discontinuousTreesKeepTheirWordOrder() {
    for (String text : List.of(EXPORT, TIGER)) {
      Match match =
          indexed(Treebank.parse(text))
              .search(Query.parse("edge=\"OC\" & <right>morph=\"3.Sg\""))
              .findFirst()
              .orElseThrow();
      assertThat(match.sentence().tree())
          .hasToString("(VROOT (S (VP (PROAV Darüber) (VVPP nachgedacht)) (VMFIN muss)) ($. .))");
      assertThat(match.node() + " " + match.text()).isEqualTo("VP 0:3 Darüber nachgedacht");
      assertThat(match.sentence().id()).hasValue("7");
    }
  }

  @Test
  void externalEntitiesAreNeverOpened() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "<t id='9' word='x' pos='X'/>");
    String text =
        TIGER
            .replace(
                "<corpus>",
                "<!DOCTYPE corpus [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><corpus>")
            .replace("</terminals>", "&e;</terminals>");
    assertThatThrownBy(() -> Treebank.parse(text)).hasMessageContaining("malformed XML");
  }

  @Test
  void aDirectoryMayHoldOtherFiles() throws IOException {
    Files.writeString(folder.resolve("LICENSE"), "(c) The authors\n");
    Files.write(folder.resolve("logo.png"), new byte[] {(byte) 0x89, 'P', (byte) 0x81, 0});
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a")))) {
      out.write(TWO.getBytes(UTF_8));
    }
    indexed(Treebank.open(folder));
    assertThat(trees(Treebank.open(List.of(Source.of(folder).withNotes(notes::add)))))
        .isEqualTo(TWO);
    assertThat(notes).hasSize(3).allMatch(note -> note.contains("skipped"));
    assertThatThrownBy(() -> trees(Treebank.open(folder.resolve("LICENSE"))))
        .hasMessageContaining("LICENSE:1:1");
  }

  @Test
  void everyDamageToAnIndexIsRefused() throws IOException {
    indexed(Treebank.parse(CONLLU));
    byte[] sound = Files.readAllBytes(folder.resolve("i.sylva"));
    assertThat(trees(open(sound))).isEqualTo(trees(Treebank.parse(CONLLU)));
    for (int i = 2; i < sound.length; i++) {
      byte[] flipped = sound.clone();
      flipped[i] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, i))) {
        assertThatThrownBy(() -> trees(open(damaged))).isInstanceOf(InputException.class);
      }
    }
    sound[11] = 4;
    assertThatThrownBy(() -> trees(open(sound))).hasMessageContaining("version 4");
  }

  @Test
  void aFailedIndexLeavesTheOldOne() throws IOException {
    Treebank old = indexed(Treebank.parse(TWO));
    assertThatThrownBy(() -> indexed(open((TWO.repeat(20_000) + "(S").getBytes(UTF_8))))
        .hasMessageContaining("never closed");
    assertThat(trees(old)).isEqualTo(TWO);
    assertThat(folder.toFile().list()).containsExactly("i.sylva");
  }
}
