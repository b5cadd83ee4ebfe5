package sylva.parser.chart.dense;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A sparse matrix, as a list of updates: update i adds a weight times {@code source[from[i]]} to
 * {@code target[to[i]]}. Immutable.
 */
final class Updates {
  final int[] to;
  final int[] from;

  /** The operation of the edge that each stands for, or -1. */
  final int[] ops;

  /** As the arithmetic that they are for takes them; and the same as whole numbers. */
  final double[] weights;

  final int[] units;

  /** The greatest magnitude of the binary exponent of a weight that is not 0. */
  final int extreme;

  private Updates(int[] to, int[] from, int[] ops, double[] weights) {
    this.to = to;
    this.from = from;
    this.ops = ops;
    this.weights = weights;
    units = new int[weights.length];
    int most = 0;
    for (int i = 0; i < units.length; i++) {
      units[i] = (int) weights[i];
      if (weights[i] != 0) most = Math.max(most, Math.abs(Math.getExponent(weights[i])));
    }
    extreme = most;
  }

  /** Collects updates in order. Not thread-safe. */
  static final class Builder {
    private final IntArrayList to = new IntArrayList();
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList ops = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    void add(int target, int source, int op, double weight) {
      to.add(target);
      from.add(source);
      ops.add(op);
      weights.add(weight);
    }

    int size() {
      return to.size();
    }

    Updates build() {
      return new Updates(to.toArray(), from.toArray(), ops.toArray(), weights.toArray());
    }
  }

  int size() {
    return to.length;
  }

  /** Returns these updates with the weight that a function gives each one's operation. */
  Updates weighed(IntToDoubleFunction byOp) {
    double[] others = new double[size()];
    for (int i = 0; i < others.length; i++) others[i] = byOp.applyAsDouble(ops[i]);
    return new Updates(to, from, ops, others);
  }

  /** Returns these updates with each target moved by what a function gives its operation. */
  Updates shifted(IntUnaryOperator byOp) {
    int[] others = to.clone();
    for (int i = 0; i < others.length; i++) others[i] += byOp.applyAsInt(ops[i]);
    return new Updates(others, from, ops, weights);
  }

  /** Tells whether every weight is a number. */
  boolean areInRange() {
    for (double weight : weights) {
      if (Double.isNaN(weight)) return false;
    }
    return true;
  }
}
