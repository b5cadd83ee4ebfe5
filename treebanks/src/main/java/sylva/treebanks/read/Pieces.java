package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.FileErrors;
import sylva.logic.text.Utf8Stream;
import sylva.treebanks.read.brackets.BracketDialect;
import sylva.treebanks.read.brackets.BracketReader;
import sylva.treebanks.read.brackets.Scratch;
import sylva.treebanks.store.Ranges;
import sylva.treebanks.store.Segment;

/**
 * Reads a large file of brackets in UTF-8 on several threads. It is cut before lines that start
 * with a bracket, on the guess that each starts a tree. A piece that reads without fault or note,
 * from a place that is known to lie between trees, ends at such a place too, and so proves the
 * guess. At the first piece that does not, this stops, and one reader must go on from the trees
 * that it gave. The segments do not depend on the threads. Not thread-safe.
 */
final class Pieces extends Lazy<Segment> implements AutoCloseable {
  /** The size of a piece, and how much more it may take to reach a place to cut. */
  static final int BYTES = 1 << 20;

  private static final int AHEAD = 2;

  /** The trees of a piece, numbered as if it were a file, and the offset of its end. */
  private record Piece(
      List<Segment> segments, long trees, long lines, boolean historical, long end) {}

  private final String name;
  private final FileChannel file;
  private final long size;
  private final Scratch.Pool pool;
  private final Budget budget;
  private final InOrder<Optional<Piece>> pieces;

  /** Where the next piece to be read starts. */
  private long cut;

  /** What lies before the next piece to be handed on. */
  private long offset;

  private long trees;
  private long lines;
  private boolean historical;

  private final Deque<Segment> ready = new ArrayDeque<>();

  Pieces(String name, Path path, Scratch.Pool pool, int threads, Budget budget) throws IOException {
    this.name = name;
    this.pool = pool;
    this.budget = budget;
    size = Files.size(path);
    file = FileChannel.open(path);
    pieces = new InOrder<>(Lazy.of(this::nextTask), threads, AHEAD);
  }

  /** Tells whether the whole file has been handed on. */
  boolean isComplete() {
    return offset == size;
  }

  long bytesRead() {
    return offset;
  }

  long treesRead() {
    return trees;
  }

  @Override
  protected @Nullable Segment advance() {
    while (ready.isEmpty()) {
      Piece piece = pieces.hasNext() ? pieces.next().orElse(null) : null;
      if (piece == null) return null;
      for (Segment segment : piece.segments()) ready.add(segment.after(trees, lines, historical));
      offset = piece.end();
      trees += piece.trees();
      lines += piece.lines();
      historical |= piece.historical();
    }
    return ready.remove();
  }

  private @Nullable Supplier<Optional<Piece>> nextTask() {
    long from = cut;
    long to = from + 2L * BYTES >= size ? size : cutAfter(from + BYTES);
    if (to <= from) return null;
    cut = to;
    return () -> read(from, to);
  }

  /** Returns the start of the next line that starts with a bracket, or -1 if none is near. */
  private long cutAfter(long from) {
    try {
      long end = from + BYTES;
      long found = Cutting.BRACKETS.cut(file, from, end);
      return found < end ? found : -1;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private Optional<Piece> read(long from, long to) {
    List<String> notes = new ArrayList<>();
    Source source =
        Source.of(name, Ranges.stream(file, from, to)).withEncoding(UTF_8).withNotes(notes::add);
    try {
      BracketReader reader =
          new BracketReader(
              source,
              Utf8Stream.of(source, new BufferedInputStream(source.open())),
              pool,
              false,
              BracketDialect.PLAIN);
      List<Segment> segments = new ArrayList<>();
      for (Segment next = reader.next(budget); next != null; next = reader.next(budget)) {
        segments.add(next);
      }
      return notes.isEmpty() && !reader.sawUnindented()
          ? Optional.of(
              new Piece(
                  segments, reader.number, reader.linesRead(), reader.builder.isHistorical(), to))
          : Optional.empty();
    } catch (InputException e) {
      // The reader that goes on will meet the fault again, if it is one, and knows its place.
      return Optional.empty();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** An interrupt closes the file, and is a cancellation. */
  private SylvaException failure(IOException cause) {
    budget.check();
    return FileErrors.reading(name, cause);
  }

  @Override
  public void close() throws IOException {
    pieces.close();
    file.close();
  }
}
