package sylva.logic.streams;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.core.BudgetException.Reason;
import sylva.logic.support.Limits;

/**
 * Runs tasks on several threads, a few ahead of the reader, and yields their results in order. A
 * failure, of a task or of the supply of tasks, surfaces at its own place in that order.
 */
public final class InOrder<T> implements Iterator<T>, AutoCloseable {
  private static final long STACK_BYTES = 64L << 20;
  private static final long IDLE_SECONDS = 2;

  /** More threads than this could only cost memory. */
  private static final int MAX_THREADS_PER_CORE = 8;

  private final Iterator<Supplier<T>> tasks;
  private final @Nullable ExecutorService pool;
  private final int window;
  private final Deque<Future<T>> running = new ArrayDeque<>();
  private boolean exhausted;

  /** With one thread, each task runs on the reader's own thread when its result is asked for. */
  public InOrder(Iterator<Supplier<T>> tasks, int threads, int aheadPerThread) {
    this.tasks = tasks;
    int used = Math.min(threads, MAX_THREADS_PER_CORE * Runtime.getRuntime().availableProcessors());
    this.window = used * aheadPerThread;
    this.pool = used > 1 ? pool(used) : null;
  }

  /** Returns the results as a lazy stream, which stops the threads when it is closed. */
  public Stream<T> stream() {
    return stream(this).onClose(this::close);
  }

  /** Returns a lazy, ordered stream, in which a full heap is a {@link BudgetException}. */
  public static <T> Stream<T> stream(Iterator<T> iterator) {
    Iterator<T> guarded =
        new Lazy<T>() {
          @Override
          protected @Nullable T advance() {
            try {
              return iterator.hasNext() ? iterator.next() : null;
            } catch (OutOfMemoryError e) {
              throw Limits.outOfMemory();
            }
          }
        };
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(guarded, Spliterator.ORDERED), false);
  }

  /** Idle threads end by themselves, so a stream that is abandoned leaks none. */
  private static ExecutorService pool(int threads) {
    var pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(null, task, "sylva-worker", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  @Override
  public boolean hasNext() {
    if (pool == null) return tasks.hasNext();
    while (!exhausted && running.size() < window) {
      try {
        exhausted = !tasks.hasNext();
        if (!exhausted) running.add(pool.submit(tasks.next()::get));
      } catch (RuntimeException e) {
        exhausted = true;
        running.add(CompletableFuture.failedFuture(e));
      }
      if (!running.isEmpty() && running.peek().isDone() && running.size() > window / 2) break;
    }
    if (running.isEmpty()) pool.shutdown();
    return !running.isEmpty();
  }

  @Override
  public T next() {
    if (pool == null) return tasks.next().get();
    if (running.isEmpty() && !hasNext()) throw new NoSuchElementException();
    try {
      return running.remove().get();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new BudgetException(Reason.CANCELLED, "cancelled");
    } catch (ExecutionException e) {
      close();
      if (e.getCause() instanceof Error error) throw error;
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  @Override
  public void close() {
    exhausted = true;
    running.clear();
    if (pool != null) pool.shutdownNow();
  }
}
