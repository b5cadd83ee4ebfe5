package sylva.treebanks;

import java.util.List;
import sylva.logic.formula.Formula;
import sylva.logic.render.Table;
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

  /** Returns one row, with the columns {@code trees}, {@code nodes} and {@code leaves}. */
  public Table toTable() {
    return Table.of(List.of("trees", "nodes", "leaves"), List.of(List.of(trees, nodes, leaves)));
  }

  @Override
  public String toString() {
    return trees + " trees, " + nodes + " nodes, " + leaves + " leaves";
  }
}
