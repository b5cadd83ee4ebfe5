package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.LabelTest;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;

/**
 * Numbers the distinct labels and attribute values of a treebank. It only grows. Thread-safe.
 *
 * <p>The entries lie in one array of bytes, encoded as in an index's directory. So millions of
 * words fit a small heap, and an index is opened without decoding one.
 */
public final class Vocabulary {
  /**
   * A label or an attribute's value.
   *
   * @param key the attribute's name, or {@link LabelTest#LABEL}
   * @param leaf whether this is a leaf's label; the same label on an inner node is another entry
   */
  public record Entry(String key, String value, boolean leaf) {}

  private static final int FIRST_CAPACITY = 1024;
  private static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  private final Traits traits = new Traits();

  /** No file can be made to fill one run of the table, since none can know this. */
  private final long seed = System.nanoTime();

  // A writer holds the lock, and raises the size last. A reader takes the size first, and trusts
  // only ids below it.
  private volatile int size;
  private volatile byte[] bytes = new byte[8 * FIRST_CAPACITY];

  /** Where each entry starts in the bytes, and then where the last one ends. */
  private volatile int[] starts = new int[FIRST_CAPACITY];

  /** The ids plus 1, by open addressing. It is empty until an entry is looked for. */
  private volatile int[] table = {};

  /** The entries that {@link #get} was asked for. */
  private volatile @Nullable Entry[] decoded = new Entry[FIRST_CAPACITY];

  public Traits traits() {
    return traits;
  }

  public int label(String label, boolean leaf) {
    return id(EntryBytes.of(new Entry(LabelTest.LABEL, Unicode.nfc(label), leaf)));
  }

  /** As {@link #label(String, boolean)}, for a range of UTF-8 that is in NFC. */
  public int label(byte[] text, int from, int to, boolean leaf) {
    return id(EntryBytes.ofLabel(text, from, to, leaf));
  }

  public int attribute(String key, String value) {
    return id(EntryBytes.of(new Entry(Unicode.nfc(key), Unicode.nfc(value), false)));
  }

  /**
   * Adds encoded entries, each up to the start of the next, and returns their ids. It may keep the
   * arrays.
   */
  synchronized int[] addAll(byte[] encoded, int[] bounds) {
    int[] ids = new int[bounds.length - 1];
    boolean adopts = size == 0;
    for (int i = 0; i < ids.length; i++) {
      ids[i] = adopts ? i : id(Arrays.copyOfRange(encoded, bounds[i], bounds[i + 1]));
    }
    if (adopts) {
      bytes = encoded;
      starts = bounds;
      decoded = new Entry[bounds.length];
      table = new int[0];
      size = ids.length;
    }
    return ids;
  }

  private int id(byte[] entry) {
    int hash = hash(entry, 0, entry.length);
    int id = find(entry, hash);
    return id >= 0 ? id : add(entry, hash);
  }

  private int hash(byte[] text, int from, int to) {
    long hash = seed;
    for (int i = from; i < to; i++) {
      hash = Long.rotateLeft((hash + text[i]) * 0x9e3779b97f4a7c15L, 31);
    }
    return (int) hash;
  }

  private int find(byte[] entry, int hash) {
    int known = size;
    int[] slots = table;
    for (int at = hash; slots.length > 0; at++) {
      int id = slots[at & (slots.length - 1)] - 1;
      if (id < 0) break;
      if (id < known && Arrays.equals(bytes, starts[id], starts[id + 1], entry, 0, entry.length)) {
        return id;
      }
    }
    return -1;
  }

  private synchronized int add(byte[] entry, int hash) {
    int id = size;
    if (2L * (id + 1) > table.length) rehash();
    int known = find(entry, hash);
    if (known >= 0) return known;
    long end = (long) starts[id] + entry.length;
    if (end > MOST_BYTES) throw Limits.outOfMemory();
    if (end > bytes.length) bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, end + end / 2));
    if (id + 1 == starts.length) {
      starts = Limits.grow(starts, id + 2L);
      decoded = Arrays.copyOf(decoded, starts.length);
    }
    System.arraycopy(entry, 0, bytes, starts[id], entry.length);
    starts[id + 1] = (int) end;
    place(table, hash, id);
    size = id + 1;
    return id;
  }

  private void rehash() {
    Limits.memory(32L * size);
    int[] slots = new int[Math.max(FIRST_CAPACITY, 4 * Integer.highestOneBit(size + 1))];
    for (int id = 0; id < size; id++) place(slots, hash(bytes, starts[id], starts[id + 1]), id);
    table = slots;
  }

  private static void place(int[] slots, int hash, int id) {
    int at = hash;
    while (slots[at & (slots.length - 1)] != 0) at++;
    slots[at & (slots.length - 1)] = id + 1;
  }

  /** Returns an entry, which is then kept decoded. */
  public Entry get(int id) {
    @Nullable Entry[] known = decoded;
    Entry entry = known[id];
    if (entry == null) {
      Entry fresh = decode(id);
      entry = new Entry(fresh.key().intern(), fresh.value(), fresh.leaf());
      known[id] = entry;
    }
    return entry;
  }

  /** Returns an entry without keeping it, as a pass over all of them should. */
  public Entry decode(int id) {
    return EntryBytes.decode(bytes, starts[id]);
  }

  /** Tells whether an entry is the label of a leaf. */
  public boolean isLeaf(int id) {
    return EntryBytes.isLeaf(bytes, starts[id]);
  }

  /** Tells whether an entry has a key, which is given in UTF-8. */
  boolean hasKey(int id, byte[] key) {
    return EntryBytes.mayStartWith(bytes, starts[id], key, new byte[0]);
  }

  /** Returns the distinct keys of some entries, in order. */
  List<String> keys(int[] ids) {
    Set<String> keys = new LinkedHashSet<>();
    IntHashSet seen = new IntHashSet();
    for (int id : ids) {
      if (seen.add(id)) keys.add(decode(id).key());
    }
    return List.copyOf(keys);
  }

  /** Writes the value of an entry that was read from a file, in UTF-8. */
  void writeValue(int id, BlockWriter out) {
    out.bytes(bytes, EntryBytes.value(bytes, starts[id]), starts[id + 1]);
  }

  public int size() {
    return size;
  }

  public Stream<Entry> entries() {
    return IntStream.range(0, size).mapToObj(this::decode);
  }

  /**
   * Visits the ids in a range whose entries pass a test. Unless that is a regex, it decodes hardly
   * any others.
   */
  public void forEachPassing(LabelTest test, int from, int to, Budget budget, IntConsumer visitor) {
    byte[] key = test.key().getBytes(UTF_8);
    byte[] prefix = test.prefix().getBytes(UTF_8);
    byte[] all = bytes;
    int[] offsets = starts;
    for (int id = from; id < to; id++) {
      if (!EntryBytes.mayStartWith(all, offsets[id], key, prefix)) continue;
      Entry entry = decode(id);
      if (test.accepts(entry.value(), entry.leaf(), budget)) visitor.accept(id);
    }
  }
}
