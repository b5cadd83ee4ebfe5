package sylva.parser.chart.dense;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;

/**
 * Bounds on the best weights of a sentence, seen as a hypergraph whose blocks are the cells and
 * whose vertices are their slots. So a pair is a vertex too, and a search lists the splits and
 * rules of only those pairs that it comes to.
 */
public final class DenseChart implements Chart {
  /** Sentences up to this length share their unit, and then those up to twice that, and so on. */
  private static final int SHORT = 128;

  /** With a coarser unit than this, the bounds would leave a search too much to do. */
  private static final double COARSEST = 1.0 / 64;

  private final Inside<int[]> inside;
  private final Weighing.Bound rounding;
  private final DenseGrammar grammar;
  private final Slots slots;
  private final EdgeOps ops;

  /** The operation that passes a pair on to its parent. Those of the words follow it. */
  private final int merge;

  /** By cell, where it starts and ends. */
  private final int[] froms;

  private final int[] tos;

  private DenseChart(Inside<int[]> inside, Weighing.Bound rounding, List<String> words) {
    this.inside = inside;
    this.rounding = rounding;
    grammar = inside.plan.grammar;
    slots = grammar.slots;
    merge = grammar.ops.size();
    ops =
        grammar.ops.plus(
            Stream.concat(
                    Stream.of(EdgeOp.chain(0)),
                    words.stream().map(word -> EdgeOp.of(TreeOp.Leaf.word(word), 0)))
                .toList());
    froms = new int[inside.plan.input.cells()];
    tos = new int[froms.length];
    for (int to = 1; to <= words.size(); to++) {
      for (int from = 0; from < to; from++) {
        froms[Trellis.cell(from, to)] = from;
        tos[Trellis.cell(from, to)] = to;
      }
    }
  }

  /**
   * Returns the chart of a sentence, with an arc for each word; null if the grammar has empty
   * rules, a cycle gains weight, or the cells would not fit.
   */
  public static @Nullable DenseChart of(
      DenseGrammar grammar, List<String> words, Trellis sentence, Budget budget) {
    if (grammar.empties != null) return null;
    // A power of 2 keeps sums of units exact. Half the range is left for what rounding adds.
    double most =
        (1 + grammar.mostPerWord) * Math.max(SHORT, 2 * Integer.highestOneBit(words.size()));
    Weighing.Bound rounding =
        new Weighing.Bound(Math.scalb(4.0 / Maxima.RANGE, Math.getExponent(most)));
    CellPlan plan =
        rounding.unit() > COARSEST
            ? null
            : CellPlan.of(grammar, sentence, rounding, List.of(), budget);
    Inside<int[]> inside = plan == null ? null : Inside.run(plan, Maxima.UNITS, true, budget);
    return inside == null ? null : new DenseChart(inside, rounding, words);
  }

  @Override
  public double searchWeight(int op) {
    return rounding.lift(ops.logWeights()[op]) * rounding.unit();
  }

  @Override
  public boolean isRounded() {
    return true;
  }

  @Override
  public IntToDoubleFunction bestWeights(Budget budget) {
    return vertex -> best(vertex / slots.size, vertex % slots.size);
  }

  private double best(int cell, int slot) {
    int index = inside.positions[froms[cell]].index(slot);
    int[] values = inside.packed(cell);
    return values != null && index >= 0 && index < values.length && Maxima.isLive(values[index])
        ? values[index] * rounding.unit()
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns the vertex of a slot, or -1 if it has no derivation. */
  private int vertex(int cell, int slot) {
    return best(cell, slot) == Double.NEGATIVE_INFINITY ? -1 : start(cell) + slot;
  }

  @Override
  public void edges(int block, Edges out) {
    for (int slot = 0; slot < slots.size; slot++) {
      if (vertex(block, slot) >= 0) edgesInto(start(block) + slot, out);
    }
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    int cell = vertex / slots.size;
    int slot = vertex % slots.size;
    if (slot < slots.pairs()) {
      splits(vertex, slot, froms[cell], tos[cell], out);
      return;
    }
    if (froms[cell] == tos[cell] - 1) word(cell, slot, out);
    for (int i = grammar.mergesByParent.from(slot); i < grammar.mergesByParent.to(slot); i++) {
      int pair = vertex(cell, grammar.merges.from[grammar.mergesByParent.member(i)]);
      if (pair >= 0) out.add(vertex, merge, pair, -1);
    }
    for (int i = grammar.unaryByParent.from(slot); i < grammar.unaryByParent.to(slot); i++) {
      int rule = grammar.unaryByParent.member(i);
      int child = vertex(cell, grammar.unary.from[rule]);
      if (child >= 0) out.add(vertex, grammar.unary.ops[rule], child, -1);
    }
  }

  private void word(int cell, int slot, Edges out) {
    int leaf = inside.plan.input.arcs.get(froms[cell]).leaf();
    if (slot == grammar.leafSlot(leaf)) {
      out.add(start(cell) + slot, merge + 1 + froms[cell], -1, -1);
    }
    for (int rule = grammar.byLeaf.from(leaf); rule < grammar.byLeaf.to(leaf); rule++) {
      if (grammar.lexical.to[rule] == slot) {
        out.add(
            start(cell) + slot,
            grammar.lexical.ops[rule],
            start(cell) + grammar.leafSlot(leaf),
            -1);
      }
    }
  }

  private void splits(int vertex, int pair, int from, int to, Edges out) {
    int group = slots.groupOf[pair];
    int end = group < slots.wideGroups ? to : Math.min(to, from + 2);
    for (int middle = from + 1; middle < end; middle++) {
      int left = vertex(Trellis.cell(from, middle), slots.lefts[group]);
      int right = Trellis.cell(middle, to);
      for (int i = grammar.rulesByPair.from(pair);
          left >= 0 && i < grammar.rulesByPair.to(pair);
          i++) {
        int rule = grammar.rulesByPair.member(i);
        int rest = vertex(right, grammar.rules.from[rule]);
        if (rest >= 0) out.add(vertex, grammar.rules.ops[rule], left, rest);
      }
    }
  }

  @Override
  public int root() {
    return start(blocks() - 1) + grammar.root;
  }

  @Override
  public int blocks() {
    return froms.length;
  }

  @Override
  public int start(int block) {
    return block * slots.size;
  }

  @Override
  public int blockOf(int vertex) {
    return vertex / slots.size;
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }

  @Override
  public int from(int vertex) {
    return froms[blockOf(vertex)];
  }

  @Override
  public int to(int vertex) {
    return tos[blockOf(vertex)];
  }
}
