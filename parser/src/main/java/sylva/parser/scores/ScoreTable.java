package sylva.parser.scores;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.InputException;
import sylva.logic.formula.Names;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;

/**
 * Labelled scores for pairs of positions: spans by start and end, or arcs by head and dependent. An
 * entry is one label's score at one pair. Immutable.
 */
public final class ScoreTable {
  /** Joins the labels of a unary chain. */
  static final String CHAIN = "::";

  /** A score below minus this is a mask, and rules its entry out; one above it is an error. */
  private static final double LIMIT = 1e15;

  /** The labels. For spans, the empty one has no entries. */
  private final List<String> labels;

  private final int side;

  /** By pair, its first entry, and its best score. */
  private final int[] starts;

  private final double[] best;
  private final int[] labelOf;
  private final double[] scores;

  private ScoreTable(
      List<String> labels, int side, int[] starts, double[] best, int[] labelOf, double[] scores) {
    this.labels = labels;
    this.side = side;
    this.starts = starts;
    this.best = best;
    this.labelOf = labelOf;
    this.scores = scores;
  }

  /** Gives the scores of all labels at a pair, or null for a pair that cannot be. */
  private interface Rows {
    double @Nullable [] at(int first, int second);
  }

  /**
   * Takes a score for each label of each span. In supar's layout, the labels that its binarisation
   * makes are no nodes.
   */
  public static ScoreTable ofSpans(
      int words, List<String> labels, double[][][] scores, Layout layout) {
    if (layout == Layout.STANZA) throw new InputException("the layout stanza is for arcs alone");
    List<String> names = checked(labels, false);
    if (layout == Layout.SUPAR) {
      requireShape(scores, words + 1, labels.size(), "fencepost before, fencepost after, label");
      return dense(
          words,
          names.stream()
              .map(label -> label.endsWith("*") || label.endsWith("|<>") ? "" : label)
              .toList(),
          (start, end) -> start < end ? scores[start][end] : null);
    }
    requireShape(
        scores,
        words,
        labels.size(),
        "first word, last word, label; for fenceposts, name the layout supar");
    return dense(words, names, (start, end) -> start < end ? scores[start][end - 1] : null);
  }

  /** Takes a score for each relation of each arc, with index 0 for the root. */
  public static ScoreTable ofArcs(
      int words, List<String> deprels, double[][][] scores, Layout layout) {
    boolean byHead = layout == Layout.STANDARD;
    requireShape(
        scores,
        words + 1,
        deprels.size(),
        (byHead ? "head, dependent" : "dependent, head") + ", relation; the root is 0");
    return dense(
        words,
        checked(deprels, true),
        (head, dependent) ->
            dependent == 0 || dependent == head
                ? null
                : byHead ? scores[head][dependent] : scores[dependent][head]);
  }

  private static void requireShape(double[][][] scores, int side, int labels, String axes) {
    String found = scores.length == side ? null : "scores has " + scores.length;
    for (int i = 0; found == null && i < side; i++) {
      if (scores[i].length != side) found = "scores[" + i + "] has " + scores[i].length;
      for (int j = 0; found == null && j < side; j++) {
        if (scores[i][j].length != labels) {
          found = "scores[" + i + "][" + j + "] has " + scores[i][j].length;
        }
      }
    }
    if (found != null) {
      throw new InputException(
          "expected scores of the shape "
              + side
              + " x "
              + side
              + " x "
              + labels
              + " ("
              + axes
              + "), but "
              + found
              + " items");
    }
  }

  private static List<String> checked(List<String> labels, boolean arcs) {
    Set<String> distinct = new LinkedHashSet<>();
    for (String label : labels) {
      if (!distinct.add(checked(label, arcs))) {
        throw new InputException("the label " + Names.quoted(label) + " is listed twice");
      }
    }
    return List.copyOf(distinct);
  }

  private static String checked(String label, boolean arcs) {
    if (arcs) return Tokens.checked("a relation", label, false);
    if (label.isEmpty()) return label;
    if (label.contains(CHAIN) && nodes(label).contains("")) {
      throw new InputException("the unary chain " + label + " has an empty label");
    }
    return Tokens.checked("a label", label, false);
  }

  private static ScoreTable dense(int words, List<String> labels, Rows rows) {
    int side = words + 1;
    boolean[] empty = new boolean[labels.size()];
    for (int label = 0; label < empty.length; label++) empty[label] = labels.get(label).isEmpty();
    long most =
        (long) labels.size()
            * IntStream.range(0, side * side)
                .filter(pair -> rows.at(pair / side, pair % side) != null)
                .count();
    Limits.memory(
        most > Integer.MAX_VALUE / 2 ? Long.MAX_VALUE : most * (Double.BYTES + Integer.BYTES));
    ScoreTable table =
        new ScoreTable(
            labels,
            side,
            new int[side * side + 1],
            new double[side * side],
            new int[(int) most],
            new double[(int) most + 2 * side + ScoreChart.JOINS.size()]);
    for (int pair = 0; pair < side * side; pair++) {
      double[] row = rows.at(pair / side, pair % side);
      table.fill(pair, row == null ? new double[0] : row, empty);
    }
    return table;
  }

  private void fill(int pair, double[] row, boolean[] empty) {
    int next = starts[pair];
    double most = Double.NEGATIVE_INFINITY;
    for (int label = 0; label < row.length; label++) {
      if (empty[label] || isMask(row[label])) continue;
      labelOf[next] = label;
      scores[next++] = row[label];
      if (row[label] > most) most = row[label];
    }
    starts[pair + 1] = next;
    best[pair] = most;
  }

  /** Tells whether a score rules its entry out. Throws if it is no score at all. */
  public static boolean isMask(double score) {
    if (!(score <= LIMIT)) {
      throw new InputException(
          Double.isNaN(score)
              ? "a score is NaN"
              : "a score is " + score + ", and the limit is 1e15");
    }
    return score < -LIMIT;
  }

  /** Collects entries in any order. Not thread-safe. */
  public static final class Builder {
    private final int words;
    private final boolean arcs;
    private final Map<String, Integer> given = new HashMap<>();
    private final Numbering<String> labels = new Numbering<>();
    private final LongHashSet seen = new LongHashSet();
    private final IntArrayList pairs = new IntArrayList();
    private final IntArrayList labelOf = new IntArrayList();
    private final DoubleArrayList scores = new DoubleArrayList();

    public Builder(Tokens tokens) {
      words = tokens.size();
      arcs = tokens.dependency();
    }

    /** Adds a span by start and end, or an arc by head and dependent. */
    public Builder add(int first, int second, String label, double score) {
      if (first < 0
          || second < 1
          || Math.max(first, second) > words
          || (arcs ? first == second : first >= second)) {
        throw new InputException(
            arcs
                ? "an arc leads from 0 or a word to another word, and words count from 1 to "
                    + words
                    + ", but found "
                    + first
                    + " and "
                    + second
                : "a span needs 0 <= start < end <= "
                    + words
                    + ", but found "
                    + first
                    + " and "
                    + second);
      }
      int number = given.computeIfAbsent(label, key -> labels.add(checked(key, arcs)));
      int pair = first * (words + 1) + second;
      if (!seen.add(Ints.pair(pair, number))) {
        throw new InputException(
            "this " + (arcs ? "arc" : "span") + " has a score already, for the same label");
      }
      if (isMask(score) || label.isEmpty()) return this;
      pairs.add(pair);
      labelOf.add(number);
      scores.add(score);
      return this;
    }

    public ScoreTable build() {
      int side = words + 1;
      Groups byPair = new Groups(side * side, pairs.size(), pairs::get);
      double[] sorted =
          IntStream.range(0, pairs.size()).mapToDouble(i -> scores.get(byPair.member(i))).toArray();
      double[] best = new double[side * side];
      Arrays.setAll(
          best,
          pair ->
              Arrays.stream(sorted, byPair.from(pair), byPair.to(pair))
                  .max()
                  .orElse(Double.NEGATIVE_INFINITY));
      return new ScoreTable(
          List.copyOf(labels.values()),
          side,
          IntStream.rangeClosed(0, side * side).map(byPair::from).toArray(),
          best,
          IntStream.range(0, pairs.size()).map(i -> labelOf.get(byPair.member(i))).toArray(),
          sorted);
    }
  }

  /** Returns the labels of a unary chain, outermost first. */
  public static List<String> nodes(String label) {
    return label.contains(CHAIN) ? List.of(label.split(CHAIN, -1)) : List.of(label);
  }

  public List<String> labels() {
    return labels;
  }

  /** Returns the number of entries. */
  public int size() {
    return starts[side * side];
  }

  /** Returns the index in {@link #labels} of an entry's label. */
  public int label(int entry) {
    return labelOf[entry];
  }

  /**
   * Returns an entry's pair: its first position times one more than the number of words, plus its
   * second.
   */
  public int pair(int entry) {
    int low = 0;
    for (int high = side * side; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= entry) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the first entry of a pair. Its entries end where those of the next second position
   * start.
   */
  public int start(int first, int second) {
    return starts[first * side + second];
  }

  /** Returns the best score at a pair, or negative infinity if it has none. */
  public double best(int first, int second) {
    return best[first * side + second];
  }

  /** Adds an edge without tails for each entry of a pair. Its operation is the entry's number. */
  public void edges(int first, int second, int head, Edges out) {
    int pair = first * side + second;
    for (int entry = starts[pair]; entry < starts[pair + 1]; entry++) out.add(head, entry, -1, -1);
  }

  /** Returns a table of operations: one for each entry, and then more, which weigh 1. */
  public EdgeOps ops(IntFunction<EdgeOp> ofEntry, List<EdgeOp> more) {
    int size = size();
    // Dense scores are shared and not copied, where the room after them will do. Its rest repeats
    // the last operation.
    double[] logWeights =
        scores.length >= size + more.size() ? scores : Arrays.copyOf(scores, size + more.size());
    return new EdgeOps(
        logWeights,
        op -> op < size ? ofEntry.apply(op) : more.get(Math.min(op - size, more.size() - 1)));
  }

  public double score(int entry) {
    return scores[entry];
  }
}
