package sylva.parser.chart;

import java.util.Arrays;
import java.util.BitSet;
import sylva.logic.core.Budget;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Agenda;
import sylva.parser.weights.Reals;
import sylva.parser.weights.Solver;

/**
 * What a pruned chart keeps. An item's merit is its best log weight plus that of its symbol's
 * contexts in the whole grammar, which is Goodman's (1997) beam with a prior. Not thread-safe.
 */
public final class Beam {
  /** How many items a cell keeps before its unary rules apply. */
  private static final int ITEMS = 60;

  /** How many cells with gaps are kept, of those with the same number of words. */
  private static final int GAPPED_CELLS = 120;

  private static final int WIDENING = 3;

  private final double[] priors;
  private final long scale;

  /** Whether anything has been dropped. */
  boolean cut;

  private Beam(double[] priors, long scale) {
    this.priors = priors;
    this.scale = scale;
  }

  /** Takes what {@link #priors} gave. */
  public Beam(double[] priors) {
    this(priors, 1);
  }

  /**
   * Returns each inner symbol's outside weight in the grammar, as a logarithm; all 0 if the total
   * weight diverges.
   */
  public static double[] priors(Hypergraph grammar, int firstLeaf, Budget budget) {
    double[] priors = new double[firstLeaf];
    Reals sums = Reals.inside(grammar, budget);
    if (!Double.isFinite(sums.log(grammar.root()))) return priors;
    new Solver(sums, budget).outside(grammar, (head, op) -> -1);
    Arrays.setAll(
        priors,
        symbol ->
            Math.max(
                -Float.MAX_VALUE,
                Math.min(Float.MAX_VALUE, sums.log(grammar.vertices() + symbol))));
    return priors;
  }

  public Beam wider() {
    return new Beam(priors, Math.min(Integer.MAX_VALUE, WIDENING * scale));
  }

  public boolean hasCut() {
    return cut;
  }

  public double merit(int symbol, double logWeight) {
    return isInner(symbol) ? logWeight + priors[symbol] : logWeight;
  }

  public boolean isInner(int symbol) {
    return symbol < priors.length;
  }

  /** Returns which of a cell's items to drop, given their merits. */
  public BitSet droppedItems(double[] merits) {
    return dropped(merits, ITEMS * scale);
  }

  public BitSet droppedCells(double[] merits) {
    return dropped(merits, GAPPED_CELLS * scale);
  }

  private BitSet dropped(double[] merits, long kept) {
    BitSet dropped = new BitSet();
    if (merits.length <= kept) return dropped;
    cut = true;
    dropped.set(0, merits.length);
    Agenda best = new Agenda(Arrays.stream(merits).map(merit -> -merit).toArray());
    for (int i = 0; i < kept; i++) dropped.clear(best.remove());
    return dropped;
  }
}
