package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
 * wide first children come first. Immutable.
 */
final class Slots {
  private record Pair(int left, int parent, @Nullable Label label) {}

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

  /** By vertex, the group of the pairs that it stands first in, or -1. */
  final int[] groupOfLeft;

  /** The vertices that can derive several words. */
  final BitSet wide;

  Slots(StoredGraph graph) {
    Edges edges = graph.edges();
    wide = wide(graph);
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
    groupOfLeft = new int[graph.vertices()];
    Arrays.fill(groupOfLeft, -1);
    for (int group = 0; group < groups; group++) groupOfLeft[firstChildren[group]] = group;

    Groups sorted =
        new Groups(
            2 * groups,
            pairs.size(),
            pair ->
                2 * groupOfLeft[pairs.get(pair).left()]
                    + (sharing.get(pairs.get(pair).parent()) ? 0 : 1));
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
                IntStream.range(0, groups).map(group -> sorted.from(2 * group)),
                IntStream.of(word, size))
            .toArray();
    firstMerged = IntStream.range(0, groups).map(group -> sorted.to(2 * group)).toArray();
    lefts = Arrays.stream(firstChildren).map(left -> ofVertex[left]).toArray();
    groupOf = new int[size];
    for (int group = 0; group <= groups; group++) {
      Arrays.fill(groupOf, starts[group], starts[group + 1], group);
    }
  }

  /** Returns the number of slots in a cell of so many words. */
  int size(int words) {
    return words == 1 ? size : phraseSize;
  }

  /** Returns the number of pairs, which is also the first slot after them. */
  int pairs() {
    return word;
  }

  private static BitSet wide(StoredGraph graph) {
    // They are what is productive if a binary rule needs nothing and a leaf cannot be had.
    Edges edges = graph.edges();
    Edges widening = new Edges(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) >= 0) {
        widening.add(edges.head(e), -1, edges.right(e) >= 0 ? -1 : edges.left(e), -1);
      }
    }
    return StoredGraph.productive(graph.vertices(), widening);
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
