package sylva.treebanks.search;

import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Limits;
import sylva.treebanks.store.Segment;

/**
 * Tells whether a query holds of one given tuple, without finding the others. Its node formulas are
 * still worked out once for a whole segment. Not thread-safe.
 */
public final class TupleTest {
  private final Worker worker;
  private final Join join;
  private @Nullable Segment started;
  private int startedRoot;

  public TupleTest(Worker worker, Selection query) {
    this.worker = worker;
    Formula normal = worker.normalForm.of(query.asMso());
    try {
      join = new Join(worker, normal, query.variables(), query.variables().size(), false);
    } catch (Join.Exhausted e) {
      throw Limits.tooMuchWork(worker.budget).blaming(normal.brief());
    }
  }

  /** The tuple has a node of the tree at {@code root} for each variable. */
  public boolean holds(Segment segment, int root, int[] tuple) {
    if (root != startedRoot || !segment.equals(started)) {
      worker.aim(segment);
      join.start(root, Long.MAX_VALUE);
      started = segment;
      startedRoot = root;
    }
    return join.holds(tuple);
  }
}
