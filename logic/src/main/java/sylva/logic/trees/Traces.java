package sylva.logic.trees;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;

/** Removes traces and other empty elements, and the nodes that they leave without children. */
public final class Traces {
  private static final String NONE = "-NONE-";

  /** A trace that shows as one even with no {@code -NONE-} above it. */
  private static final Pattern BARE_TRACE =
      Pattern.compile("\\*(T|ICH|EXP|RNR|PRO|U|pro|con|exp|arb|speaker|hearer)\\*(-\\d+)?");

  private static final Pattern ZERO = Pattern.compile("0(-[1-9]\\d*)?");
  private static final Pattern NUMERAL = Pattern.compile("NUM([^A-Z].*)?");
  private static final Pattern MARKUP = Pattern.compile("(CODE|CODING)([-=].*)?");

  private Traces() {}

  /**
   * Returns what is overt in a tree, or null if nothing is. A dependency tree has no traces.
   *
   * @param historical whether the tree is from a Penn historical corpus, which has no {@code
   *     -NONE-}, writes empty elements as {@code *...} and {@code 0}, and keeps markup under {@code
   *     CODE}
   */
  public static @Nullable Tree remove(Tree tree, boolean historical) {
    IndexedTree nodes = new IndexedTree(tree);
    if (nodes.isDependencyTree()) return tree;
    if (nodes.isFailedParse()) return null;
    return nodes.rebuild(
        (node, children) -> {
          String label = nodes.label(node);
          boolean empty =
              nodes.shape().isLeaf(node)
                  ? (label.startsWith("*") && (historical || BARE_TRACE.matcher(label).matches()))
                      || (historical && isZero(nodes, node))
                  : children.isEmpty()
                      || label.equals(NONE)
                      || (historical && MARKUP.matcher(label).matches());
          return empty ? null : nodes.copy(node, children);
        });
  }

  private static boolean isZero(IndexedTree nodes, int leaf) {
    return leaf > 0
        && ZERO.matcher(nodes.label(leaf)).matches()
        && !NUMERAL.matcher(nodes.label(nodes.shape().parent(leaf))).matches();
  }
}
