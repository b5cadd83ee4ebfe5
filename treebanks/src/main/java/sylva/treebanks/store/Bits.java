package sylva.treebanks.store;

import java.util.Arrays;

/** Sets of nodes as bare words, which the scans combine 64 nodes at a time. */
public final class Bits {
  private Bits() {}

  public static long[] none(int size) {
    return new long[(size + 63) >> 6];
  }

  public static boolean has(long[] set, int node) {
    return (set[node >> 6] & 1L << node) != 0;
  }

  public static void add(long[] set, int node) {
    set[node >> 6] |= 1L << node;
  }

  /** Adds the nodes from {@code from} up to, not including, {@code to}. */
  public static void addRange(long[] set, int from, int to) {
    if (from >= to) return;
    int first = from >> 6;
    int last = (to - 1) >> 6;
    if (first == last) {
      set[first] |= -1L << from & -1L >>> -to;
    } else {
      set[first] |= -1L << from;
      Arrays.fill(set, first + 1, last, -1L);
      set[last] |= -1L >>> -to;
    }
  }

  public static void addAll(long[] set, long[] more) {
    for (int i = 0; i < set.length; i++) set[i] |= more[i];
  }

  /**
   * Returns how many runs of nodes have a member of a set. The runs end at the nodes of {@code
   * lasts}.
   */
  public static int countRuns(long[] set, long[] lasts) {
    // Adding a member to the ones before a run's last node carries into that node.
    int count = 0;
    long carry = 0;
    for (int i = 0; i < set.length; i++) {
      long members = set[i] & ~lasts[i];
      long sum = members + ~lasts[i] + carry;
      carry = (members | (~lasts[i] & ~sum)) >>> (Long.SIZE - 1);
      count += Long.bitCount((sum | set[i]) & lasts[i]);
    }
    return count;
  }

  /** Returns the first member from a node on, or -1. */
  public static int next(long[] set, int from) {
    int at = from >> 6;
    if (at >= set.length) return -1;
    long word = set[at] & -1L << from;
    while (word == 0) {
      if (++at == set.length) return -1;
      word = set[at];
    }
    return at << 6 | Long.numberOfTrailingZeros(word);
  }

  public static int count(long[] set) {
    int count = 0;
    for (long word : set) count += Long.bitCount(word);
    return count;
  }

  public static long[] complement(long[] set, int size) {
    long[] result = new long[set.length];
    for (int i = 0; i < set.length; i++) result[i] = ~set[i];
    if (size > 0) result[set.length - 1] &= -1L >>> -size;
    return result;
  }

  public static long[] and(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int i = 0; i < a.length; i++) result[i] = a[i] & b[i];
    return result;
  }

  public static long[] or(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int i = 0; i < a.length; i++) result[i] = a[i] | b[i];
    return result;
  }

  public static long[] xor(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int i = 0; i < a.length; i++) result[i] = a[i] ^ b[i];
    return result;
  }
}
