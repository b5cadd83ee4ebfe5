package sylva.parser.chart.dense;

import java.util.List;

/**
 * A sparse matrix, as a list of updates: update i adds a weight times {@code source[from[i]]} to
 * {@code target[to[i]]}. Immutable.
 */
final class Updates {
  /** One update, with the operation of the edge that it stands for, or -1. */
  record Update(int to, int from, double logWeight, int op) {}

  final int[] to;
  final int[] from;
  final int[] ops;
  final double[] logWeights;
  final double[] weights;

  Updates(List<Update> updates) {
    to = new int[updates.size()];
    from = new int[to.length];
    ops = new int[to.length];
    logWeights = new double[to.length];
    weights = new double[to.length];
    for (int i = 0; i < to.length; i++) {
      Update update = updates.get(i);
      to[i] = update.to();
      from[i] = update.from();
      ops[i] = update.op();
      logWeights[i] = update.logWeight();
      weights[i] = Math.exp(update.logWeight());
    }
  }

  int size() {
    return to.length;
  }

  /** Tells whether the weights of a range are all {@link Totals#isModerate moderate}. */
  boolean areModerate(int start, int end) {
    for (int i = start; i < end; i++) {
      if (weights[i] == 0 || !Totals.isModerate(weights[i])) return false;
    }
    return true;
  }
}
