package sylva.repl.protocol;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.SylvaException;
import sylva.logic.render.Json;

/**
 * A stream of results that a client reads in batches. It keeps the budget of the request that
 * opened it.
 */
final class Cursor {
  private static final int LARGEST_BATCH = 4096;

  /**
   * A batch ends early when this much time has gone by, so that rare results do not wait for one
   * another.
   */
  private static final long PATIENCE_NANOS = 200_000_000;

  private final Stream<?> stream;
  private final Iterator<?> items;
  private final Supplier<List<String>> lastWarnings;
  private final Budget budget;
  private int batch = 16;

  /** A failure waits until the results before it have been handed out. */
  private @Nullable SylvaException failure;

  Cursor(Stream<?> stream, Supplier<List<String>> lastWarnings, Budget budget) {
    this.lastWarnings = lastWarnings;
    this.stream = stream;
    this.items = stream.iterator();
    this.budget = budget;
  }

  /**
   * Returns the next {@code items}; none at the end. Batches grow, so a reader that stops early has
   * asked for little.
   */
  synchronized Json next(Exchange exchange) {
    exchange.alsoCancels(budget);
    List<Object> found = new ArrayList<>();
    long start = System.nanoTime();
    try {
      while (failure == null
          && found.size() < batch
          && (found.isEmpty() || System.nanoTime() - start < PATIENCE_NANOS)
          && items.hasNext()) {
        found.add(items.next());
      }
    } catch (SylvaException e) {
      failure = e;
    }
    if (found.isEmpty() && failure != null) throw failure;
    if (found.isEmpty()) exchange.warnings.addAll(lastWarnings.get());
    batch = Math.min(LARGEST_BATCH, 4 * batch);
    return Json.of("items", found);
  }

  void close() {
    budget.cancel();
    synchronized (this) {
      stream.close();
    }
  }
}
