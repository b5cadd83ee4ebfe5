package sylva.parser.chart.cky;

import java.util.Arrays;

/** The symbols that derive what lies between two states of the input. */
public final class Cell {
  public final int from;
  public final int to;

  /** Rising. The item of symbol number i is the vertex {@code base + i}. */
  public final int[] symbols;

  /** The items that can stand first in a binary rule: their left numbers and best log weights. */
  final int[] lefts;

  final double[] leftWeights;
  public int base;

  /** For a dense cell, the symbols as bits, and how many precede each word. */
  private final long[] bits;

  private final int[] ranks;

  Cell(int from, int to, int[] symbols, int[] lefts, double[] leftWeights, long[] present) {
    this.from = from;
    this.to = to;
    this.symbols = symbols;
    this.lefts = lefts;
    this.leftWeights = leftWeights;
    int words = (symbols[symbols.length - 1] >> 6) + 1;
    bits = Arrays.copyOf(present, words <= 2 * symbols.length ? words : 0);
    ranks = new int[bits.length];
    for (int i = 1; i < bits.length; i++) ranks[i] = ranks[i - 1] + Long.bitCount(bits[i - 1]);
  }

  /** Returns the vertex of a symbol, or -1. */
  public int vertex(int symbol) {
    int word = symbol >> 6;
    if (word < bits.length) {
      return (bits[word] & 1L << symbol) == 0
          ? -1
          : base + ranks[word] + Long.bitCount(bits[word] & ((1L << symbol) - 1));
    }
    int at = bits.length > 0 ? -1 : Arrays.binarySearch(symbols, symbol);
    return at < 0 ? -1 : base + at;
  }
}
