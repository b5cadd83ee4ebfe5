package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sylva.treebanks.store.IndexWriter.HEADER;
import static sylva.treebanks.store.IndexWriter.MAGIC;
import static sylva.treebanks.store.IndexWriter.TRAILER;
import static sylva.treebanks.store.IndexWriter.VERSION;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32C;
import sylva.logic.core.InputException;
import sylva.logic.formula.LabelTest;

/** A mapped index. Each segment is checked and decoded when it is asked for. Thread-safe. */
public final class IndexReader {
  private static final long WINDOW = 1 << 30;

  private record Stored(ByteBuffer bytes, int checksum) {}

  private final String name;
  private final Vocabulary vocabulary;
  private final List<Stored> segments = new ArrayList<>();

  /**
   * By the file's number of an entry: twice its id in the vocabulary, plus one for a leaf's label.
   */
  private final int[] entries;

  private final BitSet attributes = new BitSet();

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
    int version = map(file, 0, HEADER).getInt(MAGIC.length);
    if (version > VERSION) {
      throw new InputException(
          name
              + ": this index has format version "
              + version
              + ", and this Sylva reads version "
              + VERSION
              + "; upgrade Sylva, or index the treebank again");
    }
    check(version == VERSION && size >= HEADER + TRAILER);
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
      attributes.set(i, !key.equals(LabelTest.LABEL));
      entries[i] =
          2 * vocabulary.id(new Vocabulary.Entry(key, directory.text(), leaf)) + (leaf ? 1 : 0);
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
    SegmentBuilder builder = new SegmentBuilder(file, vocabulary, size);
    int trees = in.count();
    Origin origin = new Origin(0, 0, null);
    for (int tree = 0; tree < trees; tree++) {
      long number = origin.number() + in.number();
      long line = in.number();
      origin = new Origin(number, origin.line() + line / 2, line % 2 == 0 ? null : in.text());
      builder.finishTree(origin);
    }
    check(nodes(in, size, builder) == trees && builder.current() < 0);
    int owner = 0;
    for (int left = in.count(); left > 0; left--) {
      owner += in.below(size - (long) owner);
      int entry = in.below(entries.length);
      check(attributes.get(entry));
      builder.attribute(owner, entries[entry] >> 1);
    }
    if (in.below(2) == 1) {
      for (int node = 0; node < size; node++) builder.position(in.below(size + 1L) - 1);
    }
    return builder.build();
  }

  /** Reads the labels and the shape, and returns the number of trees. */
  private int nodes(Cursor in, int size, SegmentBuilder builder) {
    int trees = 0;
    for (int node = 0; node < size; node++) {
      int entry = entries[in.below(entries.length)];
      if ((entry & 1) == 0) {
        builder.open(entry >> 1);
      } else {
        builder.leaf(entry >> 1);
        for (long closed = in.number(); closed > 0; closed--) {
          check(builder.current() >= 0);
          builder.close();
        }
        if (builder.current() < 0) trees++;
      }
    }
    return trees;
  }

  private void check(boolean sound) {
    if (!sound) {
      throw new InputException(
          name + ": this index is truncated or corrupt; make it again with sylva index");
    }
  }

  /** Reads a block whose checksum is right, and trusts nothing in it even so. */
  private final class Cursor {
    private final byte[] bytes;
    private int at;

    Cursor(Stored stored) {
      bytes = new byte[stored.bytes().limit()];
      stored.bytes().get(0, bytes);
      CRC32C checksum = new CRC32C();
      checksum.update(bytes);
      check((int) checksum.getValue() == stored.checksum());
    }

    long number() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        check(at < bytes.length && shift < Long.SIZE - 7);
        byte next = bytes[at++];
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
      return below(bytes.length - (long) at);
    }

    String text() {
      int length = count();
      check(length <= bytes.length - at);
      at += length;
      return new String(bytes, at - length, length, UTF_8);
    }
  }
}
