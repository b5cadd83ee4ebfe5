package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Ranges;
import sylva.treebanks.store.Segment;

/**
 * Reads a large file of brackets or CoNLL-U in UTF-8 on several threads. It is cut as {@link
 * Cutting} says, on the guess that a tree starts there. A piece that reads without fault or note,
 * from a place that is known to lie between trees, ends at such a place too, and so proves the
 * guess. At the first piece that does not, this stops, and one reader must go on from the trees
 * that it gave. The segments do not depend on the threads. Not thread-safe.
 */
final class Pieces extends Lazy<Segment> implements AutoCloseable {

  private static final int AHEAD = 2;

  /** The trees of a piece, numbered as if it were a file, and the offset of its end. */
  private record Piece(
      List<Segment> segments, long trees, long lines, boolean historical, long end) {}

  private final String name;
  private final Cutting cutting;

  /** The size of a piece, and how much more it may take to reach a place to cut. */
  private final int bytes;

  private final FileChannel file;
  private final long size;
  private final Caches caches;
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

  Pieces(String name, Path path, Cutting cutting, Caches caches, int threads, Budget budget)
      throws IOException {
    this.name = name;
    this.cutting = cutting;
    bytes = bytes(cutting);
    this.caches = caches;
    this.budget = budget;
    size = Files.size(path);
    file = FileChannel.open(path);
    pieces = new InOrder<>(Lazy.of(this::nextTask), threads, AHEAD);
  }

  /** Returns the size of a piece: about what fills one segment of CoNLL-U, or a few of brackets. */
  static int bytes(Cutting cutting) {
    return cutting == Cutting.CONLL ? 1 << 22 : 1 << 20;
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
    long to = from + 2L * bytes >= size ? size : cutAfter(from + bytes);
    if (to <= from) return null;
    cut = to;
    return () -> read(from, to);
  }

  /** Returns the next place to cut, or -1 if none is near. */
  private long cutAfter(long from) {
    try {
      long end = from + bytes;
      long found = cutting.cut(file, from, end);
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
      TreeReader reader = cutting.reader(source, caches, false);
      List<Segment> segments = new ArrayList<>();
      for (Segment next = reader.next(budget); next != null; next = reader.next(budget)) {
        segments.add(next);
      }
      return notes.isEmpty() && reader.endsAfresh()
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
