package sylva.parser.weights;

import java.util.Arrays;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.semiring.Semirings;

/**
 * Total weights. A value is a mantissa times a power of 2^256, which never underflows and, unlike a
 * logarithm, adds without a call to {@code exp}. An infinite exponent is a divergent sum.
 */
public final class Reals implements Values {
  private static final double BASE = 0x1p256;
  private static final double LOG_BASE = 256 * Math.log(2);
  private static final double LARGE = 0x1p128;
  private static final double SMALL = 0x1p-128;
  private static final int LEAST_SWEEPS = 60;
  private static final int MOST_SWEEPS = 3000;

  /** Pairs of mantissa and exponent. */
  private double[] slots = new double[0];

  private final double[] weights;

  public Reals(EdgeOps ops) {
    weights = new double[2 * ops.size()];
    for (int op = 0; op < ops.size(); op++) store(weights, op, ops.logWeights()[op]);
  }

  /** Returns the total weight of each vertex. */
  public static Reals inside(Hypergraph graph, Budget budget) {
    Reals values = new Reals(graph.ops());
    new Solver(values, budget).inside(graph, 0);
    return values;
  }

  public double log(int slot) {
    return Math.log(slots[2 * slot]) + slots[2 * slot + 1] * LOG_BASE;
  }

  /** Copies the first slots of other values to a place here. */
  public void copy(Reals other, int count, int to) {
    System.arraycopy(other.slots, 0, slots, 2 * to, 2 * count);
  }

  public void setLog(int slot, double log) {
    store(slots, slot, log);
  }

  private static void store(double[] pairs, int index, double log) {
    double exponent = log == Double.NEGATIVE_INFINITY ? 0 : Math.rint(log / LOG_BASE);
    pairs[2 * index] = Math.abs(exponent) > 0x1p45 ? 1 : Math.exp(log - exponent * LOG_BASE);
    pairs[2 * index + 1] = exponent;
  }

  @Override
  public void add(int slot, int op, int left, int right) {
    double[] all = slots;
    double mantissa = op < 0 ? 1 : weights[2 * op];
    double exponent = op < 0 ? 0 : weights[2 * op + 1];
    if (left >= 0) {
      mantissa *= all[2 * left];
      exponent += all[2 * left + 1];
    }
    if (right >= 0) {
      mantissa *= all[2 * right];
      exponent += all[2 * right + 1];
    }
    if (mantissa == 0) return;
    double held = all[2 * slot];
    double gap = exponent == all[2 * slot + 1] ? 0 : exponent - all[2 * slot + 1];
    if (gap == 0 || held == 0) {
      mantissa += held;
    } else if (gap > 0) {
      mantissa += held * shrink(gap);
    } else {
      mantissa = held + mantissa * shrink(-gap);
      exponent = all[2 * slot + 1];
    }
    for (; mantissa >= LARGE; exponent++) mantissa /= BASE;
    for (; mantissa < SMALL; exponent--) mantissa *= BASE;
    all[2 * slot] = mantissa;
    all[2 * slot + 1] = exponent;
  }

  private static double shrink(double gap) {
    return gap == 1 ? 0x1p-256 : gap == 2 ? 0x1p-512 : 0;
  }

  /** Sweeps reach the exact floating-point solution quickly unless the system is near critical. */
  @Override
  public void solve(Cycle cycle, Budget budget) {
    int[] members = cycle.members;
    Edges edges = cycle.edges;
    List<Double> constants = Arrays.stream(members).mapToObj(this::log).toList();
    double[] held = new double[2 * members.length];
    for (int m = 0; m < members.length; m++) {
      System.arraycopy(slots, 2 * members[m], held, 2 * m, 2);
    }
    int spare = slots.length / 2 - 1;
    for (int sweep = Math.min(MOST_SWEEPS, LEAST_SWEEPS + members.length); sweep > 0; sweep--) {
      budget.check();
      boolean changed = false;
      for (int m = 0; m < members.length; m++) {
        slots[2 * spare] = held[2 * m];
        slots[2 * spare + 1] = held[2 * m + 1];
        for (int e = cycle.offsets[m]; e < cycle.offsets[m + 1]; e++) {
          add(spare, edges.op(e), edges.left(e), edges.right(e));
        }
        int at = 2 * members[m];
        changed |=
            slots[at + 1] != slots[2 * spare + 1]
                || (slots[at] != slots[2 * spare] && slots[at + 1] != Double.POSITIVE_INFINITY);
        slots[at] = slots[2 * spare];
        slots[at + 1] = slots[2 * spare + 1];
      }
      clear(spare);
      if (!changed) return;
      // Weights that square at each sweep will not settle.
      if (slots[2 * members[0] + 1] - held[1] > 0x1p30) break;
    }
    List<Double> solution =
        new Newton<>(
                Semirings.LOG_INSIDE,
                cycle,
                op -> op < 0 ? 0 : Math.log(weights[2 * op]) + weights[2 * op + 1] * LOG_BASE,
                this::log,
                budget)
            .solve(constants);
    for (int m = 0; m < members.length; m++) setLog(members[m], solution.get(m));
  }

  @Override
  public boolean isZero(int slot) {
    return slots[2 * slot] == 0;
  }

  @Override
  public void clear(int slot) {
    slots[2 * slot] = 0;
    slots[2 * slot + 1] = 0;
  }

  /** One slot more is kept, for {@link #solve}. */
  @Override
  public void reserve(int count) {
    long length = 2L * count + 2;
    if (slots.length > 0 || length > Integer.MAX_VALUE / 2) {
      slots = Limits.grow(slots, length);
    } else {
      Limits.memory(length * Double.BYTES);
      slots = new double[(int) length];
    }
  }
}
