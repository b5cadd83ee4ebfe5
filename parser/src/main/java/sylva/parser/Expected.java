package sylva.parser;

import sylva.logic.Query;
import sylva.logic.support.Handles;
import sylva.parser.product.Condition;

/**
 * The two conditions whose weights, over the forest's own, are an {@link Expectation}. They keep
 * their automata.
 */
record Expected(Query query, Condition matches, Condition some) {
  static Expected of(Query query) {
    return new Expected(
        query,
        Condition.matches(query.toString(), Handles.open(query)),
        Constraint.some(query).condition);
  }
}
