package sylva.parser.chart;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Limits;

/**
 * The inner loops of CKY: finds one cell's items and their best weights. Once a cell is complete,
 * its items are turned into what they wait for on their left, merged by (left symbol, parent), so
 * that a split costs one step for each such pair and never looks at a rule that cannot apply. Not
 * thread-safe.
 */
final class CellFiller {
  /** A gain smaller than this, around a cycle, is rounding. */
  private static final double ROUNDING = 1e-12;

  /** What the items of one cell wait for: parents and weights, in ranges by left number. */
  static final class Waiting {
    private final int[] ranges;
    private int[] parents = {};
    private double[] weights = {};

    Waiting(int lefts) {
      ranges = new int[2 * lefts];
    }
  }

  private final ParseTables tables;
  private final double[] best;
  private final long[] touched;
  private final IntArrayList queue = new IntArrayList();
  private final IntArrayList lefts = new IntArrayList();
  private final DoubleArrayList leftWeights = new DoubleArrayList();
  private final int[] found;

  /** False once a cycle was seen to gain weight. The items are right even then. */
  boolean exact = true;

  CellFiller(ParseTables tables) {
    this.tables = tables;
    best = new double[tables.symbols];
    touched = new long[tables.words];
    found = new int[tables.symbols];
    Arrays.fill(best, NEGATIVE_INFINITY);
  }

  void offer(int symbol, double weight) {
    if (weight > best[symbol]) {
      best[symbol] = weight;
      touched[symbol >> 6] |= 1L << symbol;
    }
  }

  /** Joins the items of a cell with those that wait for them. */
  void split(Cell left, Waiting right) {
    for (int i = 0; i < left.lefts.length; i++) {
      join(
          left.leftWeights[i],
          right,
          right.ranges[2 * left.lefts[i]],
          right.ranges[2 * left.lefts[i] + 1]);
    }
  }

  private void join(double first, Waiting right, int from, int to) {
    int[] parents = right.parents;
    double[] rest = right.weights;
    for (int k = from; k < to; k++) offer(parents[k], first + rest[k]);
  }

  /**
   * Closes the cell under unary rules, and returns its allowed items. {@link #reset} must follow.
   */
  @Nullable Cell finish(int from, int to, long[] allowed) {
    raise(allowed);
    int count = 0;
    lefts.elementsCount = 0;
    leftWeights.elementsCount = 0;
    for (int word = 0; word < touched.length; word++) {
      if (touched[word] != 0) count = collect(word, allowed[word], count);
    }
    return count == 0
        ? null
        : new Cell(
            from, to, Arrays.copyOf(found, count), lefts.toArray(), leftWeights.toArray(), touched);
  }

  private int collect(int word, long allowed, int before) {
    int count = before;
    for (long bits = touched[word] & ~allowed; bits != 0; bits &= bits - 1) {
      best[word << 6 | Long.numberOfTrailingZeros(bits)] = NEGATIVE_INFINITY;
    }
    touched[word] &= allowed;
    for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
      int symbol = word << 6 | Long.numberOfTrailingZeros(bits);
      found[count++] = symbol;
      if (tables.leftNumber[symbol] >= 0) {
        lefts.add(tables.leftNumber[symbol]);
        leftWeights.add(best[symbol]);
      }
    }
    return count;
  }

  /**
   * Relaxes from a queue. If that goes on suspiciously long, the weights are given up as inexact.
   */
  private void raise(long[] allowed) {
    ParseTables.Rules rules = tables.raising;
    queue.elementsCount = 0;
    for (int word = 0; word < touched.length; word++) {
      for (long bits = touched[word] & allowed[word] & tables.raisable[word];
          bits != 0;
          bits &= bits - 1) {
        queue.add(word << 6 | Long.numberOfTrailingZeros(bits));
      }
    }
    int items = queue.size();
    for (int next = 0; next < queue.size(); next++) {
      int child = queue.buffer[next];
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
        queue.add(parent);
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
   * Works out what the cell just finished waits for, among the rules that are open at its start.
   */
  void await(Expectation open, Waiting waiting) {
    waiting.parents = Limits.grow(waiting.parents, open.parents.length + 1L);
    waiting.weights = Limits.grow(waiting.weights, open.parents.length + 1L);
    int count = 0;
    for (int i = 0; i < open.lefts.length; i++) {
      waiting.ranges[2 * open.lefts[i]] = count;
      count = merge(open, i == 0 ? 0 : open.leftEnds[i - 1], open.leftEnds[i], waiting, count);
      waiting.ranges[2 * open.lefts[i] + 1] = count;
    }
  }

  private int merge(Expectation open, int firstPair, int endPair, Waiting waiting, int before) {
    int count = before;
    int r = firstPair == 0 ? 0 : open.pairEnds[firstPair - 1];
    for (int pair = firstPair; pair < endPair; pair++) {
      double most = best[open.rests[r]] + open.logWeights[r];
      int end = open.pairEnds[pair];
      while (++r < end) {
        double weight = best[open.rests[r]] + open.logWeights[r];
        if (weight > most) most = weight;
      }
      // Written in any case and kept by arithmetic, since a branch here would be unpredictable.
      waiting.parents[count] = open.parents[pair];
      waiting.weights[count] = most;
      count +=
          Long.signum(
              (Double.doubleToRawLongBits(most) ^ Double.doubleToRawLongBits(NEGATIVE_INFINITY))
                  >>> 1);
    }
    return count;
  }

  /** Returns the weights of the cell just finished, and starts afresh. */
  double[] reset(Cell cell) {
    double[] weights = new double[cell.symbols.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = best[cell.symbols[i]];
      best[cell.symbols[i]] = NEGATIVE_INFINITY;
    }
    Arrays.fill(touched, 0);
    return weights;
  }
}
