package sylva.treebanks.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.PathFormula.PathOp;
import sylva.logic.formula.WordPaths;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Words;

/**
 * Tells in constant time whether a path leads from one node to another of its tree, for the paths
 * that allow it: moves, ancestors, and distances between words.
 */
final class PairTests {
  /** A relation between two nodes of a segment. */
  interface PairTest {
    boolean holds(Segment segment, int from, int to);
  }

  /** From {@code least} to {@code most} steps along the words, all one way. */
  private record Steps(int direction, long least, long most) {
    static final long ENDLESS = Integer.MAX_VALUE;

    boolean holds(Segment segment, int from, int to) {
      if (from == to) return least == 0;
      Words words = segment.words();
      int distance = direction * words.distance(from, to);
      return words.isWord(from) && words.isWord(to) && least <= distance && distance <= most;
    }
  }

  private PairTests() {}

  /** Returns the test of a path in normal form, or null if the path must be followed. */
  static @Nullable PairTest of(PathFormula path) {
    if (path.equals(WordPaths.LATER)) return (segment, from, to) -> segment.shape().end(from) <= to;
    Steps steps = steps(path);
    if (steps != null) return steps::holds;
    return switch (path.op()) {
      case SELF -> (segment, from, to) -> from == to;
      case DOWN -> (segment, from, to) -> segment.shape().parent(to) == from;
      case UP -> (segment, from, to) -> segment.shape().parent(from) == to;
      case STAR, PLUS -> repeated(path.inner().op(), path.op() == PathOp.STAR ? 0 : 1);
      case UNION -> either(path.operands());
      default -> null;
    };
  }

  private static @Nullable PairTest repeated(PathOp move, int least) {
    return switch (move) {
      case DOWN -> (segment, from, to) -> from + least <= to && to < segment.shape().end(from);
      case UP -> (segment, from, to) -> to + least <= from && from < segment.shape().end(to);
      case RIGHT ->
          (segment, from, to) ->
              from + least <= to && segment.shape().parent(from) == segment.shape().parent(to);
      case LEFT ->
          (segment, from, to) ->
              to + least <= from && segment.shape().parent(from) == segment.shape().parent(to);
      default -> null;
    };
  }

  /** Only one level of choice is looked into, since shared paths can unfold exponentially. */
  private static @Nullable PairTest either(List<PathFormula> choices) {
    PairTest all = (segment, from, to) -> false;
    for (PathFormula choice : choices) {
      PairTest before = all;
      PairTest test = choice.op() == PathOp.UNION || choices.size() > 8 ? null : of(choice);
      if (test == null) return null;
      all = (segment, from, to) -> before.holds(segment, from, to) || test.holds(segment, from, to);
    }
    return all;
  }

  private static @Nullable Steps steps(PathFormula path) {
    if (path.op() != PathOp.SEQUENCE) return piece(path);
    Steps sum = null;
    for (PathFormula part : path.operands()) {
      Steps next = piece(part);
      if (next == null || (sum != null && sum.direction != next.direction)) return null;
      sum =
          sum == null
              ? next
              : new Steps(sum.direction, sum.least + next.least, sum.most + next.most);
    }
    return sum;
  }

  /** One step, which may be repeated or optional. */
  private static @Nullable Steps piece(PathFormula path) {
    boolean optional =
        path.op() == PathOp.UNION
            && path.operands().size() == 2
            && path.operands().get(0).op() == PathOp.SELF;
    boolean repeated = path.op() == PathOp.STAR || path.op() == PathOp.PLUS;
    int direction =
        AxisImages.direction(
            (optional ? path.operands().get(1) : repeated ? path.inner() : path).op());
    return direction == 0
        ? null
        : new Steps(
            direction, optional || path.op() == PathOp.STAR ? 0 : 1, repeated ? Steps.ENDLESS : 1);
  }
}
