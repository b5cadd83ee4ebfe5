package sylva.treebanks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A uniform sample of a stream, by Li's Algorithm L. It says beforehand how many items it will pass
 * over, so those need only be counted.
 */
final class Reservoir<T> {
  private final int size;
  private final SplittableRandom random;
  private final List<Map.Entry<Long, T>> kept = new ArrayList<>();
  private long taken;
  private double threshold = 1;
  private BigInteger gap = BigInteger.ZERO;

  /** The size is positive. */
  Reservoir(int size, long seed) {
    this.size = size;
    this.random = new SplittableRandom(seed);
  }

  /** Passes over the next items if none of them is wanted, and tells whether it did. */
  boolean passes(BigInteger items) {
    if (gap.compareTo(items) < 0) return false;
    gap = gap.subtract(items);
    return true;
  }

  /** Returns how many items will be passed over before the next is wanted. */
  BigInteger gap() {
    return gap;
  }

  /** Takes the item that {@link #passes} has just stopped at. */
  void take(T item) {
    gap = BigInteger.ZERO;
    Map.Entry<Long, T> entry = Map.entry(taken++, item);
    if (kept.size() < size) {
      kept.add(entry);
    } else {
      kept.set(random.nextInt(size), entry);
    }
    if (kept.size() < size) return;
    threshold *= StrictMath.exp(logUniform() / size);
    gap = new BigDecimal(logUniform() / StrictMath.log1p(-threshold)).toBigInteger();
  }

  private double logUniform() {
    return StrictMath.log1p(-random.nextDouble());
  }

  /** Returns the sample in the order of the stream. */
  List<T> items() {
    return kept.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
  }
}
