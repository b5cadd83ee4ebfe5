package sylva.treebanks.store;

import static sylva.treebanks.store.IndexWriter.HEADER;
import static sylva.treebanks.store.IndexWriter.MAGIC;
import static sylva.treebanks.store.IndexWriter.TRAILER;
import static sylva.treebanks.store.IndexWriter.VERSION;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.support.Limits;
import sylva.logic.text.FileErrors;

/**
 * An open index. Each segment is read and checked against its checksum when it is asked for.
 * Reading costs a third of what mapping the file does, whose page faults outweigh the copy.
 * Thread-safe.
 */
public final class IndexReader implements AutoCloseable {
  private record Stored(long offset, int length, int checksum) {}

  private final String name;
  private final SeekableByteChannel file;
  private final Vocabulary vocabulary;
  private final int version;
  private final List<Stored> segments = new ArrayList<>();

  /** By the file's number of an entry, its id in the vocabulary. */
  private final int[] entries;

  /** The segments that are promised but not read yet, and 1 more until this is closed. */
  private final AtomicInteger users = new AtomicInteger(1);

  /** Tells whether a file that starts so is an index, or the beginning of one. */
  public static boolean recognizes(byte[] head) {
    int length = Math.min(head.length, MAGIC.length);
    return length > 1 && Arrays.equals(head, 0, length, MAGIC, 0, length);
  }

  /** Unless it throws, it takes the file over. */
  public IndexReader(String name, SeekableByteChannel file, Vocabulary vocabulary)
      throws IOException {
    this.name = name;
    this.file = file;
    this.vocabulary = vocabulary;
    long size = file.size();
    version = read(0, HEADER).getInt(MAGIC.length);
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
    ByteBuffer trailer = read(size - TRAILER, TRAILER);
    long start = trailer.getLong();
    int checksum = trailer.getInt();
    check(
        trailer.equals(ByteBuffer.wrap(MAGIC))
            && start >= HEADER
            && start <= size - TRAILER
            && size - start < Integer.MAX_VALUE);
    IndexBlock directory = block(new Stored(start, (int) (size - TRAILER - start), checksum));
    entries = entries(directory);
    long offset = HEADER;
    for (int left = directory.count(); left > 0; left--) {
      int length = directory.below(Math.min(Integer.MAX_VALUE, start - offset + 1));
      segments.add(new Stored(offset, length, (int) directory.number()));
      offset += length;
    }
    check(offset == start);
  }

  private ByteBuffer read(long offset, int length) throws IOException {
    Limits.memory(length);
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) check(Ranges.read(file, bytes, offset + bytes.position()) >= 0);
    return bytes.flip();
  }

  private IndexBlock block(Stored stored) throws IOException {
    return IndexBlock.checked(
        name, read(stored.offset(), stored.length()).array(), stored.checksum());
  }

  /** Hands the entries to the vocabulary as they are encoded. */
  private int[] entries(IndexBlock directory) {
    int[] starts = new int[directory.count() + 1];
    byte[] bytes = directory.at(directory.position()).bytes(directory.remaining());
    for (int i = 1; i < starts.length; i++) {
      starts[i] = EntryBytes.end(bytes, starts[i - 1]);
      check(starts[i] >= 0);
    }
    directory.skip(starts[starts.length - 1]);
    return vocabulary.addAll(bytes, starts);
  }

  public int segments() {
    return segments.size();
  }

  /** Promises a segment, to be had once, on any thread, even after {@link #close}. */
  public Supplier<Segment> segment(int index, Budget budget) {
    users.incrementAndGet();
    return () -> {
      try (IndexReader reader = this) {
        return StoredSegment.read(reader.block(segments.get(index)), version, entries, vocabulary);
      } catch (IOException e) {
        // An interrupt closes the file, and is a cancellation.
        budget.check();
        throw FileErrors.reading(name, e);
      }
    };
  }

  /**
   * Closes the file once no segment is owed. If one is never fetched, the garbage collector does.
   */
  @Override
  public void close() throws IOException {
    if (users.decrementAndGet() == 0) file.close();
  }

  private void check(boolean sound) {
    IndexBlock.check(name, sound);
  }
}
