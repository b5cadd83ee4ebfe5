package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Numbering;
import sylva.parser.algebra.Label;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;

/**
 * Where a cell keeps each of its values. A <em>pair</em> is all the binary rules that share a first
 * child, a parent and a label, and so differ only in their rest. A cell has a slot for each pair,
 * grouped by first child, and then one for each symbol. Most symbols are suffixes of right sides
 * with a single pair, and use its slot.
 *
 * <p>A symbol is <em>narrow</em> if it derives only single words, as a tag does. The groups of the
 * wide first children come first. Many rests are just a few tags, so a group starts with the lists
 * whose rests are short, which a wider split passes over. Immutable.
 */
final class Slots {
  private record Pair(int left, int parent, @Nullable Label label) {}

  /** Lengths are told apart up to this many words. */
  static final int LONG = 5;

  private static final int RANKS = LONG + 1;

  final int size;

  /**
   * The slots from here on are narrow symbols that stand in no binary rule, so a wider cell ends
   * here.
   */
  final int phraseSize;

  /** The number of groups of pairs, and how many of them have a wide first child. */
  final int groups;

  final int wideGroups;

  /** By group, its first slot. One group more holds the symbols, and then comes {@link #size}. */
  final int[] starts;

  /**
   * By a number of words up to {@link #LONG} and by group, the first pair whose rest can have so
   * many.
   */
  final int[][] startsByLength = new int[LONG + 1][];

  /** By vertex, the most words that it derives, or {@link #LONG} if those are more. */
  final int[] lengths;

  /** By group, where the next starts. */
  final int[] ends;

  /**
   * By group, the slot of its first child; and the first of its pairs that is not also a symbol.
   */
  final int[] lefts;

  final int[] firstMerged;

  /** By slot, its group. */
  final int[] groupOf;

  /**
   * By vertex, its slot. The words that stand in no binary rule share one, as a cell has only one
   * word.
   */
  final int[] ofVertex;

  final int word;

  /** By edge, the slot of its pair, if it is binary. */
  final int[] ofEdge;

  /** By slot, the group of the pairs that its symbol stands first in, or -1. */
  final int[] groupOfLeft;

  /** The vertices that can derive several words. */
  final BitSet wide;

  /** Their slots. */
  final BitSet wideSlots = new BitSet();

  Slots(StoredGraph graph) {
    Edges edges = graph.edges();
    lengths = lengths(graph);
    wide = new BitSet();
    for (int vertex = 0; vertex < lengths.length; vertex++) wide.set(vertex, lengths[vertex] > 1);
    Numbering<Pair> pairs = new Numbering<>();
    ofEdge = new int[edges.size()];
    Arrays.setAll(
        ofEdge,
        e ->
            edges.right(e) < 0
                ? -1
                : pairs.add(
                    new Pair(edges.left(e), edges.head(e), graph.ops().get(edges.op(e)).label())));
    BitSet sharing = sharing(graph, pairs.values());

    int[] firstChildren =
        pairs.values().stream()
            .mapToInt(Pair::left)
            .distinct()
            .boxed()
            .sorted(Comparator.comparing(left -> !wide.get(left)))
            .mapToInt(left -> left)
            .toArray();
    groups = firstChildren.length;
    wideGroups = (int) Arrays.stream(firstChildren).filter(wide::get).count();
    int[] groupOfVertex = new int[graph.vertices()];
    for (int group = 0; group < groups; group++) groupOfVertex[firstChildren[group]] = group;

    // Within a group, the lists go by the length of their rests, and the other pairs last.
    int[] ranks = new int[pairs.size()];
    for (int e = 0; e < edges.size(); e++) {
      if (ofEdge[e] >= 0) {
        ranks[ofEdge[e]] =
            Math.max(
                ranks[ofEdge[e]], sharing.get(edges.head(e)) ? lengths[edges.right(e)] - 1 : LONG);
      }
    }
    Groups sorted =
        new Groups(
            RANKS * groups,
            pairs.size(),
            pair -> RANKS * groupOfVertex[pairs.get(pair).left()] + ranks[pair]);
    int[] ofPair = new int[pairs.size()];
    word = pairs.size();
    ofVertex = new int[graph.vertices()];
    Arrays.fill(ofVertex, word);
    for (int slot = 0; slot < pairs.size(); slot++) {
      ofPair[sorted.member(slot)] = slot;
      ofVertex[pairs.get(sorted.member(slot)).parent()] = slot;
    }
    Arrays.setAll(ofEdge, e -> ofEdge[e] < 0 ? -1 : ofPair[ofEdge[e]]);
    int next = word + 1;
    BitSet inPhrases = inPhrases(graph);
    for (int vertex : inPhrases.stream().toArray()) {
      if (!sharing.get(vertex)) ofVertex[vertex] = next++;
    }
    phraseSize = next;
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) >= 0 && ofVertex[edges.head(e)] == word) ofVertex[edges.head(e)] = next++;
    }
    size = next;

    starts =
        IntStream.concat(
                IntStream.range(0, groups).map(group -> sorted.from(RANKS * group)),
                IntStream.of(word, size))
            .toArray();
    ends = Arrays.copyOfRange(starts, 1, groups + 1);
    firstMerged = startsOfRank(sorted, LONG);
    for (int length = 1; length <= LONG; length++) {
      startsByLength[length] = startsOfRank(sorted, length - 1);
    }
    lefts = Arrays.stream(firstChildren).map(left -> ofVertex[left]).toArray();
    groupOfLeft = new int[size];
    Arrays.fill(groupOfLeft, -1);
    for (int group = 0; group < groups; group++) groupOfLeft[lefts[group]] = group;
    wide.stream().forEach(vertex -> wideSlots.set(ofVertex[vertex]));
    groupOf = new int[size];
    for (int group = 0; group <= groups; group++) {
      Arrays.fill(groupOf, starts[group], starts[group + 1], group);
    }
  }

  /** Returns the number of slots in a cell that a single word spans, or in any other. */
  int size(boolean hasArcs) {
    return hasArcs ? size : phraseSize;
  }

  /** Returns the number of pairs, which is also the first slot after them. */
  int pairs() {
    return word;
  }

  private int[] startsOfRank(Groups sorted, int rank) {
    return IntStream.range(0, groups).map(group -> sorted.from(RANKS * group + rank)).toArray();
  }

  /** A length rises a few times at most, and each time the edges above it are looked at again. */
  private static int[] lengths(StoredGraph graph) {
    Edges edges = graph.edges();
    Groups byTail = new Groups(graph.vertices(), 2 * edges.size(), edges::tail);
    int[] lengths = new int[graph.vertices()];
    IntArrayStack pending = new IntArrayStack();
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) < 0) pending.push(e);
    }
    while (!pending.isEmpty()) {
      int e = pending.pop();
      int head = edges.head(e);
      int length =
          edges.left(e) < 0
              ? 1
              : Math.min(
                  LONG,
                  lengths[edges.left(e)] + (edges.right(e) < 0 ? 0 : lengths[edges.right(e)]));
      if (length <= lengths[head]) continue;
      lengths[head] = length;
      for (int i = byTail.from(head); i < byTail.to(head); i++) pending.push(byTail.member(i) >> 1);
    }
    return lengths;
  }

  /** Returns the root, the wide vertices, and the children of binary rules. */
  private BitSet inPhrases(StoredGraph graph) {
    Edges edges = graph.edges();
    BitSet symbols = (BitSet) wide.clone();
    symbols.set(graph.root());
    for (int e = 0; e < edges.size(); e++) {
      if (edges.right(e) < 0) continue;
      symbols.set(edges.left(e));
      symbols.set(edges.right(e));
    }
    return symbols;
  }

  /** Returns the symbols that are one pair with no label, and are used only as a rest. */
  private static BitSet sharing(StoredGraph graph, List<Pair> pairs) {
    BitSet parents = new BitSet();
    BitSet others = new BitSet();
    others.set(graph.root());
    for (Pair pair : pairs) {
      if (parents.get(pair.parent()) || pair.label() != null) others.set(pair.parent());
      parents.set(pair.parent());
    }
    Edges edges = graph.edges();
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) >= 0) others.set(edges.left(e));
      if (edges.right(e) < 0) others.set(edges.head(e));
    }
    parents.andNot(others);
    return parents;
  }
}
