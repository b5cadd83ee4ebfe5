package sylva.parser.chart.arc;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.parser.product.Filter;
import sylva.parser.product.Transitions;
import sylva.parser.scores.ScoreChart;

/**
 * The automaton of some conditions, cut in two at the head, so that Eisner's halves can be built
 * apart.
 *
 * <p>The automaton reads a word's dependents from the last to the first, and so passes through a
 * <em>middle</em> state at the head. A half grows from the head outwards, and so is summed for each
 * pair of a middle state and an outer one. A right half is complete if its outer state is that of
 * no dependents, and a left half if its outer state is that of all. Not thread-safe.
 */
final class HalfStates {
  /**
   * With more states than this for lists, the pairs would cost more than listing the edges does.
   */
  private static final int MOST_LISTS = 200;

  /**
   * The list of no dependents. Any other is twice its state, plus 1 if it starts with the first
   * child.
   */
  private static final int NOTHING = -1;

  /** Where a step leads, and what it weighs. */
  record Move(int target, double weight) {}

  /** Two complete halves of one word, by their pairs, and the index of the list that they make. */
  record Link(int left, int right, int children) {}

  /**
   * What one more dependent does to a half: update i adds a weight times pair {@code from[i]} to
   * pair {@code to[i]}.
   */
  record Growth(int[] from, int[] to, double[] weights) {}

  /**
   * The pairs of one side, of which the first {@code complete} ones are so.
   *
   * @param empty the values of a half without dependents
   * @param growths by the index of the dependent's state
   */
  record Side(boolean isLeft, int size, int complete, double[] empty, List<Growth> growths) {}

  private final Filter filter;
  private final ArcChart chart;
  private final Numbering<Integer> lists = new Numbering<>();
  private final Numbering<Integer> trees = new Numbering<>();

  /** The indices of the states that a dependent can have, before its head and after it. */
  private final BitSet before = new BitSet();

  private final BitSet after = new BitSet();

  /** By the indices of a tree and a list, the lists that they make. */
  private final LongObjectHashMap<List<Move>> prepended = new LongObjectHashMap<>();

  final List<Link> links = new ArrayList<>();

  HalfStates(Filter filter, ArcChart chart) {
    this.filter = filter;
    this.chart = chart;
    lists.add(NOTHING);
  }

  int lists() {
    return lists.size();
  }

  int trees() {
    return trees.size();
  }

  /**
   * Finds all the states, given the labels of words before and after their heads. Returns false if
   * they are too many.
   */
  boolean explore(int[] labelsBefore, int[] labelsAfter) {
    for (int known = -1; known < lists.size() + before.cardinality() + after.cardinality(); ) {
      known = lists.size() + before.cardinality() + after.cardinality();
      for (int list = 0; list < lists.size(); list++) {
        if (lists.size() > MOST_LISTS || trees.size() > MOST_LISTS) return false;
        for (int label : labelsBefore) {
          for (Move node : nodes(label, list)) before.set(node.target());
        }
        for (int label : labelsAfter) {
          for (Move node : nodes(label, list)) after.set(node.target());
        }
        for (int tree = 0; tree < trees.size(); tree++) prepend(tree, list);
      }
    }
    return true;
  }

  private boolean isWhole(int list) {
    return lists.get(list) % 2 != 0;
  }

  /**
   * Returns the states of a word with a label and a list of dependents; none unless that is all of
   * them.
   */
  List<Move> nodes(int label, int list) {
    List<Move> moves = new ArrayList<>(1);
    if (!isWhole(list)) return moves;
    int children = lists.get(list) >> 1;
    add(chart.op(ScoreChart.Join.PARENT, children >= 0), label, children, trees::add, moves);
    return moves;
  }

  /** Returns the weight of a whole tree in a state. */
  double finish(int tree) {
    int op = filter.finish(trees.get(tree));
    return op < 0 ? 0 : weight(op);
  }

  private List<Move> prepend(int tree, int list) {
    return prepended.getIfAbsentPut(
        Ints.pair(tree, list),
        () -> {
          List<Move> moves = new ArrayList<>(2);
          int rest = lists.get(list) >> 1;
          if (rest >= 0 && isWhole(list)) return moves;
          add(
              chart.op(ScoreChart.Join.LIST, rest >= 0),
              trees.get(tree),
              rest,
              state -> lists.add(2 * state),
              moves);
          add(
              chart.op(ScoreChart.Join.CHILDREN, rest >= 0),
              trees.get(tree),
              rest,
              state -> lists.add(2 * state + 1),
              moves);
          return moves;
        });
  }

  private void add(int op, int left, int right, IntUnaryOperator index, List<Move> moves) {
    Transitions step = filter.step(-1, op, left, right);
    for (int i = 0; i < step.size(); i++) {
      moves.add(
          new Move(index.applyAsInt(step.state(i)), weight(filter.op(op, step.violations(i)))));
    }
  }

  private double weight(int op) {
    return Math.exp(-filter.penalty(op));
  }

  /** Returns the left side and the right one, and fills {@link #links}. */
  List<Side> sides() {
    BitSet[] rightwards = reachable(after);
    BitSet[] leftwards = reachable(before);
    Numbering<Long> left = new Numbering<>();
    Numbering<Long> right = new Numbering<>();
    int[] middles =
        rightwards[0].stream()
            .filter(middle -> leftwards[middle].stream().anyMatch(this::isWhole))
            .toArray();
    for (int middle : middles) {
      int half = right.add(Ints.pair(0, middle));
      leftwards[middle].stream()
          .filter(this::isWhole)
          .forEach(whole -> links.add(new Link(left.add(Ints.pair(middle, whole)), half, whole)));
    }
    for (int middle : middles) {
      rightwards[0].stream()
          .filter(outer -> rightwards[outer].get(middle))
          .forEach(outer -> right.add(Ints.pair(outer, middle)));
      leftwards[middle].stream()
          .filter(outer -> leftwards[outer].stream().anyMatch(this::isWhole))
          .forEach(outer -> left.add(Ints.pair(middle, outer)));
    }
    return List.of(side(left, links.size(), true), side(right, middles.length, false));
  }

  /** Returns, for each list, those that it can become with dependents of some states before it. */
  private BitSet[] reachable(BitSet dependents) {
    BitSet[] reached = new BitSet[lists.size()];
    for (int list = 0; list < reached.length; list++) {
      reached[list] = new BitSet();
      reached[list].set(list);
      for (int tree : dependents.stream().toArray()) {
        for (Move move : prepend(tree, list)) reached[list].set(move.target());
      }
    }
    for (int via = 0; via < reached.length; via++) {
      for (BitSet from : reached) {
        if (from.get(via)) from.or(reached[via]);
      }
    }
    return reached;
  }

  /** A pair has the state that is read earlier, and then the later one. */
  private Side side(Numbering<Long> pairs, int complete, boolean isLeft) {
    double[] empty = new double[pairs.size()];
    for (int pair = 0; pair < empty.length; pair++) {
      empty[pair] = earlier(pairs.get(pair)) == later(pairs.get(pair)) ? 1 : 0;
    }
    List<Growth> growths = new ArrayList<>();
    for (int tree = 0; tree < trees.size(); tree++) {
      IntArrayList from = new IntArrayList();
      IntArrayList to = new IntArrayList();
      DoubleArrayList weights = new DoubleArrayList();
      for (int pair = 0; pair < empty.length && (isLeft ? before : after).get(tree); pair++) {
        int earlier = earlier(pairs.get(pair));
        int later = later(pairs.get(pair));
        // A left half grows at the end that is read last, and a right half at the other.
        for (Move move : prepend(tree, isLeft ? later : earlier)) {
          int other =
              pairs.find(
                  isLeft ? Ints.pair(earlier, move.target()) : Ints.pair(move.target(), later));
          if (other < 0) continue;
          from.add(isLeft ? pair : other);
          to.add(isLeft ? other : pair);
          weights.add(move.weight());
        }
      }
      growths.add(new Growth(from.toArray(), to.toArray(), weights.toArray()));
    }
    return new Side(isLeft, empty.length, complete, empty, growths);
  }

  private static int earlier(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  private static int later(long pair) {
    return (int) pair;
  }
}
