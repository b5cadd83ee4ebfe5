package sylva.parser.learn;

import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;

/**
 * The part of a sentence's chart that derives one given tree. It is found from the root down, and
 * so looks at little of the chart.
 */
public final class TreeDerivations {
  /**
   * A vertex that is to derive the siblings from {@code first} to {@code last}, with a hole in
   * place of one node or of none.
   */
  private record Item(int vertex, int first, int last, int hole) {}

  private final Hypergraph chart;
  private final IndexedTree tree;
  private final Shape shape;
  private final boolean contiguous;

  /** By node in pre-order, the number of words in the nodes before it. */
  private final int[] wordsBefore;

  private final Numbering<Item> items = new Numbering<>();
  private final Edges edges = new Edges();

  private TreeDerivations(Hypergraph chart, IndexedTree tree, boolean contiguous) {
    this.chart = chart;
    this.tree = tree;
    this.contiguous = contiguous;
    shape = tree.shape();
    wordsBefore = new int[tree.size() + 1];
    for (int node = 0; node < tree.size(); node++) {
      wordsBefore[node + 1] = wordsBefore[node] + (tree.rank(node) < 0 ? 0 : 1);
    }
  }

  /**
   * In a {@code contiguous} chart each vertex derives one stretch of words, in the order of its
   * tree.
   */
  public static Hypergraph of(
      Hypergraph chart, IndexedTree tree, boolean contiguous, Budget budget) {
    TreeDerivations product = new TreeDerivations(chart, tree, contiguous);
    product.items.add(new Item(chart.root(), 0, 0, -1));
    Edges into = new Edges();
    for (int head = 0; head < product.items.size(); head++) {
      budget.check();
      chart.edgesInto(product.items.get(head).vertex(), into.cleared());
      for (int e = 0; e < into.size(); e++) {
        product.follow(head, into.op(e), into.left(e), into.right(e));
      }
    }
    return new StoredGraph(product.items.size(), 0, chart.ops(), product.edges);
  }

  private void follow(int head, int number, int left, int right) {
    EdgeOp op = chart.ops().get(number);
    Item item = items.get(head);
    int node = item.first();
    if (op.kind() == EdgeOp.Kind.CHAIN || op.kind() == EdgeOp.Kind.LIST) {
      siblings(head, number, new Item(left, node, item.last(), item.hole()), right);
    } else if (node != item.last()) {
      return;
    } else if (op.kind() == EdgeOp.Kind.PLUG) {
      for (int foot = node; foot < shape.end(node); foot++) {
        if (item.hole() < 0 || (item.hole() >= foot && item.hole() < shape.end(foot))) {
          add(
              head,
              number,
              new Item(left, node, node, foot),
              new Item(right, foot, foot, item.hole()));
        }
      }
    } else if (op.kind() == EdgeOp.Kind.HOLE) {
      if (node == item.hole()) edges.add(head, number, -1, -1);
    } else if (node != item.hole()
        && op.isLeaf() == shape.isLeaf(node)
        && op.label().equals(tree.label(node))) {
      if (!op.isLeaf()) {
        int last = node + 1;
        while (shape.next(last) >= 0) last = shape.next(last);
        siblings(head, number, new Item(left, node + 1, last, item.hole()), right);
      } else if (tree.rank(node) < 0 || tree.rank(node) == chart.from(item.vertex())) {
        edges.add(head, number, -1, -1);
      }
    }
  }

  /**
   * Shares some siblings out between the two tails of an edge. {@code all} has the left tail as its
   * vertex.
   */
  private void siblings(int head, int number, Item all, int right) {
    if (right < 0) {
      add(head, number, all, null);
      return;
    }
    for (int split = all.first(); split != all.last(); split = shape.next(split)) {
      boolean holeIsLeft = all.hole() < shape.end(split);
      add(
          head,
          number,
          new Item(all.vertex(), all.first(), split, holeIsLeft ? all.hole() : -1),
          new Item(right, shape.next(split), all.last(), holeIsLeft ? -1 : all.hole()));
      if (!chart.ops().get(number).appends()) return;
    }
  }

  private void add(int head, int op, Item left, @Nullable Item right) {
    int end = contiguous ? chart.to(left.vertex()) : -1;
    if (end >= 0 && end != wordsBefore[shape.end(left.last())]) return;
    edges.add(head, op, items.add(left), right == null ? -1 : items.add(right));
  }
}
