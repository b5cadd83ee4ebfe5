package sylva.parser.weights;

import java.util.Arrays;
import sylva.logic.support.Limits;

/** A binary heap of ints, least priority first. Not thread-safe. */
public final class Agenda {
  private double[] priorities = new double[8];
  private int[] entries = new int[8];
  private int size;

  public Agenda() {}

  /**
   * Holds the indices of the given priorities, and is made in linear time. It takes the array over.
   */
  public Agenda(double[] all) {
    priorities = all;
    size = all.length;
    entries = new int[size];
    Arrays.setAll(entries, i -> i);
    for (int i = size / 2 - 1; i >= 0; i--) sink(i, priorities[i], entries[i]);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the least priority; infinity if there is none. */
  public double least() {
    return size == 0 ? Double.POSITIVE_INFINITY : priorities[0];
  }

  public void add(double priority, int entry) {
    priorities = Limits.grow(priorities, size + 1L);
    entries = Limits.grow(entries, size + 1L);
    int at = size++;
    for (; at > 0 && priorities[(at - 1) >> 1] > priority; at = (at - 1) >> 1) {
      set(at, priorities[(at - 1) >> 1], entries[(at - 1) >> 1]);
    }
    set(at, priority, entry);
  }

  public int remove() {
    int least = entries[0];
    size--;
    sink(0, priorities[size], entries[size]);
    return least;
  }

  private void sink(int from, double priority, int entry) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      set(at, priorities[child], entries[child]);
      at = child;
    }
    set(at, priority, entry);
  }

  private void set(int at, double priority, int entry) {
    priorities[at] = priority;
    entries[at] = entry;
  }
}
