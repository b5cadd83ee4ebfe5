package sylva.parser;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.parser.forest.Batch;
import sylva.parser.read.scores.ScoreFile;
import sylva.parser.scores.Layout;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/**
 * What a model makes of one sentence: a score for labelled spans, or for labelled arcs. A tree's
 * log weight is the sum of its scores, and a {@link Decoder} finds the trees. What has no score is
 * in no tree; nor is what scores below -1e15, as a mask does. Immutable and thread-safe: arrays are
 * copied.
 *
 * <p>A NaN, a position out of range or an array of the wrong shape throws {@link InputException}.
 */
public final class Scores {
  final Tokens tokens;
  final ScoreTable table;

  Scores(Tokens tokens, ScoreTable table) {
    this.tokens = tokens;
    this.table = table;
  }

  /**
   * Takes the array of a chart parser. A tree is a set of spans that do not cross, with at most one
   * over the same words and one over all. A label such as {@code S::VP} is a unary chain; the empty
   * label is no node, and its score is ignored.
   *
   * @param scores at {@code [i][j][label]}, for the words i to j inclusive, counted from 0; those
   *     with j below i are not read
   */
  public static Scores ofSpans(List<String> words, List<String> labels, double[][][] scores) {
    return ofSpans(words, labels, scores, "standard");
  }

  /**
   * As {@link #ofSpans(List, List, double[][][])}, in a layout: {@code standard}, or {@code supar}.
   * There a span is at {@code [start][end]}, with the end excluded, and a label that ends in {@code
   * *} or {@code |<>} is no node.
   */
  public static Scores ofSpans(
      List<String> words, List<String> labels, double[][][] scores, String layout) {
    return new Scores(
        new Tokens(words, List.of(), null, false),
        Limits.withinHeap(
            () -> ScoreTable.ofSpans(words.size(), labels, scores, Layout.named(layout))));
  }

  /**
   * As {@link #ofSpans(List, List, double[][][], String)}, for a tensor as a model's runtime gives
   * it: flat, with the last index running fastest.
   */
  public static Scores ofSpans(
      List<String> words, List<String> labels, float[] scores, String layout) {
    int side = words.size() + (Layout.named(layout) == Layout.STANDARD ? 0 : 1);
    return ofSpans(words, labels, unflattened(scores, side, labels.size()), layout);
  }

  /** As {@link #ofSpans(List, List, float[], String)}, in the standard layout. */
  public static Scores ofSpans(List<String> words, List<String> labels, float[] scores) {
    return ofSpans(words, labels, scores, "standard");
  }

  /** As {@link #ofSpans(List, List, double[][][])}, for just some spans. */
  public static Scores ofSpans(List<String> words, Map<Span, Double> scores) {
    Tokens tokens = new Tokens(words, List.of(), null, false);
    ScoreTable.Builder table = new ScoreTable.Builder(tokens);
    scores.forEach((span, score) -> table.add(span.start(), span.end(), span.label(), score));
    return new Scores(tokens, table.build());
  }

  /**
   * Takes the array of a graph-based dependency parser. The trees are the projective ones with one
   * root.
   *
   * @param scores at {@code [head][dependent][deprel]}, with words from 1 and the root as 0; those
   *     of arcs into the root, or from a word to itself, are not read
   */
  public static Scores ofArcs(List<String> words, List<String> deprels, double[][][] scores) {
    return ofArcs(words, deprels, scores, "standard");
  }

  /**
   * As {@link #ofArcs(List, List, double[][][])}, in a layout: {@code standard}, or {@code supar}
   * or {@code stanza}. In those two an arc is at {@code [dependent][head]}.
   */
  public static Scores ofArcs(
      List<String> words, List<String> deprels, double[][][] scores, String layout) {
    return new Scores(
        new Tokens(words, List.of(), null, true),
        Limits.withinHeap(
            () -> ScoreTable.ofArcs(words.size(), deprels, scores, Layout.named(layout))));
  }

  /**
   * As {@link #ofArcs(List, List, double[][][], String)}, for a tensor as a model's runtime gives
   * it: flat, with the last index running fastest.
   */
  public static Scores ofArcs(
      List<String> words, List<String> deprels, float[] scores, String layout) {
    return ofArcs(words, deprels, unflattened(scores, words.size() + 1, deprels.size()), layout);
  }

  /** As {@link #ofArcs(List, List, float[], String)}, in the standard layout. */
  public static Scores ofArcs(List<String> words, List<String> deprels, float[] scores) {
    return ofArcs(words, deprels, scores, "standard");
  }

  private static double[][][] unflattened(float[] flat, int side, int labels) {
    long size = (long) side * side * labels;
    if (flat.length != size) {
      throw new InputException(
          "expected "
              + side
              + " x "
              + side
              + " x "
              + labels
              + " = "
              + size
              + " scores, but found "
              + flat.length);
    }
    double[][][] scores = Limits.withinHeap(() -> new double[side][side][labels]);
    for (int i = 0; i < flat.length; i++) {
      scores[i / labels / side][i / labels % side][i % labels] = flat[i];
    }
    return scores;
  }

  /** Reads a file that has the scores of just one sentence. */
  public static Scores read(Source file) {
    ScoreFile.Decoding<Scores> plain =
        new ScoreFile.Decoding<>() {
          @Override
          public Scores of(long line, Tokens tokens, ScoreTable table) {
            return new Scores(tokens, table);
          }

          @Override
          public Scores ofMalformed(long line, InputException fault) {
            throw fault;
          }
        };
    try (Stream<Scores> all =
        new ScoreFile(file, List.of()).decode(new Batch(1, Budget.standard()), plain)) {
      List<Scores> first = all.limit(2).toList();
      if (first.size() == 1) return first.get(0);
      throw new InputException(
          file.name()
              + " should hold the scores of one sentence, but has "
              + (first.isEmpty() ? "none" : "several"));
    }
  }

  /** As {@link #ofArcs(List, List, double[][][])}, for just some arcs. */
  public static Scores ofArcs(List<String> words, Map<Arc, Double> scores) {
    Tokens tokens = new Tokens(words, List.of(), null, true);
    ScoreTable.Builder table = new ScoreTable.Builder(tokens);
    scores.forEach((arc, score) -> table.add(arc.head(), arc.dependent(), arc.deprel(), score));
    return new Scores(tokens, table.build());
  }

  /**
   * Returns these scores with a tag for each word: a node above it, or in a dependency tree its
   * UPOS.
   */
  public Scores withTags(List<String> tags) {
    return new Scores(new Tokens(tokens.words(), tags, tokens.id(), tokens.dependency()), table);
  }

  /** Returns these scores with the sentence's id, which reports and CoNLL-U repeat. */
  public Scores withId(String id) {
    return new Scores(new Tokens(tokens.words(), tokens.tags(), id, tokens.dependency()), table);
  }

  /** Returns the sentence. */
  public List<String> words() {
    return tokens.words();
  }

  /** Returns how many scores there are, and for which sentence. */
  @Override
  public String toString() {
    return Spelling.counted(table.size(), "score", "scores")
        + (tokens.dependency() ? " of arcs" : " of spans")
        + " for: "
        + String.join(" ", words());
  }
}
