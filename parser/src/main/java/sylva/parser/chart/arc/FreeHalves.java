package sylva.parser.chart.arc;

import java.util.function.IntToDoubleFunction;
import sylva.logic.core.Budget;

/**
 * Eisner's tables of total weights without conditions, as logarithms. They give the probability of
 * each way to make an item. Words count from 1. Immutable.
 */
final class FreeHalves {
  /** By head and dependent, the total over the relations. */
  private final double[][] arcs;

  /** By a head and the other end of a span, the total of the head's dependents that fill it. */
  private final double[][] halves;

  /** By two words, the right half of the first with the left half of the second. */
  private final double[][] facing;

  private final int words;
  final double logTotal;

  FreeHalves(double[][] arcs, Budget budget) {
    this.arcs = arcs;
    words = arcs.length - 1;
    halves = new double[words + 1][words + 1];
    facing = new double[words + 1][words + 1];
    for (int width = 1; width < words; width++) {
      budget.check();
      for (int start = 1; start + width <= words; start++) {
        int first = start;
        int last = first + width;
        facing[first][last] =
            logSum(first, last - 1, split -> halves[first][split] + halves[last][split + 1]);
        facing[last][first] = facing[first][last];
        halves[first][last] = logSum(first + 1, last, word -> attached(first, word, last));
        halves[last][first] = logSum(first, last - 1, word -> attached(last, word, first));
      }
    }
    logTotal = logSum(1, words, this::rooted);
  }

  private static double logSum(int first, int last, IntToDoubleFunction term) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = first; i <= last; i++) most = Math.max(most, term.applyAsDouble(i));
    double sum = 0;
    for (int i = first; i <= last; i++) sum += share(term.applyAsDouble(i), most);
    return most + Math.log(sum);
  }

  private double attached(int head, int word, int end) {
    return facing[head][word] + arcs[head][word] + halves[word][end];
  }

  private double rooted(int word) {
    return arcs[0][word] + halves[word][1] + halves[word][words];
  }

  private static double share(double part, double whole) {
    return part == Double.NEGATIVE_INFINITY ? 0 : Math.exp(part - whole);
  }

  /** Returns the probability that the halves between two words meet just after {@code split}. */
  double ofSplit(int first, int split, int last) {
    return share(halves[first][split] + halves[last][split + 1], facing[first][last]);
  }

  /** Returns the probability that a word is the outermost dependent in a half. */
  double ofDependent(int head, int word, int end) {
    return share(attached(head, word, end), halves[head][end]);
  }

  double ofRoot(int word) {
    return share(rooted(word), logTotal);
  }
}
