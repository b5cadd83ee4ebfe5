package sylva.parser.learn;

import java.util.Map;
import java.util.Optional;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Labels;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Straightening;
import sylva.logic.trees.Traces;
import sylva.logic.trees.WordOrder;

/**
 * Makes a treebank's trees into those that a grammar is read off. Each choice says what stays.
 *
 * @param crossing whether branches may cross; otherwise nodes are moved so that none do
 */
public record TreeCleaner(boolean functionTags, boolean traces, boolean crossing) {
  /**
   * Returns a tree without attributes; empty if it holds nothing but traces, or is a failed parse.
   */
  public Optional<Tree> clean(Tree tree) {
    return clean(tree, false);
  }

  /** With {@code relations}, the nodes of a dependency tree keep theirs. */
  public Optional<Tree> clean(Tree tree, boolean relations) {
    Tree overt = traces ? tree : Traces.remove(tree, false);
    if (overt == null) return Optional.empty();
    Tree phrases = WordOrder.asPhrases(overt);
    IndexedTree straight = new IndexedTree(crossing ? phrases : Straightening.of(phrases));
    if (straight.isFailedParse()) return Optional.empty();
    return Optional.ofNullable(
        straight.rebuild(
            (node, children) -> {
              String label = straight.label(node);
              if (crossing && children.isEmpty()) {
                return straight.rank(node) < 0
                    ? null
                    : Tree.of(label).withPosition(straight.rank(node));
              }
              Tree made =
                  Tree.of(
                      children.isEmpty() || functionTags || Labels.category(label).isEmpty()
                          ? label
                          : Labels.category(label),
                      children);
              String relation =
                  relations ? straight.node(node).attributes().get(Keys.DEPREL) : null;
              return relation == null ? made : made.withAttributes(Map.of(Keys.DEPREL, relation));
            }));
  }
}
