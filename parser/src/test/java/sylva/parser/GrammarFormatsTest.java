package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;

class GrammarFormatsTest {
  private static String best(Grammar grammar, String sentence) {
    Parse parse = grammar.parse(sentence).best().orElseThrow();
    return String.format(Locale.ROOT, "%s %.3f", parse.tree(), Math.exp(parse.logWeight()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      X -> 'b';% start PRP$;PRP$ -> [2.5e-1] 'a'"'s" # remark => a 's => (PRP$ a 's) 0.250
      S->A \\;  'b' |;A -> => b => (S (A ε) b) 1.000
      S -> 'a' [0.25];S -> 'a' [0.5] => a => (S a) 0.750
      S -> 'a' | 'a' => a => (S a) 1.000
      % a remark;q;q -> r # 0.5 @ 3;r -> S(A(a b,c) d() *e*) # 3 => a b,c d => (S (A a b,c) d ε) 1.500
      0 % start -> here;0 -> A(b) # 0.5d => b => (A b) 0.500
      1 ->'a' 2;2 -> 'b' => a b => (1 a (2 b)) 1.000
      % TYPE CFG;S;S -> a S # 0.5;S -> *e* => a => (S a (S ε)) 0.500
      sylva-grammar 1;start s;s -> "S S"(@r) [e^-1];@r -> "a" @r [0.5];@r -> "(" ε;end => a ( => (S_S a -LRB- ε) 0.184
      """)
  void readsEachFormatAndWritesItBack(String text, String sentence, String expected) {
    Grammar grammar = Grammar.of(text.replace(';', '\n'));
    assertThat(best(grammar, sentence)).isEqualTo(expected);
    assertThat(best(Grammar.of(grammar.toText()), sentence)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      S -> 'a';S 'b' => grammar:2:3: expected ->
      S -> 'a => grammar:1:6: this ' is not closed
      S -> 'a' [0,5] => decimal mark
      S -> 'a' [-1] => never negative
      S -> 'a';| 'b' => grammar:2:1
      S -> 'a' \\ => no line follows
      q;q -> A(b => grammar:2:6
      3 S A => --lexicon
      sylva-grammar 2;end => upgrade Sylva
      sylva-grammar 1;start s;s -> S("a") => cut short
      sylva-grammar 1;start s;s -> S(@r "a");end => only last
      """)
  void explainsMistakes(String text, String message) {
    assertThatThrownBy(() -> Grammar.of(text.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void bitParCountsBecomeRelativeFrequencies() {
    Grammar grammar =
        Grammar.read(
            Source.of("g", "3 S N V\n1 S N\n"),
            Source.of("lexicon", "fish\tN 9 V 2\nswim\tV 2\ndogs\tN 3\nfish\tN 1\n"));
    assertThat(best(grammar, "fish swim")).isEqualTo("(S (N fish) (V swim)) 0.094");
  }

  @Test
  void readsLattices() {
    Grammar grammar = Grammar.of("S -> 'a'");
    Lattice looping =
        Lattice.read(
            Source.of("l", "7 7 0 0.6931471805599453\n7 3 1\n7 9 1 Infinity\n3 5\n3 -1\n9"),
            Source.of("symbols", "<epsilon> 0\na 1"));
    assertThat(grammar.parse(looping).logInside()).isCloseTo(1 + Math.log(2), within(1e-12));
    assertThat(grammar.parse(Lattice.read(Source.of("l", ""))).isEmpty()).isTrue();
    assertThatThrownBy(() -> Lattice.read(Source.of("l", "0 1 a b"))).hasMessageContaining("l:1:7");
  }
}
