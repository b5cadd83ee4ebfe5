package sylva.parser.product;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;

/**
 * Where the runs of a {@link ProductAutomaton} on one tree or list lead: for each run its state,
 * and the number of its {@link Violations}. Under conditions that only filter there is one run at
 * most. Immutable.
 */
public final class Transitions {
  static final Transitions NONE = new Transitions(new long[0]);

  /** Pairs of a state and its violations, in rising order. */
  private final long[] runs;

  private Transitions(long[] runs) {
    this.runs = runs;
  }

  /** Returns one run without violations. */
  static Transitions to(int state) {
    return new Transitions(new long[] {Ints.pair(state, Violations.NONE)});
  }

  /** Takes what {@link Ints#pair} makes of each state and its violations. */
  static Transitions of(LongArrayList runs) {
    return runs.isEmpty() ? NONE : new Transitions(runs.toSortedArray());
  }

  public int size() {
    return runs.length;
  }

  public int state(int run) {
    return (int) (runs[run] >> Integer.SIZE);
  }

  public int violations(int run) {
    return (int) runs[run];
  }

  boolean isOneFreeRun() {
    return runs.length == 1 && violations(0) == Violations.NONE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transitions that && Arrays.equals(runs, that.runs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(runs);
  }
}
