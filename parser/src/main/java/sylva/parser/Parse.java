package sylva.parser;

import sylva.logic.core.Tree;
import sylva.parser.graph.Derivation;

/** A derivation's tree and weight. Immutable. */
public final class Parse {
  private final Tree tree;
  private final double logWeight;

  Parse(Derivation derivation) {
    this.tree = derivation.tree();
    this.logWeight = derivation.logWeight();
  }

  /**
   * Returns the tree. With hidden states or a lattice, several derivations can have the same one.
   */
  public Tree tree() {
    return tree;
  }

  /** Returns the natural logarithm of the weight, penalties of soft rules included. */
  public double logWeight() {
    return logWeight;
  }

  @Override
  public String toString() {
    return tree + " " + logWeight;
  }
}
