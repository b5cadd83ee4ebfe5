package sylva.parser.graph;

import java.util.function.IntToDoubleFunction;
import sylva.logic.core.Budget;

/**
 * The product of a grammar and an input, of whatever kind: a hypergraph whose vertices have
 * positions, and which may know their best weights from building them.
 */
public interface Chart extends Hypergraph {
  /** Returns the function that gives each vertex's best log weight. */
  IntToDoubleFunction bestWeights(Budget budget);
}
