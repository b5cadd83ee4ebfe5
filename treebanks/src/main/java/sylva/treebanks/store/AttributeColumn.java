package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Limits;

/**
 * At most one <em>bundle</em> for each node of a segment: attributes that come together, such as a
 * FEATS field and the features in it. The distinct bundles are listed once, and a node has just a
 * code, so a test on a feature is a test on that list and a scan of a few bits a node. Immutable
 * and thread-safe.
 */
public final class AttributeColumn {
  /** The code of a node without a bundle. */
  private static final int ABSENT = 0;

  /** The entries of the bundle with code c start at {@code starts[c]}. */
  private record Content(PackedInts starts, PackedInts entries, PackedInts codes) {
    Content(int[] starts, int[] entries, PackedInts codes) {
      this(PackedInts.of(starts, starts.length), PackedInts.of(entries, entries.length), codes);
    }

    int code(int node) {
      int code = codes.get(node);
      return code < starts.size() - 1 ? code : ABSENT;
    }
  }

  /**
   * The keys of all the entries, so that a test can pass the column over; null if they are unknown.
   */
  private final @Nullable List<String> keys;

  private final Deferred<Content> content;

  private AttributeColumn(@Nullable List<String> keys, Deferred<Content> content) {
    this.keys = keys;
    this.content = content;
  }

  /**
   * Returns a column with a bundle of its own for each owner. {@code owners} rise, one for each
   * entry.
   */
  static AttributeColumn unshared(int[] owners, int[] entries, int size) {
    int[] codes = new int[size];
    IntArrayList starts = IntArrayList.newListWith(0);
    for (int i = 0; i < owners.length; i++) {
      if (codes[owners[i]] != ABSENT) continue;
      codes[owners[i]] = starts.size();
      starts.add(i);
    }
    starts.add(entries.length);
    return new AttributeColumn(
        null, Deferred.of(new Content(starts.toArray(), entries, PackedInts.of(codes, size))));
  }

  /**
   * Decodes only the keys at once. {@code ids} gives each of the file's entries its id in the
   * vocabulary.
   */
  static AttributeColumn read(IndexBlock block, int size, int[] ids) {
    List<String> keys = block.texts();
    IndexBlock rest = block.at(block.skip(block.count()));
    return new AttributeColumn(
        keys, Deferred.by(() -> content(rest.at(rest.position()), size, ids)));
  }

  private static Content content(IndexBlock block, int size, int[] ids) {
    int[] starts = new int[block.count() + 2];
    for (int code = 1; code < starts.length - 1; code++) {
      starts[code + 1] = starts[code] + block.below(block.remaining() - (long) starts[code]);
    }
    int[] entries = new int[starts[starts.length - 1]];
    for (int i = 0; i < entries.length; i++) entries[i] = ids[block.below(ids.length)];
    return new Content(starts, entries, PackedInts.read(block, size, starts.length - 2));
  }

  /** {@code numbers} gives each entry its number in the file. */
  void write(BlockWriter block, Vocabulary vocabulary, IntUnaryOperator numbers) {
    Content all = content.get();
    BlockWriter rest = new BlockWriter();
    rest.number(all.starts.size() - 2L);
    for (int code = 1; code < all.starts.size() - 1; code++) {
      rest.number(all.starts.get(code + 1) - (long) all.starts.get(code));
    }
    int[] entries = all.entries.toArray();
    for (int entry : entries) rest.number(numbers.applyAsInt(entry));
    all.codes.write(rest);
    block.texts(keys != null ? keys : vocabulary.keys(entries));
    block.counted(rest.toArray());
  }

  /** Decodes the column now, so that it keeps no block of an index alive. */
  void load() {
    content.get();
  }

  boolean mayHave(String key) {
    return keys == null || keys.contains(key);
  }

  boolean hasBundle(int node) {
    return content.get().code(node) != ABSENT;
  }

  /** Returns the last entry of a node's bundle, or -1. */
  int lastEntry(int node) {
    Content all = content.get();
    int code = all.code(node);
    return all.starts.get(code) == all.starts.get(code + 1)
        ? -1
        : all.entries.get(all.starts.get(code + 1) - 1);
  }

  void addEntries(int node, IntArrayList into) {
    Content all = content.get();
    int code = all.code(node);
    for (int i = all.starts.get(code); i < all.starts.get(code + 1); i++) {
      into.add(all.entries.get(i));
    }
  }

  /** Adds to a set the nodes with an entry that is flagged 1. */
  void addPassing(byte[] isWanted, long[] set) {
    Content all = content.get();
    byte[] passes = new byte[Math.max(all.codes.bound(), all.starts.size())];
    int some = 0;
    for (int code = 1, i = 0; code < all.starts.size() - 1; code++) {
      for (; i < all.starts.get(code + 1); i++) passes[code] |= isWanted[all.entries.get(i)];
      some |= passes[code];
    }
    if (some != 0) all.codes.select(passes, set);
  }

  /** Sets, by node, the entry that it has under a key. */
  void gather(String key, Vocabulary vocabulary, int[] byNode) {
    Content all = content.get();
    byte[] encoded = key.getBytes(UTF_8);
    int[] byCode = new int[all.starts.size() - 1];
    Arrays.fill(byCode, -1);
    for (int code = 1, i = 0; code < byCode.length; code++) {
      for (; i < all.starts.get(code + 1); i++) {
        if (vocabulary.hasKey(all.entries.get(i), encoded)) byCode[code] = all.entries.get(i);
      }
    }
    for (int node = 0; node < byNode.length; node++) {
      int entry = byCode[all.code(node)];
      if (entry >= 0) byNode[node] = entry;
    }
  }

  /** Collects the column of one segment. Not thread-safe. */
  public static final class Builder {
    /** Room for this many nodes is made at first, and then for a whole segment. */
    private static final int FEW = 1 << 10;

    private final Set<String> keys = new LinkedHashSet<>();
    private final IntArrayList starts = IntArrayList.newListWith(0, 0);
    private final IntArrayList entries = new IntArrayList();
    private int[] codes = new int[FEW];

    Builder() {}

    /** Takes note of the keys of some entries. Every entry's key must be noted. */
    public void noteKeys(List<String> more) {
      for (int i = 0; i < more.size(); i++) keys.add(more.get(i));
    }

    /**
     * Adds the bundle that a range of vocabulary entries is, and returns its code. Of a field, the
     * last entry has the whole text.
     */
    public int add(int[] bundle, int from, int to) {
      for (int i = from; i < to; i++) entries.add(bundle[i]);
      starts.add(entries.size());
      return starts.size() - 2;
    }

    public void set(int node, int code) {
      if (node >= codes.length) {
        codes = Limits.grow(codes, Math.max(node + 1, SegmentBuilder.NODES + FEW));
      }
      codes[node] = code;
    }

    /** Forgets the bundles of the nodes from one on. */
    void truncate(int nodes) {
      if (nodes < codes.length) Arrays.fill(codes, nodes, codes.length, ABSENT);
    }

    AttributeColumn build(int size) {
      return new AttributeColumn(
          List.copyOf(keys),
          Deferred.of(
              new Content(
                  starts.toArray(),
                  entries.toArray(),
                  PackedInts.of(Limits.grow(codes, size), size))));
    }
  }
}
