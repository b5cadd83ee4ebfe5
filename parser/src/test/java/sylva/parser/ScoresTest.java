package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.Listed.Weighted;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.ListedSums;
import sylva.treebanks.Treebank;

/** Decoding, against every tree listed from the definitions. */
class ScoresTest implements GrammarSamples {
  private static final List<String> LABELS = List.of("S", "A", "B", "S::A", "A::A::B");
  private static final List<String> DEPRELS = List.of("x", "y");

  private static List<String> drawn(List<String> choices, int count, Random random) {
    return Stream.generate(() -> choices.get(random.nextInt(choices.size()))).limit(count).toList();
  }

  private static Decoder under(List<Rule> rules) {
    return Decoder.standard().where(rules.stream().map(Constraint::of).toList());
  }

  /**
   * Lists the lists of siblings over a span. With {@code several}, not those that are one node over
   * all of it.
   */
  private static Map<List<Tree>, Double> siblings(
      List<Tree> words, Map<Span, Double> scores, int start, int end, boolean several) {
    Map<List<Tree>, Double> lists = new LinkedHashMap<>();
    if (start == end) return Map.of(List.of(), 0.0);
    for (int split = start + 1; split <= end; split++) {
      Map<Tree, Double> firsts =
          new LinkedHashMap<>(
              several && split == end ? Map.of() : nodes(words, scores, start, split));
      if (split == start + 1) firsts.put(words.get(start), 0.0);
      siblings(words, scores, split, end, false)
          .forEach(
              (rest, score) ->
                  firsts.forEach(
                      (first, own) ->
                          lists.put(
                              Stream.concat(Stream.of(first), rest.stream()).toList(),
                              own + score)));
    }
    return lists;
  }

  private static Map<Tree, Double> nodes(
      List<Tree> words, Map<Span, Double> scores, int start, int end) {
    Map<Tree, Double> trees = new LinkedHashMap<>();
    scores.forEach(
        (span, score) -> {
          if (span.start() != start || span.end() != end) return;
          siblings(words, scores, start, end, true)
              .forEach(
                  (children, below) -> {
                    List<Tree> chain = children;
                    String[] labels = span.label().split("::", -1);
                    for (int i = labels.length - 1; i >= 0; i--) {
                      chain = List.of(Tree.of(labels[i], chain));
                    }
                    trees.put(chain.get(0), score + below);
                  });
        });
    return trees;
  }

  @Property(tries = 150, seed = "1")
  void spanScoresGiveTheListedTrees(
      @ForAll("rules") List<Rule> rules,
      @ForAll("disjunctions") Formula query,
      @ForAll("choice") int seed) {
    Random random = new Random(seed);
    int length = 1 + random.nextInt(4);
    List<String> words = drawn(Listed.WORDS, length, random);
    List<String> tags = drawn(Listed.SYMBOLS, random.nextBoolean() ? length : 0, random);
    Map<Span, Double> scores = new LinkedHashMap<>();
    double[][][] array = new double[length][length][LABELS.size() + 1];
    for (int start = 0; start < length; start++) {
      for (int end = start + 1; end <= length; end++) {
        array[start][end - 1][LABELS.size()] = 7;
        for (int label = 0; label < LABELS.size(); label++) {
          boolean has = random.nextInt(end - start == length ? 2 : 7) == 0;
          array[start][end - 1][label] = has ? random.nextGaussian() : Double.NEGATIVE_INFINITY;
          if (has) {
            scores.put(new Span(LABELS.get(label), start, end), array[start][end - 1][label]);
          }
        }
      }
    }
    List<Tree> leaves =
        IntStream.range(0, length)
            .mapToObj(
                i ->
                    tags.isEmpty()
                        ? Tree.of(words.get(i))
                        : Tree.of(tags.get(i), Tree.of(words.get(i))))
            .toList();
    List<Weighted> all =
        nodes(leaves, scores, 0, length).entrySet().stream()
            .map(each -> new Weighted(each.getKey(), Math.exp(each.getValue())))
            .toList();
    Assume.that(all.size() < 400);
    List<Weighted> expected = Listed.filter(all, rules);
    Scores dense =
        Scores.ofSpans(words, Stream.concat(LABELS.stream(), Stream.of("")).toList(), array)
            .withTags(tags);
    ForestTest.assertSame(under(rules).decode(dense), expected);
    Forest forest = under(rules).decode(Scores.ofSpans(words, scores).withTags(tags));
    ForestTest.assertSame(forest, expected);
    ForestTest.assertPosteriors(forest, expected);
    ForestTest.assertSame(Grammar.of(forest.toGrammar().toText()).parse(words), expected);
    Coverage.atLeast(20, "several parses", expected.size() > 1);
    CountingTest.assertExpects(forest, expected, Queries.of(Formula.not(query)));
    if (expected.isEmpty()) return;
    List<Span> spans = ForestTest.spans(expected.get(seed % expected.size()).tree(), 0);
    Span span = spans.get(seed % spans.size());
    ForestTest.assertSame(
        under(rules).where(Constraint.span(span)).decode(dense),
        expected.stream().filter(each -> ForestTest.spans(each.tree(), 0).contains(span)).toList());
  }

  /** Rules on relations, forms and the order of words, beside those on the tree and its tags. */
  @Provide
  Arbitrary<List<Rule>> dependencyRules() {
    Arbitrary<Query> queries =
        Arbitraries.of(
                "deprel=\"x\" -> !<right+>deprel=\"x\"",
                "deprel=\"x\" -> !<next_word>deprel=\"y\"",
                "leaf -> !<next_word^-1;next_word^-1>leaf",
                "deprel=\"y\" -> <next_word+>(A | root)",
                "root -> <next_word*>(form=\"a\" & leaf)",
                "<(next_word^-1)+>root -> deprel=\"x\" | id=\"4\"",
                "x <up> y & x:deprel=\"x\" -> x <next_word+> y",
                "x <next_word> y -> x <up | down | right> y",
                "!at_least(2, <next_word>leaf)",
                "!within(<down+;next_word>(!leaf & deprel=\"x\"))")
            .map(Query::parse);
    return Combinators.combine(queries, Samples.below(3), Listed.rules())
        .as(
            (query, kind, others) ->
                Stream.concat(
                        Stream.of(
                            kind == 0
                                ? Rule.hard("r", query)
                                : kind == 1
                                    ? Rule.soft("r", query, 1)
                                    : Rule.softEach("r", query, 0.5)),
                        others.stream().limit(1))
                    .toList());
  }

  /** Lists each choice of one arc for each word that is a projective tree with one root. */
  private static List<List<Arc>> trees(Map<Arc, Double> scores, int length) {
    List<List<Arc>> choices = List.of(List.of());
    for (int word = 1; word <= length; word++) {
      int dependent = word;
      choices =
          choices.stream()
              .flatMap(
                  chosen ->
                      scores.keySet().stream()
                          .filter(arc -> arc.dependent() == dependent)
                          .map(arc -> Stream.concat(chosen.stream(), Stream.of(arc)).toList()))
              .toList();
    }
    return choices.stream()
        .filter(
            arcs ->
                arcs.stream().filter(arc -> arc.head() == 0).count() == 1
                    && arcs.stream()
                        .allMatch(
                            arc ->
                                isBelow(arcs, arc.dependent(), 0)
                                    && IntStream.range(
                                            Math.min(arc.head(), arc.dependent()) + 1,
                                            Math.max(arc.head(), arc.dependent()))
                                        .allMatch(between -> isBelow(arcs, between, arc.head()))))
        .toList();
  }

  private static boolean isBelow(List<Arc> arcs, int word, int head) {
    return IntStream.iterate(word, at -> at == 0 ? 0 : arcs.get(at - 1).head())
        .limit(arcs.size() + 1)
        .anyMatch(at -> at == head);
  }

  private static Tree read(String conllu) {
    return Treebank.open(List.of(Source.of("parse", conllu)))
        .sentences()
        .findFirst()
        .orElseThrow()
        .tree();
  }

  @Property(tries = 60, seed = "7")
  void cubicSumsAreThoseOfTheEdges(
      @ForAll("dependencyRules") List<Rule> rules, @ForAll("choice") int seed) {
    Random random = new Random(seed);
    int length = 5 + random.nextInt(4);
    double spread = random.nextInt(4) == 0 ? 300 : 2;
    double[][][] array = new double[length + 1][length + 1][DEPRELS.size()];
    for (double[][] plane : array) {
      for (double[] row : plane) Arrays.setAll(row, deprel -> spread * random.nextGaussian());
    }
    Forest forest =
        under(rules)
            .decode(
                Scores.ofArcs(drawn(Listed.WORDS, length, random), DEPRELS, array)
                    .withTags(drawn(Listed.SYMBOLS, length, random)));
    Coverage.atLeast(40, "has a tree", !forest.isEmpty());
    assertThat(forest.logInside()).isCloseTo(forest.evaluate(Semirings.LOG_INSIDE), within(1e-8));
    double[] cubic = forest.packed.counts().byOp();
    double[] listed = new ListedSums(forest.packed::graph, Budget.standard()).counts().byOp();
    int entries = Math.min(listed.length, length * length * DEPRELS.size());
    assertThat(Arrays.copyOf(cubic, entries))
        .containsExactly(Arrays.copyOf(listed, entries), within(1e-8));
  }

  @Test
  void aLongSentenceHasSumsUnderAConstraint() {
    double[][][] flat = new double[121][121][2];
    Forest forest =
        Decoder.standard()
            .within(Budget.standard().withMaxStates(1000))
            .where(Constraint.none(Query.parse("deprel=\"b\"")))
            .decode(Scores.ofArcs(Collections.nCopies(120, "w"), List.of("a", "b"), flat));
    // The projective trees of n words with one root are (3n - 2 choose n - 1) / n.
    assertThat(forest.logInside())
        .isCloseTo(
            IntStream.range(1, 120).mapToDouble(i -> Math.log((239.0 + i) / i)).sum()
                - Math.log(120),
            within(1e-8));
  }

  @Property(tries = 50, seed = "2")
  void arcScoresGiveTheListedTrees(
      @ForAll("dependencyRules") List<Rule> rules, @ForAll("choice") int seed) {
    Random random = new Random(seed);
    int length = 1 + random.nextInt(5);
    List<String> words = drawn(Listed.WORDS, length, random);
    List<String> tags = drawn(Listed.SYMBOLS, length, random);
    Map<Arc, Double> scores = new LinkedHashMap<>();
    double[][][] array = new double[length + 1][length + 1][DEPRELS.size()];
    for (int head = 0; head <= length; head++) {
      for (int word = 1; word <= length; word++) {
        for (int deprel = 0; deprel < DEPRELS.size() && word != head; deprel++) {
          boolean has = random.nextInt(length + 2) < 3;
          array[head][word][deprel] = has ? random.nextGaussian() : -Float.MAX_VALUE;
          if (has) scores.put(new Arc(head, word, DEPRELS.get(deprel)), array[head][word][deprel]);
        }
      }
    }
    Map<List<Arc>, Weighted> kept = new HashMap<>();
    for (List<Arc> arcs : trees(scores, length)) {
      Tree tree =
          read(
              "# text = "
                  + String.join(" ", words)
                  + "\n"
                  + arcs.stream()
                      .map(
                          arc ->
                              "%d\t%s\t_\t%s\t_\t_\t%d\t%s\t_\t_\n"
                                  .formatted(
                                      arc.dependent(),
                                      words.get(arc.dependent() - 1),
                                      tags.get(arc.dependent() - 1),
                                      arc.head(),
                                      arc.deprel()))
                      .collect(Collectors.joining()));
      Listed.filter(
              List.of(new Weighted(tree, Math.exp(arcs.stream().mapToDouble(scores::get).sum()))),
              rules)
          .forEach(each -> kept.put(arcs, each));
    }
    List<Weighted> expected = List.copyOf(kept.values());
    ForestTest.assertSame(
        under(rules).decode(Scores.ofArcs(words, DEPRELS, array).withTags(tags)), expected);
    Forest forest = under(rules).decode(Scores.ofArcs(words, scores).withTags(tags));
    forest
        .parses()
        .forEach(
            parse -> {
              assertThat(parse.tree())
                  .isEqualTo(kept.get(parse.arcs()).tree())
                  .isEqualTo(read(parse.toConllu()));
              assertThat(parse.logWeight())
                  .isCloseTo(Math.log(kept.get(parse.arcs()).weight()), within(1e-9));
            });
    Map<Arc, Double> posteriors = new HashMap<>();
    kept.forEach(
        (arcs, each) ->
            arcs.forEach(
                arc -> posteriors.merge(arc, each.weight() / Listed.total(expected), Double::sum)));
    assertThat(forest.arcPosteriors().keySet()).isEqualTo(posteriors.keySet());
    forest
        .arcPosteriors()
        .forEach((arc, value) -> assertThat(value).isCloseTo(posteriors.get(arc), within(1e-9)));
    CountingTest.assertExpects(forest, expected, rules.get(0).query().not());
  }

  @Test
  void hugeScoresThatCancelStillGiveABestTree() {
    Random random = new Random(3);
    Map<Arc, Double> scores = new HashMap<>();
    for (int word = 1; word <= 12; word++) {
      scores.put(
          new Arc(word == 1 ? 0 : 1, word, "x"),
          (word % 2 == 0 ? 1e12 : -1e12) + random.nextDouble());
    }
    assertThat(
            Decoder.standard().decode(Scores.ofArcs(Collections.nCopies(12, "a"), scores)).best(2))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      [1] => f:2:1: expected a JSON object
      {"words": ["a"], "spans": [["S", 0, 1, NaN]]} => f:2:40: a score is NaN
      {"words": ["a"], "spans": [["S", 0, 1, 1e99]]} => f:2:40: a score is 1.0E99
      {"words": ["a"], "spans": [["S", 0, 2, 0]]} => f:2:28: a span needs 0 <= start < end <= 1
      {"words": ["a"], "spans": [["S", 0, 1, 0], ["S", 0, 1, 2]]} => f:2:44: this span has a score already
      {"words": ["a"], "spans": [["S", 0, 1]]} => f:2:38: expected a span as
      {"words": ["a"], "spans": [["S::", 0, 1, 0]]} => has an empty label
      {"words": ["a"], "spans": [["S", 0, 99999999999, 0]]} => expected a position
      {"words": ["a"], "arcs": [[1, 1, "x", 0]]} => an arc leads from
      {"words": ["a"], "arcs": [[0, 1, "x y", 0]]} => a relation has white space in it
      {"words": ["a"], "upos": ["A", "B"], "arcs": []} => f:2:18: there are 2 tags for 1 word
      {"words": ["a"], "labels": ["S"], "scores": [[[0, 1]]]} => scores[0][0] has 2 items
      {"words": ["a"], "labels": ["S", "S"], "scores": [[[0, 1]]]} => is listed twice
      {"words": ["a"], "scores": [[[0]]]} => This has words, scores
      {"words": [], "spans": []} => there are 0
      {"words": ["a"], "spans": [ => this JSON is cut short
      {'words': 1} => this is not JSON
      """)
  void aMalformedLineStopsNoOther(String line, String message) {
    String good =
        "{\"words\": [\"a\"], \"spans\": [[\"S\", 0.0, 1.0, 0], [\"T\", 0, 1, -Infinity]]}\n";
    List<Decoder.Decoded> all =
        Decoder.standard()
            .decodeAll(Source.of("f", good + line + "\n\n" + good), Questions.best(2), 2)
            .toList();
    assertThat(all).extracting(Decoder.Decoded::line).containsExactly(1L, 2L, 4L);
    assertThat(all).extracting(each -> each.report().parses().size()).containsExactly(1, 0, 1);
    assertThat(all.get(1).report().failure().orElseThrow())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anIdNamesTheSentence() {
    Scores scores = Scores.ofArcs(List.of("a"), Map.of(new Arc(0, 1, "root"), 0.0)).withId("s1");
    assertThat(Decoder.standard().decode(scores).best().orElseThrow().toConllu())
        .startsWith("# sent_id = s1\n");
  }

  @Test
  void aFileSaysWhatItIgnoredAndWhatTheConstraintsMiss() {
    List<String> notes = new ArrayList<>();
    Source file =
        Source.of("f", "{\"words\": [\"a\"], \"tag\": [], \"arcs\": [[0, 1, \"nsubj\", 0]]}")
            .withNotes(notes::add);
    assertThat(
            Decoder.standard()
                .where(Constraint.none(Query.parse("nsubj & form=\"b\"")))
                .decodeAll(file, Questions.best(1), 1)
                .toList())
        .hasSize(1);
    assertThat(notes)
        .containsExactly(
            "f: ignored the field tag", "f has no label nsubj; did you mean deprel=\"nsubj\"?");
  }
}
