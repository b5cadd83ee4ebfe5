package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sylva.treebanks.store.IndexWriter.HEADER;
import static sylva.treebanks.store.IndexWriter.MAGIC;
import static sylva.treebanks.store.IndexWriter.TRAILER;
import static sylva.treebanks.store.IndexWriter.VERSION;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import sylva.logic.core.InputException;
import sylva.logic.trees.Distances;
import sylva.logic.trees.Shape;

/** A mapped index. Each segment is checked and decoded when it is asked for. Thread-safe. */
public final class IndexReader {
  private static final int AHEAD = 4096;
  private static final long WINDOW = 1 << 30;

  private record Stored(ByteBuffer bytes, int checksum) {}

  private final String name;
  private final Vocabulary vocabulary;
  private final int version;
  private final List<Stored> segments = new ArrayList<>();

  /** By the file's number of an entry, its id in the vocabulary. */
  private final int[] entries;

  /** Tells whether a file that starts so is an index, or the beginning of one. */
  public static boolean recognizes(byte[] head) {
    int length = Math.min(head.length, MAGIC.length);
    return length > 1 && Arrays.equals(head, 0, length, MAGIC, 0, length);
  }

  public IndexReader(String name, FileChannel file, Vocabulary vocabulary) throws IOException {
    this.name = name;
    this.vocabulary = vocabulary;
    long size = file.size();
    check(size >= HEADER);
    version = map(file, 0, HEADER).getInt(MAGIC.length);
    if (version > VERSION) {
      throw new InputException(
          name
              + ": this index has format version "
              + version
              + ", and this Sylva reads up to version "
              + VERSION
              + "; upgrade Sylva, or index the treebank again");
    }
    check(version >= 1 && size >= HEADER + TRAILER);
    ByteBuffer trailer = map(file, size - TRAILER, TRAILER);
    long start = trailer.getLong();
    int checksum = trailer.getInt();
    check(
        trailer.equals(ByteBuffer.wrap(MAGIC))
            && start >= HEADER
            && start <= size - TRAILER
            && size - start < Integer.MAX_VALUE);
    Cursor directory = new Cursor(new Stored(map(file, start, size - TRAILER - start), checksum));
    entries = new int[directory.count()];
    for (int i = 0; i < entries.length; i++) {
      boolean leaf = directory.below(2) == 1;
      String key = directory.text();

      entries[i] = vocabulary.id(new Vocabulary.Entry(key, directory.text(), leaf));
    }
    ByteBuffer window = ByteBuffer.allocate(0);
    long offset = HEADER;
    for (int left = directory.count(); left > 0; left--) {
      int length = directory.below(Math.min(Integer.MAX_VALUE, start - offset + 1));
      if (length > window.remaining()) {
        window = map(file, offset, Math.min(start - offset, Math.max(WINDOW, length)));
      }
      segments.add(new Stored(window.slice(window.position(), length), (int) directory.number()));
      window.position(window.position() + length);
      offset += length;
    }
    check(offset == start);
  }

  private static ByteBuffer map(FileChannel file, long offset, long length) throws IOException {
    return file.map(FileChannel.MapMode.READ_ONLY, offset, length);
  }

  public int segments() {
    return segments.size();
  }

  public Segment segment(int index) {
    Cursor in = new Cursor(segments.get(index));
    String file = in.text();
    int size = in.count();
    List<Origin> origins = origins(in);
    Shape shape = new Shape(in.column(size), in.column(size));
    int root = 0;
    for (int tree = 0; tree < origins.size(); tree++) {
      check(root < size && shape.isTree(root));
      root = shape.end(root);
    }
    check(root == size && size > 0);
    return new Segment(
        file, vocabulary, shape, origins, null, postings(in, size), extras(in, size, origins));
  }

  private List<Origin> origins(Cursor in) {
    Origin[] origins = new Origin[in.count()];
    Origin origin = new Origin(0, 0, null);
    for (int tree = 0; tree < origins.length; tree++) {
      long number = origin.number() + in.number();
      long line = in.number();
      String id = line % 2 == 0 ? null : in.text();
      int length = version == 1 ? 0 : in.count();
      origin =
          new Origin(
              number,
              origin.line() + line / 2,
              id,
              length == 0 ? null : new Transcript(in.bytes(length)));
      origins[tree] = origin;
    }
    return Arrays.asList(origins);
  }

  private Postings postings(Cursor in, int size) {
    int[] labels = new int[in.count()];
    int[] offsets = new int[labels.length + 1];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = entries[in.below(entries.length)];
      offsets[i + 1] = offsets[i] + in.below(size + 1L - offsets[i]);
    }
    Postings postings =
        new Postings(labels, offsets, in.chars(size), in.chars(size > Postings.NARROW ? size : 0));
    check(offsets[labels.length] == size && postings.isInRange());
    return postings;
  }

  private Segment.Extras extras(Cursor in, int size, List<Origin> origins) {
    int[] owners = new int[in.count()];
    int[] values = new int[owners.length];
    for (int i = 0; i < owners.length; i++) {
      int before = i == 0 ? 0 : owners[i - 1];
      owners[i] = before + in.below(size - (long) before);
      values[i] = entries[in.below(entries.length)];
    }
    int[] positions = new int[in.below(2) * size];
    for (int node = 0; node < positions.length; node++) positions[node] = in.below(size + 1L) - 1;
    boolean hasIds = version == 1 && origins.stream().anyMatch(origin -> origin.id() != null);
    // In version 1, bracketed trees have no word order, and no id but that of an (ID ...).
    boolean historical = version == 1 ? positions.length == 0 && hasIds : in.below(2) == 1;
    boolean emptyNodes = version > 1 && in.below(2) == 1;
    List<String> metadataKeys = new ArrayList<>(hasIds ? List.of("sent_id") : List.of());
    for (int left = version == 1 ? 0 : in.count(); left > 0; left--) metadataKeys.add(in.text());
    in.requireEnd();
    return new Segment.Extras(owners, values, positions, historical, emptyNodes, metadataKeys);
  }

  private void check(boolean sound) {
    if (!sound) {
      throw new InputException(
          name + ": this index is truncated or corrupt; make it again with sylva index");
    }
  }

  /** Reads a block whose checksum is right, and trusts nothing in it even so. */
  private final class Cursor {
    private final ByteBuffer bytes;
    private byte[] ahead = {};
    private int taken;
    private int at;

    Cursor(Stored stored) {
      bytes = stored.bytes();
      CRC32C checksum = new CRC32C();
      checksum.update(bytes.duplicate());
      check((int) checksum.getValue() == stored.checksum());
    }

    /** Single bytes come from a small copy, since a mapped buffer is slow until it is compiled. */
    private void lookAhead() {
      check(at < bytes.limit());
      ahead = new byte[Math.min(AHEAD, bytes.limit() - at)];
      bytes.get(at, ahead);
      taken = 0;
    }

    /** Moves past some bytes, and returns where they start. */
    private int skip(long length) {
      check(length <= bytes.limit() - at);
      taken = (int) Math.min(ahead.length, taken + length);
      at += (int) length;
      return at - (int) length;
    }

    private byte[] bytes(int length) {
      int first = taken;
      int from = skip(length);
      if (taken - first == length) return Arrays.copyOfRange(ahead, first, taken);
      byte[] copy = new byte[length];
      bytes.get(from, copy);
      return copy;
    }

    char[] chars(int length) {
      int from = skip((long) Character.BYTES * length);
      char[] copy = new char[length];
      bytes.slice(from, at - from).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().get(copy);
      return copy;
    }

    Distances column(int size) {
      byte[] small = bytes(size);
      int[] places = new int[count()];
      int[] large = new int[places.length];
      for (int i = 0; i < places.length; i++) {
        places[i] = below(size);
        large[i] = below(size + 1L);
      }
      return new Distances(small, places, large);
    }

    long number() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        check(shift < Long.SIZE - 7);
        if (taken == ahead.length) lookAhead();
        byte next = ahead[taken++];
        at++;
        value |= (next & 0x7fL) << shift;
        if (next >= 0) return value;
      }
    }

    int below(long bound) {
      long value = number();
      check(value < bound);
      return (int) value;
    }

    /** Reads how many things follow, each of which takes a byte at least. */
    int count() {
      return below(bytes.limit() - (long) at);
    }

    void requireEnd() {
      check(at == bytes.limit());
    }

    String text() {
      return new String(bytes(count()), UTF_8);
    }
  }
}
