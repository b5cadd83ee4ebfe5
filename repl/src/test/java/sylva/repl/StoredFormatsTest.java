package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as users of a release stored them. Every later release must read them the same. */
class StoredFormatsTest {
  private static final String TWO = "repl/src/test/resources/version-2/";

  @Test
  void filesOfVersionOneStillOpen() {
    String stored = "repl/src/test/resources/version-1/";
    assertThat(Run.of("search", "--json", "lemma=\"go\" | NP", stored + "trees.sylva").out())
        .isEqualTo(
            """
        {"file":"a.mrg","tree":1,"line":2,"id":"t1","nodes":{"node":{"number":3,"label":"NP-SBJ","start":0,"end":1,"text":"café"}}}
        {"file":"b.conllu","tree":1,"line":1,"nodes":{"node":{"number":1,"label":"VERB","start":0,"end":2,"text":"we went","attributes":{"Tense":"Past","deprel":"root","form":"went","lemma":"go","upos":"VERB","xpos":"_"}}}}
        """);
    assertThat(
            Run.of(
                    "parse",
                    "-g",
                    stored + "trained.grammar",
                    "-f",
                    stored + "saved.syl",
                    "--some",
                    "subject",
                    "Wugs jumped")
                .out())
        .isEqualTo("# parse 1, log weight -1.9054\n(S (NP (N Wugs)) (VP (V jumped)))\n");
  }

  @Test
  void allThatReleaseOneOneWroteGivesItsAnswers(@TempDir Path out) throws IOException {
    String answers = Files.readString(Path.of("repl/src/test/resources/release-1.1.0/answers.md"));
    assertThat(answers).contains("```console");
    assertThat(ManualTest.replayed(answers, out)).isEqualTo(answers);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anIndexKeepsPlacesAndWordOrder(int version) {
    assertThat(Run.of("search", "--json", "NP | P", index(version)).out())
        .isEqualTo(
            """
        {"file":"a.mrg","tree":1,"line":2,"id":"t1","nodes":{"node":{"number":3,"label":"NP-SBJ","start":0,"end":1,"text":"café"}}}
        {"file":"c.discbracket","tree":1,"line":1,"nodes":{"node":{"number":5,"label":"P","start":2,"end":3,"text":"up"}}}
        {"file":"c.discbracket","tree":1,"line":1,"nodes":{"node":{"number":7,"label":"NP","start":1,"end":2,"text":"her"}}}
        """);
  }

  private static String index(int version) {
    return "repl/src/test/resources/version-" + version + "/trees.sylva";
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anIndexKeepsAllOfConllu(int version) {
    assertThat(Run.of("search", "--format", "conllu", "Tense=\"Past\"", index(version)).out())
        .isEqualTo(
            """
        # sent_id = d1
        # speaker = A
        1-2\twe've\t_\t_\t_\t_\t_\t_\t_\t_
        1\twe\twe\tPRON\t_\t_\t3\tnsubj\t3:nsubj\t_
        2\t've\thave\tAUX\t_\t_\t3\taux\t3:aux\t_
        3\tgone\tgo\tVERB\t_\tTense=Past\t0\troot\t0:root\tSpaceAfter=No

        """);
  }

  @Test
  void grammarsOfVersionTwoKeepYieldsAndFeet() {
    assertThat(Run.of("parse", "-g", TWO + "crossing.grammar", "wake her up").out())
        .isEqualTo("# parse 1, log weight 0.0000\n(S (VP (V 0=wake) (P 2=up)) (NP (N 1=her)))\n");
    assertThat(Run.of("parse", "-g", TWO + "adjoining.grammar", "Bill really sleeps").out())
        .isEqualTo(
            "# parse 1, log weight -0.6931\n(S (NP Bill) (VP (RB really) (VP (V sleeps))))\n");
  }

  /** The adjunction halves the weight, and its VP without a verb costs 1.5. */
  @Test
  void tagFilesSoftRulesAndStudiesKeepTheirMeaning() {
    String study = TWO + "study.syl";
    assertThat(
            Run.of("parse", "-g", TWO + "trees.tag", "--rules", study, "Bill really sleeps").out())
        .startsWith("# parse 1, log weight -2.1931\n");
    assertThat(
            Run.of("code", "--format", "csv", "--study", study, TWO + "trees.sylva").out().lines())
        .containsExactly(
            "file,tree,line,id,number,role,text",
            "a.mrg,1,2,t1,3,subject,café",
            "c.discbracket,1,1,,7,other,her");
  }

  @Test
  void grammarsOfVersionThreeKeepHolesAndNotes() {
    String stored = "repl/src/test/resources/version-3/";
    for (String file : List.of("doubling.cftg", "doubling.grammar")) {
      assertThat(Run.of("parse", "-g", stored + file, "a a").out())
          .isEqualTo("# parse 1, log weight -1.3863\n(top (f a a))\n");
    }
    assertThat(Run.of("parse", "-g", stored + "adjoining.grammar", "--derivation", "a a").out())
        .endsWith("\n(empty wrap-a:0)\n");
    assertThat(
            Run.of("parse", "-g", stored + "relations.grammar", "--format", "conllu", "we went")
                .out())
        .contains("1\twe\t_\tPRON\t_\t_\t2\tnsubj\t_\t_\n");
  }
}
