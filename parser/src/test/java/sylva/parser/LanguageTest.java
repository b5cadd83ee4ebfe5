package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import sylva.logic.Rule;
import sylva.parser.Listed.Weighted;

/** The questions about a grammar's sentences, against its listed trees. */
class LanguageTest implements GrammarSamples {
  @Test
  void aStringWeighsAllItsSpellingsInTerminals() {
    for (String rest : List.of("'c' [0.4]", "'c' [0.4] | S 'c' 'c' [9]")) {
      WeightedString best =
          Grammar.of("S -> 'a b' [0.3] | 'a' 'b' [0.3] | " + rest).bestString(2).orElseThrow();
      assertThat(best.words()).containsExactly("a", "b");
      assertThat(Math.exp(best.logWeight())).isCloseTo(0.6, within(1e-9));
    }
    assertThat(Grammar.of("S -> 'a b' [0.9] | 'c' [0.1]").bestString(1).orElseThrow().words())
        .containsExactly("c");
  }

  @Test
  void aBlankTerminalIsNoWordToAnyQuestion() {
    Grammar grammar = Grammar.of("S -> 'a' T [1]\nT -> ' ' 'b' [0.25] | '' [0.75]");
    assertThat(grammar.generate(2)).containsExactly(List.of("a"), List.of("a", "b"));
    assertThat(grammar.bestString(2).orElseThrow().words()).containsExactly("a");
    assertThat(grammar.next("a"))
        .extracting(next -> next.word().orElse("end"))
        .containsExactly("end", "b");
    assertThat(grammar.sample(1).limit(9))
        .noneMatch(tree -> grammar.parse(String.join(" ", tree.words())).isEmpty());
    assertThat(grammar.parse(List.of("a", " ", "b")).isEmpty()).isFalse();
  }

  @Test
  void aGrammarWithoutSentencesSaysWhy() {
    assertThat(String.join("\n", Grammar.of("E -> E plus E | id").whyNoSentence(5)))
        .contains("has no sentence", "id has no rule");
    assertThat(Grammar.of("S -> 'a' 'b'").whyNoSentence(1))
        .containsExactly("the grammar has no sentence of at most 1 word");
    assertThat(Grammar.of("S -> 'a' 'b'").whyNoSentence(2)).isEmpty();
  }

  static List<List<String>> strings(int longest) {
    List<List<String>> all = new ArrayList<>(List.of(List.of()));
    for (int i = 0; all.get(i).size() < longest; i++) {
      for (String word : Listed.WORDS) {
        all.add(Stream.concat(all.get(i).stream(), Stream.of(word)).toList());
      }
    }
    return all;
  }

  /** {@code trees} lists the derivations of a sentence. */
  static void assertLanguage(
      Grammar grammar, int longest, Function<List<String>, List<Weighted>> trees) {
    Map<List<String>, List<String>> listed = new LinkedHashMap<>();
    strings(longest)
        .forEach(
            words ->
                listed.put(
                    words,
                    trees.apply(words).stream()
                        .map(each -> each.tree().toBrackets())
                        .distinct()
                        .toList()));
    listed.values().removeIf(List::isEmpty);
    assertThat(grammar.generate(longest)).containsExactlyElementsOf(listed.keySet());
    Optional<Ambiguity> found = grammar.ambiguity(longest);
    assertThat(found.map(Ambiguity::words))
        .isEqualTo(
            listed.keySet().stream().filter(words -> listed.get(words).size() > 1).findFirst());
    found.ifPresent(
        each ->
            assertThat(List.of(each.first().toBrackets(), each.second().toBrackets()))
                .doesNotHaveDuplicates()
                .isSubsetOf(listed.get(each.words())));
  }

  @Property(tries = 200, seed = "1")
  void theSentencesAreThoseWithAListedTree(
      @ForAll("recursive") Listed listed, @ForAll("rules") List<Rule> rules) {
    Assume.that(strings(4).stream().mapToInt(words -> listed.parses(words).size()).sum() < 400);
    assertLanguage(listed.under(rules), 4, words -> Listed.filter(listed.parses(words), rules));
  }

  @Property(tries = 200, seed = "2")
  void theNextWordsShareTheWeightOfTheirPrefix(
      @ForAll("finite") Listed listed,
      @ForAll("rules") List<Rule> rules,
      @ForAll("choice") int choice) {
    Assume.that(listed.all().size() < 300);
    List<Weighted> all = Listed.filter(listed.all(), rules);
    Assume.that(!all.isEmpty());
    List<String> sentence = all.get(choice % all.size()).tree().words();
    List<String> prefix = sentence.subList(0, choice / 512 % (sentence.size() + 1));
    Map<Optional<String>, Double> weights = new HashMap<>();
    for (Weighted each : all) {
      List<String> words = each.tree().words();
      if (Collections.indexOfSubList(words, prefix) == 0) {
        weights.merge(words.stream().skip(prefix.size()).findFirst(), each.weight(), Double::sum);
      }
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    List<NextWord> next = listed.under(rules).next(prefix);
    assertThat(next)
        .hasSize(weights.size())
        .isSortedAccordingTo(Comparator.comparingDouble(each -> -(float) each.probability()));
    next.forEach(
        each ->
            assertThat(each.probability())
                .isCloseTo(weights.get(each.word()) / total, within(1e-9)));
  }

  @Test
  void aCycleIsAnAmbiguityAndAHiddenOneIsNot() {
    assertThat(Grammar.of("S -> S | 'a'").ambiguity(1).orElseThrow().second())
        .hasToString("(S (S a))");
    assertThat(
            Grammar.of("sylva-grammar 1\nstart s\ns -> t [0.5]\nt -> s\ns -> S(\"a\")\nend")
                .ambiguity(3))
        .isEmpty();
  }

  @Test
  void aTerminalWithSpacesIsItsWords() {
    Grammar grammar =
        Grammar.of(
            "S -> 'to' N [1]\nN -> 'New York' [0.5] | 'New' 'York' [0.2] | 'New Delhi' [0.2] | 'New' [0.1]");
    assertThat(grammar.generate(Integer.MAX_VALUE).map(words -> String.join(" ", words)))
        .containsExactly("to New", "to New Delhi", "to New York");
    assertThat(grammar.ambiguity(3).orElseThrow().words()).containsExactly("to", "New", "York");
    assertThat(grammar.next("to New"))
        .extracting(each -> each.word().orElse("") + Math.round(10 * each.probability()))
        .containsExactly("York7", "Delhi2", "1");
    assertThat(grammar.next("New")).isEmpty();
  }

  @Test
  void provesALanguageTooLargeToListUnambiguous() {
    String words =
        IntStream.range(0, 500).mapToObj(i -> "'w" + i + "'").collect(Collectors.joining(" | "));
    Grammar sums =
        Grammar.of("E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | W\nW -> " + words);
    assertThat(sums.ambiguity(25)).isEmpty();
    assertThat(sums.generate(25).skip(500).findFirst()).hasValue(List.of("(", "w0", ")"));
  }

  @Test
  void anUnweightedGrammarIsSampledOnceItIsProper() {
    Grammar grammar = Grammar.of("S -> S 'a' | 'a'");
    assertThatThrownBy(() -> grammar.sample(1)).hasMessageContaining("proper weights");
    assertThat(grammar.withProperWeights().parse("a a").logInside())
        .isCloseTo(Math.log(0.25), within(1e-12));
  }
}
