package sylva.parser.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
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
 * @param labelling what a {@link Kind#LABEL} derives
 * @param violations how often the edge violates each condition of the product that made it; zeros
 *     at the end may be left out
 */
public record EdgeOp(
    Kind kind,
    Rest rest,
    String label,
    double logWeight,
    int production,
    @Nullable Yield pieces,
    boolean appends,
    @Nullable Labelling labelling,
    List<Long> violations) {
  /**
   * The labels of a unary chain of nodes, outermost first.
   *
   * @param attributes gives the value of each key at those nodes, or null
   */
  public record Labelling(List<String> labels, Function<String, @Nullable String> attributes) {}

  public EdgeOp(
      Kind kind,
      Rest rest,
      String label,
      double logWeight,
      int production,
      @Nullable Yield pieces,
      boolean appends) {
    this(kind, rest, label, logWeight, production, pieces, appends, null, List.of());
  }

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
    PLUG,
    /**
     * No tree yet, but a choice of label. Scores have a label for any children, and so choose the
     * two apart.
     */
    LABEL,
    /** As a list, but of all the children of a node. */
    CHILDREN,
    /** A node with the left tail as its label, and the right one, if any, as its children. */
    PARENT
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

  public static EdgeOp label(String label, Labelling labelling, double logWeight) {
    return new EdgeOp(
        Kind.LABEL, Rest.NONE, label, logWeight, -1, null, false, labelling, List.of());
  }

  /** Returns an operation of weight 1 that makes no label of its own. */
  public static EdgeOp joining(Kind kind, Rest rest) {
    return new EdgeOp(kind, rest, "", 0, -1, null);
  }

  /**
   * Returns this operation where it violates the conditions after some earlier ones, which takes a
   * penalty off its log weight.
   */
  public EdgeOp violating(int earlier, List<Long> times, double penalty) {
    List<Long> all = new ArrayList<>(violations);
    all.addAll(Collections.nCopies(earlier - all.size(), 0L));
    all.addAll(times);
    return new EdgeOp(
        kind, rest, label, logWeight - penalty, production, pieces, appends, labelling, all);
  }

  /** Returns an attribute of the node that this labels, or null. */
  public @Nullable String attribute(String key) {
    return labelling == null ? null : labelling.attributes().apply(key);
  }

  public boolean isLeaf() {
    return kind == Kind.WORD || kind == Kind.SHAPE || kind == Kind.EMPTY;
  }

  boolean labelsInnerNode() {
    return kind == Kind.NODE || kind == Kind.LABEL;
  }

  public boolean makesNode() {
    return labelsInnerNode() || isLeaf();
  }

  public int tails() {
    return isLeaf() || kind == Kind.HOLE || kind == Kind.LABEL ? 0 : rest == Rest.NONE ? 1 : 2;
  }

  /**
   * Returns what a semiring sees of this: one step, or one for each node of a unary chain, of which
   * the first has the weight.
   */
  public List<Step> steps() {
    if (labelling == null) {
      return List.of(new Step(logWeight, makesNode() ? label : null, isLeaf()));
    }
    List<Step> steps = new ArrayList<>();
    for (String each : labelling.labels()) {
      steps.add(new Step(steps.isEmpty() ? logWeight : 0, each, false));
    }
    return steps;
  }
}
