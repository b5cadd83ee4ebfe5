package sylva.parser.semiring;

/**
 * An algebra in which to sum a forest: the value of a derivation is the product of its steps, in
 * pre-order, and the value of the forest is the sum over its derivations.
 *
 * <p>{@code plus} is associative and commutative, with unit {@code zero}. {@code times} is
 * associative, with unit {@code one}; it distributes over {@code plus}, and {@code zero} annuls it.
 * Cyclic forests and sums by span also need {@code times} to be commutative. Values are immutable.
 *
 * @param <T> the values
 */
public interface Semiring<T> {
  /** Returns the value of no derivations. */
  T zero();

  /** Returns the value of no steps. */
  T one();

  /** Returns the value of two sets of derivations together. */
  T plus(T a, T b);

  /** Returns the value of one part of a derivation followed by another. */
  T times(T a, T b);

  /** Returns the value of one step. */
  T lift(Step step);

  /** Returns the infinite sum 1 + a + a·a + ..., which only cyclic forests ask for. */
  default T star(T a) {
    throw new UnsupportedOperationException("the forest has cycles, so the semiring needs star");
  }

  /**
   * Returns how far apart two values are, as a relative error. Newton's method, which sums
   * non-linear cycles, stops by this. Override it if values are approximate.
   */
  default double distance(T a, T b) {
    return a.equals(b) ? 0 : Double.POSITIVE_INFINITY;
  }
}
