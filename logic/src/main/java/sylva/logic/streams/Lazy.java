package sylva.logic.streams;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An iterator that is written as one method. */
public abstract class Lazy<T> implements Iterator<T> {
  private @Nullable T ready;
  private boolean ended;

  /** Returns the next element, or null at the end. */
  protected abstract @Nullable T advance();

  public static <T> Iterator<T> of(Supplier<@Nullable T> supply) {
    return new Lazy<T>() {
      @Override
      protected @Nullable T advance() {
        return supply.get();
      }
    };
  }

  /** Flattens. Unlike {@link Stream#flatMap}, it stays lazy when it is read through an iterator. */
  public static <A, T> Iterator<T> flatMap(Iterator<A> outer, Function<A, Iterator<T>> expand) {
    return new Lazy<T>() {
      private Iterator<T> inner = Collections.emptyIterator();

      @Override
      protected @Nullable T advance() {
        while (!inner.hasNext()) {
          if (!outer.hasNext()) return null;
          inner = expand.apply(outer.next());
        }
        return inner.next();
      }
    };
  }

  public static <A, T> Iterator<T> map(Iterator<A> source, Function<A, T> change) {
    return of(() -> source.hasNext() ? change.apply(source.next()) : null);
  }

  /** Works out all elements now. A failure is kept, and thrown after the elements before it. */
  public static <T> Iterator<T> eagerly(Iterator<T> source) {
    List<T> elements = new ArrayList<>();
    try {
      source.forEachRemaining(elements::add);
      return elements.iterator();
    } catch (RuntimeException e) {
      Iterator<T> before = elements.iterator();
      return of(
          () -> {
            if (before.hasNext()) return before.next();
            throw e;
          });
    }
  }

  @Override
  public final boolean hasNext() {
    if (ready == null && !ended) {
      ready = advance();
      ended = ready == null;
    }
    return !ended;
  }

  @Override
  public final T next() {
    if (!hasNext()) throw new NoSuchElementException();
    T next = requireNonNull(ready);
    ready = null;
    return next;
  }
}
