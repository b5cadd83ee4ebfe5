package sylva.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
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
      ;# remark;0.5\tN\tcats # why;1\tROOT\tN run ,;1\t,\t, => cats run , => (ROOT (N cats) run (, ,)) 0.500
      S --> N run;0.25 N --> cats;0.25 N --> cats => cats run => (S (N cats) run) 0.500
      0.5 S -> a S;0.5 S -> => a => (S a (S ε)) 0.250
      1   S   N b;0.5\tN\ta => a b => (S (N a) b) 0.500
      Grammar with 3 productions (start state = S);  '' -> "''" [1.0];  S -> A|<B-,> '' [0.5];  A|<B-,> -> 'it\\'s' [1.0] => it's '' => (S (A|<B-,> it's) ('' '')) 0.500
      S -> # CD [0.5] # remark;# -> '#' [1.0];CD -> '3' [1.0] => # 3 => (S (# #) (CD 3)) 0.500
      S -> 'a';# -> a comment => a => (S a) 1.000
      S -> 'New York' 'sleeps' [0.5] => New York sleeps => (S New_York sleeps) 0.500
      % a remark;q;q -> r # 0.5 @ 3;r -> S(A(a b,c) d() *e*) # 3 => a b,c d => (S (A a b,c) d ε) 1.500
      0 % start -> here;0 -> A(b) # 0.5d => b => (A b) 0.500
      1 ->'a' 2;2 -> 'b' => a b => (1 a (2 b)) 1.000
      q;q -> N(n);n -> moths#0.25;n -> C# => moths => (N moths) 0.250
      q;q -> N(n)#0.5@1;n -> C# => C# => (N C#) 0.500
      S -> 'a' ' ' 'b' '' => a b => (S a ε b ε) 1.000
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
      3 S A => as the lexicon
      S -> NP[NUM=?n] VP => feature grammar
      S[+INV] -> VP => feature grammar
      S -> VP/?x => feature grammar
      Grammar with 1 productions (start state = S[]);S[] -> 'a' => feature grammar
      ROOT_0 -> S_0 1.0 => Berkeley
      S -> A B 0.5;A -> 'a' 1 => square brackets
      s --> np, vp.;np --> [we]. => DCG
      ROOT\tS\tN\t01\t3/4 => LCFRS
      S -> 'a' [e^1e16] => ±1e15
      sylva-grammar 4;end => upgrade Sylva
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

  private static Lattice lattice(String text) {
    return Lattice.read(Source.of("l", text.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
    0 1 a a;0 1 b b 2;1 2 c c;2 => -0.0
    0 1 a 1;1 2 c;2 0.5 => -1.5
    u1;0 1 a 1,2,4_4;1 2 0 0,1,;2 3 c;3 0.25,0.25,;; => -4.5
    0 1 17 a 1,2;1 2 18 c;2 => -3
    1001 ;0 1 a;1 2 c;2;; => 0
    u;0 1 a a 0.5;1 2 c c;2 1 => -1.5
    VERSION=1.0;lmscale=2 wdpenalty=-1 acscale=0.5;N=4 L=3;I=0;I=1;I=2;I=3;J=0 S=0 E=1 W=a a=-2 l=-1;J=1 S=1 E=2 W=!NULL l=-1;J=2 S=2 E=3 WORD="\\143" => -7
    ;# on nodes;base=10;I=0 W=a;I=1 W=c;I=2 W=</s>;J=0 S=0 E=1 a=-1;J=1 S=1 E=2 => -2.302585092994046
    base=0;J=0 S=5 E=1 W=a l=0.5;J=1 S=1 E=2 W=c => -0.6931471805599453
    """)
  void readsEachKindOfLattice(String text, double logWeight) {
    Parse best = Grammar.of("S -> 'a' 'c' | 'b' 'c'").parse(lattice(text)).best().orElseThrow();
    assertThat(best.tree()).hasToString("(S a c)");
    assertThat(best.logWeight()).isCloseTo(logWeight, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
    0 1 a b 0.5;1 => fstproject
    0 1 a 0,5;1 => decimal mark
    0 1 a 1e16;1 => ±1e15
    N=2 L=2;I=0;I=1;J=0 S=0 E=1 => cut short
    SUBLAT=x;N=1 L=0;I=0 => sub-lattices
    u1;0 1 a;1;;u2;0 1 b;1 => readAll
    """)
  void explainsMistakesInLattices(String text, String message) {
    assertThatThrownBy(() -> lattice(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesBinaryFormats() {
    Function<String, Source> bytes =
        text -> Source.of("b", new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    assertThatThrownBy(() -> Lattice.read(bytes.apply("\u00d6\u00fd\u00b2~\6\0\0\0vector")))
        .hasMessageContaining("fstprint");
    assertThatThrownBy(() -> Grammar.read(bytes.apply("\u00ac\u00ed\0\5sr")))
        .hasMessageContaining("Berkeley");
  }

  @Test
  void whatIsDoubtfulIsNoted() {
    List<String> notes = new ArrayList<>();
    Function<String, Source> source = text -> Source.of("g", text).withNotes(notes::add);
    Grammar.read(source.apply("S -> 'x' [1.0]\nS -> 'y'"));
    Grammar.read(source.apply("1\tS\tthe #1 fan"));
    Lattice.read(source.apply("J=0 S=0 E=1 W=a n=-9"));
    Lattice.read(source.apply("0 1 1 2\n1"), Source.of("s", "a 1\nb 2"));
    assertThat(notes)
        .zipSatisfy(
            List.of(
                "g:2: this rule has no weight",
                "as a comment",
                "n= counts for nothing",
                "transducer"),
            (note, part) -> assertThat(note).contains(part));
  }

  @Test
  void aTerminalWithSpacesIsExactInLatticesAndPrefixes() {
    Grammar grammar =
        Grammar.of(
            "S -> 'New York' [0.5] | 'New' 'York' [0.25] | 'New Haven' 'x' [0.125] | 'y' [0.125]");
    assertThat(Math.exp(grammar.parse("New York").logInside())).isCloseTo(0.75, within(1e-12));
    assertThat(Math.exp(grammar.parse("New\u00a0York").logInside())).isCloseTo(0.5, within(1e-12));
    assertThat(grammar.parse("New Haven x").unknownWords()).isEmpty();
    assertThat(
            grammar.logPrefixes(List.of("New", "Haven", "x")).stream()
                .mapToDouble(Math::exp)
                .toArray())
        .containsExactly(new double[] {0.875, 0.125, 0.125}, within(1e-12));
    // The empty loop of weight 1/2 doubles the sum.
    assertThat(
            Math.exp(
                grammar
                    .parse(lattice("0 1 New;1 1 <eps> 0.6931471805599453;1 2 York;2"))
                    .logInside()))
        .isCloseTo(1.5, within(1e-9));
  }

  @Test
  void blankLastLinesAreSentencesOnlyIfTheGrammarSaysSo() {
    Source file = Source.of("i", "a\n\na\n \n\n");
    assertThat(Grammar.of("S -> 'a'").sentences(file)).containsExactly("a", "", "a");
    assertThat(Grammar.of("S -> 'a' |").sentences(file)).hasSize(5);
  }
}
