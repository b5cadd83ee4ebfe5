package sylva.treebanks;

import java.util.Locale;
import sylva.treebanks.search.Strategy;

/**
 * The way in which a search evaluates one query. Which plan a query gets may change between
 * releases.
 */
public enum Plan {
  /** For PDL. */
  SETS("sets of nodes, and their images under paths; wMSO within the query has a plan of its own"),

  /** For a conjunction whose first variables stand apart from the others. */
  PRODUCT("the cross product of two parts that share no variable, each with a plan of its own"),

  /** For other first-order queries. */
  JOIN(
      "backtracking along paths; a tree on which that costs too much goes to the automaton, if the query has one"),

  /** For all else, and for {@link Engine#AUTOMATON}. */
  AUTOMATON("the deterministic tree automaton, in two passes over each tree");

  private final String description;

  Plan(String description) {
    this.description = description;
  }

  static Plan of(Strategy strategy) {
    return switch (strategy) {
      case SETS -> SETS;
      case PRODUCT -> PRODUCT;
      case JOIN -> JOIN;
      case NODE_AUTOMATON, TUPLE_AUTOMATON -> AUTOMATON;
    };
  }

  /** Returns a line for people. */
  public String description() {
    return description;
  }

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
