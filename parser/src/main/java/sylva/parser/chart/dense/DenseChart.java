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
 * The best weights of a sentence, seen as a hypergraph whose blocks are the cells and whose
 * vertices are their slots. So a pair is a vertex too, and a search lists the splits and rules of
 * only those pairs that it comes to.
 */
public final class DenseChart implements Chart {
  private final Inside inside;
  private final DenseGrammar grammar;
  private final Slots slots;
  private final EdgeOps ops;

  /** The operation that passes a pair on to its parent. Those of the words follow it. */
  private final int merge;

  /** By cell, where it starts and ends. */
  private final int[] froms;

  private final int[] tos;

  private DenseChart(Inside inside, List<String> words) {
    this.inside = inside;
    grammar = inside.grammar;
    slots = grammar.slots;
    merge = grammar.ops.size();
    ops =
        grammar.ops.plus(
            Stream.concat(
                    Stream.of(EdgeOp.chain(0)),
                    words.stream().map(word -> EdgeOp.of(TreeOp.Leaf.word(word), 0)))
                .toList());
    froms = new int[inside.lefts.length];
    tos = new int[froms.length];
    for (int to = 1; to <= words.size(); to++) {
      for (int from = 0; from < to; from++) {
        froms[Inside.cell(from, to)] = from;
        tos[Inside.cell(from, to)] = to;
      }
    }
  }

  /**
   * Returns the chart of one or more words; null if a cycle gains weight, or the cells would not
   * fit.
   *
   * @param leaves for each word, the operation of the leaf that it is read as
   */
  public static @Nullable DenseChart of(
      DenseGrammar grammar, List<String> words, int[] leaves, Budget budget) {
    Inside inside = Inside.maxima(grammar, leaves, budget);
    return inside == null ? null : new DenseChart(inside, words);
  }

  @Override
  public IntToDoubleFunction bestWeights(Budget budget) {
    return vertex -> best(vertex / slots.size, vertex % slots.size);
  }

  private double best(int cell, int slot) {
    int index = inside.positions[froms[cell]].index(slot);
    return index < 0 || index >= inside.packed[cell].length
        ? Double.NEGATIVE_INFINITY
        : inside.packed[cell][index];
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
    int leaf = inside.leaves[froms[cell]];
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
      int left = vertex(Inside.cell(from, middle), slots.lefts[group]);
      int right = Inside.cell(middle, to);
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
