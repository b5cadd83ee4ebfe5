package sylva.parser.weights;

import sylva.parser.semiring.Cardinality;

/** The total weight of some derivations, and what they are expected to hold. Not thread-safe. */
public interface Sums {
  String DIVERGES =
      "the total weight of the parses diverges, so they have no probabilities; lower the weights of the grammar's cycles";

  /** Receives the expected number of inner nodes with a label, over some pieces of the input. */
  interface PlaceVisitor {
    void visit(String label, int[] bounds, double expected);
  }

  /** Returns the logarithm of the total weight. After the other questions it costs nothing. */
  double logTotal();

  /** Visits by start, then longest first, then by label; none if the total is 0 or infinite. */
  void places(PlaceVisitor visitor);

  ExpectedCounts counts();

  /** Returns the number of derivations. */
  Cardinality derivations();
}
