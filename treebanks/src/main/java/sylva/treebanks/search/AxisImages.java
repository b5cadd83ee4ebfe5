package sylva.treebanks.search;

import org.jspecify.annotations.Nullable;
import sylva.logic.formula.PathFormula.PathOp;
import sylva.logic.trees.Distances;
import sylva.logic.trees.Shape;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Words;

/** The images of node sets under the moves: the inner loops of set-at-a-time search. */
final class AxisImages {
  private AxisImages() {}

  static long[] once(PathOp move, Segment segment, long[] from) {
    if (direction(move) != 0) {
      return alongWords(segment.words(), direction(move), from, Bits.none(segment.size()));
    }
    Shape shape = segment.boundedShape();
    if (move == PathOp.UP) return parents(shape, from);
    long[] to = new long[from.length];
    for (int at = 0; at < from.length; at++) {
      for (long word = from[at]; word != 0; word &= word - 1) {
        int node = at << 6 | Long.numberOfTrailingZeros(word);
        if (move == PathOp.DOWN) {
          for (int child = node + 1, end = shape.end(node); child < end; child = shape.end(child)) {
            Bits.add(to, child);
          }
        } else {
          int target = move == PathOp.LEFT ? previous(segment, shape, node) : shape.next(node);
          if (target >= 0) Bits.add(to, target);
        }
      }
    }
    return to;
  }

  /**
   * Nearly every query has this step, so it has a loop of its own. A root adds the bit 0 to itself.
   */
  private static long[] parents(Shape shape, long[] from) {
    Distances up = shape.up();
    long[] to = new long[from.length];
    for (int at = 0; at < from.length; at++) {
      for (long word = from[at]; word != 0; word &= word - 1) {
        int node = at << 6 | Long.numberOfTrailingZeros(word);
        int distance = up.get(node);
        to[(node - distance) >> 6] |= (long) Integer.signum(distance) << (node - distance);
      }
    }
    return to;
  }

  /** One or more moves. A walk goes on from a node only if it is in {@code through}, when given. */
  static long[] repeatedly(PathOp move, Segment segment, long[] from, long @Nullable [] through) {
    if (direction(move) != 0) return alongWords(segment.words(), direction(move), from, through);
    Shape shape = segment.boundedShape();
    if (move == PathOp.DOWN) {
      return through == null ? descendants(shape, from) : chains(shape, from, through);
    }
    long[] to = new long[from.length];
    for (int at = 0; at < from.length; at++) {
      for (long word = from[at]; word != 0; word &= word - 1) {
        int node = at << 6 | Long.numberOfTrailingZeros(word);
        do {
          node =
              move == PathOp.LEFT
                  ? previous(segment, shape, node)
                  : move == PathOp.UP ? shape.parent(node) : shape.next(node);
          if (node < 0 || Bits.has(to, node)) break;
          Bits.add(to, node);
        } while (through == null || Bits.has(through, node));
      }
    }
    return to;
  }

  /** A column of previous siblings pays only if the segment is searched again. */
  private static int previous(Segment segment, Shape shape, int node) {
    return segment.isKept() ? shape.previous(node) : shape.previousByClimbing(node);
  }

  /** Returns 1 for the next word, -1 for the previous one, and otherwise 0. */
  static int direction(PathOp move) {
    return move == PathOp.NEXT_WORD ? 1 : move == PathOp.PREVIOUS_WORD ? -1 : 0;
  }

  /** A walk stops where an earlier one has been, so all of them together are one sweep. */
  private static long[] alongWords(
      Words words, int direction, long[] from, long @Nullable [] through) {
    long[] to = new long[from.length];
    for (int start = Bits.next(from, 0); start >= 0; start = Bits.next(from, start + 1)) {
      for (int node = words.step(start, direction);
          node >= 0 && !Bits.has(to, node);
          node = words.step(node, direction)) {
        Bits.add(to, node);
        if (through != null && !Bits.has(through, node)) break;
      }
    }
    return to;
  }

  private static long[] descendants(Shape shape, long[] from) {
    long[] to = new long[from.length];
    for (int node = Bits.next(from, 0); node >= 0; node = Bits.next(from, shape.end(node))) {
      Bits.addRange(to, node + 1, shape.end(node));
    }
    return to;
  }

  /** Children come later in pre-order, so one sweep meets each node that a walk goes on from. */
  private static long[] chains(Shape shape, long[] from, long[] through) {
    long[] to = new long[from.length];
    long[] active = from.clone();
    for (int node = Bits.next(active, 0); node >= 0; node = Bits.next(active, node + 1)) {
      for (int child = node + 1, end = shape.end(node); child < end; child = shape.end(child)) {
        Bits.add(to, child);
        active[child >> 6] |= through[child >> 6] & 1L << child;
      }
    }
    return to;
  }
}
