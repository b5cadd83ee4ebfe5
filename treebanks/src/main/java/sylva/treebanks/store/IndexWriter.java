package sylva.treebanks.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import sylva.logic.support.Limits;
import sylva.logic.trees.Distances;
import sylva.logic.trees.Shape;

/**
 * Writes an index, as {@code docs/formats.md} lays it out: a header, the segments, a directory with
 * the vocabulary, and a trailer that points to the directory.
 */
public final class IndexWriter {
  static final byte[] MAGIC = {(byte) 0x89, 'S', 'Y', 'L', 'V', 'A', 'I', 'X'};
  static final int VERSION = 3;
  static final int HEADER = MAGIC.length + Integer.BYTES;
  static final int TRAILER = Long.BYTES + Integer.BYTES + MAGIC.length;

  private final OutputStream out;
  private final BlockWriter block = new BlockWriter();
  private final BlockWriter directory = new BlockWriter();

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
    block.deflated(
        Origins.encoded(IntStream.range(0, segment.trees()).mapToObj(segment::origin).toList()));
    column(shape.up());
    column(shape.sizes());
    Postings postings = segment.postings();
    block.number(postings.entries().length);
    block.ints(Arrays.stream(postings.entries()).map(entry -> number(segment, entry)).toArray());
    block.ints(postings.offsets());
    block.chars(postings.low());
    block.chars(postings.high());
    List<AttributeColumn> columns = segment.extras().attributes().columns();
    block.number(columns.size());
    for (AttributeColumn column : columns) {
      column.write(block, segment.vocabulary(), entry -> number(segment, entry));
    }
    block.number(segment.hasPositions() ? 1 : 0);
    if (segment.hasPositions()) segment.extras().positions().write(block);
    block.number(segment.extras().historical() ? 1 : 0);
    block.number(segment.extras().emptyNodes() ? 1 : 0);
    block.texts(segment.extras().metadataKeys());
    directory.number(block.size());
    directory.number(Integer.toUnsignedLong(block.checksum()));
    offset += block.size();
    segments++;
    block.flush(out);
  }

  private void column(Distances column) {
    block.bytes(column.bytes());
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
    block.bytes(directory.toArray());
    byte[] trailer =
        ByteBuffer.allocate(TRAILER).putLong(offset).putInt(block.checksum()).put(MAGIC).array();
    block.flush(out);
    out.write(trailer);
  }
}
