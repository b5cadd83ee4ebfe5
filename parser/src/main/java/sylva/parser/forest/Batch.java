package sylva.parser.forest;

import java.util.Iterator;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;

/**
 * Works on many inputs on several threads. One that passes the budget of states or memory does not
 * stop the others.
 */
public final class Batch {
  private static final int AHEAD = 8;

  private final int threads;
  private final Budget budget;

  /** Inputs share this lock; one that ran out of memory among others tries again alone. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  public Batch(int threads, Budget budget) {
    if (threads < 1) throw new IllegalArgumentException("threads must be positive: " + threads);
    this.threads = threads;
    this.budget = budget;
  }

  /** Returns the results lazily, and in order. */
  public <T, R> InOrder<R> each(Iterator<T> inputs, Function<T, R> work) {
    return new InOrder<>(Lazy.map(inputs, input -> () -> work.apply(input)), threads, AHEAD);
  }

  /** Returns the result of one input's work, or what stands for its failure. */
  public <R> R attempt(Supplier<R> work, Function<BudgetException, R> failure) {
    for (Lock lock = heap.readLock(); ; lock = heap.writeLock()) {
      lock.lock();
      try {
        return work.get();
      } catch (BudgetException e) {
        budget.check();
        boolean crowded =
            threads > 1
                && lock.equals(heap.readLock())
                && e.reason() == BudgetException.Reason.MEMORY;
        if (!crowded) return failure.apply(e);
      } finally {
        lock.unlock();
      }
    }
  }
}
