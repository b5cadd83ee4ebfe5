package sylva.logic.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;

/** A tree whose nodes are numbered in pre-order from 0, and whose words are ranked. Immutable. */
public final class IndexedTree {
  /** The attribute that holds the word of a dependency tree's node. */
  public static final String FORM = "form";

  /** Makes a node anew from what became of its children. Null leaves it out. */
  public interface Maker {
    @Nullable Tree make(int node, List<Tree> children);
  }

  private final List<Tree> nodes;
  private final Shape shape;
  private final int[] wordNodes;
  private final int[] ranks;

  public IndexedTree(Tree tree) {
    nodes = tree.nodes();
    shape = Shape.of(nodes);
    boolean placed = nodes.stream().anyMatch(node -> node.position().isPresent());
    wordNodes =
        IntStream.range(0, nodes.size())
            .filter(
                node ->
                    placed
                        ? node(node).position().isPresent()
                        : shape.isLeaf(node) && isWord(label(node)))
            .boxed()
            .sorted(Comparator.comparingInt(node -> node(node).position().orElse(0)))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[nodes.size()];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < wordNodes.length; rank++) ranks[wordNodes[rank]] = rank;
  }

  /** Tells whether a leaf is a word: neither {@code ε} nor the empty bracket of {@code (())}. */
  public static boolean isWord(String leaf) {
    return !leaf.isEmpty() && !leaf.equals(Tree.EMPTY);
  }

  public int size() {
    return nodes.size();
  }

  public Shape shape() {
    return shape;
  }

  public Tree node(int node) {
    return nodes.get(node);
  }

  public String label(int node) {
    return nodes.get(node).label();
  }

  public int wordCount() {
    return wordNodes.length;
  }

  /** Returns how many words precede the one that a node is, or -1 if it is no word. */
  public int rank(int node) {
    return ranks[node];
  }

  /** Returns the node of the word with a rank. */
  public int wordNode(int rank) {
    return wordNodes[rank];
  }

  /** Returns the words in the order of the sentence. */
  public List<String> words() {
    return Arrays.stream(wordNodes).mapToObj(this::word).toList();
  }

  /** Returns the text of a node that is a word. */
  public String word(int node) {
    return isToken(node) ? node(node).attributes().getOrDefault(FORM, label(node)) : label(node);
  }

  /** Tells whether a node is a word and its tag in one, as those of a dependency tree are. */
  public boolean isToken(int node) {
    return node(node).position().isPresent()
        && (!shape.isLeaf(node) || node(node).attributes().containsKey(FORM));
  }

  /** Tells whether the words are just the leaves that could be words, in the order of the tree. */
  public boolean hasLeavesAsWords() {
    return Arrays.equals(
        wordNodes,
        IntStream.range(0, size())
            .filter(node -> shape.isLeaf(node) && isWord(label(node)))
            .toArray());
  }

  public boolean isDependencyTree() {
    return Arrays.stream(wordNodes).anyMatch(this::isToken);
  }

  /**
   * Tells whether this is what parsers write for a failure, such as {@code (())} or {@code (TOP)}.
   */
  public boolean isFailedParse() {
    return size() == 1
        ? node(0).position().isEmpty() && Set.of("ROOT", "TOP", "VROOT", "S1").contains(label(0))
        : nodes.stream().skip(1).allMatch(node -> node.label().isEmpty());
  }

  /** Builds another tree from the bottom up. Returns null if the root is left out. */
  public @Nullable Tree rebuild(Maker maker) {
    @Nullable Tree[] built = new Tree[size()];
    for (int node = size() - 1; node >= 0; node--) {
      List<Tree> children = new ArrayList<>();
      for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
        if (built[child] != null) children.add(built[child]);
      }
      built[node] = maker.make(node, children);
    }
    return built[0];
  }

  /** Returns a node over other children, with its attributes and position. */
  public Tree copy(int node, List<Tree> children) {
    Tree copy = Tree.of(label(node), children).withAttributes(node(node).attributes());
    OptionalInt position = node(node).position();
    return position.isPresent() ? copy.withPosition(position.getAsInt()) : copy;
  }
}
