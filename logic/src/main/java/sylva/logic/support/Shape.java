package sylva.logic.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;

/**
 * The shape of a run of trees whose nodes are numbered in pre-order from 0. A missing node is -1.
 * Roots are not each other's siblings. Immutable; the arrays must not change.
 */
public final class Shape {
  private final int[] parent;
  private final int[] end;
  private volatile int @Nullable [] previous;

  /** Takes each node's parent, and the number that follows its last descendant. */
  public Shape(int[] parent, int[] end) {
    this.parent = parent;
    this.end = end;
  }

  /** The shape of one tree, from {@link Tree#nodes}. */
  public static Shape of(List<Tree> nodes) {
    int[] parent = new int[nodes.size()];
    int[] end = new int[nodes.size()];
    for (int node = 0; node < end.length; node++) {
      end[node] = node + nodes.get(node).size();
      int above = node - 1;
      while (above >= 0 && end[above] <= node) above = parent[above];
      parent[node] = above;
    }
    return new Shape(parent, end);
  }

  public int size() {
    return parent.length;
  }

  public int parent(int node) {
    return parent[node];
  }

  /** Returns the number that follows the node's last descendant. */
  public int end(int node) {
    return end[node];
  }

  public boolean isLeaf(int node) {
    return end[node] == node + 1;
  }

  public int firstChild(int node) {
    return isLeaf(node) ? -1 : node + 1;
  }

  public int next(int node) {
    return parent[node] >= 0 && end[node] < end[parent[node]] ? end[node] : -1;
  }

  /** Returns each node's previous sibling. The column is made on first use. */
  public int[] previous() {
    int[] column = previous;
    if (column == null) {
      column = new int[size()];
      Arrays.fill(column, -1);
      for (int node = 0; node < column.length; node++) {
        int next = next(node);
        if (next >= 0) column[next] = node;
      }
      previous = column;
    }
    return column;
  }

  /** Builds the subtree at a node, bottom-up, from a maker of one node with given children. */
  public Tree build(int root, BiFunction<Integer, List<Tree>, Tree> maker) {
    Tree[] built = new Tree[end[root] - root];
    for (int node = end[root] - 1; node >= root; node--) {
      List<Tree> children = new ArrayList<>();
      for (int child = firstChild(node); child >= 0; child = next(child)) {
        children.add(built[child - root]);
      }
      built[node - root] = maker.apply(node, children);
    }
    return built[0];
  }
}
