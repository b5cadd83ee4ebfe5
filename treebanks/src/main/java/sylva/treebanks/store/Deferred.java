package sylva.treebanks.store;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is worked out when first needed. It then lets go of what it was made from.
 * Thread-safe.
 */
final class Deferred<T> {
  private @Nullable Supplier<T> maker;
  private volatile @Nullable T value;

  private Deferred(@Nullable Supplier<T> maker, @Nullable T value) {
    this.maker = maker;
    this.value = value;
  }

  static <T> Deferred<T> by(Supplier<T> maker) {
    return new Deferred<>(maker, null);
  }

  static <T> Deferred<T> of(T value) {
    return new Deferred<>(null, value);
  }

  T get() {
    T known = value;
    return known != null ? known : make();
  }

  private synchronized T make() {
    if (maker != null) value = maker.get();
    maker = null;
    return requireNonNull(value);
  }
}
