package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.InputException;

class SemgrexTest {
  /** The old dog does n't bite my cats . */
  private static final Treebank SENTENCE =
      Treebank.of(
          Treebank.open(Path.of("examples/sample.conllu"))
              .sentences()
              .toList()
              .subList(0, 1)
              .stream()
              .map(Sentence::tree)
              .toList());

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      {$} => bite
      {} <root {} => ``
      {word:/do/} => ``
      {tag:/NN.*/;idx!:3} => cats
      {morphofeatures:{/N.*/:/S.*/;Person!:3}} => dog my
      {morphofeatures:{/.*/:/Sing.*3/}} => ``
      {is_mwt:true;is_first_mwt!:true} => n't
      {after://} => does cats
      {before!:/ /} => n't .
      {} <<nsubj {$} => dog The old
      {} <<det {$} => ``
      {} >>det {} => bite dog
      {} 2>> {} => bite
      {} <>amod {} => dog old
      {} >--/nmod.*/ {} => cats
      {} <++ {cpos:NOUN} => The old my
      {} $+ {} => dog The does cats
      {} $-- {cpos:NOUN} => does n't cats .
      {} - {cpos:DET} => old
      {} >det {} >det {} => dog
      {} >det {}=a >det ({} !== {}=a) => ``
      {} > {}=a > !{}=a => bite dog
      {$} ?> {}=a >obj {}=a => ``
      {$} ?> {}=a >nsubj {}=a => bite
      {$} ?>iobj {}=a >obj {}=a => bite
      {} [>obj {}=a | >det {}] >amod {}=a => dog
      {} >=e {cpos:DET} >=e {cpos:ADJ} => ``
      {} >~r {cpos:NOUN} >~r {lemma:cat} => bite
      {cpos:NOUN} ![>det {} | >obj {}] => cats
      {cpos:ADJ}=a : {cpos:DET} . {}=a :: uniq a => old
      """)
  void findsTheFirstNodesThatSemgrexDoes(String pattern, String words) {
    Query query = Query.parse("semgrex{" + pattern + "}");
    assertThat(
            SENTENCE
                .search(query)
                .map(match -> match.node().attributes().get("form"))
                .collect(Collectors.joining(" ")))
        .isEqualTo(words);
    assertThat(SearchTest.found(SENTENCE, query))
        .isEqualTo(SearchTest.expected(SENTENCE.sentences().map(Sentence::tree).toList(), query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      {} >obj ({} => 1:12: expected )
      {} !>obj {}=o => 1:13: nothing under !
      {} >obj {} & >det {} => 1:12: Semgrex has no &
      {tag:PRP$} => 1:9: expected ; or }
      {} >>=e {} => only a relation of one edge
      {} 2> {} => expected a relation

      {} ?>> {}=a > {}=a => 1:5: an option keeps only its first witness
      {word:/(/} => 1:7: bad regex
      """)
  void mistakesHaveAPlace(String pattern, String message) {
    assertThatThrownBy(() -> Definitions.standard().parseSemgrex(pattern))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void showsNamedNodesAndWarnsOfKeysThatSemgrexLacks() {
    assertThat(
            SENTENCE
                .search(
                    Definitions.standard().parseSemgrex("{}=v >obj {}=o ?>iobj {}=i ?>nsubj {}=s"))
                .map(match -> match.toLine(0).toString()))
        .containsExactly("… [s:NOUN dog] does n't [v:VERB bite] my [o:NOUN cats] …");
    assertThat(SENTENCE.warnings(Definitions.standard().parseSemgrex("{upos:NOUN}")))
        .singleElement()
        .asString()
        .endsWith("write cpos");
  }
}
