package sylva.repl.server;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import sylva.logic.core.BudgetException;
import sylva.repl.protocol.Job;
import sylva.repl.protocol.Workspace;

/**
 * Stops the requests at work when they hold too much of the heap. Waiting for the heap to run out
 * would not do, since the error could strike any thread, that of the listener too.
 *
 * <p>Java cannot say which request holds what. But none holds more than it has allocated, so small
 * ones are spared.
 */
final class MemoryGuard {
  private static final long PERIOD_MILLIS = 10;

  /** The share of the room beside the loaded data that requests may hold. */
  private static final double SHARE = 0.6;

  /** A request is small if it has allocated less than this share of what all may hold. */
  private static final double SMALL = 0.25;

  /** A job at work, with its thread and the bytes that this had allocated before. */
  private record Watched(Job job, long thread, long before) {}

  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private final Set<Watched> watched = ConcurrentHashMap.newKeySet();

  /** The pool in which lasting objects end up, which is the only one with a threshold. */
  private final MemoryPoolMXBean lasting =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()))
          .orElseThrow();

  private final Workspace space;
  private final long loaded;
  private final long allowance;

  /** Exchange it when the data is loaded, and no request is at work. */
  MemoryGuard(Workspace space) {
    this(space, Long.MAX_VALUE);
  }

  /** Allows no more than so many bytes, however much room there is. */
  MemoryGuard(Workspace space, long most) {
    this.space = space;
    loaded = held();
    allowance = Math.min(most, (long) (SHARE * (lasting.getUsage().getMax() - loaded)));
  }

  private long held() {
    System.gc();
    return lasting.getUsage().getUsed();
  }

  long megabytes() {
    return allowance >> 20;
  }

  /** Does a job on this thread, under watch. */
  String reply(Job job) {
    long thread = Thread.currentThread().getId();
    Watched entry = new Watched(job, thread, threads.getThreadAllocatedBytes(thread));
    watched.add(entry);
    try {
      return job.reply();
    } finally {
      watched.remove(entry);
    }
  }

  /** Watches until its thread is interrupted. */
  void watch() {
    try {
      while (true) {
        Thread.sleep(PERIOD_MILLIS);
        if (!watched.isEmpty() && lasting.getUsage().getUsed() > loaded + allowance) relieve();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * If garbage is not the cause, stops the large requests, or all if none is. They are chosen
   * before the collection, so that one which ends meanwhile does not leave its blame to the others.
   */
  private void relieve() {
    List<Watched> all = List.copyOf(watched);
    List<Watched> large = all.stream().filter(this::isLarge).toList();
    if (held() <= loaded + allowance) return;
    BudgetException reason =
        new BudgetException(
            BudgetException.Reason.MEMORY,
            "gave up, since requests may hold " + megabytes() + " MB of memory");
    (large.isEmpty() ? all : large).forEach(entry -> entry.job().stop(reason));
    space.forget();
  }

  private boolean isLarge(Watched entry) {
    return threads.getThreadAllocatedBytes(entry.thread()) - entry.before() > SMALL * allowance;
  }
}
