package sylva.logic;

import java.util.OptionalDouble;
import sylva.logic.formula.Names;

/** A named query that must hold of every node or tuple. Immutable. */
public final class Rule {
  private final String name;
  private final Query query;
  private final OptionalDouble weight;
  private final boolean each;

  private Rule(String name, Query query, OptionalDouble weight, boolean each) {
    this.each = each;
    this.name = name;
    this.query = query;
    this.weight = weight;
  }

  /** A rule that no tree may violate. */
  public static Rule hard(String name, Query query) {
    return new Rule(name, query, OptionalDouble.empty(), false);
  }

  /** A rule whose violation multiplies a tree's weight by {@code exp(-weight)}, once. */
  public static Rule soft(String name, Query query, double weight) {
    return hard(name, query).withWeight(weight);
  }

  /**
   * A rule that multiplies a tree's weight by {@code exp(-weight)} for each node or tuple that
   * violates it.
   */
  public static Rule softEach(String name, Query query, double weight) {
    return new Rule(name, query, OptionalDouble.empty(), true).withWeight(weight);
  }

  /** Returns this rule as a soft one with another weight. */
  public Rule withWeight(double other) {
    if (!(other >= 0 && Double.isFinite(other))) {
      throw new IllegalArgumentException("a rule's weight is never negative: " + other);
    }
    return new Rule(name, query, OptionalDouble.of(other), each);
  }

  /** Tells whether the weight counts for each violation, rather than once for a tree. */
  public boolean weighsEach() {
    return each;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns what must hold. Its negation selects the violations. */
  public Query query() {
    return query;
  }

  /** Returns the weight of a soft rule. */
  public OptionalDouble weight() {
    return weight;
  }

  /** Returns the rule as a {@code .syl} file states it. */
  @Override
  public String toString() {
    return "rule "
        + Names.quoted(name)
        + (weight.isPresent() ? " weight " + weight.getAsDouble() : "")
        + (each ? " each" : "")
        + " = "
        + query;
  }
}
