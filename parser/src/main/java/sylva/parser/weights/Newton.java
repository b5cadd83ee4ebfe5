package sylva.parser.weights;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sylva.logic.core.Budget;
import sylva.parser.graph.Edges;
import sylva.parser.semiring.Semiring;

/**
 * Newton's method for the least solution of a quadratic system, in any commutative semiring. It
 * needs no subtraction: what a step leaves unexplained is just the quadratic terms of that step. A
 * linear system takes one step.
 */
final class Newton<T> {
  private static final int MAX_STEPS = 1000;

  /** A residual this small is rounding. */
  private static final double NOISE = 1e-13;

  private static final double SETTLED = 1e-16;

  /** How far a critical system, where rounding costs half the digits, may end from its solution. */
  private static final double CRITICAL_ERROR = 1e-6;

  /** A coefficient times one or two unknowns. */
  private record Term<T>(int row, T coefficient, int first, int second) {}

  private final Semiring<T> semiring;
  private final Budget budget;
  private final List<Term<T>> terms = new ArrayList<>();

  Newton(
      Semiring<T> semiring,
      Cycle cycle,
      IntFunction<T> weight,
      IntFunction<T> known,
      Budget budget) {
    this.semiring = semiring;
    this.budget = budget;
    Edges edges = cycle.edges;
    for (int e = 0; e < edges.size(); e++) {
      T coefficient = weight.apply(edges.op(e));
      for (int slot = 2 * e; slot < 2 * e + 2; slot++) {
        if (edges.tail(slot) >= 0 && cycle.index(edges.tail(slot)) < 0) {
          coefficient = semiring.times(coefficient, known.apply(edges.tail(slot)));
        }
      }
      int left = cycle.index(edges.left(e));
      int right = cycle.index(edges.right(e));
      terms.add(
          new Term<>(
              cycle.index(edges.head(e)),
              coefficient,
              Math.max(left, right),
              Math.min(left, right)));
    }
  }

  List<T> solve(List<T> constants) {
    List<T> x = Collections.nCopies(constants.size(), semiring.zero());
    List<T> residual = constants;
    double lastStep = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_STEPS; round++) {
      boolean onlyNoise = distance(x, sum(x, residual)) <= NOISE;
      List<T> step = jacobian(x).solve(residual, budget);
      List<T> next = sum(x, step);
      double size = distance(x, next);
      // Rounding can tip a critical system into divergence, which shows as steps that stop
      // shrinking.
      if (onlyNoise && size >= lastStep) return snapped(x, constants);
      residual = quadratic(step);
      if (size <= SETTLED || residual.stream().allMatch(semiring.zero()::equals)) {
        return snapped(next, constants);
      }
      x = next;
      lastStep = size;
    }
    throw new IllegalStateException(
        "Newton's method does not settle; the semiring may need distance");
  }

  /**
   * A critical grammar whose rules sum to 1 has the solution 1. Being exact keeps errors from
   * piling up.
   */
  private List<T> snapped(List<T> x, List<T> constants) {
    List<T> ones = Collections.nCopies(x.size(), semiring.one());
    if (distance(x, ones) > CRITICAL_ERROR) return x;
    List<T> sums = new ArrayList<>(constants);
    for (Term<T> term : terms) {
      sums.set(term.row(), semiring.plus(sums.get(term.row()), term.coefficient()));
    }
    return distance(sums, ones) <= NOISE / 100 ? ones : x;
  }

  private LinearSystem<T> jacobian(List<T> x) {
    LinearSystem<T> system = new LinearSystem<>(semiring, x.size());
    for (Term<T> term : terms) {
      if (term.second() < 0) {
        system.add(term.row(), term.first(), term.coefficient());
      } else {
        system.add(
            term.row(), term.first(), semiring.times(term.coefficient(), x.get(term.second())));
        system.add(
            term.row(), term.second(), semiring.times(term.coefficient(), x.get(term.first())));
      }
    }
    return system;
  }

  private List<T> quadratic(List<T> step) {
    List<T> sums = new ArrayList<>(Collections.nCopies(step.size(), semiring.zero()));
    for (Term<T> term : terms) {
      if (term.second() < 0) continue;
      T product =
          semiring.times(
              term.coefficient(), semiring.times(step.get(term.first()), step.get(term.second())));
      sums.set(term.row(), semiring.plus(sums.get(term.row()), product));
    }
    return sums;
  }

  private List<T> sum(List<T> a, List<T> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> semiring.plus(a.get(i), b.get(i))).toList();
  }

  private double distance(List<T> a, List<T> b) {
    return IntStream.range(0, a.size())
        .mapToDouble(i -> semiring.distance(a.get(i), b.get(i)))
        .max()
        .orElse(0);
  }
}
