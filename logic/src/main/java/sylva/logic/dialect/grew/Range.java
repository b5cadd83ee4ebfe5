package sylva.logic.dialect.grew;

import java.util.List;
import java.util.function.IntFunction;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Formula;

/**
 * The whole numbers from {@code least} to {@code most}, where {@link #ENDLESS} and its negation are
 * no bounds.
 */
record Range(int least, int most) {
  static final int ENDLESS = Integer.MAX_VALUE;
  static final List<String> SIGNS = List.of("<>", "<=", ">=", "=", "<", ">");

  /** Returns the numbers that compare so with one. */
  static List<Range> of(String sign, int number) {
    return switch (sign) {
      case "=" -> List.of(new Range(number, number));
      case "<" -> List.of(new Range(-ENDLESS, number - 1));
      case "<=" -> List.of(new Range(-ENDLESS, number));
      case ">" -> List.of(new Range(number + 1, ENDLESS));
      case ">=" -> List.of(new Range(number, ENDLESS));
      default -> List.of(new Range(-ENDLESS, number - 1), new Range(number + 1, ENDLESS));
    };
  }

  Range negated() {
    return new Range(-most, -least);
  }

  Range from(int bound) {
    return new Range(Math.max(least, bound), most);
  }

  boolean isEmpty() {
    return most < least;
  }

  boolean has(int number) {
    return least <= number && number <= most;
  }

  /**
   * Returns the formula that a count from 1 lies in this range, given the one that it is at least
   * n.
   */
  Formula holds(IntFunction<Formula> atLeast) {
    if (from(1).isEmpty()) return Formula.FALSE;
    return Connectives.and(
        least <= 1 ? Formula.TRUE : atLeast.apply(least),
        most == ENDLESS ? Formula.TRUE : Connectives.not(atLeast.apply(most + 1)));
  }
}
