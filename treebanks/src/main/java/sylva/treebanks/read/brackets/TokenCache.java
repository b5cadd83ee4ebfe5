package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Vocabulary;

/** Finds the vocabulary entry of a token straight from its bytes, without making a string. */
final class TokenCache {
  /** What a token of nothing but odd spaces gives. */
  static final int BLANK = -1;

  private static final int OFFSET = 32;
  private static final int LENGTH = 56;
  private static final int MAX_POOL = 1 << (LENGTH - OFFSET);
  private static final int MAX_LENGTH = 255;
  private static final int MAX_TOKENS = 1 << 17;
  private static final int MAX_PROBES = 64;

  private final Vocabulary vocabulary;
  private final boolean leaf;

  /** Two longs a slot: the key; then length, offset in the pool, and entry. A free slot is 0. */
  private long[] slots = new long[2 * 256];

  private byte[] pool = new byte[1024];
  private int poolSize;
  private int used;

  TokenCache(Vocabulary vocabulary, boolean leaf) {
    this.vocabulary = vocabulary;
    this.leaf = leaf;
  }

  /** The key of a token of up to eight bytes is those bytes, and of a longer one a hash. */
  int entry(byte[] bytes, int from, int to, long key) {
    int at = start(key);
    long rest = slots[at + 1];
    boolean hit = slots[at] == key && rest >>> LENGTH == to - from && to - from <= Long.BYTES;
    return hit ? (int) rest : search(bytes, from, to - from, key);
  }

  private int start(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) << 1 & (slots.length - 1);
  }

  private int search(byte[] bytes, int from, int length, long key) {
    int at = start(key);
    for (int probes = 0; slots[at + 1] != 0; at = (at + 2) & (slots.length - 1)) {
      long rest = slots[at + 1];
      int offset = (int) (rest >>> OFFSET) & (MAX_POOL - 1);
      if (slots[at] == key
          && rest >>> LENGTH == length
          && Arrays.equals(bytes, from, from + length, pool, offset, offset + length)) {
        return (int) rest;
      }
      if (++probes == MAX_PROBES) return lookUp(bytes, from, length);
    }
    return add(at, bytes, from, length, key);
  }

  private int lookUp(byte[] bytes, int from, int length) {
    // Printable ASCII is in NFC, and has no spaces to strip.
    int plain = 0;
    while (plain < length && bytes[from + plain] > ' ') plain++;
    if (plain == length && length > 0) return vocabulary.label(bytes, from, from + length, leaf);
    String token = Unicode.strip(new String(bytes, from, length, UTF_8));
    return token.isEmpty() ? BLANK : vocabulary.label(token, leaf);
  }

  private int add(int at, byte[] bytes, int from, int length, long key) {
    int entry = lookUp(bytes, from, length);
    if (used >= MAX_TOKENS || length > MAX_LENGTH || poolSize + length >= MAX_POOL) return entry;
    if (poolSize + length > pool.length) pool = Arrays.copyOf(pool, 2 * (poolSize + length));
    System.arraycopy(bytes, from, pool, poolSize, length);
    slots[at] = key;
    slots[at + 1] =
        (long) length << LENGTH | (long) poolSize << OFFSET | Integer.toUnsignedLong(entry);
    poolSize += length;
    if (6 * ++used > slots.length) grow();
    return entry;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] == 0) continue;
      int at = start(old[from]);
      while (slots[at + 1] != 0) at = (at + 2) & (slots.length - 1);
      System.arraycopy(old, from, slots, at, 2);
    }
  }
}
