package sylva.parser.semiring;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;

/** A natural number, or infinity. Immutable. */
public final class Cardinality {
  /** More than any number. */
  public static final Cardinality INFINITE = new Cardinality(null);

  static final Cardinality ZERO = of(BigInteger.ZERO);
  static final Cardinality ONE = of(BigInteger.ONE);

  private static final int MAX_BITS = 1 << 22;

  private final @Nullable BigInteger value;

  private Cardinality(@Nullable BigInteger value) {
    this.value = value;
  }

  /** Returns a finite cardinality. */
  public static Cardinality of(BigInteger value) {
    if (value.signum() < 0) throw new IllegalArgumentException("negative: " + value);
    return new Cardinality(value);
  }

  /** Returns the number; empty if this is infinite. */
  public Optional<BigInteger> finite() {
    return Optional.ofNullable(value);
  }

  Cardinality plus(Cardinality other) {
    return value == null || other.value == null
        ? INFINITE
        : new Cardinality(value.add(other.value));
  }

  Cardinality times(Cardinality other) {
    if (equals(ZERO) || other.equals(ONE)) return this;
    if (other.equals(ZERO) || equals(ONE)) return other;
    if (value == null || other.value == null) return INFINITE;
    if (value.bitLength() + other.value.bitLength() > MAX_BITS) {
      throw new InputException("the count has more than a million digits, which is the limit");
    }
    return new Cardinality(value.multiply(other.value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cardinality that && Objects.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  /** Returns the number in decimal, or {@code infinite}. */
  @Override
  public String toString() {
    return value == null ? "infinite" : value.toString();
  }
}
