package sylva.treebanks;

import sylva.logic.formula.Formula;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;

/** The size of a treebank. Immutable. */
public final class Statistics {
  static final Statistics NONE = new Statistics(0, 0, 0);

  private final long trees;
  private final long nodes;
  private final long leaves;

  Statistics(long trees, long nodes, long leaves) {
    this.trees = trees;
    this.nodes = nodes;
    this.leaves = leaves;
  }

  static Statistics of(Segment segment) {
    return new Statistics(
        segment.trees(), segment.size(), Bits.count(segment.flagged(Formula.Op.LEAF)));
  }

  Statistics plus(Statistics other) {
    return new Statistics(trees + other.trees, nodes + other.nodes, leaves + other.leaves);
  }

  /** Returns the number of trees. */
  public long trees() {
    return trees;
  }

  /** Returns the number of nodes, leaves included. */
  public long nodes() {
    return nodes;
  }

  /** Returns the number of nodes without children. */
  public long leaves() {
    return leaves;
  }

  @Override
  public String toString() {
    return trees + " trees, " + nodes + " nodes, " + leaves + " leaves";
  }
}
