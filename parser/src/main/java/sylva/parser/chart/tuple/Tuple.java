package sylva.parser.chart.tuple;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.parser.chart.cky.Cell;

/**
 * A cell of a {@link TupleChart}: some pieces of the input, the symbols that derive them, and how.
 */
final class Tuple {
  /** One way to make a tuple. A unary form has no right tuple. */
  record Split(TupleTables.Form form, Tuple left, @Nullable Tuple right) {}

  /** The state at the start and at the end of each piece, which never fall. */
  final int[] bounds;

  /** The sum of the pieces' lengths. */
  final int size;

  /**
   * Which of the first 64 words it covers, as bits. Most tuples that do not fit together overlap
   * there.
   */
  final long words;

  final List<Split> splits = new ArrayList<>(1);

  /** Null until some symbol is known to derive it. */
  @Nullable Cell items;

  /** The best log weight of each item. */
  double[] weights = {};

  Tuple(int[] bounds, int size) {
    this.bounds = bounds;
    this.size = size;
    long covered = 0;
    for (int i = 0; i < bounds.length; i += 2) covered |= below(bounds[i + 1]) & ~below(bounds[i]);
    words = covered;
  }

  private static long below(int bound) {
    return bound < Long.SIZE ? (1L << bound) - 1 : -1L;
  }

  Cell cell() {
    return requireNonNull(items);
  }

  boolean hasGap() {
    return bounds[bounds.length - 1] - bounds[0] > size;
  }
}
