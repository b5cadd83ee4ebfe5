package sylva.treebanks.store;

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
   * @param positions each node's place in the sentence from 1, or 0; empty if the words are the
   *     leaves in order
   * @param historical whether the file has trees with an {@code (ID ...)}, as the Penn historical
   *     corpora do
   * @param emptyNodes whether a transcript has an empty node
   * @param metadataKeys the keys of the origins' metadata
   */
  record Extras(
      Attributes attributes,
      PackedInts positions,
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
  private volatile @Nullable LabelIndex index;
  private volatile long @Nullable [] lastNodes;
  private final Deferred<Origins> origins;

  /** What is still undecoded of a segment from an index. Counting by node sets needs none of it. */
  private volatile @Nullable StoredSegment stored;

  Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      int trees,
      Deferred<Origins> origins,
      int[] labels,
      Extras extras) {
    this(file, vocabulary, shape, trees, origins, extras);
    this.labels = labels;
  }

  Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      int trees,
      Deferred<Origins> origins,
      StoredSegment stored,
      Extras extras) {
    this(file, vocabulary, shape, trees, origins, extras);
    this.stored = stored;
  }

  private Segment(
      String file,
      Vocabulary vocabulary,
      Shape shape,
      int trees,
      Deferred<Origins> origins,
      Extras extras) {
    this.file = file;
    this.vocabulary = vocabulary;
    this.shape = shape;
    this.origins = origins;
    this.extras = extras;
    roots = new int[trees + 1];
    for (int tree = 0; tree < trees; tree++) roots[tree + 1] = shape.end(roots[tree]);
  }

  /**
   * Returns this segment as it would be if more trees and lines came before it. It is not from an
   * index.
   */
  public Segment after(long trees, long lines, boolean historical) {
    return new Segment(
        file,
        vocabulary,
        shape,
        trees(),
        Deferred.of(origins.get().after(trees, lines)),
        labels(),
        new Extras(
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
    return origins.get().get(this, tree);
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

  /** Builds the postings now, so that the one thread that writes an index need not. */
  public Segment sorted() {
    postings();
    return this;
  }

  /** Readies the segment for many searches, and decodes what an index gave. */
  public Segment kept() {
    if (index == null) index = new LabelIndex(postings(), size(), vocabulary);
    // Counting needs no column of labels, and whatever does derives it again.
    labels = null;
    origins.get();
    for (AttributeColumn column : extras.attributes().columns()) column.load();
    return this;
  }

  /** Tells whether the segment is {@link #kept}. */
  public boolean isKept() {
    return index != null;
  }

  /** Returns how many trees have a node of a set. */
  public int treesWith(long[] nodes) {
    long[] lasts = lastNodes;
    if (lasts == null) {
      lasts = Bits.none(size());
      for (int tree = 1; tree < roots.length; tree++) Bits.add(lasts, roots[tree] - 1);
      lastNodes = lasts;
    }
    return Bits.countRuns(nodes, lasts);
  }

  Extras extras() {
    return extras;
  }

  /** Returns the vocabulary entries of a node's attributes. */
  public int[] attributeEntries(int node) {
    return extras.attributes().entries(node);
  }

  /** Writes the line of CoNLL that a word's fields make. */
  void writeLine(int node, BlockWriter out) {
    int parent = shape.parent(node);
    extras
        .attributes()
        .writeLine(node, parent < 0 || !hasPositions() ? 0 : position(parent) + 1, vocabulary, out);
  }

  /** Returns a node's value under a key, or null. */
  public @Nullable String attribute(int node, String key) {
    int entry = extras.attributes().entry(node, key, vocabulary);
    return entry < 0 ? null : vocabulary.get(entry).value();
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
    return extras.positions().size() > 0;
  }

  public int position(int node) {
    return extras.positions().get(node) - 1;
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
   * Returns the nodes whose label is one of some vocabulary entries, given as flags of 1. Those of
   * leaves are also listed.
   */
  public long[] labelled(byte[] isWanted, IntArrayList wantedLeaves) {
    long[] set = Bits.none(size());
    LabelIndex kept = index;
    StoredSegment undecoded = stored;
    if (undecoded != null) {
      undecoded.addTo(set, isWanted);
    } else if (kept != null) {
      kept.addTo(set, isWanted, wantedLeaves);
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
    return extras.attributes().passing(key, isWanted, size());
  }

  /**
   * Returns by node the vocabulary entry of its label or of an attribute, or -1. It is kept, and
   * must not be changed.
   */
  public int[] column(String key) {
    return key.equals(LabelTest.LABEL) ? labels() : columns.computeIfAbsent(key, this::gather);
  }

  private int[] gather(String key) {
    return extras.attributes().gather(key, vocabulary, size());
  }

  /**
   * Returns a tree's value under a key such as {@code meta.text}, or null. A tree from memory has
   * it as an attribute of its root.
   */
  public @Nullable String metadata(int tree, String key) {
    String value = origin(tree).metadata().get(key.substring(Keys.META.length()));
    return value != null ? value : attribute(root(tree), key);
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
