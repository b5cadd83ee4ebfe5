package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.api.block.procedure.primitive.IntDoubleProcedure;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOps;
import sylva.parser.weights.Sums;
import sylva.parser.weights.Vectors;

/**
 * The outside pass: the steps of {@link Inside} transposed and in reverse order. A slot's outside
 * value is the derivative of the logarithm of the total weight by its inside value, so the two
 * multiply to an expected count. Not thread-safe.
 */
final class Outside {
  private final InsideSums sums;
  private final Inside<double[]> inside;
  private final DenseGrammar grammar;
  private final Trellis input;
  private final Slots slots;

  /** The inside and outside values of the cell at hand, and a cell for the leaf of an arc. */
  private final double[] in;

  private final double[] out;
  private final double[] leaf;

  /** For the column at hand, by start, the waiting values and their outside values. */
  private final double[][] waiting;

  private final double[][] waitingOut;

  /** By cell, the outside values that its first children have gathered from the cells around it. */
  private final double[][] leftsOut;

  /** Is told of each cell when its symbols have their outside values. */
  private interface Visitor {
    void visit(CellRules rules, int from, int to);
  }

  /** The inside pass has kept its cells, and has a total above 0. */
  Outside(InsideSums sums) {
    this.sums = sums;
    inside = sums.cells();
    grammar = inside.plan.grammar;
    input = inside.plan.input;
    slots = grammar.slots;
    in = new double[inside.plan.size()];
    out = new double[in.length];
    leaf = new double[slots.size];
    waiting = new double[input.length][slots.pairs()];
    waitingOut = new double[input.length][slots.pairs()];
    leftsOut = new double[input.cells()][];
    for (int to = 1; to <= input.length; to++) {
      for (int from = 0; from < to; from++) {
        double[] lefts = inside.lefts(from, to);
        leftsOut[Trellis.cell(from, to)] = new double[lefts == null ? 0 : lefts.length];
      }
    }
  }

  /**
   * Returns the expected uses of each operation that starts a rule or has a weight; null if a value
   * leaves the range of doubles.
   */
  double @Nullable [] uses(Budget budget) {
    double[] byOp = new double[grammar.ops.size()];
    IntDoubleProcedure counter = (op, times) -> byOp[op] += times;
    Visitor visitor =
        (rules, from, to) -> {
          countUnary(rules, from, to, counter);
          count(rules.rules(), inside.rules(from, to), waitingOut[from], in, counter);
        };
    if (!run(visitor, budget)) return null;
    EmptyRules empties = grammar.empties;
    if (empties == null) return byOp;
    double[] tops = new double[empties.vertices()];
    for (int op = empties.ownOps; op < byOp.length; op++) {
      byOp[empties.fold(op).op()] += byOp[op];
      tops[empties.fold(op).empty()] += byOp[op];
    }
    empties.expand(tops, counter);
    return Arrays.copyOf(byOp, empties.ownOps);
  }

  /**
   * Visits the labelled spans by start, then longest first, then by label. If a value leaves the
   * range of doubles, it visits none and returns false.
   */
  boolean spans(Sums.PlaceVisitor visitor, Budget budget) {
    EdgeOps.Labels labels = grammar.ops.labels();
    int[] labelOf = labels.byOp();
    EmptyRules empties = grammar.empties;
    double[][] emptyTops = new double[input.length + 1][empties == null ? 0 : empties.vertices()];
    // By the start and end of a span, and then by label. Edges that make no inner node are counted
    // at index 0.
    Map<int[], double[]> expected =
        new TreeMap<>(
            (one, other) ->
                one[0] != other[0]
                    ? Integer.compare(one[0], other[0])
                    : Integer.compare(other[1], one[1]));
    Visitor counting =
        (rules, from, to) -> {
          double[] byLabel = new double[labels.chains().size() + 1];
          expected.put(new int[] {input.name(from), input.name(to)}, byLabel);
          IntDoubleProcedure counter =
              (op, times) -> {
                byLabel[labelOf[op] + 1] += times;
                if (empties != null && op >= empties.ownOps) {
                  emptyTops[empties.fold(op).isFirst() ? from : to][empties.fold(op).empty()] +=
                      times;
                }
              };
          countUnary(rules, from, to, counter);
          count(rules.merges(), inside.positions[from].merges, out, in, counter);
        };
    if (!run(counting, budget)) return false;
    for (int state = 0; empties != null && state <= input.length; state++) {
      double[] byLabel = new double[labels.chains().size() + 1];
      expected.put(new int[] {input.name(state), input.name(state)}, byLabel);
      empties.expand(emptyTops[state], (op, times) -> byLabel[labelOf[op] + 1] += times);
    }
    expected.forEach(
        (bounds, byLabel) -> {
          for (int i = 1; i < byLabel.length; i++) {
            if (byLabel[i] > 0) {
              visitor.visit(labels.chains().get(i - 1).get(0), bounds, byLabel[i]);
            }
          }
        });
    return true;
  }

  private void countUnary(CellRules rules, int from, int to, IntDoubleProcedure counter) {
    count(
        rules.unary(),
        new int[] {0, input.hasArcs(from, to) ? rules.unary().size() : rules.wideUnary()},
        out,
        in,
        counter);
    for (int arc : input.arcs(from, to)) {
      count(rules.lexical(), inside.lexicalRules(arc, leaf), out, leaf, counter);
    }
  }

  /** Tells the expected uses of some ranges of updates, by their operations. */
  private static void count(
      Updates updates,
      int[] ranges,
      double[] targets,
      double[] sources,
      IntDoubleProcedure counter) {
    for (int range = 0; range < ranges.length; range += 2) {
      for (int i = ranges[range]; i < ranges[range + 1]; i++) {
        counter.value(
            updates.ops[i], targets[updates.to[i]] * updates.weights[i] * sources[updates.from[i]]);
      }
    }
  }

  private boolean run(Visitor visitor, Budget budget) {
    Totals arithmetic = sums.arithmetic();
    double logTotal = sums.logTotal();
    for (int to = input.length; to > 0; to--) {
      for (int from = 1; from < to; from++) {
        CellRules rules = unpack(from, to);
        if (rules == null) continue;
        inside.fillWaiting(from, to, in, waiting[from]);
        inside.positions[from].clear(arithmetic, in, inside.size(rules, from, to));
        inside.positions[from].clearWaiting(arithmetic, waitingOut[from]);
      }
      if (sums.top(to) > 0) {
        out[grammar.root] = Math.exp(sums.logEndingAt(to) - logTotal) / sums.top(to);
      }
      for (int from = 0; from < to; from++) {
        budget.check();
        CellRules rules = unpack(from, to);
        if (rules == null) continue;
        WordStart position = inside.positions[from];
        int size = inside.size(rules, from, to);
        symbols(rules, from, to);
        if (!position.isModerate(arithmetic, out, size)) return false;
        visitor.visit(rules, from, to);
        splits(rules, from, to);
        position.clear(arithmetic, in, size);
        position.clear(arithmetic, out, size);
      }
    }
    return true;
  }

  /** Fetches the inside values of a cell, and returns its rules; null if it is empty. */
  private @Nullable CellRules unpack(int from, int to) {
    double[] packed = inside.packed(Trellis.cell(from, to));
    if (packed == null) return null;
    inside.positions[from].unpack(packed, in);
    return inside.plan.at(from, to);
  }

  private void symbols(CellRules rules, int from, int to) {
    Totals.applyTransposed(rules.rules(), inside.rules(from, to), out, waitingOut[from]);
    double[] lefts = leftsOut[Trellis.cell(from, to)];
    for (int group = 0; group < lefts.length; group++) out[slots.lefts[group]] += lefts[group];
    Updates steps = rules.closure(input.hasArcs(from, to));
    for (int i = steps.size() - 1; i >= 0; i--) {
      out[steps.from[i]] += steps.weights[i] * out[steps.to[i]];
    }
    if (rules.onlyNodes()) inside.positions[from].clearLists(sums.arithmetic(), out);
  }

  private void splits(CellRules rules, int from, int to) {
    Totals.applyTransposed(rules.merges(), inside.positions[from].merges, out, out);
    for (int middle = from + 1; middle < to; middle++) {
      double[] left = inside.lefts(from, middle);
      if (left != null && inside.lefts(middle, to) != null) {
        split(left, leftsOut[Trellis.cell(from, middle)], middle, inside.starts(from, middle, to));
      }
    }
  }

  private void split(double[] left, double[] leftOut, int middle, int[] starts) {
    for (int group = 0; group < left.length; group++) {
      if (left[group] == 0) continue;
      int start = starts[group];
      int end = slots.ends[group];
      Vectors.addScaled(waitingOut[middle], left[group], out, start, end);
      leftOut[group] += Vectors.dot(out, waiting[middle], start, end);
    }
  }
}
