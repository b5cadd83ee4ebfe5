package sylva.logic.trees;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sylva.logic.core.Tree;

/**
 * Removes crossing branches by moving nodes, never words, so that context-free rules can describe a
 * tree.
 *
 * <p>Punctuation that was attached too high is first lowered to the node over both its neighbours.
 * Then each phrase with a gap keeps the block that holds its head, or else the longest, and its
 * other children are raised to its parent.
 */
public final class Straightening {
  /** A finished subtree over the words from {@code start} up to, not including, {@code end}. */
  private record Piece(Tree tree, int start, int end, boolean isHead) {}

  private final IndexedTree tree;

  /** By node, the children that it has so far: those with words, and those without. */
  private final List<List<Piece>> pieces = new ArrayList<>();

  private final List<List<Tree>> wordless = new ArrayList<>();

  private Straightening(IndexedTree tree) {
    this.tree = tree;
    for (int node = 0; node < tree.size(); node++) {
      pieces.add(new ArrayList<>());
      wordless.add(new ArrayList<>());
    }
  }

  /**
   * Takes what {@link WordOrder#asPhrases} gives, and returns a tree whose leaves are in the order
   * of the sentence.
   */
  public static Tree of(Tree phrases) {
    IndexedTree tree = new IndexedTree(phrases);
    return WordOrder.crosses(tree) ? new Straightening(tree).straighten() : phrases;
  }

  private Tree straighten() {
    BitSet lowered = lowerPunctuation();
    for (int node = tree.size() - 1; node > 0; node--) {
      if (lowered.get(node)) continue;
      int parent = tree.shape().parent(node);
      int rank = tree.rank(node);
      if (rank >= 0) {
        pieces.get(parent).add(new Piece(tree.node(node), rank, rank + 1, true));
      } else if (pieces.get(node).isEmpty()) {
        wordless.get(parent).add(0, tree.node(node));
      } else {
        pieces.get(parent).addAll(raise(node));
      }
    }
    return raise(0).get(0).tree();
  }

  /** Returns a node over one block of its children, then the children that it gives up. */
  private List<Piece> raise(int node) {
    List<Piece> children = pieces.get(node);
    children.sort(Comparator.comparingInt(Piece::start));
    List<List<Piece>> blocks = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      if (i == 0 || children.get(i - 1).end() < children.get(i).start()) {
        blocks.add(new ArrayList<>());
      }
      blocks.get(blocks.size() - 1).add(children.get(i));
    }
    List<Piece> kept =
        Collections.max(
            blocks,
            Comparator.comparing((List<Piece> block) -> block.stream().anyMatch(Piece::isHead))
                .thenComparingInt(block -> end(block) - block.get(0).start()));
    blocks.remove(kept);
    Tree phrase =
        tree.copy(
            node,
            Stream.concat(kept.stream().map(Piece::tree), wordless.get(node).stream()).toList());
    List<Piece> result =
        new ArrayList<>(List.of(new Piece(phrase, kept.get(0).start(), end(kept), isHead(phrase))));
    for (List<Piece> block : blocks) {
      for (Piece raised : block) {
        result.add(new Piece(raised.tree(), raised.start(), raised.end(), false));
      }
    }
    return result;
  }

  private static int end(List<Piece> block) {
    return block.get(block.size() - 1).end();
  }

  private static boolean isHead(Tree phrase) {
    return "hd"
        .equalsIgnoreCase(phrase.attributes().getOrDefault("edge", phrase.attributes().get("rel")));
  }

  /** Hands punctuation to its new parents, and returns the nodes that were moved. */
  private BitSet lowerPunctuation() {
    BitSet real = new BitSet();
    for (int rank = 0; rank < tree.wordCount(); rank++) {
      real.set(rank, !isPunctuation(tree.wordNode(rank)));
    }
    BitSet moved = new BitSet();
    for (int rank = real.nextClearBit(0);
        rank < real.length();
        rank = real.nextClearBit(rank + 1)) {
      if (real.previousSetBit(rank) < 0) continue;
      int tag = tree.shape().parent(tree.wordNode(rank));
      int target = tree.wordNode(real.previousSetBit(rank));
      int following = tree.wordNode(real.nextSetBit(rank));
      while (!dominates(target, following)) target = tree.shape().parent(target);
      if (dominates(tree.shape().parent(tag), target)) {
        pieces.get(target).add(new Piece(tree.node(tag), rank, rank + 1, false));
        moved.set(tag, tree.shape().end(tag));
      }
    }
    return moved;
  }

  private boolean isPunctuation(int word) {
    int tag = tree.shape().parent(word);
    if (tag <= 0
        || tree.node(tag).size() != 2
        || tree.node(tag).attributes().containsKey(IndexedTree.FORM)) {
      return false;
    }
    return Punctuation.isTag(tree.label(tag))
        || (tree.shape().parent(tag) == 0
            && tree.label(word).codePoints().noneMatch(Character::isLetterOrDigit));
  }

  private boolean dominates(int above, int below) {
    return above <= below && below < tree.shape().end(above);
  }
}
