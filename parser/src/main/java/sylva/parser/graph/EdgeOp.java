package sylva.parser.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeOp;

/**
 * All that an edge carries besides its head and tails.
 *
 * @param tree what it builds
 * @param production the grammar rule that it starts, or -1
 * @param pieces how the tails' strings make the head's; null if each is one piece and they stand
 *     side by side
 * @param arcs the arcs of the input that it reads, by their numbers; after the last arc come the
 *     states, for the edge that accepts in one
 * @param violations how often it violates each condition of the product that made it; zeros at the
 *     end may be left out
 */
public record EdgeOp(
    TreeOp tree,
    double logWeight,
    int production,
    @Nullable Yield pieces,
    List<Integer> arcs,
    List<Long> violations) {

  public static EdgeOp of(TreeOp tree, double logWeight) {
    return of(tree, logWeight, -1, null);
  }

  public static EdgeOp of(TreeOp tree, double logWeight, int production, @Nullable Yield pieces) {
    return new EdgeOp(tree, logWeight, production, pieces, List.of(), List.of());
  }

  public static EdgeOp chain(double logWeight) {
    return of(new TreeOp.Chain(), logWeight);
  }

  /** Returns the leaf of a word that one arc of the input reads. */
  public static EdgeOp word(String word, int arc, double logWeight) {
    return of(TreeOp.Leaf.word(word), 0).reading(List.of(arc), logWeight);
  }

  /** Returns this operation where it reads some arcs, whose log weight it gains. */
  public EdgeOp reading(List<Integer> read, double gain) {
    return new EdgeOp(tree, logWeight + gain, production, pieces, read, violations);
  }

  /**
   * Returns this operation where it violates the conditions after some earlier ones, which takes a
   * penalty off its log weight.
   */
  public EdgeOp violating(int earlier, List<Long> times, double penalty) {
    List<Long> all = new ArrayList<>(violations);
    all.addAll(Collections.nCopies(earlier - all.size(), 0L));
    all.addAll(times);
    return new EdgeOp(tree, logWeight - penalty, production, pieces, arcs, all);
  }

  public int tails() {
    return tree.tails().count();
  }

  /** Returns the leaf that it makes, if any. */
  public TreeOp.@Nullable Leaf leaf() {
    return tree instanceof TreeOp.Leaf leaf ? leaf : null;
  }

  /** Returns the label of the inner node that it makes, if any. */
  public @Nullable Label label() {
    return tree.label();
  }
}
