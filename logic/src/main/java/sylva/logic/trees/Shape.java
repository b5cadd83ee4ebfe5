package sylva.logic.trees;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;

/**
 * The shape of a run of trees whose nodes are numbered in pre-order from 0. A missing node is -1.
 * Roots are not each other's siblings. Immutable.
 */
public final class Shape {
  private final Distances up;
  private final Distances sizes;
  private volatile @Nullable Distances left;

  /** Takes how far back each node's parent is, with 0 for a root, and the size of its subtree. */
  public Shape(Distances up, Distances sizes) {
    this.up = up;
    this.sizes = sizes;
  }

  /** The shape of one tree, from {@link Tree#nodes}. */
  public static Shape of(List<Tree> nodes) {
    int[] up = new int[nodes.size()];
    int[] sizes = new int[nodes.size()];
    for (int node = 0; node < sizes.length; node++) {
      sizes[node] = nodes.get(node).size();
      int above = Math.max(0, node - 1);
      while (above + sizes[above] <= node) above -= up[above];
      up[node] = node - above;
    }
    return new Shape(Distances.of(up, up.length), Distances.of(sizes, sizes.length));
  }

  public Distances up() {
    return up;
  }

  public Distances sizes() {
    return sizes;
  }

  public int size() {
    return up.bytes().length;
  }

  public int parent(int node) {
    int distance = up.get(node);
    return distance == 0 ? -1 : node - distance;
  }

  /** Returns the number that follows the node's last descendant. */
  public int end(int node) {
    return node + Math.max(1, sizes.get(node));
  }

  public boolean isLeaf(int node) {
    return sizes.get(node) == 1;
  }

  public int firstChild(int node) {
    return isLeaf(node) ? -1 : node + 1;
  }

  public int next(int node) {
    int size = sizes.get(node);
    // What follows a root is a root, at distance 0, which no size can match.
    return node + size < size() && up.get(node + size) == up.get(node) + size ? node + size : -1;
  }

  /** Returns the previous sibling. The column for this is made on first use. */
  public int previous(int node) {
    Distances column = left;
    int distance = (column != null ? column : left()).get(node);
    return distance == 0 ? -1 : node - distance;
  }

  /**
   * As {@link #previous}, without that column: it climbs from the node before. Asked once of each
   * node, that takes linear time in all.
   */
  public int previousByClimbing(int node) {
    int distance = up.get(node);
    if (distance <= 1) return -1;
    int sibling = node - 1;
    for (int step = up.get(sibling);
        step > 0 && sibling - step > node - distance;
        step = up.get(sibling)) {
      sibling -= step;
    }
    return sibling;
  }

  private Distances left() {
    // Last children write to a spare slot at the end.
    int[] distances = new int[size() + 1];
    for (int node = 0; node < size(); node++) {
      distances[next(node) < 0 ? size() : next(node)] = sizes.get(node);
    }
    Distances column = Distances.of(distances, size());
    left = column;
    return column;
  }

  /**
   * Tells whether columns from outside lead to no node that does not exist, so that every move
   * stays within them and every walk ends. That is far less than {@link #isTree}, but a byte
   * reaches so few nodes that only those near the ends, and the large values, need a look.
   */
  public boolean isBounded() {
    boolean bounded = true;
    for (int i = 0; i < Math.min(size(), Distances.LARGE); i++) {
      bounded &= up.get(i) <= i && sizes.get(size() - 1 - i) <= i + 1;
    }
    for (int node : up.places()) bounded &= up.get(node) <= node;
    for (int node : sizes.places()) bounded &= sizes.get(node) <= size() - node;
    return bounded;
  }

  /**
   * Tells whether columns from outside describe the tree at a root, as all else here takes for
   * granted.
   */
  public boolean isTree(int root) {
    int size = sizes.get(root);
    if (size < 1 || size > size() - root || up.get(root) != 0) return false;
    int faults = 0;
    for (int node = root + 1; node < root + size; node++) {
      int distance = up.get(node);
      int own = sizes.get(node);
      if (distance < 1 || distance > node - root || own < 1 || own > root + size - node) {
        return false;
      }
      faults |= faults(node, distance, own);
    }
    return faults == 0;
  }

  /**
   * Returns 0 if a node fits among its neighbours. Each condition is a mask rather than a branch:
   * whether a node is a first or last child is unpredictable, and this runs on every node of an
   * index.
   */
  private int faults(int node, int distance, int own) {
    // How many of the parent's nodes come after this subtree.
    int room = sizes.get(node - distance) - distance - own;
    int overflowsParent = ifPositive(-room);
    // Where the parent goes on, the node after this subtree must point back to it.
    int nextIsNoSibling =
        ifPositive(room) & (up.get(Math.min(node + own, size() - 1)) ^ (distance + own));
    // After an inner node comes its first child.
    int isNoFirstChild = ifPositive(sizes.get(node - 1) - 1) & (distance ^ 1);
    return overflowsParent | nextIsNoSibling | isNoFirstChild;
  }

  /** Returns all ones if a number is positive, and otherwise 0. */
  private static int ifPositive(int number) {
    return -number >> (Integer.SIZE - 1);
  }

  /** Builds the subtree at a node, bottom-up, from a maker of one node with given children. */
  public Tree build(int root, BiFunction<Integer, List<Tree>, Tree> maker) {
    Tree[] built = new Tree[end(root) - root];
    for (int node = end(root) - 1; node >= root; node--) {
      List<Tree> children = new ArrayList<>();
      for (int child = firstChild(node); child >= 0; child = next(child)) {
        children.add(built[child - root]);
      }
      built[node - root] = maker.apply(node, children);
    }
    return built[0];
  }
}
