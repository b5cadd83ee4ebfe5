package sylva.logic.render;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Display;

/**
 * Draws a phrase tree whose branches cross as SVG: the words in a row in their true order, and each
 * node above its children, joined to them by a bar.
 */
final class CrossingDiagram {
  private static final int GAP = 14;
  private static final int ROW = 40;

  private final Figure figure;
  private final Shape shape;
  private final List<String> labels;
  private final List<String> relations;
  private final int[] middles;

  /** By node, its row from the bottom. */
  private final int[] rows;

  /** By row, the pixels that a bar, a label or a line takes. */
  private final List<BitSet> taken = new ArrayList<>();

  private int width;

  CrossingDiagram(Figure figure, IndexedTree tree) {
    this.figure = figure;
    shape = tree.shape();
    labels = figure.labels();
    relations = figure.relations();
    middles = new int[tree.size()];
    rows = new int[tree.size()];
    // A leaf that is no word goes last.
    for (int leaf :
        IntStream.range(0, tree.size())
            .filter(shape::isLeaf)
            .boxed()
            .sorted(Comparator.comparingLong(node -> Integer.toUnsignedLong(tree.rank(node))))
            .toList()) {
      int half =
          Math.max(half(leaf), leaf > 0 && shape.end(leaf - 1) == leaf + 1 ? half(leaf - 1) : 0);
      middles[leaf] = width + half;
      width += 2 * half + GAP;
    }
    for (int node = tree.size() - 1; node >= 0; node--) {
      if (!shape.isLeaf(node)) place(node);
    }
  }

  private int half(int node) {
    return Math.max(
            Svg.COLUMN * Display.width(labels.get(node)),
            Svg.RELATION_COLUMN * Display.width(relations.get(node)))
        / 2;
  }

  private IntSummaryStatistics ofChildren(int node, int[] values) {
    IntSummaryStatistics all = new IntSummaryStatistics();
    for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
      all.accept(values[child]);
    }
    return all;
  }

  /**
   * A node stands over its middle child, since in the middle of its bar another's line may pass,
   * and in the lowest row that has room.
   */
  private void place(int node) {
    List<Integer> below = new ArrayList<>();
    for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
      below.add(middles[child]);
    }
    Collections.sort(below);
    middles[node] = below.get(below.size() / 2);
    int from = Math.max(0, Math.min(below.get(0), middles[node] - half(node)));
    int to = Math.max(below.get(below.size() - 1), middles[node] + half(node)) + 1;
    int row = ofChildren(node, rows).getMax() + 1;
    while (row < taken.size() && !taken.get(row).get(from, to).isEmpty()) row++;
    while (taken.size() <= row) taken.add(new BitSet());
    taken.get(row).set(from, to);
    rows[node] = row;
  }

  void draw(Svg svg) {
    int row = relations.stream().allMatch(String::isEmpty) ? ROW : ROW + Svg.ASCENT;
    IntUnaryOperator y = node -> Svg.ASCENT + row * (rows[0] - rows[node]);
    for (int node = 0; node < shape.size(); node++) {
      if (shape.isLeaf(node)) continue;
      IntSummaryStatistics bar = ofChildren(node, middles);
      // The bar goes with the children when the node is folded.
      svg.of(shape, node + 1);
      svg.path(
          false,
          false,
          "M%d %dv8M%d %dH%d",
          middles[node],
          y.applyAsInt(node) + 6,
          bar.getMin(),
          y.applyAsInt(node) + 14,
          bar.getMax());
      for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
        svg.of(shape, child);
        svg.path(
            false,
            false,
            "M%d %dV%d",
            middles[child],
            y.applyAsInt(node) + 14,
            y.applyAsInt(child) - Svg.ASCENT - 1);
        svg.path(false, true, "M%d %dm-2 -2h4v4h-4z", middles[child], y.applyAsInt(node) + 14);
      }
    }
    for (int node = 0; node < shape.size(); node++) {
      svg.of(shape, node);
      svg.relationAbove(middles[node], y.applyAsInt(node), relations.get(node));
      svg.node(
          middles[node],
          y.applyAsInt(node),
          labels.get(node),
          shape.isLeaf(node),
          figure.isMarked(node));
    }
    svg.endFigure(width, y.applyAsInt(0) + row * rows[0] + 4);
  }
}
