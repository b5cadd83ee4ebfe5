package sylva.treebanks.store;

/** A column of natural numbers, each in as few bits as the greatest needs. Immutable. */
final class PackedInts {
  static final PackedInts NONE = of(new int[0], 0);

  private final int size;
  private final int width;

  /**
   * The numbers from the lowest bit on, and spare room, so that any number can be read from two
   * words.
   */
  private final long[] words;

  private PackedInts(int size, int width, long[] words) {
    this.size = size;
    this.width = width;
    this.words = words;
  }

  /** Packs the first values of an array. */
  static PackedInts of(int[] values, int size) {
    int all = 0;
    for (int i = 0; i < size; i++) all |= values[i];
    int width = width(all);
    long[] words = new long[length(size, width) + 2];
    long bit = 0;
    for (int i = 0; i < size; i++, bit += width) {
      int at = (int) (bit >>> 6);
      words[at] |= (long) values[i] << bit;
      words[at + 1] |= (long) values[i] >>> 1 >>> ~bit;
    }
    return new PackedInts(size, width, words);
  }

  private static int width(int greatest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
  }

  private static int length(int size, int width) {
    return (int) (((long) size * width + Long.SIZE - 1) / Long.SIZE);
  }

  /**
   * Reads numbers that take no more bits than {@code greatest}; a forged one may still exceed it.
   */
  static PackedInts read(IndexBlock block, int size, int greatest) {
    int width = block.below(width(greatest) + 1L);
    return new PackedInts(size, width, block.longs(length(size, width), 2));
  }

  void write(BlockWriter block) {
    block.number(width);
    block.longs(words, length(size, width));
  }

  int size() {
    return size;
  }

  /** Returns a bound on the numbers, which is a power of 2. */
  int bound() {
    return 1 << width;
  }

  int get(int index) {
    long bit = (long) index * width;
    int at = (int) (bit >>> 6);
    return (int) (words[at] >>> bit | words[at + 1] << 1 << ~bit) & ((1 << width) - 1);
  }

  /**
   * Adds to a set the indices of the numbers that are flagged 1. There is a flag for all below the
   * bound.
   */
  void select(byte[] flags, long[] set) {
    for (int at = 0; at < set.length; at++) set[at] |= selected(flags, at << 6);
  }

  private long selected(byte[] flags, int first) {
    long word = 0;
    for (int i = Math.min(size, first + Long.SIZE) - 1; i >= first; i--) {
      word = word << 1 | flags[get(i)];
    }
    return word;
  }

  int[] toArray() {
    int[] values = new int[size];
    for (int i = 0; i < size; i++) values[i] = get(i);
    return values;
  }
}
