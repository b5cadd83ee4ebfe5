package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Definitions;
import sylva.logic.Rule;

class UdLibraryTest {
  private static final Definitions UD = Definitions.standard().withLibrary("ud");

  /** Each word is UPOS/head/relation, and perhaps /FEATS and /MISC. */
  private static Treebank sentence(String words) {
    StringBuilder text = new StringBuilder();
    int id = 0;
    for (String word : words.split(" ", -1)) {
      String[] parts = (word + "/_/_").split("/", -1);
      text.append(
              String.join(
                  "\t",
                  String.valueOf(++id),
                  "w",
                  "_",
                  parts[0],
                  "_",
                  parts[3],
                  parts[1],
                  parts[2],
                  "_",
                  parts[4]))
          .append('\n');
    }
    return Treebank.parse(text.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      VERB/0/dep => just the top word
      VERB/0/root NUON/1/obj => a tag is
      VERB/0/root _/1/obj => a tag is
      VERB/0/root NOUN/1/dobj => a relation is
      VERB/0/root NOUN/1/_ => a relation is
      VERB/0/root NOUN/1/obl:Tmod => a subtype is
      NOUN/0/root/number=Sing => a feature is
      NOUN/0/root/Case=Nom|Number => a feature is
      NOUN/0/root/Case=Acc|Case=Nom => no feature or value
      NOUN/0/root/Case=Acc,Dat,Acc => no feature or value
      NOUN/0/root/_/SpaceAfter=Yes => SpaceAfter is
      NOUN/0/root/Number=Sing DET/1/det => a pronoun or determiner
      VERB/0/root/VerbForm=Fin => a finite verb
      VERB/0/root NOUN/1/obj NOUN/2/obl:tmod => a nominal takes
      VERB/0/root NOUN/1/det => det is
      VERB/0/root ADJ/1/nummod:gov => nummod is
      VERB/0/root ADV/1/advmod/ExtPos=ADP => advmod is
      VERB/0/root NOUN/1/expl => expl is
      VERB/0/root VERB/1/aux => aux is
      NOUN/0/root VERB/1/cop => cop is
      NOUN/0/root PRON/1/case => case is
      NOUN/0/root PRON/1/mark => mark is
      NOUN/0/root VERB/1/cc => cc is
      NOUN/0/root SYM/1/punct => punct is
      NOUN/0/root PUNCT/1/dep => punctuation is attached as
      ADV/0/root/ExtPos=ADV PROPN/1/fixed => a name is
      ADV/0/root ADV/1/fixed => a fixed expression states
      X/0/root/Foreign=Yes NOUN/1/flat:foreign => flat:foreign
      NOUN/2/conj NOUN/0/root => conj, fixed
      VERB/0/root NOUN/1/nsubj VERB/1/csubj => a predicate has one subject
      VERB/0/root NOUN/1/obj NOUN/1/obj => a predicate has one object
      VERB/0/root NOUN/1/obj NOUN/2/orphan => an orphan
      NOUN/0/root ADP/1/case ADJ/2/amod => a dependent of case
      VERB/0/root AUX/1/aux NOUN/2/nsubj => aux and cop
      NOUN/0/root DET/1/det ADJ/2/amod => a dependent of det
      NOUN/0/root CCONJ/1/cc ADV/2/advmod => cc has
      ADV/0/root/ExtPos=ADV ADP/1/fixed NOUN/2/obj => a fixed expression is flat
      NOUN/0/root X/1/goeswith PUNCT/2/punct => a part of a split word
      NOUN/0/root PUNCT/1/punct NOUN/2/dep => only punctuation
      ADV/0/root/ExtPos=ADV NOUN/1/obj ADP/1/fixed => a fixed expression has no gap
      NOUN/0/root NOUN/1/nmod X/1/goeswith => the parts of a split
      NOUN/0/root/_/SpaceAfter=No X/1/goeswith => a space parts
      NOUN/0/root NOUN/1/goeswith => the first part
      NOUN/2/nsubj VERB/0/root PUNCT/1/punct => punctuation is attached projectively
      VERB/0/root ADJ/4/amod PUNCT/1/punct NOUN/1/obj => punctuation makes
      """)
  void eachFaultBreaksJustItsRule(String words, String rule) {
    assertThat(
            sentence(words).lint(UD.rules()).flatMap(grade -> grade.violated().keySet().stream()))
        .singleElement()
        .extracting(Rule::name)
        .asString()
        .startsWith(rule);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_/0/root _/1/obj",
        "NOUN/0/root NOUN/1/obl",
        "VERB/0/root NOUN/1/obj AUX/2/cop NOUN/2/obl",
        "VERB/0/root PRON/1/obj",
        "NOUN/0/root/Case=Acc,AccGen|Number=Sing|Number[psor]=Sing|Person=3"
      })
  void whatIsOnlyLikeAFaultPasses(String words) {
    assertThat(sentence(words).lint(UD.rules())).extracting(Grade::score).containsOnly(0.0);
  }

  @Test
  void theSampleIsSound() {
    assertThat(Treebank.open(Path.of("examples/sample.conllu")).lint(UD.rules()))
        .extracting(Grade::score)
        .containsOnly(0.0);
  }

  @Test
  void namesTakeSubtypesAndLists() {
    Treebank treebank = sentence("PRON/3/obl:arg/PronType=Int,Rel VERB/0/root VERB/2/obl");
    assertThat(
            Stream.of("obl", "obl & subtyped", "PronType-Rel", "before_head", "nonprojective")
                .map(name -> treebank.count(UD.parse(name)).matches().intValue()))
        .containsExactly(2, 1, 1, 1, 1);
    assertThat(UD.ownRules()).isEmpty();
  }

  @Test
  void aFileOfThatNameComesFirst(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("main.syl"), "include \"ud\"");
    assertThat(Definitions.read(file).names()).contains("nsubj");
    Files.writeString(folder.resolve("ud.syl"), "def mine = a");
    assertThat(Definitions.read(file).names()).contains("mine").doesNotContain("nsubj");
  }
}
