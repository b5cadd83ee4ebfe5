package sylva.parser.chart.arc;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.scores.ScoreChart;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/**
 * The projective dependency trees of arc scores, with one root.
 *
 * <p>Eisner's cubic algorithm builds a head's left and right halves apart, which an automaton that
 * reads siblings in order cannot follow. So a vertex here is a span of words with a head, and
 * derives one of three things:
 *
 * <ul>
 *   <li>the <em>subtree</em> of one dependent, which fills the span while the head lies outside;
 *   <li>all the <em>children</em> of a head inside the span;
 *   <li>the <em>later</em> siblings among the head's dependents, from the span's first word on.
 * </ul>
 *
 * <p>That makes about n⁴/4 edges. Best parses look at few of them, since Eisner's tables give the
 * best weight of any vertex when it is asked for. Sums take the cubic way of {@link EisnerProduct}.
 *
 * <p>Here words count from 1, and a span includes both its ends. Thread-safe, as any thread would
 * note the same weights.
 */
public final class ArcChart extends ScoreChart {
  private static final int STEPS_PER_STATE = 1500;

  /** The labels of the arcs come first, by head and dependent. */
  private final int firstSpan;

  /**
   * The number of heads, the root included. A span has twice as many vertices. The first half is by
   * head, counted round from the span's first word: children, and then subtrees. The second half is
   * the later siblings, by head.
   */
  private final int heads;

  private final EdgeOps ops;

  /** By head and the other end of a span, the best weight of the head's dependents that fill it. */
  private final double[][] halves;

  /**
   * Rows of best weights, each worked out in quadratic time when first needed. By a head and a
   * first word, those of one dependent's subtree for each last word; and by a head and a last word,
   * those of a list of right dependents for each first word. A best parse needs about two rows for
   * each word.
   */
  private final AtomicReferenceArray<double @Nullable []> subtrees;

  private final AtomicReferenceArray<double @Nullable []> lists;

  public ArcChart(Tokens tokens, ScoreTable table, Budget budget) {
    super(table, tokens.size());
    heads = words + 1;
    firstSpan = heads * heads;
    List<List<String>> tags =
        IntStream.rangeClosed(1, words).mapToObj(word -> List.of(tokens.upos(word))).toList();
    ops =
        table.ops(
            entry -> {
              int pair = table.pair(entry);
              int word = pair % heads;
              String deprel = table.labels().get(table.label(entry));
              return EdgeOp.of(
                  new TreeOp.Choice(
                      new Label(
                          tags.get(word - 1),
                          key -> tokens.attribute(word, pair / heads, deprel, key))),
                  table.score(entry));
            },
            JOINS);
    halves = new double[heads][heads];
    subtrees = new AtomicReferenceArray<>(heads * heads);
    lists = new AtomicReferenceArray<>(heads * heads);
    double[][] facing = new double[heads][heads];
    for (int span = words; span < starts.length; span++) {
      if (starts[span] == 0) budget.check();
      eisner(starts[span] + 1, ends[span], facing);
    }
  }

  /**
   * Works out both halves over a span. {@code facing} has, by two words, the right half of the
   * first with the left half of the second.
   */
  private void eisner(int first, int last, double[][] facing) {
    double both = NONE;
    for (int k = first; k < last; k++) both = max(both, halves[first][k] + halves[last][k + 1]);
    facing[first][last] = both;
    facing[last][first] = both;
    halves[first][last] = half(first, last, first + 1, last, facing[first]);
    halves[last][first] = half(last, first, first, last - 1, facing[last]);
  }

  /** Returns the best half of a head up to an end, whose outermost dependent lies in a range. */
  private double half(int head, int end, int from, int to, double[] facing) {
    double most = NONE;
    for (int word = from; word <= to; word++) {
      most = max(most, facing[word] + table.best(head, word) + halves[word][end]);
    }
    return most;
  }

  /**
   * Returns the children of a head within a span, or a subtree over it for a head outside; -1 for a
   * word without children.
   */
  private int headed(int head, int first, int last) {
    if (head == first && head == last) return -1;
    return firstSpan
        + 2 * heads * span(first - 1, last)
        + (head >= first ? head - first : head - first + heads);
  }

  /**
   * Returns the list of a head's last dependents, which fill a span but for the head itself; -1 if
   * there are none.
   */
  private int later(int head, int from, int last) {
    int first = from == head ? from + 1 : from;
    return first > last ? -1 : firstSpan + 2 * heads * span(first - 1, last) + heads + head;
  }

  @Override
  protected double best(int vertex) {
    if (vertex < firstSpan) return table.best(vertex / heads, vertex % heads);
    int span = (vertex - firstSpan) / (2 * heads);
    int slot = vertex - firstSpan - 2 * heads * span;
    int first = starts[span] + 1;
    int last = ends[span];
    int head = head(slot, first);
    if (head >= first && head <= last) return halves[head][first] + halves[head][last];
    if (slot >= heads && head == first - 1) return halves[head][last];
    return slot < heads ? subtrees(head, first)[last - first] : lists(head, last)[first - head];
  }

  private int head(int slot, int first) {
    return slot >= heads
        ? slot - heads
        : slot + first < heads ? slot + first : slot + first - heads;
  }

  private double[] subtrees(int head, int first) {
    double[] row = subtrees.get(head * heads + first);
    if (row != null) return row;
    int end = first < head ? head : heads;
    row = new double[end - first];
    Arrays.fill(row, NONE);
    for (int word = first; word < end; word++) {
      double left = table.best(head, word) + halves[word][first];
      for (int last = word; left > NONE && last < end; last++) {
        row[last - first] = max(row[last - first], left + halves[word][last]);
      }
    }
    subtrees.set(head * heads + first, row);
    return row;
  }

  /**
   * From the right: a dependent with its right half and the later dependents, and then with its
   * left half.
   */
  private double[] lists(int head, int last) {
    double[] row = lists.get(head * heads + last);
    if (row != null) return row;
    row = new double[last + 2 - head];
    Arrays.fill(row, 0, last + 1 - head, NONE);
    for (int word = last; word > head; word--) {
      if (table.best(head, word) == NONE) continue;
      double right = NONE;
      for (int end = word; end <= last; end++) {
        right = max(right, halves[word][end] + row[end + 1 - head]);
      }
      right += table.best(head, word);
      for (int first = head + 1; first <= word; first++) {
        row[first - head] = max(row[first - head], halves[word][first] + right);
      }
    }
    lists.set(head * heads + last, row);
    return row;
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    if (vertex < firstSpan) {
      table.edges(vertex / heads, vertex % heads, vertex, out);
      return;
    }
    int span = (vertex - firstSpan) / (2 * heads);
    int slot = vertex - firstSpan - 2 * heads * span;
    int first = starts[span] + 1;
    int last = ends[span];
    int head = head(slot, first);
    if (slot >= heads) {
      if (head > 0 && head <= last && head != first) {
        siblings(vertex, Join.LIST, head, first, last, out);
      }
    } else if (head >= first && head <= last) {
      siblings(vertex, Join.CHILDREN, head, first == head ? first + 1 : first, last, out);
    } else if (head > 0 || vertex == root()) {
      for (int word = first; word <= last; word++) {
        join(vertex, Join.PARENT, head * heads + word, headed(word, first, last), out);
      }
    }
  }

  private void siblings(int vertex, Join kind, int head, int first, int last, Edges out) {
    for (int end = first; end <= (first < head ? head - 1 : last); end++) {
      join(vertex, kind, headed(head, first, end), later(head, end + 1, last), out);
    }
  }

  @Override
  public int from(int vertex) {
    return vertex < firstSpan ? -1 : starts[(vertex - firstSpan) / (2 * heads)];
  }

  @Override
  public int to(int vertex) {
    return vertex < firstSpan ? -1 : ends[(vertex - firstSpan) / (2 * heads)];
  }

  /** With so many edges, one long sentence could hold up a file for hours. */
  @Override
  public long maxProductSteps(Budget budget) {
    return (long) STEPS_PER_STATE * budget.maxStates();
  }

  @Override
  public int root() {
    return headed(0, 1, words);
  }

  @Override
  public int blocks() {
    return firstSpan + 2 * heads * starts.length;
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }
}
