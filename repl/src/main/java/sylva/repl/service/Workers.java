package sylva.repl.service;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The threads on which requests are answered. */
final class Workers {
  /** Enough for the deepest formula. */
  private static final long STACK_BYTES = 256L << 20;

  private Workers() {}

  static ExecutorService pool() {
    return Executors.newCachedThreadPool(
        task -> {
          Thread thread = new Thread(null, task, "sylva-request", STACK_BYTES);
          thread.setDaemon(true);
          return thread;
        });
  }
}
