package sylva.logic.support;

/**
 * The base of a public type that wraps an internal value. Sibling modules reach the value through
 * {@link Handles}; users, to whom this package is not exported, cannot.
 */
public abstract class Handle<T> {
  final T value;

  protected Handle(T value) {
    this.value = value;
  }
}
