package sylva.parser.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.Labels;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Punctuation;
import sylva.logic.trees.Traces;
import sylva.logic.trees.WordOrder;
import sylva.parser.grammar.DiscoDop;

/**
 * A tree as PARSEVAL sees it: its overt words with their tags, and its phrases as sets of words,
 * which may have gaps. Immutable.
 */
public final class Bracketing {
  /** A phrase, over the words that count. */
  public record Bracket(String label, BitSet words) {
    public boolean hasGap() {
      return words.length() - words.nextSetBit(0) > words.cardinality();
    }

    /** Tells whether the two overlap, and neither holds the other. */
    public boolean crosses(Bracket other) {
      if (!words.intersects(other.words)) return false;
      BitSet common = (BitSet) words.clone();
      common.and(other.words);
      return !common.equals(words) && !common.equals(other.words);
    }
  }

  private static final Set<String> OUTERMOST = Set.of("ROOT", "VROOT", "top");

  private final @Nullable IndexedTree tree;
  private final List<String> tags = new ArrayList<>();

  /** As brackets spell them, since a parse may have been through a file. */
  private final List<String> words = new ArrayList<>();

  public Bracketing(Tree given) {
    Tree overt = Traces.remove(given, false);
    tree = overt == null ? null : new IndexedTree(WordOrder.asPhrases(overt));
    for (int rank = 0; tree != null && rank < tree.wordCount(); rank++) {
      int word = tree.wordNode(rank);
      tags.add(word == 0 ? "" : label(tree, tree.shape().parent(word)));
      words.add(Tree.of(DiscoDop.unescaped(tree.label(word)).replace('\u00a0', ' ')).toString());
    }
  }

  private static String label(IndexedTree tree, int node) {
    return DiscoDop.unescaped(DiscoDop.withoutAncestors(tree.label(node)));
  }

  public int length() {
    return words.size();
  }

  public String word(int index) {
    return words.get(index);
  }

  public String tag(int index) {
    return tags.get(index);
  }

  public boolean isPunctuation(int index) {
    return Punctuation.isTag(tags.get(index));
  }

  /** Returns the indices of the words that count, which are those that are no punctuation. */
  public int[] counted() {
    return IntStream.range(0, length()).filter(index -> !isPunctuation(index)).toArray();
  }

  /**
   * Returns which word of a parse stands for each of {@link #counted}, or null if the words cannot
   * be paired. Either side may lack punctuation.
   */
  public int @Nullable [] pairWith(Bracketing parse) {
    int[] own = counted();
    if (parse.length() == length()) return own;
    if (parse.counted().length == own.length) return parse.counted();
    // Some punctuation is tagged as such on one side only, so the words must decide.
    int[] paired = new int[length()];
    int theirs = 0;
    for (int index = 0; index < length(); index++) {
      while (!isPunctuation(index)
          && theirs < parse.length()
          && parse.isPunctuation(theirs)
          && !parse.word(theirs).equals(word(index))) {
        theirs++;
      }
      if (theirs < parse.length() && parse.word(theirs).equals(word(index))) {
        paired[index] = theirs++;
      } else if (!isPunctuation(index)) {
        return null;
      }
    }
    return IntStream.range(theirs, parse.length()).allMatch(parse::isPunctuation)
        ? Arrays.stream(own).map(index -> paired[index]).toArray()
        : null;
  }

  /**
   * Returns the phrases over some of the words, which are numbered anew from 0. A tag is no phrase,
   * nor is the outer root, or a node that binarising made. Unless they are {@code labelled}, all
   * have the empty label.
   */
  public List<Bracket> brackets(int[] kept, boolean labelled, Budget budget) {
    if (tree == null) return List.of();
    BitSet[] below = new BitSet[tree.size()];
    Arrays.setAll(below, node -> new BitSet(0));
    for (int i = 0; i < kept.length; i++) below[tree.wordNode(kept[i])].set(i);
    List<Bracket> brackets = new ArrayList<>();
    for (int node = tree.size() - 1; node >= 0; node--) {
      budget.check();
      if (node > 0) below[tree.shape().parent(node)].or(below[node]);
      String label = Labels.category(label(tree, node));
      boolean outer = label.equals("TOP") || (node == 0 && OUTERMOST.contains(label));
      if (tree.node(node).size() > 2
          && !outer
          && !below[node].isEmpty()
          && !DiscoDop.isIntermediate(label)) {
        brackets.add(
            new Bracket(!labelled ? "" : label.equals("PRT") ? "ADVP" : label, below[node]));
      }
    }
    return brackets;
  }
}
