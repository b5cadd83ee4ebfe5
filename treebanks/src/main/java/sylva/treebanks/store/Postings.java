package sylva.treebanks.store;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import sylva.logic.collections.Groups;

/**
 * A segment's nodes, sorted by label. Those of {@code entries[i]} start at {@code offsets[i]}.
 *
 * @param low the lower 16 bits of each node
 * @param high the upper 16 bits; empty in all but a huge segment
 */
record Postings(int[] entries, int[] offsets, char[] low, char[] high) {
  static final int NARROW = 1 << 16;

  /** Sorts a column of labels. The entries come in order of first use. */
  static Postings of(int[] labels) {
    IntIntHashMap numbers = new IntIntHashMap();
    IntArrayList entries = new IntArrayList();
    int[] local = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      local[node] = numbers.getIfAbsent(labels[node], entries.size());
      if (local[node] < entries.size()) continue;
      numbers.put(labels[node], entries.size());
      entries.add(labels[node]);
    }
    Groups groups = new Groups(entries.size(), labels.length, node -> local[node]);
    char[] low = new char[labels.length];
    char[] high = new char[labels.length > NARROW ? labels.length : 0];
    for (int i = 0; i < low.length; i++) low[i] = (char) groups.member(i);
    for (int i = 0; i < high.length; i++) high[i] = (char) (groups.member(i) >> 16);
    int[] offsets = new int[entries.size() + 1];
    Arrays.setAll(offsets, groups::from);
    return new Postings(entries.toArray(), offsets, low, high);
  }

  int node(int position) {

    return high.length == 0 ? low[position] : low[position] | high[position] << 16;
  }

  /** Returns the column of labels. */
  int[] labels() {
    int[] labels = new int[low.length];
    for (int i = 0; i < entries.length; i++) {
      for (int k = offsets[i]; k < offsets[i + 1]; k++) labels[node(k)] = entries[i];
    }
    return labels;
  }

  /** Adds the nodes of the entries that are flagged. */
  void addTo(long[] set, byte[] isWanted) {
    for (int i = 0; i < entries.length; i++) {
      if (isWanted[entries[i]] != 0) addTo(set, i);
    }
  }

  /** Adds the nodes of the entry at an index. */
  void addTo(long[] set, int index) {
    for (int k = offsets[index], end = offsets[index + 1]; k < end; k++) Bits.add(set, node(k));
  }
}
