package sylva.parser.product;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;

/**
 * Sets of moves, as ints. A move is a state and the violations on the way to it, by condition. A
 * set of one move without violations is just its state, so that plain conditions never need more.
 * Not thread-safe.
 */
final class Moves {
  /** The empty set. */
  static final int NONE = -1;

  /** The number of the violations that are all 0. */
  static final int FREE = 0;

  /** The other sets count down from here, which leaves one int for tables to mean "unknown". */
  private static final int FIRST = -3;

  /** Pairs of a state and the number of its violations. */
  private final Numbering<Ints> sets = new Numbering<>();

  private final Numbering<List<Long>> violations = new Numbering<>();

  Moves(int conditions) {
    violations.add(Collections.nCopies(conditions, 0L));
  }

  /** Returns the set of some pairs of a state and the number of its violations. */
  int of(IntArrayList pairs) {
    if (pairs.isEmpty()) return NONE;
    return pairs.size() == 2 && pairs.get(1) == FREE
        ? pairs.get(0)
        : FIRST - sets.add(new Ints(pairs.toArray()));
  }

  int size(int set) {
    return set >= 0 ? 1 : set == NONE ? 0 : sets.get(FIRST - set).values().length / 2;
  }

  int state(int set, int index) {
    return set >= 0 ? set : sets.get(FIRST - set).values()[2 * index];
  }

  /** Returns the number of a move's violations. */
  int cost(int set, int index) {
    return set >= 0 ? FREE : sets.get(FIRST - set).values()[2 * index + 1];
  }

  int number(long[] times) {
    for (long count : times) {
      if (count != 0) return violations.add(Arrays.stream(times).boxed().toList());
    }
    return FREE;
  }

  List<Long> violations(int cost) {
    return violations.get(cost);
  }

  /** Returns the moves that go on from those of a set. */
  int then(int set, IntUnaryOperator step) {
    IntArrayList pairs = new IntArrayList();
    for (int i = 0; i < size(set); i++) {
      int next = step.applyAsInt(state(set, i));
      for (int j = 0; j < size(next); j++) {
        pairs.with(state(next, j), sum(cost(set, i), cost(next, j)));
      }
    }
    return of(pairs);
  }

  private int sum(int first, int second) {
    if (first == FREE || second == FREE) return first + second;
    long[] times = new long[violations(first).size()];
    Arrays.setAll(times, i -> violations(first).get(i) + violations(second).get(i));
    return number(times);
  }
}
