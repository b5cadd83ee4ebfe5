package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.api.block.procedure.primitive.IntIntProcedure;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOps;
import sylva.parser.weights.Sums;

/**
 * The outside pass: the steps of {@link Inside} transposed and in reverse order. A slot's outside
 * value is the derivative of the logarithm of the total weight by its inside value, so the two
 * multiply to an expected count. Not thread-safe.
 */
public final class Outside {

  private final Inside inside;
  private final DenseGrammar grammar;
  private final Slots slots;
  private final DenseGrammar.Closure closure;
  private final int length;

  /** The inside and outside values of the cell at hand. */
  private final double[] in;

  private final double[] out;

  /** For the column at hand, by start, the waiting values and their outside values. */
  private final double[][] waiting;

  private final double[][] waitingOut;

  /** By cell, the outside values that its first children have gathered from the cells around it. */
  private final double[][] leftsOut;

  /** The inside pass is of sums, has kept its cells, and has a total above 0. */
  public Outside(Inside inside) {
    this.inside = inside;
    grammar = inside.grammar;
    slots = grammar.slots;
    closure = inside.closure;
    length = inside.leaves.length;
    in = new double[slots.size];
    out = new double[slots.size];
    waiting = new double[length][slots.pairs()];
    waitingOut = new double[length][slots.pairs()];
    leftsOut =
        Arrays.stream(inside.lefts).map(lefts -> new double[lefts.length]).toArray(double[][]::new);
  }

  /**
   * Returns the expected uses of each operation that starts a rule or has a weight; null if a value
   * leaves the range of doubles.
   */
  public double @Nullable [] uses(Budget budget) {
    double[] byOp = new double[grammar.ops.size()];
    IntIntProcedure count =
        (from, to) -> {
          countUnary(from, to, op -> op, byOp);
          int[] rules = inside.positions[from].rules;
          for (int i = 0; i < rules.length; i += 2) {
            count(grammar.rules, rules[i], rules[i + 1], waitingOut[from], op -> op, byOp);
          }
        };
    return run(count, budget) ? byOp : null;
  }

  /**
   * Visits the labelled spans by start, then longest first, then by label. If a value leaves the
   * range of doubles, it visits none and returns false.
   */
  public boolean spans(Sums.PlaceVisitor visitor, Budget budget) {
    EdgeOps.Labels labels = grammar.ops.labels();
    // Edges that make no inner node are counted at index 0.
    IntUnaryOperator index = op -> labels.byOp()[op] + 1;
    double[][] expected = new double[inside.lefts.length][labels.chains().size() + 1];
    IntIntProcedure count =
        (from, to) -> {
          double[] sums = expected[Inside.cell(from, to)];
          countUnary(from, to, index, sums);
          count(grammar.merges, 0, grammar.mergeStarts[slots.wideGroups], out, index, sums);
          for (int tag : inside.positions[from].tags) {
            count(
                grammar.merges,
                grammar.mergeStarts[tag],
                grammar.mergeStarts[tag + 1],
                out,
                index,
                sums);
          }
        };
    if (!run(count, budget)) return false;
    for (int from = 0; from < length; from++) {
      for (int to = length; to > from; to--) {
        double[] sums = expected[Inside.cell(from, to)];
        int[] bounds = {from, to};
        for (int i = 1; i < sums.length; i++) {
          if (sums[i] > 0) visitor.visit(labels.chains().get(i - 1).get(0), bounds, sums[i]);
        }
      }
    }
    return true;
  }

  private void countUnary(int from, int to, IntUnaryOperator index, double[] sums) {
    count(
        grammar.unary,
        0,
        from == to - 1 ? grammar.unary.size() : grammar.wideUnary,
        out,
        index,
        sums);
    if (from == to - 1) {
      int leaf = inside.leaves[from];
      count(grammar.lexical, grammar.byLeaf.from(leaf), grammar.byLeaf.to(leaf), out, index, sums);
    }
  }

  /**
   * Adds the expected uses of some updates in the cell at hand to sums, each at the index of its
   * operation.
   */
  private void count(
      Updates updates,
      int start,
      int end,
      double[] outside,
      IntUnaryOperator index,
      double[] sums) {
    for (int i = start; i < end; i++) {
      sums[index.applyAsInt(updates.ops[i])] +=
          outside[updates.to[i]] * updates.weights[i] * in[updates.from[i]];
    }
  }

  /** Calls back for each cell when its symbols have their outside values. */
  private boolean run(IntIntProcedure visitor, Budget budget) {
    out[grammar.root] = 1 / inside.top();
    for (int to = length; to > 0; to--) {
      for (int from = 1; from < to; from++) {
        inside.positions[from].unpack(inside.packed[Inside.cell(from, to)], in);
        inside.fillWaiting(from, in, waiting[from]);
        inside.positions[from].fill(in, to - from, 0);
        inside.positions[from - 1].fillPairs(waitingOut[from], 0);
      }
      for (int from = 0; from < to; from++) {
        budget.check();
        WordStart position = inside.positions[from];
        symbols(from, to);
        if (!position.isModerate(out, to - from)) return false;
        position.unpack(inside.packed[Inside.cell(from, to)], in);
        visitor.value(from, to);
        if (from < to - 1) splits(from, to);
        position.fill(in, to - from, 0);
        position.fill(out, to - from, 0);
      }
    }
    return true;
  }

  private void symbols(int from, int to) {
    int[] rules = inside.positions[from].rules;
    for (int i = 0; i < rules.length; i += 2) {
      Totals.applyTransposed(grammar.rules, rules[i], rules[i + 1], out, waitingOut[from]);
    }
    double[] lefts = leftsOut[Inside.cell(from, to)];
    for (int group = 0; group < lefts.length; group++) out[slots.lefts[group]] += lefts[group];
    Updates steps = from == to - 1 ? closure.ofWord() : closure.ofPhrase();
    for (int i = steps.size() - 1; i >= 0; i--) {
      out[steps.from[i]] += steps.weights[i] * out[steps.to[i]];
    }
  }

  private void splits(int from, int to) {
    Totals.applyTransposed(grammar.merges, 0, grammar.mergeStarts[slots.wideGroups], out, out);
    for (int tag : inside.positions[from].tags) {
      Totals.applyTransposed(
          grammar.merges, grammar.mergeStarts[tag], grammar.mergeStarts[tag + 1], out, out);
    }
    for (int middle = from + 1; middle < to; middle++) split(Inside.cell(from, middle), middle);
  }

  private void split(int leftCell, int middle) {
    double[] left = inside.lefts[leftCell];
    for (int group = 0; group < left.length; group++) {
      if (left[group] == 0) continue;
      int start = slots.starts[group];
      int end = slots.starts[group + 1];
      Totals.REALS.addScaled(waitingOut[middle], left[group], out, start, end);
      leftsOut[leftCell][group] += Totals.dot(out, waiting[middle], start, end);
    }
  }
}
