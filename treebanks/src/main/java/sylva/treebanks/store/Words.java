package sylva.treebanks.store;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The words of a segment in the order of their sentences, so that a step to the next is one
 * look-up. Immutable.
 */
public final class Words {
  /** The nodes of the words, with a -1 before and after each sentence. */
  private final int[] order;

  /** By node, where it stands in {@link #order}; 0 if it is no word. */
  private final int[] slots;

  Words(Segment segment) {
    slots = new int[segment.size()];
    IntArrayList all = IntArrayList.newListWith(-1);
    for (int tree = 0; tree < segment.trees(); tree++) {
      for (int node : of(segment, tree)) {
        slots[node] = all.size();
        all.add(node);
      }
      all.add(-1);
    }
    order = all.toArray();
  }

  /** Returns the nodes that are the words of one tree, in the order of its sentence. */
  public static int[] of(Segment segment, int tree) {
    long[] sorted = new long[segment.root(tree + 1) - segment.root(tree)];
    int count = 0;
    for (int node = segment.root(tree); node < segment.root(tree + 1); node++) {
      int position =
          segment.hasPositions() ? segment.position(node) : segment.isLeafWord(node) ? count : -1;
      if (position >= 0) sorted[count++] = (long) position << Integer.SIZE | node;
    }
    Arrays.sort(sorted, 0, count);
    int[] nodes = new int[count];
    Arrays.setAll(nodes, i -> (int) sorted[i]);
    return nodes;
  }

  public boolean isWord(int node) {
    return slots[node] > 0;
  }

  /** Returns the word after a node for the direction 1, the one before for -1, or else -1. */
  public int step(int node, int direction) {
    return slots[node] == 0 ? -1 : order[slots[node] + direction];
  }

  /**
   * Returns how many steps lead from one word to another of the same sentence; negative if they
   * lead back.
   */
  public int distance(int from, int to) {
    return slots[to] - slots[from];
  }
}
