package sylva.repl.service;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import sylva.logic.core.BudgetException;

/**
 * Stops the requests at work when they hold too much of the heap. Waiting for the heap to run out
 * would not do, since the error could strike any thread, that of the listener too.
 */
final class MemoryGuard {
  private static final long PERIOD_MILLIS = 10;

  /** The share of the room beside the loaded data that requests may hold. */
  private static final double SHARE = 0.6;

  /** The pool in which lasting objects end up, which is the only one with a threshold. */
  private final MemoryPoolMXBean lasting =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()))
          .orElseThrow();

  private final Handler handler;
  private final long loaded;
  private final long allowance;

  /** Call it when the data is loaded, and no request is at work. */
  MemoryGuard(Handler handler) {
    this.handler = handler;
    loaded = held();
    allowance = (long) (SHARE * (lasting.getUsage().getMax() - loaded));
  }

  private long held() {
    System.gc();
    return lasting.getUsage().getUsed();
  }

  long megabytes() {
    return allowance >> 20;
  }

  /** Watches until its thread is interrupted. */
  void watch() {
    try {
      while (true) {
        Thread.sleep(PERIOD_MILLIS);
        if (handler.running() > 0
            && lasting.getUsage().getUsed() > loaded + allowance
            && held() > loaded + allowance) {
          handler.stopAll(
              new BudgetException(
                  BudgetException.Reason.MEMORY,
                  "gave up, since requests may hold " + megabytes() + " MB of memory"));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
