package sylva.treebanks.store;

import java.util.List;
import sylva.logic.trees.Distances;
import sylva.logic.trees.Shape;

/**
 * One segment of an index. What every search needs is decoded at once. The origins, the attributes
 * and the nodes of each label stay as bytes until they are asked for. Thread-safe once {@link
 * #read} has returned.
 */
final class StoredSegment {
  private final IndexBlock block;
  private final int version;

  /** By the file's number of an entry, its id in the vocabulary. */
  private final int[] entries;

  private int size;
  private int trees;

  /** Where the two halves of the postings start in the block. */
  private int lowAt;

  private int highAt;

  /** As in {@link Postings}. */
  private int[] labels = {};

  private int[] offsets = {};

  private StoredSegment(IndexBlock block, int version, int[] entries) {
    this.block = block;
    this.version = version;
    this.entries = entries;
  }

  static Segment read(IndexBlock block, int version, int[] entries, Vocabulary vocabulary) {
    Segment segment = new StoredSegment(block, version, entries).read(vocabulary);
    vocabulary.traits().learn(segment);
    return segment;
  }

  private Segment read(Vocabulary vocabulary) {
    String file = block.text();
    size = block.count();
    trees = block.below(size + 1L);
    Deferred<Origins> origins = origins();
    Shape shape = new Shape(column(), column());
    block.check(size > 0 && shape.isBounded());
    requireRoots(shape);
    labels();
    lowAt = block.skip((long) Character.BYTES * size);
    highAt = block.skip((long) Character.BYTES * highs());
    return new Segment(file, vocabulary, shape, trees, origins, this, extras(origins));
  }

  private void requireRoots(Shape shape) {
    int root = 0;
    for (int tree = 0; tree < trees; tree++) {
      block.check(root < size);
      root = shape.end(root);
    }
    block.check(root == size);
  }

  private int highs() {
    return size > Postings.NARROW ? size : 0;
  }

  private Deferred<Origins> origins() {
    int start = block.position();
    if (version > 2) {
      block.number();
      block.skip(block.count());
      return Deferred.by(() -> new Origins(block.at(start).inflated(), trees, true));
    }
    // Only reading them shows where they end.
    new Origins(block, trees, version > 1);
    IndexBlock end = block.at(block.position());
    return Deferred.by(() -> new Origins(end.since(start), trees, version > 1));
  }

  private Distances column() {
    byte[] small = block.bytes(size);
    int[] places = new int[block.count()];
    int[] large = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = block.below(size);
      large[i] = block.below(size + 1L);
    }
    return new Distances(small, places, large);
  }

  void requireTrees(Shape shape, int[] roots) {
    for (int tree = 0; tree < trees; tree++) block.check(shape.isTree(roots[tree]));
  }

  private void labels() {
    int count = block.count();
    if (version > 1) {
      labels = block.ints(count);
      offsets = block.ints(count + 1);
    } else {
      labels = new int[count];
      offsets = new int[count + 1];
      for (int i = 0; i < count; i++) {
        labels[i] = block.below(entries.length);
        offsets[i + 1] = offsets[i] + block.below(size + 1L);
      }
    }
    block.check(
        offsets[0] == 0 && offsets[count] == size && areSound(labels, offsets, entries.length));
    for (int i = 0; i < count; i++) labels[i] = entries[labels[i]];
  }

  /** Tells whether the labels are entries, and the offsets rise. */
  private static boolean areSound(int[] labels, int[] offsets, int entries) {
    int signs = 0;
    for (int i = 0; i < labels.length; i++) {
      signs |=
          labels[i] | (entries - 1 - labels[i]) | offsets[i + 1] | (offsets[i + 1] - offsets[i]);
    }
    return signs >= 0;
  }

  Postings postings() {
    Postings postings = new Postings(labels, offsets, new char[size], new char[highs()]);
    for (int k = 0; k < size; k++) {
      int node = node(k);
      postings.low()[k] = (char) node;
      if (highs() > 0) postings.high()[k] = (char) (node >> Character.SIZE);
    }
    return postings;
  }

  /** Adds the nodes of the entries that are flagged, and reads no others. */
  void addTo(long[] set, byte[] isWanted) {
    for (int i = nextWanted(isWanted, 0); i < labels.length; i = nextWanted(isWanted, i + 1)) {
      add(set, offsets[i], offsets[i + 1]);
    }
  }

  private int nextWanted(byte[] isWanted, int from) {
    int i = from;
    while (i < labels.length && isWanted[labels[i]] == 0) i++;
    return i;
  }

  private void add(long[] set, int from, int to) {
    for (int k = from; k < to; k++) Bits.add(set, node(k));
  }

  private int node(int position) {
    int node =
        block.charAt(lowAt, position)
            | (highs() == 0 ? 0 : block.charAt(highAt, position) << Character.SIZE);
    block.check(node >= 0 && node < size);
    return node;
  }

  private Segment.Extras extras(Deferred<Origins> origins) {
    Attributes attributes = new Attributes(version > 2 ? columns() : listedAttributes());
    PackedInts positions =
        block.below(2) == 0
            ? PackedInts.NONE
            : version > 2 ? PackedInts.read(block, size, size) : listedPositions();
    // In version 1, bracketed trees have no word order, and no id but that of an (ID ...).
    boolean hasIds = version == 1 && origins.get().hasIds();
    boolean historical = version == 1 ? positions.size() == 0 && hasIds : block.below(2) == 1;
    boolean emptyNodes = version > 1 && block.below(2) == 1;
    List<String> metadataKeys =
        version > 1 ? block.texts() : hasIds ? List.of("sent_id") : List.of();
    block.check(block.remaining() == 0);
    return new Segment.Extras(attributes, positions, historical, emptyNodes, metadataKeys);
  }

  private List<AttributeColumn> columns() {
    AttributeColumn[] columns = new AttributeColumn[block.count()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = AttributeColumn.read(block, size, entries);
    }
    return List.of(columns);
  }

  /** Before version 3, each attribute is listed with its node. */
  private List<AttributeColumn> listedAttributes() {
    int[] owners = new int[block.count()];
    int[] values = new int[owners.length];
    for (int i = 0; i < owners.length; i++) {
      int before = i == 0 ? 0 : owners[i - 1];
      owners[i] = before + block.below(size - (long) before);
      values[i] = entries[block.below(entries.length)];
    }
    return owners.length == 0 ? List.of() : List.of(AttributeColumn.unshared(owners, values, size));
  }

  private PackedInts listedPositions() {
    int[] positions = new int[size];
    for (int node = 0; node < size; node++) positions[node] = block.below(size + 1L);
    return PackedInts.of(positions, size);
  }
}
