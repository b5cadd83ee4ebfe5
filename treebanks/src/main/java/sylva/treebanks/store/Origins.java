package sylva.treebanks.store;

import java.util.Arrays;
import java.util.List;

/**
 * The {@link Origin} of each tree of a segment, kept as the bytes that an index has, since an
 * object for each would take more memory than a short sentence does. Immutable and thread-safe.
 */
final class Origins {
  private final IndexBlock block;

  /** Version 1 of the index has none. */
  private final boolean hasTranscripts;

  private final long[] numbers;
  private final long[] lines;

  /** By tree, where its line starts in the block. */
  private final int[] offsets;

  private final long treesBefore;
  private final long linesBefore;

  /** Reads the origins of some trees, and moves the block past them. */
  Origins(IndexBlock block, int trees, boolean hasTranscripts) {
    this.block = block;
    this.hasTranscripts = hasTranscripts;
    numbers = new long[trees];
    lines = new long[trees];
    offsets = new int[trees];
    for (int tree = 0; tree < trees; tree++) {
      numbers[tree] = block.number() + (tree == 0 ? 0 : numbers[tree - 1]);
      offsets[tree] = block.position();
      long line = block.number();
      lines[tree] = line / 2 + (tree == 0 ? 0 : lines[tree - 1]);
      if (line % 2 != 0) block.skip(block.count());
      if (hasTranscripts) block.skip(block.count());
    }
    treesBefore = 0;
    linesBefore = 0;
  }

  private Origins(Origins other, long trees, long lines) {
    block = other.block;
    hasTranscripts = other.hasTranscripts;
    numbers = other.numbers;
    this.lines = other.lines;
    offsets = other.offsets;
    treesBefore = other.treesBefore + trees;
    linesBefore = other.linesBefore + lines;
  }

  static Origins of(List<Origin> origins) {
    return new Origins(IndexBlock.of("", encoded(origins)), origins.size(), true);
  }

  /** Transcripts are written as they are kept, so those that are abridged stay so. */
  static byte[] encoded(List<Origin> origins) {
    BlockWriter out = new BlockWriter();
    Origin before = new Origin(0, 0, null);
    for (Origin origin : origins) {
      out.number(origin.number() - before.number());
      out.number(2 * (origin.line() - before.line()) + (origin.id() == null ? 0 : 1));
      if (origin.id() != null) out.text(origin.id());
      if (origin.transcript() == null) {
        out.number(0);
      } else {
        origin.transcript().writeKept(out);
      }
      before = origin;
    }
    return out.toArray();
  }

  /** Returns these as they would be if more trees and lines came before them. */
  Origins after(long trees, long lines) {
    return new Origins(this, trees, lines);
  }

  boolean hasIds() {
    return Arrays.stream(offsets).anyMatch(offset -> block.at(offset).number() % 2 != 0);
  }

  Origin get(Segment segment, int tree) {
    IndexBlock in = block.at(offsets[tree]);
    String id = in.number() % 2 == 0 ? null : in.text();
    int length = hasTranscripts ? in.count() : 0;
    return new Origin(
        treesBefore + numbers[tree],
        linesBefore + lines[tree],
        id,
        length == 0
            ? null
            : new Transcript(in.array(), in.position(), in.position() + length, segment, tree));
  }
}
