package sylva.logic.core;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException.Reason;

/**
 * Limits on long work, and the means to cancel it. Passing one throws {@link BudgetException}.
 * Interrupting the working thread cancels too. Thread-safe.
 */
public final class Budget {
  private static final int STANDARD_STATES = 100_000;
  private static final Duration CENTURY = Duration.ofDays(36_500);

  private final int maxStates;
  private final @Nullable Duration timeout;
  private final long deadline;
  private final @Nullable Budget original;
  private volatile boolean cancelled;

  private Budget(
      int maxStates, @Nullable Duration timeout, long deadline, @Nullable Budget original) {
    this.maxStates = maxStates;
    this.timeout = timeout;
    this.deadline = deadline;
    this.original = original;
  }

  /** Returns a fresh budget of 100,000 states and no time limit. */
  public static Budget standard() {
    return new Budget(STANDARD_STATES, null, 0, null);
  }

  /** Returns a copy that allows an automaton this many states, and work in proportion. */
  public Budget withMaxStates(int states) {
    if (states < 1) throw new IllegalArgumentException("states must be positive: " + states);
    return new Budget(states, timeout, deadline, this);
  }

  /** Returns a copy that runs out when this much time has passed, counted from now. */
  public Budget withTimeout(Duration time) {
    if (time.isNegative()) throw new IllegalArgumentException("negative timeout: " + time);
    Duration bounded = time.compareTo(CENTURY) > 0 ? CENTURY : time;
    return new Budget(maxStates, bounded, System.nanoTime() + bounded.toNanos(), this);
  }

  /** Returns how many states one automaton may have. */
  public int maxStates() {
    return maxStates;
  }

  /**
   * Stops all work under this budget and the copies made from it, but not under its original. Call
   * it from any thread.
   */
  public void cancel() {
    cancelled = true;
  }

  /** Throws if the work was cancelled or its time is up. */
  public void check() {
    if (isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new BudgetException(Reason.CANCELLED, "cancelled");
    }
    if (timeout != null && System.nanoTime() - deadline >= 0) {
      String seconds =
          BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new BudgetException(Reason.TIME, "gave up after " + seconds + " s");
    }
  }

  private boolean isCancelled() {
    for (Budget budget = this; budget != null; budget = budget.original) {
      if (budget.cancelled) return true;
    }
    return false;
  }
}
