package sylva.treebanks.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.logic.trees.Distances;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;

/** Collects nodes in pre-order into segments. Not thread-safe. */
public final class SegmentBuilder {
  /**
   * The size at which a segment is closed: its columns then fit a processor's cache, and its nodes
   * mostly 16 bits.
   */
  public static final int NODES = 60_000;

  private final String file;
  private final Vocabulary vocabulary;
  private final List<Origin> origins = new ArrayList<>();
  private final Attributes.Builder attributes = new Attributes.Builder();

  /** As in {@link Segment.Extras}. */
  private final IntArrayList positions = new IntArrayList();

  private int[] labels;
  private int[] up;
  private int[] sizes;
  private int size;
  private int open = -1;
  private boolean historical;
  private boolean emptyNodes;
  private final Set<String> metadataKeys = new TreeSet<>();

  public SegmentBuilder(String file, Vocabulary vocabulary, int capacity) {
    this.file = file;
    this.vocabulary = vocabulary;
    labels = new int[capacity];
    up = new int[capacity];
    sizes = new int[capacity];
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public int size() {
    return size;
  }

  /** Returns the innermost node that is not closed yet, or -1. */
  public int current() {
    return open;
  }

  /**
   * Adds a node, with a vocabulary entry as its label, whose children follow until {@link #close}.
   */
  public void open(int label) {
    leaf(label);
    open = size - 1;
  }

  public void leaf(int label) {
    if (size == labels.length) grow();
    labels[size] = label;
    up[size] = open < 0 ? 0 : size - open;
    sizes[size++] = 1;
  }

  private void grow() {
    labels = Limits.grow(labels, 2L * size + 1);
    up = Limits.grow(up, 2L * size + 1);
    sizes = Limits.grow(sizes, 2L * size + 1);
  }

  public void close() {
    sizes[open] = size - open;
    open = up[open] == 0 ? -1 : open - up[open];
  }

  public void relabel(int node, int label) {
    labels[node] = label;
  }

  /** Gives a node an attribute. Nodes must come in order. */
  public void attribute(int node, int entry) {
    attributes.add(node, entry);
  }

  /** Returns this segment's column for one field of a line of CoNLL, counted from 0. */
  public AttributeColumn.Builder field(int field) {
    return attributes.field(field);
  }

  /**
   * Gives the last node its place among the words, or -1. In one tree, every node has one or none
   * has.
   */
  public void position(int position) {
    spellOutPositions(size - 1);
    positions.add(position + 1);
  }

  /**
   * Gives positions to the trees before a node that have none, whose words are their leaves in
   * order.
   */
  private void spellOutPositions(int end) {
    int words = 0;
    for (int node = positions.size(); node < end; node++) {
      if (up[node] == 0) words = 0;
      positions.add(
          sizes[node] == 1 && IndexedTree.isWord(vocabulary.get(labels[node]).value())
              ? ++words
              : 0);
    }
  }

  /** Records that the file is of a Penn historical corpus. */
  public void markHistorical() {
    historical = true;
  }

  public boolean isHistorical() {
    return historical;
  }

  /** Records that a sentence has an empty node. */
  public void markEmptyNodes() {
    emptyNodes = true;
  }

  /** Records the tree that was just closed. */
  public void finishTree(Origin origin) {
    finishTree(
        origin,
        origin.id() == null && origin.transcript() == null
            ? List.of()
            : origin.metadata().keySet());
  }

  /** As {@link #finishTree(Origin)}, for a reader that knows the keys of the tree's metadata. */
  public void finishTree(Origin origin, Collection<String> keys) {
    metadataKeys.addAll(keys);
    origins.add(origin);
  }

  public int trees() {
    return origins.size();
  }

  /** Forgets all but the first trees, and whatever is unfinished. */
  public void truncate(int trees, int nodes) {
    origins.subList(trees, origins.size()).clear();
    while (positions.size() > nodes) positions.removeAtIndex(positions.size() - 1);
    attributes.truncate(nodes);
    size = nodes;
    open = -1;
  }

  /** Adds a tree from memory. */
  public void add(Tree tree, Origin origin) {
    List<Tree> nodes = tree.nodes();
    int root = size;
    IndexedTree placed =
        nodes.stream().anyMatch(node -> node.position().isPresent()) ? new IndexedTree(tree) : null;
    for (Tree node : nodes) {
      open(vocabulary.label(node.label(), node.isLeaf()));
      if (placed != null) position(placed.rank(size - 1 - root));
      node.attributes()
          .forEach((key, value) -> attribute(size - 1, vocabulary.attribute(key, value)));
      while (open >= 0 && open + nodes.get(open - root).size() == size) close();
    }
    finishTree(origin);
  }

  /** Adds a subtree of a segment that has the same vocabulary. */
  public void add(Segment segment, int root, Origin origin) {
    int shift = root - size;
    for (int node = root; node < segment.shape().end(root); node++) {
      open(segment.entry(node));
      for (int entry : segment.attributeEntries(node)) attribute(node - shift, entry);
      if (segment.hasPositions()) position(segment.position(node));
      while (open >= 0 && segment.shape().end(open + shift) == node + 1) close();
    }
    finishTree(origin);
  }

  /** Returns a segment of just one tree of another. */
  public static Segment copy(Segment segment, int tree) {
    int root = segment.root(tree);
    SegmentBuilder builder =
        new SegmentBuilder(segment.file(), segment.vocabulary(), segment.root(tree + 1) - root);
    Origin origin = segment.origin(tree);
    builder.add(
        segment,
        root,
        origin.transcript() == null
            ? origin
            : new Origin(
                origin.number(),
                origin.line(),
                origin.id(),
                new Transcript(origin.transcript().bytes())));
    builder.historical = segment.extras().historical();
    return builder.buildCopy();
  }

  /** Returns what was collected, and starts afresh. */
  public Segment build() {
    Segment segment = buildCopy();
    vocabulary.traits().learn(segment);
    return segment;
  }

  /**
   * As {@link #build}, for trees or subtrees from other segments, which say nothing new of the
   * treebank.
   */
  public Segment buildCopy() {
    if (!positions.isEmpty()) spellOutPositions(size);
    Shape shape = new Shape(Distances.of(up, size), Distances.of(sizes, size));
    Segment segment =
        new Segment(
            file,
            vocabulary,
            shape,
            origins.size(),
            Deferred.of(Origins.of(origins)),
            Arrays.copyOf(labels, size),
            new Segment.Extras(
                attributes.build(size, vocabulary),
                PackedInts.of(positions.toArray(), positions.size()),
                historical,
                emptyNodes,
                List.copyOf(metadataKeys)));
    metadataKeys.clear();
    positions.clear();

    truncate(0, 0);
    return segment;
  }
}
