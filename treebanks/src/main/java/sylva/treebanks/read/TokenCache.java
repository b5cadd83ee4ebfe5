package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Vocabulary;

/** Finds the vocabulary entry of a token straight from its bytes, without making a string. */
final class TokenCache {
  /** What a token of nothing but odd spaces gives. */
  static final int BLANK = -1;

  private static final int MAX_SLOTS = 1 << 20;
  private static final int MAX_PROBES = 64;

  private final Vocabulary vocabulary;
  private final boolean leaf;

  /** Four ints a slot: hash, length, offset in the pool, entry. A length of 0 is a free slot. */
  private int[] slots = new int[4 * 256];

  private byte[] pool = new byte[1024];
  private int poolSize;
  private int used;

  TokenCache(Vocabulary vocabulary, boolean leaf) {
    this.vocabulary = vocabulary;
    this.leaf = leaf;
  }

  /** The token is not empty, and equal tokens have equal hashes. */
  int entry(byte[] bytes, int from, int to, int hash) {
    int length = to - from;
    int at = start(hash);
    for (int probes = 0; slots[at + 1] != 0; at = (at + 4) & (slots.length - 1)) {
      if (slots[at] == hash
          && slots[at + 1] == length
          && same(bytes, from, slots[at + 2], length)) {
        return slots[at + 3];
      }
      if (++probes == MAX_PROBES) return lookUp(bytes, from, length);
    }
    return add(at, bytes, from, length, hash);
  }

  private int start(int hash) {
    return ((hash * 0x9e3779b1) >>> 8 << 2) & (slots.length - 1);
  }

  private boolean same(byte[] bytes, int from, int offset, int length) {
    for (int i = 0; i < length; i++) {
      if (bytes[from + i] != pool[offset + i]) return false;
    }
    return true;
  }

  private int lookUp(byte[] bytes, int from, int length) {
    String token = Unicode.strip(new String(bytes, from, length, UTF_8));
    return token.isEmpty() ? BLANK : vocabulary.label(token, leaf);
  }

  private int add(int at, byte[] bytes, int from, int length, int hash) {
    int entry = lookUp(bytes, from, length);
    if (2 * used >= MAX_SLOTS) return entry;
    if (poolSize + length > pool.length) pool = Arrays.copyOf(pool, 2 * (poolSize + length));
    System.arraycopy(bytes, from, pool, poolSize, length);
    slots[at] = hash;
    slots[at + 1] = length;
    slots[at + 2] = poolSize;
    slots[at + 3] = entry;
    poolSize += length;
    if (8 * ++used > slots.length) grow();
    return entry;
  }

  private void grow() {
    int[] old = slots;
    slots = new int[2 * old.length];
    for (int from = 0; from < old.length; from += 4) {
      if (old[from + 1] == 0) continue;
      int at = start(old[from]);
      while (slots[at + 1] != 0) at = (at + 4) & (slots.length - 1);
      System.arraycopy(old, from, slots, at, 4);
    }
  }
}
