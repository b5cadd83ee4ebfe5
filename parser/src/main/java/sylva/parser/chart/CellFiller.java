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
    int[] ranges;
    int[] parents = new int[16];
    double[] weights = new double[16];
    final IntArrayList used = new IntArrayList();

    Waiting(int lefts) {
      Limits.reserve(2L * Integer.BYTES * lefts);
      ranges = new int[2 * lefts];
    }

    void clear() {
      for (int i = 0; i < used.size(); i++) ranges[2 * used.get(i) + 1] = 0;
      used.elementsCount = 0;
    }
  }

  private final ParseTables tables;
  private final double[] best;
  private final long[] touched;
  private final double[] pairBest;
  private final long[] pairTouched;
  private final IntArrayList queue = new IntArrayList();
  private final IntArrayList lefts = new IntArrayList();
  private final DoubleArrayList leftWeights = new DoubleArrayList();
  private final int[] found;

  /** The weights of the last cell's items. */
  final double[] weights;

  /** False once a cycle was seen to gain weight. The items are right even then. */
  boolean exact = true;

  CellFiller(ParseTables tables) {
    this.tables = tables;
    best = new double[tables.symbols];
    touched = new long[(tables.symbols >> 6) + 1];
    pairBest = new double[tables.pairLeft.length];
    pairTouched = new long[(pairBest.length >> 6) + 1];
    found = new int[tables.symbols];
    weights = new double[tables.symbols];
    Arrays.fill(best, NEGATIVE_INFINITY);
    Arrays.fill(pairBest, NEGATIVE_INFINITY);
  }

  void offer(int symbol, double weight) {
    if (weight > best[symbol]) {
      best[symbol] = weight;
      touched[symbol >> 6] |= 1L << symbol;
    }
  }

  /** Joins the items of a cell with those that wait for them. */
  void split(Cell left, Waiting right) {
    int[] parents = right.parents;
    double[] rest = right.weights;
    for (int i = 0; i < left.lefts.length; i++) {
      double first = left.leftWeights[i];
      int at = 2 * left.lefts[i];
      for (int k = right.ranges[at], end = right.ranges[at + 1]; k < end; k++) {
        offer(parents[k], first + rest[k]);
      }
    }
  }

  /** Closes the cell under unary rules, keeps the allowed symbols, and starts afresh. */
  @Nullable Cell finish(int from, int to, long[] allowed) {
    raise(allowed);
    int count = 0;
    lefts.elementsCount = 0;
    leftWeights.elementsCount = 0;
    for (int word = 0; word < touched.length; word++) {
      for (long bits = touched[word] & ~allowed[word]; bits != 0; bits &= bits - 1) {
        best[word << 6 | Long.numberOfTrailingZeros(bits)] = NEGATIVE_INFINITY;
      }
      touched[word] &= allowed[word];
      for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
        int symbol = word << 6 | Long.numberOfTrailingZeros(bits);
        found[count] = symbol;
        weights[count++] = best[symbol];
        if (tables.leftNumber[symbol] >= 0) {
          lefts.add(tables.leftNumber[symbol]);
          leftWeights.add(best[symbol]);
        }
        best[symbol] = NEGATIVE_INFINITY;
      }
    }
    Cell cell =
        count == 0
            ? null
            : new Cell(
                from,
                to,
                Arrays.copyOf(found, count),
                lefts.toArray(),
                leftWeights.toArray(),
                touched);
    Arrays.fill(touched, 0);
    return cell;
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
        boolean isNew = best[parent] == NEGATIVE_INFINITY;
        if (weight <= best[parent] || (allowed[parent >> 6] & 1L << parent) == 0) continue;
        if (isNew) {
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
   * Works out what the cell just finished waits for, among the left numbers that end at its start.
   */
  void await(Cell cell, boolean[] ending, Waiting waiting) {
    ParseTables.Rules rules = tables.byRight;
    for (int i = 0; i < cell.symbols.length; i++) {
      double rest = weights[i];
      for (int r = rules.offsets[cell.symbols[i]], end = rules.offsets[cell.symbols[i] + 1];
          r < end;
          r++) {
        int pair = tables.pairOfRule[r];
        double weight = rest + rules.logWeight[r];
        if (ending[tables.leftOfRule[r]] && weight > pairBest[pair]) {
          pairBest[pair] = weight;
          pairTouched[pair >> 6] |= 1L << pair;
        }
      }
    }
    waiting.clear();
    int count = 0;
    for (long word : pairTouched) count += Long.bitCount(word);
    waiting.parents = Limits.grow(waiting.parents, count);
    waiting.weights = Limits.grow(waiting.weights, count);
    count = 0;
    int left = -1;
    for (int word = 0; word < pairTouched.length; word++) {
      for (long bits = pairTouched[word]; bits != 0; bits &= bits - 1) {
        int pair = word << 6 | Long.numberOfTrailingZeros(bits);
        if (tables.pairLeft[pair] != left) {
          left = tables.pairLeft[pair];
          waiting.used.add(left);
          waiting.ranges[2 * left] = count;
        }
        waiting.parents[count] = tables.pairParent[pair];
        waiting.weights[count++] = pairBest[pair];
        waiting.ranges[2 * left + 1] = count;
        pairBest[pair] = NEGATIVE_INFINITY;
      }
      pairTouched[word] = 0;
    }
  }
}
