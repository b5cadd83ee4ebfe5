package sylva.parser.graph;

import sylva.parser.semiring.Step;

/**
 * What an edge does. A vertex derives either single trees or lists of siblings.
 *
 * @param label the label of the node or leaf that it makes, if any
 * @param production the grammar rule that it starts, or -1
 */
public record EdgeOp(Kind kind, Rest rest, String label, double logWeight, int production) {
  /** The kinds of edge. */
  public enum Kind {
    /** A leaf that is a word. */
    WORD,
    /** A leaf that stands for any unknown word of one shape. */
    SHAPE,
    /** The leaf {@code ε}. */
    EMPTY,
    /** A node, whose first child is the left tail. */
    NODE,
    /** A list, whose first tree is the left tail. */
    LIST,
    /** Just what the left tail derives. */
    CHAIN
  }

  /** What the right tail derives: the siblings after the first. */
  public enum Rest {
    NONE,
    TREE,
    LIST
  }

  public static EdgeOp chain(double logWeight) {
    return new EdgeOp(Kind.CHAIN, Rest.NONE, "", logWeight, -1);
  }

  public static EdgeOp leaf(Kind kind, String label, double logWeight) {
    return new EdgeOp(kind, Rest.NONE, label, logWeight, -1);
  }

  public boolean isLeaf() {
    return kind == Kind.WORD || kind == Kind.SHAPE || kind == Kind.EMPTY;
  }

  public boolean makesNode() {
    return kind != Kind.LIST && kind != Kind.CHAIN;
  }

  public Step step() {
    return new Step(logWeight, makesNode() ? label : null, isLeaf());
  }
}
