package sylva.parser.product;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import sylva.logic.collections.Numbering;

/** Numbers the vectors that say how often each of some conditions is violated. Not thread-safe. */
final class Violations {
  /** The number of the vector of zeros. */
  static final int NONE = 0;

  private final Numbering<List<Long>> vectors = new Numbering<>();

  Violations(int conditions) {
    vectors.add(Collections.nCopies(conditions, 0L));
  }

  int number(long[] times) {
    for (long count : times) {
      if (count != 0) return vectors.add(Arrays.stream(times).boxed().toList());
    }
    return NONE;
  }

  List<Long> get(int number) {
    return vectors.get(number);
  }

  int sum(int first, int second) {
    if (first == NONE || second == NONE) return first + second;
    long[] times = new long[get(first).size()];
    Arrays.setAll(times, i -> get(first).get(i) + get(second).get(i));
    return number(times);
  }
}
