package sylva.treebanks.search;

import java.util.Arrays;
import sylva.logic.support.Limits;

/**
 * A list of nodes that is emptied and filled again millions of times. Unlike a library's list, it
 * is cut back without being overwritten. Not thread-safe.
 */
final class NodeList {
  private int[] nodes = new int[16];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return nodes[index];
  }

  void add(int node) {
    if (size == nodes.length) nodes = Limits.grow(nodes, size + 1L);
    nodes[size++] = node;
  }

  /** Adds a node with the number that it belongs to, such as a state or a slot. */
  void add(int owner, int node) {
    add(owner);
    add(node);
  }

  void truncate(int length) {
    size = length;
  }

  void sort() {
    Arrays.sort(nodes, 0, size);
  }

  /** The list must be sorted. */
  boolean contains(int node) {
    return Arrays.binarySearch(nodes, 0, size, node) >= 0;
  }
}
