package sylva.logic.support;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.BudgetException.Reason;

/** Checks against the limits on states and memory. */
public final class Limits {
  private static final double CROWDED = 0.9;
  private static final double FULL = 0.8;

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

  /** Throws unless the heap can take this many more bytes. Call it before a large allocation. */
  public static void reserve(long bytes) {
    Runtime runtime = Runtime.getRuntime();
    if (used(runtime) + bytes < CROWDED * runtime.maxMemory()) return;
    // What is in use may be garbage, and only a collection can tell.
    System.gc();
    if (used(runtime) + bytes > FULL * runtime.maxMemory()) throw outOfMemory();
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
    if (capacity > 1 << 16) reserve(capacity * bytes);
    return (int) capacity;
  }

  public static BudgetException outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new BudgetException(
        Reason.MEMORY, "gave up for lack of memory (the heap has " + megabytes + " MB)");
  }

  private static long used(Runtime runtime) {
    return runtime.totalMemory() - runtime.freeMemory();
  }
}
