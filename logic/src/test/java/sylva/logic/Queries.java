package sylva.logic;

import java.util.List;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Semantics;
import sylva.logic.support.Handles;

/** Lets tests wrap any formula as a query. */
public final class Queries {
  private Queries() {}

  public static Query of(Selection selection) {
    return new Query(selection, null);
  }

  public static Query of(Formula formula) {
    return of(Selection.of(formula));
  }

  /** Returns the query's tuples by the plain semantics, as numbers from 0. */
  public static List<List<Integer>> select(Query query, Tree tree) {
    return new Semantics(tree).select(Handles.open(query));
  }
}
