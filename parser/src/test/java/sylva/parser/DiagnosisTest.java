package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest implements GrammarSamples {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      S -> N V;N -> 'a' | 'b';V -> 'v' => a b v => no sentence goes on with "b" as word 2; what could stand there: "v"
      S -> N V;N -> 'a' | 'b';V -> 'v' => v a => no sentence starts with "v"; what could stand there: "a", "b"
      S -> 'a' E 'b' | 'a';E -> | 'e' => a a => what could stand there: the end of the sentence, "b", "e"
      S -> 'a' 'b' => a => the sentence ends too early; what could stand there: "b"
      S -> 'a' V;V -> 'v' Advb;Adv -> 'far' => a v far => grammar:2: the symbol Advb has no rule; did you mean Adv?
      S -> 'a' dogs => a dogs => the symbol dogs has no rule; if it is a word, put it in quotes
      L -> '1';S -> L | S '+' S => 1 + 1 => there is a parse with the start symbol changed to S
      S -> 'New York' => New => what could stand there: "New York"
      S -> 'a' [0] => a => weight 0 is never used, and without those no derivation of these symbols ends: S
      S -> 'a' '' 'b' => a => what could stand there: "b"
      S -> S 'a' => a => no derivation of these symbols ends: S
      """)
  void saysWhyThereIsNoParse(String grammar, String sentence, String reason) {
    assertThat(Grammar.of(grammar.replace(';', '\n')).parse(sentence).diagnosis())
        .anyMatch(each -> each.endsWith(reason));
  }

  @Test
  void saysWhenASentenceIsNotTokenised() {
    Grammar grammar = Grammar.of("S -> 'do' \"n't\" 'go' '.'");
    assertThat(grammar.parse("do n't go.").report(Questions.best(1)).warnings())
        .anyMatch(warning -> warning.contains("write \"go.\" as \"go .\""));
    assertThat(grammar.withUnknown("go").parse("don't go").report(Questions.best(1)).warnings())
        .anyMatch(warning -> warning.contains("as \"do n't\""));
    assertThat(grammar.withUnknown("go").parse("do n't go. .").report(Questions.best(1)).warnings())
        .isEmpty();
  }

  @Test
  void saysWhatALatticeLacks() {
    Grammar grammar = Grammar.of("S -> 'a'");
    Lattice.Builder lattice = Lattice.builder().arc(0, 1, "a", 0);
    assertThat(grammar.parse(lattice.build()).diagnosis())
        .singleElement()
        .asString()
        .contains("no final state");
    assertThat(grammar.parse(lattice.accept(2, 0).build()).diagnosis())
        .singleElement()
        .asString()
        .contains("no path");
    assertThat(grammar.parse(lattice.accept(1, 0).build()).diagnosis()).isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void theWordNamedIsTheFirstThatNoSentenceHas(
      @ForAll("finite") Listed listed, @ForAll("sentence") List<String> words) {
    List<List<String>> language = listed.all().stream().map(each -> each.tree().words()).toList();

    Forest forest = listed.grammar().parse(words);
    Assume.that(!language.contains(words) && forest.unknownWords().isEmpty());
    int viable =
        language.stream()
            .mapToInt(sentence -> Arrays.mismatch(sentence.toArray(), words.toArray()))
            .max()
            .orElseThrow();
    String reason = forest.diagnosis().get(0);
    assertThat(reason)
        .contains(
            viable == words.size()
                ? "ends too early"
                : viable == 0 ? "starts with" : "as word " + (viable + 1));
    for (String word : Listed.WORDS) {
      List<String> longer = Stream.concat(words.stream().limit(viable), Stream.of(word)).toList();
      assertThat(reason.substring(reason.indexOf(':') + 1).contains('"' + word + '"'))
          .isEqualTo(
              language.stream()
                  .anyMatch(sentence -> Collections.indexOfSubList(sentence, longer) == 0));
    }
  }
}
