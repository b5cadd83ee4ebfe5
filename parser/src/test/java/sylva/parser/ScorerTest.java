package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sylva.logic.core.Source;
import sylva.treebanks.Treebank;

class ScorerTest {
  /**
   * Each word is FORM/UPOS/HEAD/DEPREL, and a range is FROM-TO=FORM. A semicolon ends a sentence.
   */
  private static Treebank conllu(String text) {
    StringBuilder file = new StringBuilder();
    for (String sentence : text.split("; ")) {
      int id = 0;
      for (String word : sentence.split(" ")) {
        String[] parts = word.split("[/=]");
        file.append(
                parts.length == 2
                    ? parts[0] + "\t" + parts[1] + "\t_".repeat(8)
                    : String.join(
                        "\t", "" + ++id, parts[0], "_", parts[1], "_", "_", parts[2], parts[3], "_",
                        "_"))
            .append('\n');
      }
      file.append('\n');
    }
    return Treebank.parse(file.toString());
  }

  private static List<Double> scores(String gold, String parses) {
    Parseval score = Scorer.standard().score(conllu(gold), conllu(parses));
    return Stream.of(score.uas(), score.las(), score.clas(), score.upos())
        .map(each -> Math.round(each.orElseThrow() * 10) / 10.0)
        .toList();
  }

  @Test
  void punctuationCountsAndSubtypesDoNot() {
    assertThat(
            scores(
                "the/DET/2/det owls/NOUN/3/nsubj:pass hoot/VERB/0/root ./PUNCT/3/punct",
                "the/PRON/2/nmod owls/NOUN/3/nsubj hoot/VERB/0/root ./PUNCT/2/punct"))
        .containsExactly(75.0, 50.0, 80.0, 75.0);
  }

  @Test
  void aWordWithoutAHeadIsNotTheRoot() {
    assertThat(scores("owls/NOUN/2/nsubj hoot/VERB/0/root", "owls/NOUN/_/_ hoot/VERB/_/_"))
        .containsExactly(0.0, 0.0, 0.0, 100.0);
  }

  /** Of five gold words and five parsed ones, four align, and three of those have their head. */
  @Test
  void otherWordsAndSentencesAreAlignedByTheirCharacters() {
    String gold =
        "va/VERB/0/root 2-3=au à/ADP/4/case le/DET/4/det lit/NOUN/1/obl; dors/VERB/0/root";
    String parses =
        "va/VERB/0/root 2-3=au à/ADP/4/case u/DET/4/det lit/NOUN/1/obl dors/VERB/1/parataxis";
    assertThat(scores(gold, parses)).containsExactly(60.0, 60.0, 66.7, 80.0);
    assertThat(Scorer.standard().score(conllu(gold), conllu(parses)).warnings())
        .singleElement()
        .asString()
        .contains("other words or sentences");
  }

  @Test
  void phraseTreesHaveNoAttachmentsAndMayLoseTheirLabels() {
    Treebank gold = Treebank.parse("(S (NP (N owls)) (VP (V hoot)))");
    Treebank parses = Treebank.parse("(S (X (N owls)) (X (V hoot)))");
    assertThat(Scorer.standard().score(gold, parses).toJson().fields()).doesNotContainKey("uas");
    assertThat(Scorer.standard().score(gold, parses).f1()).isLessThan(34);
    assertThat(Scorer.standard().unlabelled().score(gold, parses).f1()).isEqualTo(100);
  }

  @Test
  void whatDiscoDopAddsToATreeDoesNotCount() {
    Parseval score =
        Scorer.standard()
            .score(
                Treebank.parse("(S (NP-SBJ (N owls)) (X -LRB-) (VP (V hoot)))"),
                Treebank.parse(
                    "(S^<ROOT> (NP^<S-TPC> (N^<NP> owls)) (S|<X>^<ROOT> (X #LRB#) (VP^<S>_2 (V hoot))))"));
    assertThat(List.of(score.f1(), score.tagging())).containsOnly(100.0);
    assertThat(score.warnings()).isEmpty();
  }

  @Test
  void aGrammarOfDiscoDopGivesTheTreebanksOwnLabelsAndWords() {
    Grammar grammar =
        Grammar.read(
            Source.of("rules", "ROOT\tNP^<ROOT>\tlet\t01\t1\nNP^<ROOT>\tN\t0\t1\n"),
            Source.of("lexicon", "owls\tN 1\n#LRB#\tlet 1\n"));
    assertThat(grammar.words()).containsExactly("(", "owls");
    assertThat(grammar.parse("owls (").best().orElseThrow().tree())
        .hasToString("(ROOT (NP (N owls)) (let -LRB-))");
    assertThat(grammar.parse("owls #LRB#").isEmpty()).isFalse();
  }
}
