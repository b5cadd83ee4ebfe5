package sylva.logic.collections;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An int array as a key of a hash table. The array must not change afterwards. */
public final class Ints {
  private final int[] values;
  private final int hash;

  public Ints(int... values) {
    this.values = values;
    int mixed = values.length;
    for (int value : values) mixed = Integer.rotateLeft((mixed + value) * 0x9e3779b1, 15);
    this.hash = mixed;
  }

  /** Returns two ints as one key of a primitive table. */
  public static long pair(int first, int second) {
    return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
  }

  public int[] values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ints that && hash == that.hash && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
