package sylva.logic.trees;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;

/** Removes traces and other empty elements, and the nodes that they leave without children. */
public final class Traces {
  private static final String NONE = "-NONE-";

  /** A trace that shows as one even with no {@code -NONE-} above it. */
  private static final Pattern BARE_TRACE =
      Pattern.compile(
          "\\*((T|ICH|EXP|RNR|PRO|PPA|NOT|OP|U|\\?|0|pro|con|exp|arb|(speaker|hearer)(\\+[a-z]+)?)\\*(-\\d+)?"
              + "|([A-Za-z]+\\*)?-\\d+)");

  /** Tags under which {@code *} is the character, whatever else the tree has. */
  private static final Pattern SYMBOL = Pattern.compile("SYM|LS|NFP|HYPH|PU|PUNCT");

  /** Phrases that are never tags, so that the {@code *} or {@code 0} right under one is no word. */
  private static final Pattern SUBJECT = Pattern.compile("NP-SBJ([-=].*)?");

  private static final Pattern CLAUSE_OR_WH = Pattern.compile("(SBAR|WH(N|ADV|ADJ|P)P)([-=].*)?");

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
    boolean untagged = !historical && hasUntaggedTrace(nodes);
    return nodes.rebuild(
        (node, children) -> {
          String label = nodes.label(node);
          boolean empty =
              nodes.shape().isLeaf(node)
                  ? (historical
                      ? label.startsWith("*") || isZero(nodes, node)
                      : isTrace(nodes, node, untagged))
                  : children.isEmpty()
                      || label.equals(NONE)
                      || (historical && MARKUP.matcher(label).matches());
          return empty ? null : nodes.copy(node, children);
        });
  }

  private static boolean hasUntaggedTrace(IndexedTree nodes) {
    for (int node = 1; node < nodes.size(); node++) {
      if (nodes.shape().isLeaf(node)
          && isBareTrace(nodes.label(node))
          && !above(nodes, node).startsWith(NONE)) {
        return true;
      }
    }
    return false;
  }

  /** {@code untagged} says that the tree writes some trace without {@code -NONE-}. */
  private static boolean isTrace(IndexedTree nodes, int leaf, boolean untagged) {
    return switch (nodes.label(leaf)) {
      case "*" ->
          untagged
              ? !SYMBOL.matcher(above(nodes, leaf)).matches()
              : SUBJECT.matcher(above(nodes, leaf)).matches() && isOnlyChild(nodes, leaf);
      case "0" ->
          CLAUSE_OR_WH.matcher(above(nodes, leaf)).matches()
              && nodes.shape().parent(leaf) == leaf - 1
              && (isOnlyChild(nodes, leaf) || !nodes.shape().isLeaf(leaf + 1));
      default -> isBareTrace(nodes.label(leaf));
    };
  }

  private static boolean isBareTrace(String leaf) {
    return leaf.startsWith("*") && BARE_TRACE.matcher(leaf).matches();
  }

  private static boolean isOnlyChild(IndexedTree nodes, int node) {
    return nodes.node(nodes.shape().parent(node)).children().size() == 1;
  }

  private static String above(IndexedTree nodes, int node) {
    return node == 0 ? "" : nodes.label(nodes.shape().parent(node));
  }

  private static boolean isZero(IndexedTree nodes, int leaf) {
    return leaf > 0
        && ZERO.matcher(nodes.label(leaf)).matches()
        && !NUMERAL.matcher(above(nodes, leaf)).matches();
  }
}
