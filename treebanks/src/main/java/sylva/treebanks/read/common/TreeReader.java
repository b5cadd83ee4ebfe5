package sylva.treebanks.read.common;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Vocabulary;

/** Reads one file's trees, segment by segment. Not thread-safe. */
public abstract class TreeReader {
  /** Ends a note that a pass gives only for the first place. */
  public static final String OF_KIND = ", here and in any file like it";

  private static final int FIRST_CAPACITY = 1024;

  public final Source source;
  public final SegmentBuilder builder;
  public final boolean skipInvalid;

  /** The number of the last tree that was begun. */
  public long number;

  private boolean ended;

  protected TreeReader(Source source, Vocabulary vocabulary, boolean skipInvalid) {
    this.source = source;
    this.builder = new SegmentBuilder(source.name(), vocabulary, FIRST_CAPACITY);
    this.skipInvalid = skipInvalid;
  }

  /** Returns a note that a pass gives only for the first place. The remark has no colon. */
  public static String ofKind(String place, String remark) {
    return place + ": " + remark + OF_KIND;
  }

  /** Adds one or more trees to the builder, or skips a broken one. Returns false at the end. */
  protected abstract boolean advance() throws IOException;

  /** Is called once, at the end of the input. */
  protected void finished() {}

  /**
   * Returns how many lines have been read. Only the readers of files that can be cut need to know.
   */
  public long linesRead() {
    throw new UnsupportedOperationException();
  }

  /**
   * Tells, at the end of a piece of a file, whether a new reader would read the rest just as this
   * one.
   */
  public boolean endsAfresh() {
    return false;
  }

  /** Returns the next segment, or null at the end. */
  public final @Nullable Segment next(Budget budget) throws IOException {
    while (builder.size() < SegmentBuilder.NODES && !ended) {
      ended = !advance();
      if (ended) finished();
      budget.check();
    }
    return builder.size() == 0 ? null : builder.build();
  }

  /** Reads the first trees and forgets them. They must end where {@link #advance} does. */
  public final void passOver(long trees, Budget budget) throws IOException {
    while (number < trees && advance()) {
      budget.check();
      builder.truncate(0, 0);
    }
  }

  /** Reports a broken tree: throws, or leaves a note if such trees are to be skipped. */
  protected final void broken(InputException error) {
    broken(error, "");
  }

  /** As {@link #broken(InputException)}, with more for the end of the note. */
  protected final void broken(InputException error, String more) {
    Place place = error.place().orElseThrow();
    if (!skipInvalid) throw error;
    source.notes().accept(place + ": skipped a broken tree: " + error.problem() + more);
  }
}
