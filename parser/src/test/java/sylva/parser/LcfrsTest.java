package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.Listed.Weighted;
import sylva.parser.semiring.Semirings;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/**
 * Holds the chart over tuples to derivations that are listed from the rules, over sets of words.
 */
class LcfrsTest implements GrammarSamples {
  /**
   * A rule in disco-dop's terms. Each adds a word or leads to a later symbol, so the lists are
   * finite.
   */
  record Line(String parent, List<String> children, String order, int count) {
    @Override
    public String toString() {
      return parent + "\t" + String.join("\t", children) + "\t" + order + "\t" + count;
    }
  }

  private static final List<String> CANDIDATES =
      List.of(
          "ROOT A B 01",
          "ROOT S_2 A 010",
          "ROOT A S_2 101",
          "ROOT S_2 S_2 0101",
          "ROOT A S|<B> 01",
          "ROOT S_2 00",
          "ROOT B_3 S_2 01010",
          "ROOT S_2 S|<B> 010",
          "ROOT B_3 S|<A>_2 01010",
          "ROOT ROOT A 01",
          "ROOT B ROOT 10",
          "S_2 A B 0,1",
          "S_2 B A 1,0",
          "S_2 A S_2 01,1",
          "S_2 S_2 A 0,01",
          "S_2 A S|<A>_2 01,1",
          "S_2 B_3 A 010,0",
          "S_2 S_2 S_2 01,10",
          "S_2 ROOT A 0,1",
          "B_3 S_2 B 0,1,0",
          "B_3 A S|<A>_2 0,1,1",
          "S|<B> B A 01",
          "S|<B> A S|<B> 01",
          "S|<A>_2 A B 0,1",
          "S|<A>_2 B S|<B> 0,1",
          "S|<A>_2 A S|<A>_2 01,1",
          "ROOT S|<B> B 01",
          "ROOT B|<A>_2 A 010",
          "S_2 S|<B> S|<B> 0,1",
          "S|<B> S|<B> A 01",
          "B|<A>_2 A S_2 01,1");

  /** With the rules from here on, a list stands first. */
  private static final int RIGHT_BINARISED = 26;

  private static final String LEXICON = "a\tA 3\tB 1\nb\tA 1\tB 1\n";

  @Provide
  Arbitrary<List<Line>> grammars() {
    return Combinators.combine(
            Samples.below(4).list().ofSize(CANDIDATES.size()),
            Arbitraries.of(RIGHT_BINARISED, CANDIDATES.size()))
        .as(
            (counts, end) ->
                IntStream.range(0, end)
                    .filter(i -> i == 0 || counts.get(i) > 0)
                    .mapToObj(i -> line(i, 1 + counts.get(i)))
                    .toList());
  }

  private static Line line(int candidate, int count) {
    List<String> fields = List.of(CANDIDATES.get(candidate).split(" "));
    return new Line(
        fields.get(0), fields.subList(1, fields.size() - 1), fields.get(fields.size() - 1), count);
  }

  private static Grammar read(List<Line> lines) {
    return Grammar.read(
        Source.of("rules", lines.stream().map(line -> line + "\n").collect(Collectors.joining())),
        Source.of("lexicon", LEXICON));
  }

  /** Some siblings, and the positions of each of their pieces. */
  private record Derived(List<Tree> trees, List<List<Integer>> pieces, double weight) {}

  /** Lists what a symbol derives over just these words, in any order of the pieces. */
  private static List<Derived> derive(
      List<Line> lines,
      String symbol,
      int set,
      List<String> words,
      Map<String, List<Derived>> known) {
    List<Derived> found = known.get(symbol + set);
    if (found != null) return found;
    found = new ArrayList<>();
    int word = Integer.numberOfTrailingZeros(set);
    if (symbol.length() == 1 && Integer.bitCount(set) == 1) {
      double weight = symbol.equals("B") ? 0.5 : words.get(word).equals("a") ? 0.75 : 0.25;
      found.add(
          new Derived(
              List.of(Tree.of(symbol, Tree.of(words.get(word)).withPosition(word))),
              List.of(List.of(word)),
              weight));
    }
    List<Line> own = lines.stream().filter(line -> line.parent().equals(symbol)).toList();
    for (Line line : own) {
      double weight = (double) line.count() / own.stream().mapToInt(Line::count).sum();
      if (line.children().size() == 1) {
        for (Derived only : derive(lines, line.children().get(0), set, words, known)) {
          join(line, weight, List.of(only), found);
        }
        continue;
      }
      for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        for (Derived left : derive(lines, line.children().get(0), part, words, known)) {
          for (Derived right : derive(lines, line.children().get(1), set & ~part, words, known)) {
            join(line, weight, List.of(left, right), found);
          }
        }
      }
    }
    known.put(symbol + set, found);
    return found;
  }

  private static void join(Line line, double weight, List<Derived> children, List<Derived> found) {
    List<Iterator<List<Integer>>> next =
        children.stream().map(child -> child.pieces().iterator()).toList();
    List<List<Integer>> pieces =
        Arrays.stream(line.order().split(","))
            .map(
                piece ->
                    piece.chars().boxed().flatMap(c -> next.get(c - '0').next().stream()).toList())
            .toList();
    List<Integer> all = pieces.stream().flatMap(List::stream).toList();
    boolean broken =
        pieces.stream()
            .anyMatch(piece -> piece.get(piece.size() - 1) - piece.get(0) >= piece.size());
    if (broken || !all.equals(all.stream().sorted().toList())) return;
    List<Tree> trees =
        children.stream()
            .flatMap(child -> child.trees().stream())
            .sorted(Comparator.comparingInt(LcfrsTest::firstWord))
            .toList();
    found.add(
        new Derived(
            line.parent().contains("|<")
                ? trees
                : List.of(Tree.of(line.parent().replaceAll("_\\d", ""), trees)),
            pieces,
            children.stream().mapToDouble(Derived::weight).reduce(weight, (a, b) -> a * b)));
  }

  private static int firstWord(Tree tree) {
    return tree.nodes().stream().flatMapToInt(node -> node.position().stream()).min().orElseThrow();
  }

  private static List<Weighted> listed(List<Line> lines, List<String> words) {
    return words.isEmpty()
        ? List.of()
        : derive(lines, "ROOT", (1 << words.size()) - 1, words, new HashMap<>()).stream()
            .map(each -> new Weighted(each.trees().get(0), each.weight()))
            .toList();
  }

  private static void assertPosteriors(Forest forest, List<Weighted> parses) {
    Map<List<Object>, Double> expected = new HashMap<>();
    for (Weighted parse : parses) {
      for (Tree node : parse.tree().nodes()) {
        List<Integer> words =
            node.nodes().stream()
                .flatMapToInt(below -> below.position().stream())
                .sorted()
                .boxed()
                .toList();
        if (!node.isLeaf()) {
          expected.merge(
              List.of(node.label(), words), parse.weight() / Listed.total(parses), Double::sum);
        }
      }
    }
    Map<Constituent, Double> found = forest.constituentPosteriors();
    Coverage.atLeast(30, "a phrase has a gap", found.size() > forest.posteriors().size());
    assertThat(found).hasSameSizeAs(expected);
    found.forEach(
        (node, times) ->
            assertThat(times)
                .isCloseTo(expected.get(List.of(node.label(), node.words())), within(1e-9)));
  }

  @Property(tries = 30, seed = "3")
  void latticesAndPrefixesAreThoseOfTheListedParses(
      @ForAll("grammars") List<Line> lines,
      @ForAll("rules") List<Rule> rules,
      @ForAll("forwardArcs") List<ForestTest.Arc> forward,
      @ForAll("wordArcs") List<ForestTest.Arc> others) {
    Conformance.assertLatticesAndPrefixes(
        read(lines).where(rules.stream().map(Constraint::of).toList()),
        words -> Listed.filter(listed(lines, words), rules),
        forward,
        others);
  }

  @Property(tries = 60, seed = "1")
  void aFilteredForestIsTheListedAndFilteredParses(
      @ForAll("grammars") List<Line> lines,
      @ForAll("longer") List<String> words,
      @ForAll("rules") List<Rule> rules) {
    List<Weighted> all = listed(lines, words);
    Assume.that(all.size() < 600);
    List<Weighted> expected = Listed.filter(all, rules);
    Grammar grammar = read(lines).where(rules.stream().map(Constraint::of).toList());
    ForestTest.assertSame(grammar.parse(words), expected);
    ForestTest.assertSame(
        Grammar.of(grammar.parse(words).toGrammar().toText()).parse(words), expected);
    Coverage.atLeast(30, "several parses", expected.size() > 1);
    assertPosteriors(grammar.parse(words), expected);
    CountingTest.assertLikelihood(grammar, expected);
    if (words.size() < 5) {
      LanguageTest.assertLanguage(grammar, 3, each -> Listed.filter(listed(lines, each), rules));
    }
    ForestTest.assertSame(
        grammar
            .withTaggedInput()
            .parse(words.stream().map(word -> word + "/" + word.toUpperCase(Locale.ROOT)).toList()),
        expected.stream()
            .filter(each -> !each.tree().toString().matches(".*\\((A b|B a)\\).*"))
            .toList());
  }

  @Provide
  Arbitrary<List<String>> longer() {
    return Listed.sentences(3, 5);
  }

  @Property(tries = 15, seed = "2")
  void aPrunedParseIsARealOneAndIsMissingOnlyIfAllAre(
      @ForAll("grammars") List<Line> lines, @ForAll("rules") List<Rule> rules) {
    Grammar grammar = read(lines).where(rules.stream().map(Constraint::of).toList());
    Forest exact = grammar.parse("a b a a b b a b a b");
    Forest pruned = grammar.withPruning().parse("a b a a b b a b a b");
    Throwable unknown = Assertions.catchThrowable(pruned::isEmpty);
    Coverage.atLeast(
        30, "a cut forest has a parse", unknown == null && pruned.isPruned() && !pruned.isEmpty());
    if (unknown != null) {
      assertThat(unknown).hasMessageContaining("wider beam");
      return;
    }
    assertThat(pruned.isEmpty()).isEqualTo(exact.isEmpty());
    assertThat(pruned.count().equals(exact.count()) || pruned.isPruned()).isTrue();
    pruned
        .best()
        .ifPresent(
            parse -> {
              assertThat(parse.logWeight())
                  .isLessThanOrEqualTo(exact.best().orElseThrow().logWeight() + 1e-9)
                  .isCloseTo(pruned.evaluate(Semirings.VITERBI), within(1e-9));
              assertThat(Listed.filter(List.of(new Weighted(parse.tree(), 1)), rules)).isNotEmpty();
            });
  }

  @ParameterizedTest
  @CsvSource({"-1, 0", "0, 0", "1, 1", "2, 2"})
  void aTrainedGrammarDerivesItsTreesOnce(int siblings, int parents) {
    List<Tree> trees =
        Treebank.parse(
                """
        (R (S (VP (V 0=a) (P 2=b) (P 5=c)) (N 1=d) (X (N 3=e) (N 6=f)) (V 4=g)))
        (R (S (VP (V 0=a) (P 1=b)) (N 2=d)))
        """)
            .sentences()
            .map(Sentence::tree)
            .toList();
    Trainer trainer = Trainer.standard().keepingCrossingBranches().withParents(parents);
    String text =
        (siblings < 0 ? trainer : trainer.withMarkovOrder(siblings)).train(trees).toText();
    assertThat(text).startsWith("sylva-grammar 2");
    for (Tree tree : trees) {
      assertThat(
              Grammar.of(text)
                  .parse(tree.wordsInOrder())
                  .parses()
                  .map(parse -> parse.tree().toBrackets()))
          .containsOnlyOnce(tree.toBrackets());
    }
  }

  @Test
  void aSentenceBeyondReachNamesPruning() {
    Grammar grammar =
        read(IntStream.range(0, CANDIDATES.size()).mapToObj(i -> line(i, 1)).toList())
            .within(Budget.standard().withMaxStates(300));
    assertThatThrownBy(() -> grammar.parse("a ".repeat(40)).report(Questions.best(1)))
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("pruning");
    assertThatThrownBy(() -> grammar.reestimateOnLines(List.of("a ".repeat(40)), 1))
        .isInstanceOf(BudgetException.class)
        .hasMessageNotContaining("pruning");
  }

  @Test
  void theOrderOfWordsIsRefusedByName() {
    Grammar grammar = Grammar.read(Path.of("examples/dutch.grammar"));
    assertThatThrownBy(() -> grammar.check(Query.parse("<next_word>true")))
        .hasMessageContaining("order of words");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      S A B 0,,1 1 => a yield is made of
      S A 01 1 => the only one here
      S A B 00 1 => has 2 pieces
      S B A 0 1 => leaves out A
      S A B 01 1/0 => divides by 0
      S A => with tabs
      """)
  void aFaultHasItsLine(String rule, String problem) {
    assertThatThrownBy(
            () ->
                Grammar.read(
                    Source.of("g", "ROOT\tS\tA\t01\t1\n" + rule.replace(' ', '\t')),
                    Source.of("l", LEXICON)))
        .hasMessageContaining("g:2:")
        .hasMessageContaining(problem);
  }

  @Test
  void aGrammarBinarisedToTheLeftCanBeChecked() {
    Grammar grammar =
        Grammar.read(
            Source.of("g", "ROOT\tR|<>\tB\t01\t1\nR|<>\tR|<>\tA\t01\t1\nR|<>\tB\tA\t01\t1"),
            Source.of("l", "a\tA 1\nb\tB 1"));
    assertThat(grammar.check(Query.parse("A -> <left+>B & <right+>B")).holds()).isTrue();
    assertThat(
            grammar
                .check(Query.parse("A -> !<right;right>A"))
                .counterexample()
                .orElseThrow()
                .tree()
                .toBrackets())
        .isEqualTo("(ROOT (B 0=b) (A 1=a) (A 2=a) (A 3=a) (B 4=b))");
    assertThatThrownBy(
            () ->
                Grammar.read(
                    Source.of("g", "ROOT\tR|<>_2\tB\t010\t1\nR|<>_2\tA\tA\t0,1\t1"),
                    Source.of("l", LEXICON)))
        .hasMessageContaining("g:1:")
        .hasMessageContaining("interleaves");
  }

  @Test
  void childrenStandInTheOrderOfTheirFirstWords() {
    assertThatThrownBy(
            () ->
                Grammar.of(
                    "sylva-grammar 2\nstart S\norder yields\nS -> S(\"a\" \"b\") {1 0}\nend"))
        .hasMessageContaining(":4:")
        .hasMessageContaining("order of their first words");
    assertThatThrownBy(() -> Grammar.read(Path.of("examples/dutch.grammar")).withStart("VP"))
        .hasMessageContaining("cannot be the start");
  }
}
