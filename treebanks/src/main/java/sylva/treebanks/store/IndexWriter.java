package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32C;
import sylva.logic.support.Limits;
import sylva.logic.trees.Distances;
import sylva.logic.trees.Shape;

/**
 * Writes an index, as {@code docs/formats.md} lays it out: a header, the segments, a directory with
 * the vocabulary, and a trailer that points to the directory.
 */
public final class IndexWriter {
  static final byte[] MAGIC = {(byte) 0x89, 'S', 'Y', 'L', 'V', 'A', 'I', 'X'};
  static final int VERSION = 2;
  static final int HEADER = MAGIC.length + Integer.BYTES;
  static final int TRAILER = Long.BYTES + Integer.BYTES + MAGIC.length;

  private final OutputStream out;
  private final Block block = new Block();
  private final Block directory = new Block();

  /** Entries are numbered by first use, so the file does not depend on how threads raced. */
  private final List<Vocabulary.Entry> entries = new ArrayList<>();

  private int[] numbers = new int[0];
  private long offset = HEADER;
  private int segments;

  private IndexWriter(OutputStream out) {
    this.out = out;
  }

  /** The segments share one vocabulary. */
  public static void write(Iterator<Segment> segments, OutputStream out) throws IOException {
    out.write(ByteBuffer.allocate(HEADER).put(MAGIC).putInt(VERSION).array());
    IndexWriter writer = new IndexWriter(out);
    while (segments.hasNext()) writer.segment(segments.next());
    writer.finish();
  }

  private void segment(Segment segment) throws IOException {
    Shape shape = segment.shape();
    block.text(segment.file());
    block.number(segment.size());
    block.number(segment.trees());
    Origin before = new Origin(0, 0, null);
    for (int tree = 0; tree < segment.trees(); tree++) {
      Origin origin = segment.origin(tree);
      block.number(origin.number() - before.number());
      block.number(2 * (origin.line() - before.line()) + (origin.id() == null ? 0 : 1));
      if (origin.id() != null) block.text(origin.id());
      byte[] transcript = origin.transcript() == null ? new byte[0] : origin.transcript().bytes();
      block.number(transcript.length);
      block.bytes(transcript, transcript.length);
      before = origin;
    }
    column(shape.up());
    column(shape.sizes());
    Postings postings = segment.postings();
    block.number(postings.entries().length);
    block.ints(Arrays.stream(postings.entries()).map(entry -> number(segment, entry)).toArray());
    block.ints(postings.offsets());
    for (char[] half : List.of(postings.low(), postings.high())) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Character.BYTES * half.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asCharBuffer().put(half);
      block.bytes(bytes.array(), bytes.capacity());
    }
    int[] owners = segment.extras().owners();
    block.number(owners.length);
    for (int i = 0; i < owners.length; i++) {
      block.number(owners[i] - (i == 0 ? 0L : owners[i - 1]));
      block.number(number(segment, segment.extras().attributes()[i]));
    }
    block.number(segment.hasPositions() ? 1 : 0);
    for (int node = 0; segment.hasPositions() && node < segment.size(); node++) {
      block.number(segment.position(node) + 1L);
    }
    block.number(segment.extras().historical() ? 1 : 0);
    block.number(segment.extras().emptyNodes() ? 1 : 0);
    block.number(segment.extras().metadataKeys().size());
    segment.extras().metadataKeys().forEach(block::text);
    directory.number(block.size);
    directory.number(Integer.toUnsignedLong(block.checksum()));
    offset += block.size;
    segments++;
    block.flush(out);
  }

  private void column(Distances column) {
    block.bytes(column.bytes(), column.bytes().length);
    block.number(column.places().length);
    for (int place : column.places()) {
      block.number(place);
      block.number(column.get(place));
    }
  }

  private int number(Segment segment, int entry) {
    numbers = Limits.grow(numbers, entry + 1L);
    if (numbers[entry] == 0) {
      entries.add(segment.vocabulary().decode(entry));
      numbers[entry] = entries.size();
    }
    return numbers[entry] - 1;
  }

  private void finish() throws IOException {
    block.number(entries.size());
    for (Vocabulary.Entry entry : entries) {
      block.number(entry.leaf() ? 1 : 0);
      block.text(entry.key());
      block.text(entry.value());
    }
    block.number(segments);
    block.bytes(directory.bytes, directory.size);
    byte[] trailer =
        ByteBuffer.allocate(TRAILER).putLong(offset).putInt(block.checksum()).put(MAGIC).array();
    block.flush(out);
    out.write(trailer);
  }

  /** Bytes in the making. Numbers are unsigned LEB128. */
  private static final class Block {
    byte[] bytes = new byte[1024];
    int size;

    void number(long value) {
      room(Long.BYTES + 2);
      long rest = value;
      for (; rest >= 0x80; rest >>>= 7) bytes[size++] = (byte) (rest | 0x80);
      bytes[size++] = (byte) rest;
    }

    void ints(int[] values) {
      ByteBuffer encoded =
          ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
      encoded.asIntBuffer().put(values);
      bytes(encoded.array(), encoded.capacity());
    }

    void text(String text) {
      byte[] encoded = text.getBytes(UTF_8);
      number(encoded.length);
      bytes(encoded, encoded.length);
    }

    void bytes(byte[] more, int length) {
      room(length);
      System.arraycopy(more, 0, bytes, size, length);
      size += length;
    }

    private void room(int length) {
      if (size + length > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, size + length));
      }
    }

    int checksum() {
      CRC32C checksum = new CRC32C();
      checksum.update(bytes, 0, size);
      return (int) checksum.getValue();
    }

    void flush(OutputStream out) throws IOException {
      out.write(bytes, 0, size);
      size = 0;
    }
  }
}
