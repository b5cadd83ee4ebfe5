package sylva.parser.graph;

import org.jspecify.annotations.Nullable;
import sylva.parser.semiring.Step;

/**
 * What an edge does. A vertex derives either single trees or lists of siblings. In a tree-adjoining
 * grammar some derive <em>contexts</em>, which have one hole for a subtree.
 *
 * @param label the label of the node or leaf that it makes, if any
 * @param production the grammar rule that it starts, or -1
 * @param pieces how the tails' strings make the head's; null if each is one piece and they stand
 *     side by side
 * @param appends whether the left tail of a node or a list is itself a list, as in an LCFRS
 *     binarised to the left
 */
public record EdgeOp(
    Kind kind,
    Rest rest,
    String label,
    double logWeight,
    int production,
    @Nullable Yield pieces,
    boolean appends) {
  public EdgeOp(
      Kind kind,
      Rest rest,
      String label,
      double logWeight,
      int production,
      @Nullable Yield pieces) {
    this(kind, rest, label, logWeight, production, pieces, false);
  }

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
    CHAIN,
    /** The foot of an auxiliary tree. Its string is two empty pieces. */
    HOLE,
    /** The context that the left tail derives, with what the right one derives in its hole. */
    PLUG
  }

  /** What the right tail derives: the siblings after the first. */
  public enum Rest {
    NONE,
    TREE,
    LIST
  }

  public static EdgeOp chain(double logWeight) {
    return new EdgeOp(Kind.CHAIN, Rest.NONE, "", logWeight, -1, null);
  }

  public static EdgeOp leaf(Kind kind, String label, double logWeight) {
    return new EdgeOp(kind, Rest.NONE, label, logWeight, -1, null);
  }

  public boolean isLeaf() {
    return kind == Kind.WORD || kind == Kind.SHAPE || kind == Kind.EMPTY;
  }

  public boolean makesNode() {
    return kind == Kind.NODE || isLeaf();
  }

  public int tails() {
    return isLeaf() || kind == Kind.HOLE ? 0 : rest == Rest.NONE ? 1 : 2;
  }

  public Step step() {
    return new Step(logWeight, makesNode() ? label : null, isLeaf());
  }
}
