package sylva.parser.chart.arc;

import java.util.Arrays;
import java.util.BitSet;
import sylva.logic.collections.Numbering;
import sylva.parser.product.Filter;
import sylva.parser.scores.ScoreTable;

/** The relations of each arc, in the classes that some conditions cannot tell apart. Immutable. */
final class ArcLabels {
  /** By entry of the table, its class; and its share of its arc's weight. */
  private final int[] classes;

  private final double[] shares;
  private final ScoreTable table;

  /** By class, the state of its label. */
  final Numbering<Integer> states = new Numbering<>();

  /** By head and dependent, the logarithm of the total over the relations. */
  final double[][] logTotals;

  /** The classes of the words that stand before their heads, and after them. */
  private final BitSet before = new BitSet();

  private final BitSet after = new BitSet();

  ArcLabels(ScoreTable table, int words, Filter filter) {
    this.table = table;
    classes = new int[table.size()];
    shares = new double[table.size()];
    logTotals = new double[words + 1][words + 1];
    // Of its head, a condition sees only whether it is the root, or on which side it stands.
    int[][] known = new int[3][table.labels().size()];
    for (int word = 1; word <= words; word++) {
      for (int[] byRelation : known) Arrays.fill(byRelation, -1);
      for (int head = 0; head <= words; head++) {
        int[] byRelation = known[head == 0 ? 0 : word < head ? 1 : 2];
        for (int entry = table.start(head, word); entry < table.start(head, word + 1); entry++) {
          int relation = table.label(entry);
          if (byRelation[relation] < 0) {
            byRelation[relation] = states.add(filter.step(-1, entry, -1, -1).state(0));
            if (head > 0) (word < head ? before : after).set(byRelation[relation]);
          }
          classes[entry] = byRelation[relation];
        }
        logTotals[head][word] =
            normalize(table.start(head, word), table.start(head, word + 1), table.best(head, word));
      }
    }
  }

  private double normalize(int start, int end, double best) {
    double sum = 0;
    for (int entry = start; entry < end; entry++) {
      shares[entry] = Math.exp(table.score(entry) - best);
      sum += shares[entry];
    }
    for (int entry = start; entry < end; entry++) shares[entry] /= sum;
    return best + Math.log(sum);
  }

  /** Returns the states of the labels of the words on one side of their heads. */
  int[] states(boolean beforeHead) {
    return (beforeHead ? before : after).stream().map(states::get).toArray();
  }

  /** Returns each class's share of an arc's weight. */
  double[] shares(int head, int word) {
    double[] byClass = new double[states.size()];
    for (int entry = table.start(head, word); entry < table.start(head, word + 1); entry++) {
      byClass[classes[entry]] += shares[entry];
    }
    return byClass;
  }

  /** Sets the posteriors of an arc's entries, given the outside value of each class. */
  void distribute(int head, int word, double[] outside, double[] byEntry) {
    for (int entry = table.start(head, word); entry < table.start(head, word + 1); entry++) {
      byEntry[entry] = shares[entry] * outside[classes[entry]];
    }
  }
}
