package sylva.parser.chart.cky;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Limits;
import sylva.parser.chart.Beam;

/**
 * The inner loops of CKY: finds one cell's items and their best weights. Once a cell is complete,
 * its items are turned into active edges, which lack a first child, merged by (left symbol,
 * parent), so that a split costs one step for each such pair and never looks at a rule that cannot
 * apply. Not thread-safe.
 */
public final class CellFiller {
  /** A gain smaller than this, around a cycle, is rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * The active edges of one cell: rules whose rest it derives, and which lack only their first
   * child. Each is a parent and a weight.
   */
  static final class ActiveEdges {
    /** For left number n, its edges start at index {@code 2n} and end at {@code 2n + 1}. */
    private final int[] ranges;

    private int[] parents = {};
    private double[] weights = {};

    ActiveEdges(int lefts) {
      ranges = new int[2 * lefts];
    }
  }

  private final ParseTables tables;

  /**
   * By symbol, its best log weight in the cell being filled; and as bits, the symbols that have
   * one.
   */
  private final double[] best;

  private final long[] touched;
  private int[] queue;

  /**
   * The items of the cell being finished; and of those that can stand first in a rule, the left
   * numbers and weights.
   */
  private final int[] found;

  private final int[] lefts;
  private final double[] leftWeights;
  private int foundCount;
  private int leftCount;

  /** False once a cycle was seen to gain weight. The items are right even then. */
  public boolean exact = true;

  public CellFiller(ParseTables tables) {
    this.tables = tables;
    best = new double[tables.symbols];
    touched = new long[tables.words];
    found = new int[tables.symbols];
    queue = new int[tables.symbols];
    lefts = new int[tables.lefts];
    leftWeights = new double[tables.lefts];
    Arrays.fill(best, NEGATIVE_INFINITY);
  }

  public void offer(int symbol, double weight) {
    if (weight > best[symbol]) {
      best[symbol] = weight;
      touched[symbol >> 6] |= 1L << symbol;
    }
  }

  /** Joins the items of a cell with the active edges of the cell to its right. */
  void split(Cell left, ActiveEdges right) {
    for (int i = 0; i < left.lefts.length; i++) {
      join(
          left.leftWeights[i],
          right,
          right.ranges[2 * left.lefts[i]],
          right.ranges[2 * left.lefts[i] + 1]);
    }
  }

  private void join(double first, ActiveEdges right, int from, int to) {
    int[] parents = right.parents;
    double[] rest = right.weights;
    for (int k = from; k < to; k++) offer(parents[k], first + rest[k]);
  }

  /**
   * Closes the cell under unary rules, and returns its allowed items. {@link #reset} must follow.
   */
  public @Nullable Cell finish(int from, int to, long[] allowed, @Nullable Beam beam) {
    if (beam == null) {
      closeUnary(allowed);
    } else {
      closeWithin(beam, allowed);
    }
    foundCount = 0;
    leftCount = 0;
    for (int word = 0; word < touched.length; word++) {
      if (touched[word] != 0) collect(word, allowed[word]);
    }
    return foundCount == 0
        ? null
        : new Cell(
            from,
            to,
            Arrays.copyOf(found, foundCount),
            Arrays.copyOf(lefts, leftCount),
            Arrays.copyOf(leftWeights, leftCount),
            touched);
  }

  /** Drops items before the unary rules apply, so that each one that stays has its children. */
  private void closeWithin(Beam beam, long[] allowed) {
    foundCount = 0;
    leftCount = 0;
    for (int word = 0; word < touched.length; word++) {
      if (touched[word] != 0) collect(word, allowed[word]);
    }
    double[] merits = new double[foundCount];
    Arrays.setAll(merits, i -> beam.merit(found[i], best[found[i]]));
    int[] dropped = beam.droppedItems(merits).stream().map(i -> found[i]).toArray();
    double[] weights = new double[dropped.length];
    for (int i = 0; i < dropped.length; i++) {
      weights[i] = best[dropped[i]];
      best[dropped[i]] = NEGATIVE_INFINITY;
      touched[dropped[i] >> 6] &= ~(1L << dropped[i]);
    }
    // An item that a unary rule brings back has all its edges again, and so its old weight too.
    for (boolean raised = true; raised; ) {
      closeUnary(allowed);
      raised = false;
      for (int i = 0; i < dropped.length; i++) {
        if (best[dropped[i]] == NEGATIVE_INFINITY || best[dropped[i]] >= weights[i]) continue;
        best[dropped[i]] = weights[i];
        raised = true;
      }
    }
  }

  /** Among 64 symbols, drops those that are not allowed and lists the others. */
  private void collect(int word, long allowed) {
    for (long bits = touched[word] & ~allowed; bits != 0; bits &= bits - 1) {
      best[word << 6 | Long.numberOfTrailingZeros(bits)] = NEGATIVE_INFINITY;
    }
    touched[word] &= allowed;
    for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
      int symbol = word << 6 | Long.numberOfTrailingZeros(bits);
      found[foundCount++] = symbol;
      if (tables.pairs.leftNumber[symbol] >= 0) {
        lefts[leftCount] = tables.pairs.leftNumber[symbol];
        leftWeights[leftCount++] = best[symbol];
      }
    }
  }

  /**
   * Applies unary rules until no weight rises, by Bellman-Ford with a queue. If that goes on so
   * long that a cycle may be gaining weight, the weights are given up as inexact.
   */
  private void closeUnary(long[] allowed) {
    ParseTables.Rules rules = tables.raising;
    int queued = 0;
    for (int word = 0; word < touched.length; word++) {
      for (long bits = touched[word] & allowed[word] & tables.raisable[word];
          bits != 0;
          bits &= bits - 1) {
        queue[queued++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
    int items = queued;
    for (int next = 0; next < queued; next++) {
      int child = queue[next];
      exact &= next < (long) items * Math.min(items + 1, Long.SIZE);
      for (int r = rules.offsets[child]; r < rules.offsets[child + 1]; r++) {
        int parent = rules.parent[r];
        double weight = best[child] + rules.logWeight[r];
        if (weight <= best[parent] || (allowed[parent >> 6] & 1L << parent) == 0) continue;
        if (best[parent] == NEGATIVE_INFINITY) {
          items++;
        } else if (!exact || weight - best[parent] <= ROUNDING * Math.abs(weight)) {
          continue;
        }
        offer(parent, weight);
        if (queued == queue.length) queue = Limits.grow(queue, queued + 1L);
        queue[queued++] = parent;
      }
    }
  }

  /**
   * Forgets the weights of the cell just finished, which cyclic input would let grow without end.
   */
  void flatten(Cell cell) {
    for (int symbol : cell.symbols) best[symbol] = 0;
    Arrays.fill(cell.leftWeights, 0);
  }

  /**
   * Lists the active edges of the cell just finished, among the rules that are open at its start.
   */
  void activate(Prediction open, ActiveEdges active) {
    active.parents = Limits.grow(active.parents, open.parents.length + 1L);
    active.weights = Limits.grow(active.weights, open.parents.length + 1L);
    int count = 0;
    for (int i = 0; i < open.lefts.length; i++) {
      active.ranges[2 * open.lefts[i]] = count;
      count = merge(open, i == 0 ? 0 : open.leftEnds[i - 1], open.leftEnds[i], active, count);
      active.ranges[2 * open.lefts[i] + 1] = count;
    }
  }

  /**
   * Adds one edge for each pair of a range that has a rule whose rest is here, with the best such
   * weight. Returns the new number of edges.
   */
  private int merge(Prediction open, int firstPair, int endPair, ActiveEdges active, int before) {
    int count = before;
    int r = firstPair == 0 ? 0 : open.pairEnds[firstPair - 1];
    for (int pair = firstPair; pair < endPair; pair++) {
      double most = best[open.rests[r]] + open.logWeights[r];
      int end = open.pairEnds[pair];
      while (++r < end) {
        double weight = best[open.rests[r]] + open.logWeights[r];
        if (weight > most) most = weight;
      }
      // The edge is written in any case, and the next one overwrites it unless it counts.

      active.parents[count] = open.parents[pair];
      active.weights[count] = most;
      count += oneUnlessZeroWeight(most);
    }
    return count;
  }

  /**
   * Returns 0 for a log weight of minus infinity, and otherwise 1. It takes no branch, since which
   * pairs have a rest in a cell is unpredictable, and this is the parser's hottest loop.
   */
  private static int oneUnlessZeroWeight(double logWeight) {
    long difference =
        Double.doubleToRawLongBits(logWeight) ^ Double.doubleToRawLongBits(NEGATIVE_INFINITY);
    // Of a number and its negation, one is negative unless both are 0.
    return (int) ((difference | -difference) >>> (Long.SIZE - 1));
  }

  /** Returns the weights of the cell just finished, and starts afresh. */
  public double[] reset(Cell cell) {
    double[] weights = new double[cell.symbols.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = best[cell.symbols[i]];
      best[cell.symbols[i]] = NEGATIVE_INFINITY;
    }
    Arrays.fill(touched, 0);
    return weights;
  }
}
