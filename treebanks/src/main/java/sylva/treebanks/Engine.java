package sylva.treebanks;

import java.util.Locale;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;
import sylva.treebanks.search.Strategy;

/** How a search evaluates its queries. The choice may change the speed, never the answer. */
public enum Engine {
  /** Whichever {@link Plan} should be fastest. */
  FASTEST,

  /**
   * The compiled tree automaton, even where another plan is faster. A query that compares data has
   * none, and is refused; so is one that uses {@code next_word}, on trees whose words have an order
   * of their own.
   */
  AUTOMATON;

  /** Returns the plan that a search with this engine takes for a query. */
  public Plan plan(Query query, Budget budget) {
    Selection selection = Handles.open(query).cases().get(0).query();
    Formula normal = new NormalForm(budget).of(selection.asMso());
    return Plan.of(Strategy.choose(normal, selection.variables(), this == AUTOMATON));
  }

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
