package sylva.parser.chart.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOps;

/**
 * The inside pass over a sentence, column by column and each from its shortest span up.
 *
 * <p>Totals would underflow on a long sentence, so each word weighs a power of 2 in place of 1,
 * chosen to keep the cells that start the sentence near 1. All derivations of a span share that
 * factor.
 */
public final class Inside {
  final DenseGrammar grammar;

  /** By word, the operation of the leaf that it is read as. */
  final int[] leaves;

  final WordStart[] positions;

  /**
   * By {@link #cell}, the values of the first children, by group. A wide cell has only the wide
   * ones.
   */
  final double[][] lefts;

  /** By {@link #cell}, its packed values, if they are kept. */
  final double[][] packed;

  private final Slots slots;
  private final Arithmetic arithmetic;
  final DenseGrammar.Closure closure;
  private final boolean keeps;

  /** The root's value over the whole sentence, and the power of 2 by which that is too large. */
  private double top;

  private int exponent;

  private Inside(
      DenseGrammar grammar,
      int[] leaves,
      Arithmetic arithmetic,
      DenseGrammar.Closure closure,
      boolean keeps) {
    this.grammar = grammar;
    this.leaves = leaves;
    this.arithmetic = arithmetic;
    this.closure = closure;
    this.keeps = keeps;
    slots = grammar.slots;
    positions = new WordStart[leaves.length];
    lefts = new double[cell(0, leaves.length) + 1][];
    packed = new double[lefts.length][];
  }

  /** Returns the best log weights, with all cells; null if they have no bound or would not fit. */
  static @Nullable Inside maxima(DenseGrammar grammar, int[] leaves, Budget budget) {
    return run(grammar, leaves, Maxima.LOGS, grammar.maxima, true, budget);
  }

  /**
   * Returns the total weights; null if they leave the range of doubles or would not fit.
   *
   * @param keeps whether to keep all cells, as {@link Outside} needs
   */
  public static @Nullable Inside sums(
      DenseGrammar grammar, int[] leaves, boolean keeps, Budget budget) {
    boolean moderate =
        Arrays.stream(leaves)
            .allMatch(
                leaf ->
                    grammar.lexical.areModerate(
                        grammar.byLeaf.from(leaf), grammar.byLeaf.to(leaf)));
    return moderate
        ? run(grammar, leaves, Totals.REALS, grammar.sums(budget), keeps, budget)
        : null;
  }

  private static @Nullable Inside run(
      DenseGrammar grammar,
      int[] leaves,
      Arithmetic arithmetic,
      DenseGrammar.@Nullable Closure closure,
      boolean keeps,
      Budget budget) {
    long cells = leaves.length * (leaves.length + 1L) / 2;
    Slots slots = grammar.slots;
    long values =
        2L * leaves.length * slots.size
            + cells * (slots.wideGroups + (keeps ? slots.phraseSize : 0));
    if (closure == null
        || cells * (keeps ? slots.size : 1) > Integer.MAX_VALUE
        || !Limits.fits(values * Double.BYTES)) {
      return null;
    }
    Inside inside = new Inside(grammar, leaves, arithmetic, closure, keeps);
    return inside.fill(budget) ? inside : null;
  }

  /** Returns the number of a cell. They are numbered in the order in which they are made. */
  static int cell(int from, int to) {
    return (int) (to * (to + 1L) / 2) - 1 - from;
  }

  /** For sums, returns the logarithm of the sentence's total weight. */
  public double logTotal() {
    return Math.log(top) - exponent * Math.log(2);
  }

  public EdgeOps ops() {
    return grammar.ops;
  }

  double top() {
    return top;
  }

  private boolean fill(Budget budget) {
    boolean sums = arithmetic == Totals.REALS;
    double[] values = new double[slots.size];
    Arrays.fill(values, arithmetic.zero());
    double[][] waiting = new double[leaves.length][slots.pairs()];
    int scale = 0;
    for (int to = 1; to <= leaves.length; to++) {
      exponent += scale;
      word(to - 1, sums ? Math.scalb(1.0, scale) : 0, values);
      for (int from = to - 1; from >= 0; from--) {
        budget.check();
        if (from < to - 1) phrase(from, to, waiting, values);
        if (sums && !positions[from].isModerate(values, to - from)) return false;
        keep(from, to, values);
        if (from > 0) {
          fillWaiting(from, values, waiting[from]);
        } else {
          top = values[grammar.root];
          if (sums) scale = scale(values);
        }
        positions[from].fill(values, to - from, arithmetic.zero());
      }
    }
    return true;
  }

  /** Returns the power of 2 that brings the largest of some values near 1. */
  private static int scale(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (value > largest) largest = value;
    }
    return largest == 0 ? 0 : -Math.getExponent(largest);
  }

  private void word(int at, double weight, double[] values) {
    values[grammar.leafSlot(leaves[at])] = weight;
    arithmetic.apply(
        grammar.lexical,
        grammar.byLeaf.from(leaves[at]),
        grammar.byLeaf.to(leaves[at]),
        values,
        values);
    arithmetic.apply(closure.ofWord(), 0, closure.ofWord().size(), values, values);
    positions[at] =
        new WordStart(grammar, values, arithmetic.zero(), at == 0 ? null : positions[at - 1]);
  }

  private void phrase(int from, int to, double[][] waiting, double[] values) {
    for (int middle = from + 1; middle < to; middle++) {
      split(lefts[cell(from, middle)], waiting[middle], values);
    }
    arithmetic.apply(grammar.merges, 0, grammar.mergeStarts[slots.wideGroups], values, values);
    for (int tag : positions[from].tags) {
      arithmetic.apply(
          grammar.merges, grammar.mergeStarts[tag], grammar.mergeStarts[tag + 1], values, values);
    }
    arithmetic.apply(closure.ofPhrase(), 0, closure.ofPhrase().size(), values, values);
  }

  private void split(double[] left, double[] waiting, double[] values) {
    double zero = arithmetic.zero();
    for (int group = 0; group < left.length; group++) {
      if (left[group] != zero) {
        arithmetic.addScaled(
            values, left[group], waiting, slots.starts[group], slots.starts[group + 1]);
      }
    }
  }

  private void keep(int from, int to, double[] values) {
    double[] left = new double[from == to - 1 ? slots.groups : slots.wideGroups];
    for (int group = 0; group < left.length; group++) left[group] = values[slots.lefts[group]];
    lefts[cell(from, to)] = left;
    if (keeps) packed[cell(from, to)] = positions[from].pack(values, to - from);
  }

  /**
   * Works out the waiting values of a cell, for the pairs whose first child can end where it
   * starts.
   */
  void fillWaiting(int from, double[] values, double[] waiting) {
    positions[from - 1].fillPairs(waiting, arithmetic.zero());
    int[] rules = positions[from].rules;
    for (int i = 0; i < rules.length; i += 2) {
      arithmetic.apply(grammar.rules, rules[i], rules[i + 1], waiting, values);
    }
  }
}
