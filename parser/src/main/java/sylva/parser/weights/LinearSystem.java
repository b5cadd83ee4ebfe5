package sylva.parser.weights;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import sylva.logic.core.Budget;
import sylva.parser.semiring.Semiring;

/**
 * The least solution of x = Ax + b in a semiring with star, by sparse Gaussian elimination. The
 * unknown that causes least fill-in goes first, so a grammar's suffixes cost next to nothing.
 */
public final class LinearSystem<T> {
  /** One step towards the solution: x[to] gains the factor times x[from]. */
  public record Update<T>(int to, int from, T factor) {}

  private final Semiring<T> semiring;
  private final List<Map<Integer, T>> rows = new ArrayList<>();
  private final List<Set<Integer>> users = new ArrayList<>();

  public LinearSystem(Semiring<T> semiring, int size) {
    this.semiring = semiring;
    for (int i = 0; i < size; i++) {
      rows.add(new HashMap<>());
      users.add(new HashSet<>());
    }
  }

  public void add(int row, int column, T coefficient) {
    if (coefficient.equals(semiring.zero())) return;
    rows.get(row).merge(column, coefficient, semiring::plus);
    users.get(column).add(row);
  }

  /** Uses the system up. */
  List<T> solve(List<T> constants, Budget budget) {
    List<T> x = new ArrayList<>(constants);
    for (Update<T> update : updates(budget)) {
      x.set(
          update.to(),
          semiring.plus(x.get(update.to()), semiring.times(update.factor(), x.get(update.from()))));
    }
    return x;
  }

  /** Uses the system up, and returns the updates that, in order, turn any b into its solution. */
  public List<Update<T>> updates(Budget budget) {
    List<Update<T>> updates = new ArrayList<>();
    Agenda agenda = new Agenda(IntStream.range(0, rows.size()).mapToDouble(this::fill).toArray());
    IntArrayStack order = new IntArrayStack();
    while (!agenda.isEmpty()) {
      double estimate = agenda.least();
      int pivot = agenda.remove();
      if (fill(pivot) > estimate) {
        agenda.add(fill(pivot), pivot);
      } else {
        budget.check();
        eliminate(pivot, updates);
        order.push(pivot);
      }
    }
    while (!order.isEmpty()) {
      int row = order.pop();
      rows.get(row)
          .forEach((column, coefficient) -> updates.add(new Update<>(row, column, coefficient)));
    }
    return updates;
  }

  private double fill(int unknown) {
    return (double) rows.get(unknown).size() * users.get(unknown).size();
  }

  private void eliminate(int pivot, List<Update<T>> updates) {
    Map<Integer, T> row = rows.get(pivot);
    for (int column : row.keySet()) users.get(column).remove(pivot);
    T loop = row.remove(pivot);
    if (loop != null) {
      T closure = semiring.star(loop);
      row.replaceAll((column, coefficient) -> semiring.times(closure, coefficient));
      updates.add(new Update<>(pivot, pivot, semiring.times(loop, closure)));
    }
    for (int user : users.get(pivot)) {
      T factor = requireNonNull(rows.get(user).remove(pivot));
      updates.add(new Update<>(user, pivot, factor));
      row.forEach((column, coefficient) -> add(user, column, semiring.times(factor, coefficient)));
    }
  }
}
