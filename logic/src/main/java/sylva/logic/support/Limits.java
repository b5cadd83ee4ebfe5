package sylva.logic.support;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.BudgetException.Reason;

/**
 * Checks against the limits on states and memory. Memory is judged by what the work itself holds,
 * never by how full the heap is: the rest belongs to the host, and may be garbage.
 */
public final class Limits {

  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 5 * 4;

  private Limits() {}

  /** Throws if an automaton of this many states is over budget. */
  public static void states(Budget budget, long states) {
    if (states > budget.maxStates()) {
      throw new BudgetException(Reason.STATES, "gave up at " + budget.maxStates() + " states");
    }
  }

  /** The failure of a construction that has few states but too much work between them. */
  public static BudgetException tooMuchWork(Budget budget) {
    return new BudgetException(
        Reason.STATES, "gave up after the work that " + budget.maxStates() + " states allow");
  }

  /**
   * Throws if a structure of about this size could never fit, which spares filling the heap to find
   * out.
   */
  public static void memory(long bytes) {
    if (!fits(bytes)) throw outOfMemory();
  }

  /** Tells whether a structure of about this size could fit. */
  public static boolean fits(long bytes) {
    return bytes <= MAX_BYTES;
  }

  /** Runs work whose memory is all its own, so that failing leaves the heap as it was. */
  public static <T extends @Nullable Object> T withinHeap(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw outOfMemory();
    }
  }

  /** Returns the array, or a longer copy if it has fewer than {@code length} elements. */
  public static int[] grow(int[] array, long length) {
    return length <= array.length ? array : Arrays.copyOf(array, capacity(length, Integer.BYTES));
  }

  /** Returns the array, or a longer copy if it has fewer than {@code length} elements. */
  public static double[] grow(double[] array, long length) {
    return length <= array.length ? array : Arrays.copyOf(array, capacity(length, Double.BYTES));
  }

  private static int capacity(long length, int bytes) {
    long capacity = length + (length >> 1) + 8;
    if (capacity > Integer.MAX_VALUE - 8) throw outOfMemory();
    memory(capacity * bytes);
    return (int) capacity;
  }

  public static BudgetException outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new BudgetException(
        Reason.MEMORY, "gave up for lack of memory (the heap has " + megabytes + " MB)");
  }
}
