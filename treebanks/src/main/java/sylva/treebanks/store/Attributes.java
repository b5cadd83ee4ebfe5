package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.collections.Ints;

/**
 * The attributes of a segment's nodes. Immutable and thread-safe.
 *
 * @param columns none if no node has any; else one for attributes that come singly, and then one
 *     for each field of a line of CoNLL
 */
record Attributes(List<AttributeColumn> columns) {
  int[] entries(int node) {
    IntArrayList entries = new IntArrayList(2 * columns.size());
    for (AttributeColumn column : columns) column.addEntries(node, entries);
    return entries.toArray();
  }

  /** Returns the nodes whose value under a key is an entry that is flagged 1. */
  long[] passing(String key, byte[] isWanted, int size) {
    long[] set = Bits.none(size);
    for (AttributeColumn column : columns) {
      if (column.mayHave(key)) column.addPassing(isWanted, set);
    }
    return set;
  }

  /** Returns a node's entry under a key, or -1. */
  int entry(int node, String key, Vocabulary vocabulary) {
    IntArrayList entries = new IntArrayList(1);
    for (AttributeColumn column : columns) {
      if (column.mayHave(key)) column.addEntries(node, entries);
    }
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (vocabulary.get(entries.get(i)).key().equals(key)) return entries.get(i);
    }
    return -1;
  }

  /** Returns by node its entry under a key, or -1. */
  int[] gather(String key, Vocabulary vocabulary, int size) {
    int[] entries = new int[size];
    Arrays.fill(entries, -1);
    for (AttributeColumn column : columns) {
      if (column.mayHave(key)) column.gather(key, vocabulary, entries);
    }
    return entries;
  }

  /** Writes a word's fields between tabs. {@code head} is the number of its head. */
  void writeLine(int node, int head, Vocabulary vocabulary, BlockWriter out) {
    for (int i = 1; i < columns.size() && columns.get(i).hasBundle(node); i++) {
      if (i > 1) out.put((byte) '\t');
      int entry = columns.get(i).lastEntry(node);
      if (entry < 0) {
        out.bytes(String.valueOf(head).getBytes(UTF_8));
      } else {
        vocabulary.writeValue(entry, out);
      }
    }
  }

  /** Collects the attributes of one segment. Nodes must come in order. Not thread-safe. */
  static final class Builder {
    private final IntArrayList owners = new IntArrayList();
    private final IntArrayList singles = new IntArrayList();
    private final List<AttributeColumn.Builder> fields = new ArrayList<>();

    void add(int node, int entry) {
      owners.add(node);
      singles.add(entry);
    }

    AttributeColumn.Builder field(int field) {
      while (field >= fields.size()) fields.add(new AttributeColumn.Builder());
      return fields.get(field);
    }

    /** Forgets all but the first nodes. */
    void truncate(int nodes) {
      while (!owners.isEmpty() && owners.getLast() >= nodes) {
        owners.removeAtIndex(owners.size() - 1);
        singles.removeAtIndex(singles.size() - 1);
      }
      if (nodes == 0) fields.clear();
      for (AttributeColumn.Builder field : fields) field.truncate(nodes);
    }

    Attributes build(int size, Vocabulary vocabulary) {
      if (owners.isEmpty() && fields.isEmpty()) return new Attributes(List.of());
      AttributeColumn.Builder first = new AttributeColumn.Builder();
      int[] all = singles.toArray();
      first.noteKeys(vocabulary.keys(all));
      Map<Ints, Integer> codes = new HashMap<>();
      for (int from = 0, to = 0; from < all.length; from = to) {
        while (to < all.length && owners.get(to) == owners.get(from)) to++;
        first.set(
            owners.get(from),
            codes.computeIfAbsent(
                new Ints(Arrays.copyOfRange(all, from, to)),
                bundle -> first.add(bundle.values(), 0, bundle.values().length)));
      }
      List<AttributeColumn> columns = new ArrayList<>(List.of(first.build(size)));
      for (AttributeColumn.Builder field : fields) columns.add(field.build(size));
      return new Attributes(List.copyOf(columns));
    }
  }
}
