package sylva.parser;

import java.util.Iterator;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.parser.scores.Tokens;

/**
 * Parses many inputs on several threads. One that passes the budget of states or memory does not
 * stop the others.
 */
final class ParseBatch {
  private static final int AHEAD = 8;

  private final Questions questions;
  private final int threads;
  private final Budget budget;

  /** Parses share this lock; one that ran out of memory among others tries again alone. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  ParseBatch(Questions questions, int threads, Budget budget) {
    if (threads < 1) throw new IllegalArgumentException("threads must be positive: " + threads);
    this.questions = questions;
    this.threads = threads;
    this.budget = budget;
  }

  <T> Stream<ParseReport> reports(Iterator<T> inputs, Function<T, Forest> parser) {
    return each(inputs, input -> report(() -> parser.apply(input), null)).stream();
  }

  <T, R> InOrder<R> each(Iterator<T> inputs, Function<T, R> work) {
    return new InOrder<>(Lazy.map(inputs, input -> () -> work.apply(input)), threads, AHEAD);
  }

  /** {@code tokens} is the sentence, if it came with scores. */
  ParseReport report(Supplier<Forest> parser, @Nullable Tokens tokens) {
    ParseReport report = attempt(parser, tokens, heap.readLock());
    boolean crowded =
        threads > 1
            && report.failure().orElse(null) instanceof BudgetException failure
            && failure.reason() == BudgetException.Reason.MEMORY;
    return crowded ? attempt(parser, tokens, heap.writeLock()) : report;
  }

  private ParseReport attempt(Supplier<Forest> parser, @Nullable Tokens tokens, Lock lock) {
    lock.lock();
    try {
      return parser.get().report(questions);
    } catch (BudgetException e) {
      budget.check();
      return new ParseReport(e, tokens);
    } finally {
      lock.unlock();
    }
  }
}
