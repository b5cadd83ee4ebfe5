package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.InputException;

class KeysTest {
  private static final Treebank WORDS =
      Treebank.parse(
          """
          # category = news
          # file = monday
          1\tdogs\tdog\tNOUN\t_\tlength=long|words=two\t2\tnsubj\t_\tword=hound
          2\tbark\tbark\tVERB\t_\t_\t0\troot\t_\t_
          """);

  @ParameterizedTest
  @CsvSource({
    "NOUN, meta.category, news",
    "NOUN, meta.file, monday",
    "NOUN, misc.word, hound",
    "NOUN, category, NOUN",
    "x:NOUN, x.meta.category, news",
    "meta:NOUN, meta.category, NOUN",
    "misc:NOUN, misc.lemma, dog",
    "misc:NOUN, misc.misc.word, hound",
    "VERB, length, 2",
    "x:NOUN & x <up> y, y.length, 2",
    "NOUN, length, long"
  })
  void aKeyMeansTheSameInFrequenciesRatesAndColumns(String text, String key, String value) {
    Query query = Query.parse(text);
    for (Frequencies table :
        List.of(WORDS.frequencies(query, List.of(key)), WORDS.rates(query, List.of(key)))) {
      assertThat(table.counts()).containsOnlyKeys(List.of(value));
      assertThat(table.warnings()).isEmpty();
    }
    Study study = Study.of(query).with(Definitions.standard().parseColumn("c", key));
    assertThat(WORDS.crossTable(study).toTable().rows().get(0).get(0)).hasToString(value);
    assertThat(WORDS.warnings(study)).isEmpty();
  }

  @Test
  void noKeyTakesTheNameOfAColumnOfItsTable() {
    Query nouns = Query.parse("NOUN");
    assertThat(WORDS.frequencies(nouns, List.of("words")).counts())
        .containsOnlyKeys(List.of("two"));
    assertThatThrownBy(() -> WORDS.rates(nouns, List.of("words")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("node.words");
    assertThat(WORDS.rates(nouns, List.of("node.words")).toTable().toCsv())
        .containsExactly("matches,percent,words,perThousand,node.words", "1,100.00,2,500.00,two");
  }

  @Test
  void theCodesInATableAreStringsAndNumbers() {
    Study study =
        Definitions.standard()
            .with("rows = VERB\ncolumn a = lemma\ncolumn b = length")
            .study()
            .orElseThrow();
    assertThat(WORDS.crossTable(study).toTable().rows().get(0)).startsWith("bark", 2L);
  }
}
