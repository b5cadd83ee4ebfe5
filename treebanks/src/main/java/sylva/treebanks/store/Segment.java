package sylva.treebanks.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;

/**
 * Consecutive whole trees of one file, as columns in pre-order. The labels come as a column or as
 * postings, and the other form is derived when it is needed. Immutable and thread-safe.
 */
public final class Segment {
  /** After this many scans of its labels, a segment sorts them into postings. */
  private static final int SCANS_BEFORE_POSTINGS = 8;

  /**
   * What only some formats have.
   *
   * @param owners the node of each attribute, rising
   * @param attributes the vocabulary entry of each attribute
   * @param positions each node's place in the sentence, or -1; empty if the words are the leaves in
   *     order
   * @param historical whether the file has trees with an {@code (ID ...)}, as the Penn historical
   *     corpora do
   * @param emptyNodes whether a transcript has an empty node
   * @param metadataKeys the keys of the origins' metadata
   */
  record Extras(
      int[] owners,
      int[] attributes,
      int[] positions,
      boolean historical,
      boolean emptyNodes,
      List<String> metadataKeys) {}

  private final String file;
  private final Vocabulary vocabulary;
  private final Shape shape;

  private final Extras extras;

  /** Each tree's root, then the size. */
  private final int[] roots;

  private final AtomicReferenceArray<long @Nullable []> flags =
      new AtomicReferenceArray<>(Formula.Op.values().length);
  private final AtomicInteger scans = new AtomicInteger();
  private final Map<String, int[]> columns = new ConcurrentHashMap<>();
  private volatile @Nullable Words words;
  private volatile int @Nullable [] labels;
  private volatile @Nullable Postings postings;
  private volatile long @Nullable [] directory;
  private volatile List<Origin> origins;

  /** What is still undecoded of a segment from an index. Counting by node sets needs none of it. */
  private volatile @Nullable StoredSegment stored;

  Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      List<Origin> origins,
      int[] labels,
      Extras extras) {
    this(file, vocabulary, shape, origins.size(), extras);
    this.origins = origins;
    this.labels = labels;
  }

  Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      int trees,
      StoredSegment stored,
      Extras extras) {
    this(file, vocabulary, shape, trees, extras);
    this.stored = stored;
  }

  private Segment(String file, Vocabulary vocabulary, Shape shape, int trees, Extras extras) {
    this.file = file;
    this.vocabulary = vocabulary;
    this.shape = shape;
    this.extras = extras;
    origins = List.of();
    roots = new int[trees + 1];
    for (int tree = 0; tree < trees; tree++) roots[tree + 1] = shape.end(roots[tree]);
  }

  /**
   * Returns this segment as it would be if more trees and lines came before it. It is not from an
   * index.
   */
  public Segment after(long trees, long lines, boolean historical) {
    List<Origin> moved = new ArrayList<>(origins.size());
    for (Origin origin : origins) {
      moved.add(
          new Origin(
              origin.number() + trees, origin.line() + lines, origin.id(), origin.transcript()));
    }
    return new Segment(
        file,
        vocabulary,
        shape,
        moved,
        labels(),
        new Extras(
            extras.owners(),
            extras.attributes(),
            extras.positions(),
            historical || extras.historical(),
            extras.emptyNodes(),
            extras.metadataKeys()));
  }

  private void decode() {
    if (stored == null) return;
    synchronized (this) {
      StoredSegment rest = stored;
      if (rest == null) return;
      rest.requireTrees(shape, roots);
      origins = rest.origins();
      postings = rest.postings();
      stored = null;
    }
  }

  public String file() {
    return file;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public Shape shape() {
    decode();
    return shape;
  }

  /**
   * Returns the shape without checking node by node that it is one of trees, which would cost most
   * of a search of an index. It has passed a checksum, and even a forged one {@link Shape#isBounded
   * is bounded}.
   */
  public Shape boundedShape() {
    return shape;
  }

  public int size() {
    return shape.size();
  }

  public int trees() {
    return roots.length - 1;
  }

  public Origin origin(int tree) {
    decode();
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
    return labels()[node];
  }

  public String label(int node) {
    return vocabulary.get(entry(node)).value();
  }

  private int[] labels() {
    int[] column = labels;
    if (column == null) {
      column = postings().labels();
      labels = column;
    }
    return column;
  }

  Postings postings() {
    decode();
    Postings sorted = postings;
    if (sorted == null) {
      sorted = Postings.of(labels());
      postings = sorted;
    }
    return sorted;
  }

  /** Builds the postings now, which pays if the segment is kept or stored. */
  public Segment sorted() {
    directory = postings().directory();
    return this;
  }

  Extras extras() {
    return extras;
  }

  /** Returns the vocabulary entries of a node's attributes. */
  public int[] attributeEntries(int node) {
    int[] owners = extras.owners();
    int from = Arrays.binarySearch(owners, node);
    if (from < 0) return new int[0];
    int to = from;
    while (from > 0 && owners[from - 1] == node) from--;
    while (to < owners.length && owners[to] == node) to++;
    return Arrays.copyOfRange(extras.attributes(), from, to);
  }

  public Map<String, String> attributes(int node) {
    Map<String, String> values = new TreeMap<>();
    for (int entry : attributeEntries(node)) {
      values.put(vocabulary.get(entry).key(), vocabulary.get(entry).value());
    }
    return values;
  }

  /** Tells whether words have their own order, as in dependency and discontinuous trees. */
  public boolean hasPositions() {
    return extras.positions().length > 0;
  }

  public int position(int node) {
    return extras.positions()[node];
  }

  /**
   * Tells whether a tree writes its empty elements as the Penn historical corpora do. Those have
   * some trees without an id, but none without the outer bracket, or CorpusSearch's {@code NODE} in
   * its place.
   */
  public boolean isHistorical(int tree) {
    return extras.historical() && Set.of("ROOT", "NODE").contains(label(root(tree)));
  }

  /** Returns the nodes that are {@code ROOT}, {@code LEAF}, {@code FIRST} or {@code LAST}. */
  public long[] flagged(Formula.Op flag) {
    long[] set = flags.get(flag.ordinal());
    if (set == null) {
      set = Bits.none(size());
      for (int node = 0; node < size(); node++) {
        boolean holds =
            switch (flag) {
              case ROOT -> shape.parent(node) < 0;
              case LEAF -> shape.isLeaf(node);
              case FIRST -> shape.up().get(node) <= 1;
              default -> shape.next(node) < 0;
            };
        set[node >> 6] |= (holds ? 1L : 0) << node;
      }
      flags.set(flag.ordinal(), set);
    }
    return set;
  }

  /**
   * Returns the nodes whose label is one of some vocabulary entries, given as a list and as flags
   * of 1.
   */
  public long[] labelled(IntArrayList wanted, byte[] isWanted) {
    long[] set = Bits.none(size());
    long[] sorted = directory;
    if (wanted.isEmpty()) return set;
    StoredSegment undecoded = stored;
    if (undecoded != null) {
      undecoded.addTo(set, isWanted);
    } else if (sorted != null && wanted.size() < sorted.length / 64) {
      postings().addTo(set, wanted, sorted);
    } else if (postings != null || scans.incrementAndGet() > SCANS_BEFORE_POSTINGS) {
      postings().addTo(set, isWanted);
    } else {
      int[] column = labels();
      for (int at = 0; at < set.length; at++) set[at] = word(column, at << 6, isWanted);
    }
    return set;
  }

  private static long word(int[] column, int first, byte[] isWanted) {
    long word = 0;
    for (int node = Math.min(column.length, first + Long.SIZE) - 1; node >= first; node--) {
      word = word << 1 | isWanted[column[node]];
    }
    return word;
  }

  /** Returns the nodes whose value under a key is a vocabulary entry that is flagged 1. */
  public long[] attributed(String key, byte[] isWanted) {
    long[] set = Bits.none(size());
    int[] column = column(key);
    for (int node = 0; node < column.length; node++) {
      if (column[node] >= 0) set[node >> 6] |= (long) isWanted[column[node]] << node;
    }
    return set;
  }

  /**
   * Returns by node the vocabulary entry of its label or of an attribute, or -1. It is kept, and
   * must not be changed.
   */
  public int[] column(String key) {
    return key.equals(LabelTest.LABEL) ? labels() : columns.computeIfAbsent(key, this::gather);
  }

  private int[] gather(String key) {
    int[] column = new int[size()];
    Arrays.fill(column, -1);
    int[] attributes = extras.attributes();
    for (int i = 0; i < attributes.length; i++) {
      if (vocabulary.get(attributes[i]).key().equals(key)) {
        column[extras.owners()[i]] = attributes[i];
      }
    }
    return column;
  }

  /**
   * Returns a tree's value under a key such as {@code meta.text}, or null. A tree from memory has
   * it as an attribute of its root.
   */
  public @Nullable String metadata(int tree, String key) {
    String value = origin(tree).metadata().get(key.substring(Keys.META.length()));
    if (value != null || extras.owners().length == 0) return value;
    int entry = column(key)[root(tree)];
    return entry < 0 ? null : vocabulary.get(entry).value();
  }

  public Words words() {
    Words known = words;
    if (known == null) {
      known = new Words(this);
      words = known;
    }
    return known;
  }

  boolean isLeafWord(int node) {
    return shape.isLeaf(node) && IndexedTree.isWord(label(node));
  }

  /**
   * Tells whether each tree's words are its leaves in order, so that an automaton can follow them.
   */
  public boolean hasLeavesAsWords() {
    for (int node = 0, count = 0; hasPositions() && node < size(); node++) {
      if (shape.parent(node) < 0) count = 0;
      if (position(node) != (isLeafWord(node) ? count++ : -1)) return false;
    }
    return true;
  }

  /** Builds the subtree at a node. The root of a CoNLL sentence gets its metadata as attributes. */
  public Tree subtree(int root) {
    return shape.build(
        root,
        (node, children) -> {
          Map<String, String> values = attributes(node);
          Transcript transcript = shape.parent(node) < 0 ? origin(treeOf(node)).transcript() : null;
          if (transcript != null) {
            transcript.metadata().forEach((key, value) -> values.put(Keys.META + key, value));
          }
          Tree tree = Tree.of(label(node), children).withAttributes(values);
          return hasPositions() && position(node) >= 0 ? tree.withPosition(position(node)) : tree;
        });
  }
}
