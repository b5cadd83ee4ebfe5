package sylva.parser.graph;

import sylva.logic.core.Budget;

/**
 * The product of a grammar and an input, of whatever kind: a hypergraph whose vertices have
 * positions, and which may know their best weights from building them.
 */
public interface Chart extends Hypergraph {
  /** Returns each vertex's best log weight. The array must not be changed. */
  double[] bestWeights(Budget budget);
}
