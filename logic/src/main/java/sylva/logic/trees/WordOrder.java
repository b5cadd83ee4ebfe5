package sylva.logic.trees;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import sylva.logic.core.Tree;

/** Relates the order of a tree's nodes to that of its words. */
public final class WordOrder {
  private WordOrder() {}

  /**
   * Returns a phrase tree: each node of a dependency tree gets its word as a leaf among its
   * children, and children are ordered by their first words.
   */
  public static Tree asPhrases(Tree tree) {
    IndexedTree nodes = new IndexedTree(tree);
    if (nodes.wordCount() == 0 || nodes.node(nodes.wordNode(0)).position().isEmpty()) return tree;
    // A child without words goes last.
    IdentityHashMap<Tree, Integer> firstWords = new IdentityHashMap<>();
    ToIntFunction<Tree> firstWord =
        child -> firstWords.getOrDefault(child, child.position().orElse(Integer.MAX_VALUE));
    return requireNonNull(
        nodes.rebuild(
            (node, children) -> {
              if (nodes.rank(node) >= 0) {
                Tree word = Tree.of(nodes.word(node)).withPosition(nodes.rank(node));
                if (!nodes.isToken(node)) return word;
                children.add(word);
              }
              children.sort(Comparator.comparingInt(firstWord));
              Tree phrase =
                  Tree.of(nodes.label(node), children)
                      .withAttributes(nodes.node(node).attributes());
              if (!children.isEmpty()) {
                firstWords.put(phrase, firstWord.applyAsInt(children.get(0)));
              }
              return phrase;
            }));
  }

  /**
   * Tells whether the words of some node have a gap. In a dependency tree that is non-projectivity.
   */
  public static boolean crosses(IndexedTree tree) {
    IntSummaryStatistics[] ranks = new IntSummaryStatistics[tree.size()];
    Arrays.setAll(ranks, node -> new IntSummaryStatistics());
    for (int node = tree.size() - 1; node > 0; node--) {
      IntSummaryStatistics own = ranks[node];
      if (tree.rank(node) >= 0) own.accept(tree.rank(node));
      if (own.getCount() > 0 && own.getMax() - own.getMin() >= own.getCount()) return true;
      ranks[tree.shape().parent(node)].combine(own);
    }
    return false;
  }

  /**
   * Returns one line of brackets that reads back with the words in their order: discbracket if
   * branches cross, and otherwise plain.
   */
  public static String toBrackets(Tree tree) {
    IndexedTree phrases = new IndexedTree(asPhrases(tree));
    if (phrases.size() > 1 && phrases.isFailedParse()) return "(())";
    if (!crosses(phrases)) return phrases.node(0).toString();
    return requireNonNull(
            phrases.rebuild(
                (node, children) ->
                    Tree.of(
                        (phrases.rank(node) < 0 ? "" : phrases.rank(node) + "=")
                            + phrases.label(node),
                        // A phrase without words must not pass for an unnumbered word.
                        children.isEmpty()
                                && phrases.rank(node) < 0
                                && IndexedTree.isWord(phrases.label(node))
                            ? List.of(Tree.of(Tree.EMPTY))
                            : children)))
        .toString();
  }
}
