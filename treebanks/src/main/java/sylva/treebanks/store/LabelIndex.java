package sylva.treebanks.store;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;

/**
 * Finds the nodes of some labels in a segment that is searched again and again. The labels of inner
 * nodes are few, and are all looked at; the commonest have their sets ready. Those of leaves are
 * many, and are looked up. Immutable.
 */
final class LabelIndex {
  /** An entry has its set ready if it labels one node in so many. */
  private static final int COMMON = 128;

  /** Looking one leaf's label up costs as much as looking at so many. */
  private static final int LOOK_UP = 64;

  private final Postings postings;

  /** Of the entries of inner nodes: each, its index in the postings, and its set or null. */
  private final int[] innerEntries;

  private final int[] innerIndexes;
  private final long[] @Nullable [] sets;

  /** Each entry of a leaf, with its index in the lower half, sorted. */
  private final long[] leaves;

  LabelIndex(Postings postings, int size, Vocabulary vocabulary) {
    this.postings = postings;
    int[] entries = postings.entries();
    IntArrayList inner = new IntArrayList();
    LongArrayList outer = new LongArrayList(entries.length);
    for (int i = 0; i < entries.length; i++) {
      if (vocabulary.isLeaf(entries[i])) {
        outer.add(Ints.pair(entries[i], i));
      } else {
        inner.add(i);
      }
    }
    leaves = outer.toSortedArray();
    innerIndexes = inner.toArray();
    innerEntries = new int[innerIndexes.length];
    sets = new long[innerIndexes.length][];
    for (int i = 0; i < sets.length; i++) {
      int index = innerIndexes[i];
      innerEntries[i] = entries[index];
      if (postings.offsets()[index + 1] - postings.offsets()[index] <= size / COMMON) continue;
      long[] set = Bits.none(size);
      postings.addTo(set, index);
      sets[i] = set;
    }
  }

  /** Adds the nodes of the entries that are flagged, of which those of leaves are also listed. */
  void addTo(long[] set, byte[] isWanted, IntArrayList wantedLeaves) {
    for (int i = 0; i < innerEntries.length; i++) {
      if (isWanted[innerEntries[i]] == 0) continue;
      long[] ready = sets[i];
      if (ready != null) {
        Bits.addAll(set, ready);
      } else {
        postings.addTo(set, innerIndexes[i]);
      }
    }
    if (wantedLeaves.size() * (long) LOOK_UP >= leaves.length) {
      for (long leaf : leaves) {
        if (isWanted[(int) (leaf >> Integer.SIZE)] != 0) postings.addTo(set, (int) leaf);
      }
      return;
    }
    for (int i = 0; i < wantedLeaves.size(); i++) {
      int at = Arrays.binarySearch(leaves, Ints.pair(wantedLeaves.get(i), 0));
      int first = at >= 0 ? at : ~at;
      if (first < leaves.length && leaves[first] >> Integer.SIZE == wantedLeaves.get(i)) {
        postings.addTo(set, (int) leaves[first]);
      }
    }
  }
}
