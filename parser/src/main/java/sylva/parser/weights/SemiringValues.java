package sylva.parser.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOps;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;

/** Values in any semiring. */
public final class SemiringValues<T> implements Values {
  private final Semiring<T> semiring;
  private final EdgeOps ops;
  private final T zero;
  private final ArrayList<T> slots = new ArrayList<>();
  private final List<@Nullable T> weights;

  public SemiringValues(Semiring<T> semiring, EdgeOps ops) {
    this.semiring = semiring;
    this.ops = ops;
    this.zero = semiring.zero();
    this.weights = new ArrayList<>(Collections.nCopies(ops.size(), null));
  }

  public T get(int slot) {
    return slots.get(slot);
  }

  private T weight(int op) {
    T weight = op < 0 ? semiring.one() : weights.get(op);
    if (weight == null) {
      weight =
          ops.get(op).steps().stream().map(semiring::lift).reduce(semiring::times).orElseThrow();
      weights.set(op, weight);
    }
    return weight;
  }

  @Override
  public void add(int slot, int op, int left, int right) {

    T product = weight(op);
    if (left >= 0) product = semiring.times(product, slots.get(left));
    if (right >= 0) product = semiring.times(product, slots.get(right));
    slots.set(slot, semiring.plus(slots.get(slot), product));
  }

  @Override
  public void solve(Cycle cycle, Budget budget) {
    List<T> constants = Arrays.stream(cycle.members).mapToObj(slots::get).toList();
    // Every member has a derivation, so a cycle makes them all countless.
    boolean countless =
        semiring.equals(Semirings.COUNTING) && !constants.stream().allMatch(zero::equals);
    List<T> solution =
        countless
            ? Collections.nCopies(constants.size(), semiring.star(semiring.one()))
            : new Newton<>(semiring, cycle, this::weight, slots::get, budget).solve(constants);
    for (int m = 0; m < cycle.members.length; m++) slots.set(cycle.members[m], solution.get(m));
  }

  @Override
  public boolean isZero(int slot) {
    return slots.get(slot).equals(zero);
  }

  @Override
  public void clear(int slot) {
    slots.set(slot, zero);
  }

  @Override
  public void reserve(int count) {
    if (count <= slots.size()) return;
    Limits.memory((long) Long.BYTES * count);
    slots.addAll(Collections.nCopies(count - slots.size(), zero));
  }
}
