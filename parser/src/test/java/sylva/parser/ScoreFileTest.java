package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Step;

class ScoreFileTest {
  private static final String OWLS =
      "{\"id\": \"s\", \"words\": [\"owls\", \"hoot\"], \"arcs\": [[0, 2, \"root\", 1], [2, 1, \"nsubj\", 1], [2, 1, \"obj\", 0]]}";

  private static List<ParseReport> decode(String text, int k) {
    return Decoder.standard()
        .decodeAll(Source.of("s", text), Questions.best(k), 1)
        .map(Decoder.Decoded::report)
        .toList();
  }

  @Test
  void objectsMayTakeSeveralLinesOrStandInAList() {
    String pretty = OWLS.replace("{", "{\n  ").replace(", ", ",\n  ").replace("}", "\n}");
    for (String text :
        List.of(
            pretty + "\n" + pretty,
            "[" + OWLS + ", " + OWLS + "]",
            "[\n" + pretty.indent(2) + ",\n" + OWLS + "\n]\n",
            OWLS + "\n\n" + pretty)) {
      assertThat(decode(text, 1))
          .extracting(report -> report.parses().get(0).logWeight())
          .containsExactly(2.0, 2.0);
    }
  }

  @Test
  void aBrokenObjectHasItsPlaceAndTakesNoOtherWithIt() {
    assertThat(decode("{\"words\": [\n" + OWLS + "\n[" + OWLS + ", {\"words\": 3}", 1))
        .extracting(
            report ->
                report
                    .failure()
                    .map(failure -> ((InputException) failure).place().orElseThrow().toString())
                    .orElse("parsed"))
        .containsExactly("s:1:12", "parsed", "parsed", "s:3:" + (OWLS.length() + 14), "s:3:2");
  }

  @Test
  void conlluHasTheTextAndEachIdOnce() {
    ParseReport report = decode(OWLS, 2).get(0);
    assertThat(report.toConllu().lines().filter(line -> line.matches("# (sent_id|text).*")))
        .containsExactly(
            "# sent_id = s", "# text = owls hoot", "# sent_id = s-rank2", "# text = owls hoot");
    assertThat(report.parses().get(0).toJson().fields()).containsEntry("tree", "(hoot owls)");
  }

  @Test
  void layoutsGoByName() {
    List<String> words = List.of("owls", "hoot");
    double[][][] arcs = new double[3][3][1];
    arcs[1][2][0] = 1;
    assertThat(
            Stream.of("standard", "supar", "stanza")
                .map(
                    layout ->
                        Decoder.standard()
                            .decode(Scores.ofArcs(words, List.of("dep"), arcs, layout))
                            .best()
                            .orElseThrow()
                            .arcs()
                            .get(0)
                            .head()))
        .containsExactly(0, 2, 2);
    String spans =
        "{\"words\": [\"a\"], \"layout\": \"supar\", \"labels\": [\"S*\", \"S\", \"T\"], \"scores\": [[[0,0,9],[5,1,0]],[[0,0,9],[0,0,9]]]}";
    assertThat(decode(spans, 1).get(0).parses().get(0)).hasToString("(S a) 1.0");
    assertThatThrownBy(() -> Scores.ofArcs(words, List.of("dep"), arcs, "spacy"))
        .hasMessageContaining("supar and stanza");
  }

  @Test
  void rulesOnWhatDecodedWordsLackGetAWarning() {
    Scores scores =
        Scores.ofArcs(List.of("hoot"), Map.of(new Arc(0, 1, "root"), 1.0))
            .withTags(List.of("VERB"));
    Definitions ud = Definitions.standard().withLibrary("ud");
    assertThat(
            Decoder.standard()
                .where(Constraint.none(ud.parse("nsubj & <right+>nsubj")))
                .warnings(scores))
        .isEmpty();
    assertThat(
            Decoder.standard()
                .where(ud.rules().stream().map(Constraint::of).toList())
                .warnings(scores))
        .singleElement()
        .asString()
        .contains("decoded words have no", "feats");
  }

  @Test
  void aSemiringSeesEachNodeOfAUnaryChain() {
    Semiring<String> labels =
        new Semiring<>() {
          @Override
          public String zero() {
            return "0";
          }

          @Override
          public String one() {
            return "";
          }

          @Override
          public String plus(String a, String b) {
            return a.equals("0") ? b : a;
          }

          @Override
          public String times(String a, String b) {
            return a + b;
          }

          @Override
          public String lift(Step step) {
            return step.label() == null ? "" : step.label() + "=" + step.logWeight() + " ";
          }
        };
    assertThat(
            Decoder.standard()
                .decode(Scores.ofSpans(List.of("go"), Map.of(new Span("S::VP", 0, 1), 2.0)))
                .evaluate(labels))
        .isEqualTo("S=2.0 VP=0.0 go=0.0 ");
  }
}
