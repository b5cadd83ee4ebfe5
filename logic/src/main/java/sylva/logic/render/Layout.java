package sylva.logic.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import sylva.logic.trees.Shape;

/**
 * Places a tree's nodes on a grid. Each subtree has columns of its own, so words stay in order, and
 * a parent stands midway between its first and last child.
 */
final class Layout {
  static final int GAP = 2;

  final Shape shape;

  /** The nodes that are shown, in pre-order. */
  final List<Integer> nodes = new ArrayList<>();

  /** By node less the root: its row, the first column of its label, and that of its middle. */
  private final int[] row;

  private final int[] left;
  private final int[] middle;
  private final int root;
  final int width;
  int rows;

  /** Nothing below a node that is {@code cut} is shown, unless it is the root. */
  Layout(Shape shape, int root, IntUnaryOperator labelWidth, IntPredicate cut) {
    this.shape = shape;
    this.root = root;
    for (int node = root;
        node < shape.end(root);
        node = node != root && cut.test(node) ? shape.end(node) : node + 1) {
      nodes.add(node);
    }
    int size = shape.end(root) - root;
    row = new int[size];
    left = new int[size];
    middle = new int[size];
    int[] below = new int[size];
    int[] extent = new int[size];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      int at = nodes.get(i) - root;
      extent[at] = Math.max(labelWidth.applyAsInt(at + root), below[at] - GAP);
      if (at > 0) below[shape.parent(at + root) - root] += extent[at] + GAP;
    }
    int[] start = new int[size];
    int[] cursor = new int[size];
    for (int node : nodes) {
      int at = node - root;
      if (at > 0) {
        int parent = shape.parent(node) - root;
        row[at] = row[parent] + 1;
        start[at] = cursor[parent];
        cursor[parent] += extent[at] + GAP;
      }
      cursor[at] = start[at] + (extent[at] - 1) / 2 - (below[at] - GAP - 1) / 2;
      rows = Math.max(rows, row[at] + 1);
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      int at = nodes.get(i) - root;
      int own = labelWidth.applyAsInt(at + root);
      List<Integer> children = below[at] == 0 ? List.of() : children(at + root);
      int wish =
          children.isEmpty()
              ? start[at]
              : (middle(children.get(0)) + middle(children.get(children.size() - 1))) / 2;
      left[at] = Math.max(start[at], Math.min(wish - (own - 1) / 2, start[at] + extent[at] - own));
      middle[at] = children.isEmpty() ? left[at] + (own - 1) / 2 : wish;
    }
    width = extent[0];
  }

  List<Integer> children(int node) {
    List<Integer> children = new ArrayList<>();
    for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
      children.add(child);
    }
    return children;
  }

  int row(int node) {
    return row[node - root];
  }

  int left(int node) {
    return left[node - root];
  }

  int middle(int node) {
    return middle[node - root];
  }
}
