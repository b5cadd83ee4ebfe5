package sylva.parser.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Labels;
import sylva.logic.support.Shape;

/** Removes from treebank trees what a parser is not asked to find. */
public final class Cleaning {
  private static final String NONE = "-NONE-";

  /** An empty element that has no {@code -NONE-} above it, as in the historical Penn corpora. */
  private static final Pattern BARE_TRACE =
      Pattern.compile("\\*(T|ICH|EXP|RNR|PRO|U|pro|con|exp|arb|speaker|hearer)\\*(-\\d+)?");

  private Cleaning() {}

  /**
   * Returns the tree without function tags, or traces and what they leave empty; null if nothing is
   * left.
   */
  public static @Nullable Tree clean(Tree tree, boolean keepTags, boolean keepTraces) {
    List<Tree> nodes = tree.nodes();
    Shape shape = Shape.of(nodes);
    @Nullable Tree[] kept = new Tree[nodes.size()];
    for (int at = nodes.size() - 1; at >= 0; at--) {
      String label = nodes.get(at).label();
      boolean leaf = shape.isLeaf(at);
      if (!keepTraces
          && (leaf
              ? label.startsWith("*") && BARE_TRACE.matcher(label).matches()
              : label.equals(NONE))) {
        continue;
      }
      List<Tree> children = new ArrayList<>();
      for (int child = shape.firstChild(at); child >= 0; child = shape.next(child)) {
        if (kept[child] != null) children.add(kept[child]);
      }
      if (leaf || !children.isEmpty()) {
        kept[at] =
            Tree.of(
                leaf || keepTags || Labels.category(label).isEmpty()
                    ? label
                    : Labels.category(label),
                children);
      }
    }
    return kept[0];
  }
}
