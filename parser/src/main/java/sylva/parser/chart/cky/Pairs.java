package sylva.parser.chart.cky;

import java.util.Arrays;
import java.util.stream.IntStream;
import sylva.logic.collections.Ints;
import sylva.parser.graph.Edges;

/**
 * The distinct pairs of first child and parent among a grammar's binary rules, sorted by first
 * child. Rules that differ only in their rest merge into their pair before the cubic loop, which is
 * what makes a split cheap. Immutable.
 */
final class Pairs {
  /** The symbols that stand first in some binary rule. A symbol's index here is its left number. */
  final int[] leftSymbols;

  /** By symbol, its left number or -1. */
  final int[] leftNumber;

  /** By left number, its first pair; then the number of pairs. */
  final int[] first;

  /** By pair, its parent. */
  final int[] parent;

  private final long[] keys;

  Pairs(int symbols, Edges rules) {
    keys =
        IntStream.range(0, rules.size())
            .filter(rule -> rules.right(rule) >= 0)
            .mapToLong(rule -> Ints.pair(rules.left(rule), rules.head(rule)))
            .sorted()
            .distinct()
            .toArray();
    parent = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    first =
        IntStream.rangeClosed(0, keys.length)
            .filter(pair -> pair == 0 || pair == keys.length || left(pair) != left(pair - 1))
            .toArray();
    leftSymbols = Arrays.stream(first, 0, first.length - 1).map(this::left).toArray();
    leftNumber = new int[symbols];
    Arrays.fill(leftNumber, -1);
    for (int number = 0; number < leftSymbols.length; number++) {
      leftNumber[leftSymbols[number]] = number;
    }
  }

  int size() {
    return keys.length;
  }

  /** Returns the pair of a binary rule. */
  int of(int left, int head) {
    return Arrays.binarySearch(keys, Ints.pair(left, head));
  }

  private int left(int pair) {
    return (int) (keys[pair] >> Integer.SIZE);
  }
}
