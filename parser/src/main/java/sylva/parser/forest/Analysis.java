package sylva.parser.forest;

import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.trees.IndexedTree;

/**
 * What one derivation shows to a user.
 *
 * @param derivationTree the tree of how it went, if its formalism has one
 * @param attachments its heads and relations, if it is known to be a dependency tree
 */
public record Analysis(
    Tree tree, double logWeight, @Nullable Tree derivationTree, @Nullable Attachments attachments) {

  /** Returns the tree on one line. That of arc scores shows its tags, or without any its words. */
  public String brackets() {
    if (attachments == null || !tree.attributes().containsKey(Keys.FORM)) return tree.toBrackets();
    if (!attachments.tags().isEmpty()) return tree.toString();
    IndexedTree nodes = new IndexedTree(tree);
    return String.valueOf(nodes.rebuild((node, children) -> Tree.of(nodes.word(node), children)));
  }
}
