package sylva.treebanks.store;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.support.Shape;

/**
 * Consecutive whole trees of one file, as columns in pre-order. Immutable and thread-safe; further
 * columns are derived on first use.
 */
public final class Segment {
  /** After this many scans of its labels, a segment sorts them into postings. */
  private static final int SCANS_BEFORE_POSTINGS = 6;

  /** The nodes that have each distinct entry. */
  private record Postings(int[] entries, int[] offsets, int[] nodes) {}

  private final String file;
  private final Vocabulary vocabulary;
  private final Shape shape;
  private final List<Origin> origins;

  /** Each tree's root, then the size. */
  private final int[] roots;

  private final int[] labels;

  /** Attributes as parallel columns, in order of node. */
  private final int[] owners;

  private final int[] attributes;

  /** Each node's place in the sentence, or -1; null if the words are the leaves in order. */
  private final int @Nullable [] positions;

  private final AtomicReferenceArray<long @Nullable []> flags =
      new AtomicReferenceArray<>(Formula.Op.values().length);
  private final AtomicInteger scans = new AtomicInteger();
  private volatile @Nullable Postings postings;

  Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      List<Origin> origins,
      int[] labels,
      int[] owners,
      int[] attributes,
      int @Nullable [] positions) {
    this.file = file;
    this.vocabulary = vocabulary;
    this.shape = shape;
    this.origins = origins;
    this.labels = labels;
    this.owners = owners;
    this.attributes = attributes;
    this.positions = positions;
    this.roots = new int[origins.size() + 1];
    for (int tree = 0; tree < origins.size(); tree++) roots[tree + 1] = shape.end(roots[tree]);
  }

  public String file() {
    return file;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public Shape shape() {
    return shape;
  }

  public int size() {
    return labels.length;
  }

  public int trees() {
    return origins.size();
  }

  public Origin origin(int tree) {
    return origins.get(tree);
  }

  /** Returns a tree's root; one past the last tree, the size. */
  public int root(int tree) {
    return roots[tree];
  }

  public int treeOf(int node) {
    int at = Arrays.binarySearch(roots, node);
    return at >= 0 ? at : ~at - 1;
  }

  /** Returns the vocabulary entry of a node's label. */
  public int entry(int node) {
    return labels[node];
  }

  public String label(int node) {
    return vocabulary.get(labels[node]).value();
  }

  /** Returns the vocabulary entries of a node's attributes. */
  public int[] attributeEntries(int node) {
    int from = Arrays.binarySearch(owners, node);
    if (from < 0) return new int[0];
    int to = from;
    while (from > 0 && owners[from - 1] == node) from--;
    while (to < owners.length && owners[to] == node) to++;
    return Arrays.copyOfRange(attributes, from, to);
  }

  public Map<String, String> attributes(int node) {
    Map<String, String> values = new TreeMap<>();
    for (int entry : attributeEntries(node)) {
      values.put(vocabulary.get(entry).key(), vocabulary.get(entry).value());
    }
    return values;
  }

  int[] owners() {
    return owners;
  }

  int[] attributeColumn() {
    return attributes;
  }

  /** Tells whether words have their own order, as in dependency and discontinuous trees. */
  public boolean hasPositions() {
    return positions != null;
  }

  public int position(int node) {
    return requireNonNull(positions)[node];
  }

  /** Returns the nodes that are {@code ROOT}, {@code LEAF}, {@code FIRST} or {@code LAST}. */
  public long[] flagged(Formula.Op flag) {
    long[] set = flags.get(flag.ordinal());
    if (set == null) {
      set = Bits.none(size());
      for (int node = 0; node < size(); node++) {
        int parent = shape.parent(node);
        boolean holds =
            switch (flag) {
              case ROOT -> parent < 0;
              case LEAF -> shape.isLeaf(node);
              case FIRST -> parent < 0 || parent == node - 1;
              default -> shape.next(node) < 0;
            };
        set[node >> 6] |= (holds ? 1L : 0) << node;
      }
      flags.set(flag.ordinal(), set);
    }
    return set;
  }

  /**
   * Returns the nodes that have one of some entries, as label or attribute.
   *
   * @param wanted the entries
   * @param isWanted 1 for those and 0 for all others of this segment
   */
  public long[] having(IntArrayList wanted, byte[] isWanted, boolean label) {
    long[] set = Bits.none(size());
    if (wanted.isEmpty()) return set;
    if (postings == null && scans.incrementAndGet() > SCANS_BEFORE_POSTINGS) sort();
    Postings sorted = postings;
    if (sorted != null) {
      post(sorted, wanted, isWanted, set);
    } else if (label) {
      scan(isWanted, set);
    } else {
      for (int i = 0; i < owners.length; i++) {
        set[owners[i] >> 6] |= (long) isWanted[attributes[i]] << owners[i];
      }
    }
    return set;
  }

  private void scan(byte[] isWanted, long[] set) {
    for (int at = 0; at < set.length; at++) {
      long word = 0;
      for (int node = Math.min(labels.length, (at + 1) << 6) - 1; node >= at << 6; node--) {
        word = word << 1 | isWanted[labels[node]];
      }
      set[at] = word;
    }
  }

  private static void post(Postings sorted, IntArrayList wanted, byte[] isWanted, long[] set) {
    int[] entries = sorted.entries();
    int[] nodes = sorted.nodes();
    boolean few = wanted.size() < entries.length / 16;
    for (int i = 0; i < (few ? wanted.size() : entries.length); i++) {
      int at = few ? Arrays.binarySearch(entries, wanted.get(i)) : i;
      if (at < 0 || isWanted[entries[at]] == 0) continue;
      for (int k = sorted.offsets()[at], end = sorted.offsets()[at + 1]; k < end; k++) {
        Bits.add(set, nodes[k]);
      }
    }
  }

  /** Builds the postings now, which pays if the segment is kept. */
  public void sort() {
    if (postings != null) return;
    IntIntHashMap cursors = new IntIntHashMap();
    for (int entry : labels) cursors.addTo(entry, 1);
    for (int entry : attributes) cursors.addTo(entry, 1);
    int[] entries = cursors.keys().toArray();
    Arrays.sort(entries);
    int[] offsets = new int[entries.length + 1];
    for (int i = 0; i < entries.length; i++) {
      offsets[i + 1] = offsets[i] + cursors.put(entries[i], offsets[i]);
    }
    int[] nodes = new int[labels.length + attributes.length];
    for (int node = 0; node < labels.length; node++) {
      nodes[cursors.addTo(labels[node], 1) - 1] = node;
    }
    for (int i = 0; i < attributes.length; i++) {
      nodes[cursors.addTo(attributes[i], 1) - 1] = owners[i];
    }
    postings = new Postings(entries, offsets, nodes);
  }

  /** Builds the subtree at a node. */
  public Tree subtree(int root) {
    return shape.build(
        root, (node, children) -> Tree.of(label(node), children).withAttributes(attributes(node)));
  }
}
