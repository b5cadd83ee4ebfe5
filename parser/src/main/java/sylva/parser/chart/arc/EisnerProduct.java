package sylva.parser.chart.arc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.product.Condition;
import sylva.parser.product.Filter;
import sylva.parser.scores.ScoreTable;
import sylva.parser.weights.Vectors;

/**
 * Eisner's algorithm in the product with conditions, in cubic time. An item holds a vector over the
 * pairs of {@link HalfStates}, divided by the item's total without conditions. So all values are
 * about probabilities, and none overflows; what underflows is negligible unless the answer is that
 * small too. Words count from 1. Not thread-safe.
 */
final class EisnerProduct {
  /** So many multiplications are allowed for each state of the budget. */
  private static final long STEPS_PER_STATE = 400_000;

  private final int words;
  private final ArcLabels labels;
  private final HalfStates states;
  private final FreeHalves free;
  private final HalfStates.Side left;
  private final HalfStates.Side right;
  private final Budget budget;

  /** By the class of a label and the index of a whole list, the states of the word. */
  private final List<List<List<HalfStates.Move>>> nodes = new ArrayList<>();

  /** The values of one pass, which are made when first written to. */
  private final class Items {
    /** By a head and the other end of a span that is wider than the head. */
    final double[][] @Nullable [] halves = new double[words + 1][words + 1][];

    /**
     * By head and dependent: the head's half up to the dependent and that one's inner half, for
     * each complete pair of its outer half.
     */
    final double[][][] @Nullable [] attached = new double[words + 1][words + 1][][];

    double[] half(int head, int end, HalfStates.Side side) {
      double[] half = halves[head][end];
      if (half == null) {
        half = new double[side.size()];
        halves[head][end] = half;
      }
      return half;
    }
  }

  private final Items inside;
  private double total;

  private EisnerProduct(
      int words, ArcLabels labels, HalfStates states, List<HalfStates.Side> sides, Budget budget) {
    this.words = words;
    this.labels = labels;
    this.states = states;
    this.budget = budget;
    left = sides.get(0);
    right = sides.get(1);
    free = new FreeHalves(labels.logTotals, budget);
    inside = new Items();
    for (int label : labels.states.values()) {
      nodes.add(
          IntStream.range(0, states.lists()).mapToObj(list -> states.nodes(label, list)).toList());
    }
  }

  /** Makes the inside pass. Returns null if the conditions have too many states. */
  static @Nullable EisnerProduct of(
      ArcChart chart, ScoreTable table, int words, List<Condition> conditions, Budget budget) {
    Filter filter = new Filter(chart, conditions, budget);
    ArcLabels labels = new ArcLabels(table, words, filter);
    HalfStates states = new HalfStates(filter, chart);
    if (!states.explore(labels.states(true), labels.states(false))) return null;
    List<HalfStates.Side> sides = states.sides();
    long values =
        (long) words
            * words
            / 2
            * (sides.get(0).size() + sides.get(1).size())
            * (1 + states.links.size());
    if (values * words / 3 > STEPS_PER_STATE * budget.maxStates()
        || !Limits.fits(Double.BYTES * values)) {
      return null;
    }
    EisnerProduct product = new EisnerProduct(words, labels, states, sides, budget);
    product.fill();
    return product;
  }

  /** Returns the total weight over that without conditions. */
  double share() {
    return total;
  }

  double freeLogTotal() {
    return free.logTotal;
  }

  private HalfStates.Side side(int head, int other) {
    return other < head ? left : right;
  }

  private HalfStates.Side opposite(HalfStates.Side side) {
    return side.isLeft() ? right : left;
  }

  private double[] half(int head, int end, HalfStates.Side side) {
    return head == end ? side.empty() : inside.half(head, end, side);
  }

  private void fill() {
    for (int width = 1; width < words; width++) {
      for (int first = 1; first + width <= words; first++) {
        budget.check();
        extend(first, first + width);
        extend(first + width, first);
      }
    }
    for (int word = 1; word <= words; word++) {
      double[] shares = labels.shares(0, word);
      for (HalfStates.Link link : states.links) {
        double both =
            free.ofRoot(word)
                * half(word, 1, left)[link.left()]
                * half(word, words, right)[link.right()];
        for (int label = 0; label < shares.length; label++) {
          total += both * shares[label] * finish(label, link);
        }
      }
    }
  }

  private double finish(int label, HalfStates.Link link) {
    double weight = 0;
    for (HalfStates.Move node : nodes.get(label).get(link.children())) {
      weight += node.weight() * states.finish(node.target());
    }
    return weight;
  }

  /** Attaches a word to a head, and then makes the head's half up to that word. */
  private void extend(int head, int end) {
    HalfStates.Side side = side(head, end);
    double[] @Nullable [] facing = facing(head, end);
    double[] @Nullable [] attached = new double[side.complete()][];
    double[] shares = labels.shares(head, end);
    for (HalfStates.Link link : states.links) {
      double[] source = facing[inner(link, side)];
      for (int label = 0; source != null && label < shares.length; label++) {
        if (shares[label] == 0) continue;
        for (HalfStates.Move node : nodes.get(label).get(link.children())) {
          HalfStates.Growth growth = side.growths().get(node.target());
          add(
              row(attached, outer(link, side), side),
              growth.to(),
              shares[label] * node.weight(),
              growth.weights(),
              source,
              growth.from());
        }
      }
    }
    inside.attached[head][end] = attached;

    double[] half = inside.half(head, end, side);
    for (int step = Integer.signum(end - head), word = head + step;
        word != end + step;
        word += step) {
      double share = free.ofDependent(head, word, end);
      double[] outer = half(word, end, side);
      double[] @Nullable [] rows = requireNonNull(inside.attached[head][word]);
      for (int pair = 0; pair < rows.length; pair++) {
        double[] row = rows[pair];
        if (row != null && share * outer[pair] != 0) {
          Vectors.addScaled(half, share * outer[pair], row, 0, half.length);
        }
      }
    }
  }

  private int inner(HalfStates.Link link, HalfStates.Side side) {
    return side.isLeft() ? link.right() : link.left();
  }

  private int outer(HalfStates.Link link, HalfStates.Side side) {
    return side.isLeft() ? link.left() : link.right();
  }

  /**
   * Returns, for each complete pair of a word's half that faces a head, the head's half that fills
   * the rest between them.
   */
  private double[] @Nullable [] facing(int head, int word) {
    HalfStates.Side side = side(head, word);
    double[] @Nullable [] rows = new double[opposite(side).complete()][];
    for (int step = Integer.signum(word - head), end = head; end != word; end += step) {
      double share = splitShare(head, end, word);
      double[] own = half(head, end, side);
      double[] other = half(word, end + step, opposite(side));
      for (int pair = 0; pair < rows.length; pair++) {
        if (share * other[pair] != 0) {
          Vectors.addScaled(row(rows, pair, side), share * other[pair], own, 0, own.length);
        }
      }
    }
    return rows;
  }

  private double splitShare(int head, int end, int word) {
    return head < word ? free.ofSplit(head, end, word) : free.ofSplit(word, end - 1, head);
  }

  private static double[] row(double[] @Nullable [] rows, int index, HalfStates.Side side) {
    double[] row = rows[index];
    if (row == null) {
      row = new double[side.size()];
      rows[index] = row;
    }
    return row;
  }

  private static void add(
      double[] target, int[] to, double factor, double[] weights, double[] source, int[] from) {
    for (int i = 0; i < to.length; i++) target[to[i]] += factor * weights[i] * source[from[i]];
  }

  /**
   * Returns the posterior of each entry of the table, by the steps of the inside pass transposed
   * and in reverse. The total is above 0.
   */
  double[] posteriors(int entries) {
    double[] byEntry = new double[entries];
    Items outside = new Items();
    for (int word = 1; word <= words; word++) {
      double[] shares = labels.shares(0, word);
      double[] byClass = new double[shares.length];
      for (HalfStates.Link link : states.links) {
        double before = half(word, 1, left)[link.left()];
        double after = half(word, words, right)[link.right()];
        for (int label = 0; label < shares.length; label++) {
          double weight = free.ofRoot(word) * finish(label, link) / total;
          byClass[label] += weight * before * after;
          if (word > 1) outside.half(word, 1, left)[link.left()] += weight * shares[label] * after;
          if (word < words) {
            outside.half(word, words, right)[link.right()] += weight * shares[label] * before;
          }
        }
      }
      labels.distribute(0, word, byClass, byEntry);
    }
    for (int width = words - 1; width > 0; width--) {
      for (int first = 1; first + width <= words; first++) {
        budget.check();
        retract(first, first + width, outside, byEntry);
        retract(first + width, first, outside, byEntry);
      }
    }
    return byEntry;
  }

  /** Undoes {@link #extend}. */
  private void retract(int head, int end, Items outside, double[] byEntry) {
    HalfStates.Side side = side(head, end);
    double[] half = outside.half(head, end, side);
    for (int step = Integer.signum(end - head), word = head + step;
        word != end + step;
        word += step) {
      if (outside.attached[head][word] == null) {
        outside.attached[head][word] = new double[side.complete()][];
      }
      gather(
          half,
          free.ofDependent(head, word, end),
          requireNonNull(inside.attached[head][word]),
          half(word, end, side),
          requireNonNull(outside.attached[head][word]),
          word == end ? new double[side.size()] : outside.half(word, end, side),
          side);
    }

    double[] @Nullable [] facing = facing(head, end);
    double[] @Nullable [] facingOut = new double[facing.length][];
    double[] shares = labels.shares(head, end);
    double[] byClass = new double[shares.length];
    for (HalfStates.Link link : states.links) {
      double[] source = facing[inner(link, side)];
      double[] target = requireNonNull(outside.attached[head][end])[outer(link, side)];
      for (int label = 0; source != null && target != null && label < shares.length; label++) {
        if (shares[label] == 0) continue;
        for (HalfStates.Move node : nodes.get(label).get(link.children())) {
          HalfStates.Growth growth = side.growths().get(node.target());
          add(
              row(facingOut, inner(link, side), side),
              growth.from(),
              shares[label] * node.weight(),
              growth.weights(),
              target,
              growth.to());
          for (int i = 0; i < growth.to().length; i++) {
            byClass[label] +=
                node.weight()
                    * growth.weights()[i]
                    * target[growth.to()[i]]
                    * source[growth.from()[i]];
          }
        }
      }
    }
    labels.distribute(head, end, byClass, byEntry);
    outside.attached[head][end] = null;

    for (int step = Integer.signum(end - head), split = head; split != end; split += step) {
      double share = splitShare(head, split, end);
      double[] own = half(head, split, side);
      double[] other = half(end, split + step, opposite(side));
      for (int pair = 0; pair < facingOut.length; pair++) {
        double[] row = facingOut[pair];
        if (row == null || share * other[pair] == 0) continue;
        if (split != head) {
          Vectors.addScaled(
              outside.half(head, split, side), share * other[pair], row, 0, row.length);
        }
        if (split + step != end) {
          outside.half(end, split + step, opposite(side))[pair] +=
              share * Vectors.dot(row, own, 0, row.length);
        }
      }
    }
  }

  /**
   * Hands the outside values of a half on to its outermost dependent: to the rows that attach it,
   * and to its outer half.
   */
  private static void gather(
      double[] half,
      double share,
      double[] @Nullable [] rows,
      double[] outer,
      double[] @Nullable [] rowsOut,
      double[] outerOut,
      HalfStates.Side side) {
    for (int pair = 0; pair < rows.length; pair++) {
      double[] row = rows[pair];
      if (row == null || share * outer[pair] == 0) continue;
      Vectors.addScaled(row(rowsOut, pair, side), share * outer[pair], half, 0, half.length);
      outerOut[pair] += share * Vectors.dot(row, half, 0, half.length);
    }
  }
}
