package sylva.parser.chart.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.support.Limits;
import sylva.parser.grammar.Wsa;
import sylva.parser.semiring.Semirings;

/**
 * An input as the dense passes read it: a sentence, or a lattice without cycles. Its states are in
 * order from the start at 0, and each arc reads a leaf. Immutable.
 */
public final class Trellis {
  /** {@code leaf} is the operation of the leaf that its word is read as. */
  record Arc(int from, int to, int leaf, double logWeight) {}

  /** The last state. */
  final int length;

  final List<Arc> arcs;

  /** By state, its log weight as a final one. */
  final double[] finals;

  /** Whether an arc may stand for several paths, since empty arcs went into it. */
  final boolean isMerged;

  /** The most states that an arc moves on by. */
  private final int longestArc;

  private final Wsa input;
  private final Groups byCell;

  private Trellis(Wsa input, List<Arc> arcs, double[] finals, boolean isMerged) {
    this.input = input;
    this.arcs = arcs;
    this.finals = finals;
    this.isMerged = isMerged;
    length = finals.length - 1;
    longestArc = arcs.stream().mapToInt(arc -> arc.to() - arc.from()).max().orElse(1);
    byCell =
        new Groups(cells(), arcs.size(), arc -> cell(arcs.get(arc).from(), arcs.get(arc).to()));
  }

  /**
   * Returns null if the input has a cycle, accepts the empty string, or has too many states. An
   * empty arc goes into the word after it.
   *
   * @param leaves by arc, the operation of the leaf that it is read as, or -1
   */
  public static @Nullable Trellis of(Wsa input, int[] leaves) {
    int states = input.states();
    if (input.isCyclic()
        || states < 2
        || states > Short.MAX_VALUE
        || !Limits.fits(8L * states * states)) {
      return null;
    }
    Groups out = input.arcsOut();
    BitSet entered = new BitSet();
    entered.set(0);
    for (Wsa.Arc arc : input.arcs()) {
      if (arc.word() != null) entered.set(arc.to());
    }
    List<Arc> arcs = new ArrayList<>();
    double[] finals = new double[states];
    Arrays.fill(finals, Double.NEGATIVE_INFINITY);
    TreeMap<Integer, Double> reached = new TreeMap<>();
    for (int from = 0; from >= 0; from = entered.nextSetBit(from + 1)) {
      for (reached.put(from, 0.0); !reached.isEmpty(); ) {
        Map.Entry<Integer, Double> at = reached.pollFirstEntry();
        Double end = input.finals().get(at.getKey());
        if (end != null) {
          finals[from] = Semirings.LOG_INSIDE.plus(finals[from], at.getValue() + end);
        }
        for (int number : out.members(at.getKey())) {
          Wsa.Arc arc = input.arcs().get(number);
          double logWeight = at.getValue() + arc.logWeight();
          if (arc.word() == null) {
            reached.merge(arc.to(), logWeight, Semirings.LOG_INSIDE::plus);
          } else if (leaves[number] >= 0) {
            arcs.add(new Arc(from, arc.to(), leaves[number], logWeight));
          }
        }
      }
      if (!Limits.fits(64L * arcs.size())) return null;
    }
    return finals[0] > Double.NEGATIVE_INFINITY
        ? null
        : new Trellis(input, arcs, finals, input.hasEmptyArcs());
  }

  /** Returns the number of a cell. They are numbered in the order in which they are made. */
  static int cell(int from, int to) {
    return to * (to + 1) / 2 - 1 - from;
  }

  public int cells() {
    return length * (length + 1) / 2;
  }

  /**
   * Returns a number of words, up to {@link Slots#LONG}, that no path between two states has fewer
   * than.
   */
  int words(int from, int to) {
    return to - from >= Slots.LONG * longestArc
        ? Slots.LONG
        : (to - from + longestArc - 1) / longestArc;
  }

  boolean hasArcs(int from, int to) {
    return byCell.from(cell(from, to)) < byCell.to(cell(from, to));
  }

  /** Returns the indices of the arcs between two states. */
  int[] arcs(int from, int to) {
    return byCell.members(cell(from, to));
  }

  /** Returns the number that the input gave a state. */
  int name(int state) {
    return input.name(state);
  }

  /** Returns the state with a name, or -1. */
  int state(int name) {
    return IntStream.rangeClosed(0, length)
        .filter(state -> name(state) == name)
        .findFirst()
        .orElse(-1);
  }

  /** Returns just the paths that pass through a state; none, for -1. */
  Trellis through(int state) {
    double[] later = finals.clone();
    Arrays.fill(later, 0, state < 0 ? later.length : state, Double.NEGATIVE_INFINITY);
    return new Trellis(
        input,
        arcs.stream().filter(arc -> arc.to() <= state || arc.from() >= state).toList(),
        later,
        isMerged);
  }

  /** Returns the same paths, each of weight 1. */
  Trellis unweighted() {
    return new Trellis(
        input,
        arcs.stream().map(arc -> new Arc(arc.from(), arc.to(), arc.leaf(), 0)).toList(),
        Arrays.stream(finals).map(end -> end == Double.NEGATIVE_INFINITY ? end : 0).toArray(),
        isMerged);
  }
}
