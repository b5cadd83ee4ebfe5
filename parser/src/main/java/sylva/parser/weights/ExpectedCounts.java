package sylva.parser.weights;

import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import sylva.logic.core.InputException;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;

/**
 * What a forest's derivations are expected to use.
 *
 * @param logTotal the logarithm of their total weight
 * @param byOp the expected uses of each operation; none if that weight is 0 or infinite
 */
public record ExpectedCounts(double logTotal, EdgeOps ops, double[] byOp) {
  /** Receives an operation and its expected uses. */
  public interface Visitor {
    void visit(EdgeOp op, double times);
  }

  public void forEach(Visitor visitor) {
    for (int op = 0; op < byOp.length; op++) {
      if (byOp[op] > 0) visitor.visit(ops.get(op), byOp[op]);
    }
  }

  /** Returns the expected uses of each rule of the grammar that has any. */
  public IntDoubleHashMap byRule() {
    if (logTotal == Double.POSITIVE_INFINITY) throw new InputException(Sums.DIVERGES);
    IntDoubleHashMap uses = new IntDoubleHashMap();
    forEach(
        (op, times) -> {
          if (op.production() >= 0) uses.addToValue(op.production(), times);
        });
    return uses;
  }

  /** Returns the expected violations of the first few conditions. */
  public double[] violations(int conditions) {
    double[] sums = new double[conditions];
    forEach(
        (op, times) -> {
          for (int i = 0; i < Math.min(conditions, op.violations().size()); i++) {
            sums[i] += times * op.violations().get(i);
          }
        });
    return sums;
  }
}
