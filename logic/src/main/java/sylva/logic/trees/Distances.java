package sylva.logic.trees;

import java.util.Arrays;
import sylva.logic.support.Limits;

/**
 * A column of numbers that are nearly all below 255, at a byte each. The others are kept apart.
 * Search is bound by memory, so a quarter of the bytes is much of its speed. Immutable.
 */
public final class Distances {
  /** The byte of a number that is kept apart. */
  public static final int LARGE = 255;

  private final byte[] small;
  private final int[] places;
  private final int[] large;

  /**
   * {@code large} has the value of each {@link #LARGE} byte, in order. The arrays must not change.
   */
  public Distances(byte[] small, int[] places, int[] large) {
    this.small = small;
    this.places = places;
    this.large = large;
  }

  /** Packs the first values of an array. */
  public static Distances of(int[] values, int count) {
    byte[] small = new byte[count];
    int[] places = {};
    int found = 0;
    for (int i = 0; i < count; i++) {
      small[i] = (byte) values[i];
      if (values[i] < LARGE) continue;
      small[i] = (byte) LARGE;
      places = Limits.grow(places, found + 1L);
      places[found++] = i;
    }
    int[] large = new int[found];
    for (int i = 0; i < found; i++) large[i] = values[places[i]];
    return new Distances(small, Arrays.copyOf(places, found), large);
  }

  /** Returns a value; {@link #LARGE} if it is marked so but is not there. */
  public int get(int index) {
    int value = small[index] & 0xff;
    return value < LARGE ? value : large(index);
  }

  private int large(int index) {
    int at = Arrays.binarySearch(places, index);
    return at < 0 ? LARGE : large[at];
  }

  /** Returns the bytes, which must not be changed. */
  public byte[] bytes() {
    return small;
  }

  /** Returns where the large values are. The array must not be changed. */
  public int[] places() {
    return places;
  }
}
