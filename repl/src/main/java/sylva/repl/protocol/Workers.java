package sylva.repl.protocol;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The threads on which requests are answered. */
public final class Workers {
  /** Enough for the deepest formula. */
  private static final long STACK_BYTES = 256L << 20;

  private Workers() {}

  public static ExecutorService pool() {
    return Executors.newCachedThreadPool(
        task -> {
          Thread thread = new Thread(null, task, "sylva-request", STACK_BYTES);
          thread.setDaemon(true);
          return thread;
        });
  }
}
