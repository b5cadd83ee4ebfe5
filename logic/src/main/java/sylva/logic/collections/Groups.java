package sylva.logic.collections;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The indices 0 to n - 1 sorted by a small key, by counting. Those with key k are {@code
 * member(from(k))} up to, not including, {@code member(to(k))}, in rising order.
 */
public final class Groups {
  private final int[] offsets;
  private final int[] members;

  /** Groups {@code count} indices; one with a negative key is left out. */
  public Groups(int keys, int count, IntUnaryOperator key) {
    offsets = new int[keys + 2];
    for (int i = 0; i < count; i++) {
      int k = key.applyAsInt(i);
      if (k >= 0) offsets[k + 2]++;
    }
    for (int k = 2; k < offsets.length; k++) offsets[k] += offsets[k - 1];
    members = new int[offsets[keys + 1]];
    for (int i = 0; i < count; i++) {
      int k = key.applyAsInt(i);
      if (k >= 0) members[offsets[k + 1]++] = i;
    }
  }

  public int from(int key) {
    return offsets[key];
  }

  public int to(int key) {
    return offsets[key + 1];
  }

  public int member(int position) {
    return members[position];
  }

  public int size() {
    return members.length;
  }

  /** Returns a copy of one group. */
  public int[] members(int key) {
    return Arrays.copyOfRange(members, from(key), to(key));
  }
}
