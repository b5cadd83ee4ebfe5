package sylva.automata.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.Position;
import sylva.automata.engine.Summaries;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.engine.TwoWayAutomaton;
import sylva.automata.engine.Workspace;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula;
import sylva.logic.trees.Shape;

/**
 * Selects the nodes that satisfy a PDL formula, in two passes of table look-ups: summaries from the
 * bottom up, then real values from the top down. Not thread-safe.
 */
public final class NodeSelector {
  private static final int SELECTED = 0;
  private static final int FOR_CHILD = 1;
  private static final int FOR_SIBLING = 2;

  /** A transition that some node took, with its outcomes by context. */
  private record Taken(
      Position position,
      int letter,
      int child,
      int sibling,
      int state,
      IntObjectHashMap<int[]> outcomes) {}

  private final Workspace space;
  private final Summaries summaries;
  private final List<LongObjectHashMap<Taken>> transitions = new ArrayList<>();
  private final Numbering<Ints> contexts = new Numbering<>();

  /** The formula is PDL in normal form. */
  public NodeSelector(Alphabet alphabet, Formula formula, Budget budget) {
    space = Workspace.forRuns(alphabet, budget);
    summaries = new Summaries(space, formula, new TwoWayAutomaton(formula, budget), false);
    contexts.add(new Ints());
  }

  /** Reports the selected nodes of the tree at {@code root}, in pre-order. */
  public void select(
      Shape shape, int root, IntUnaryOperator letters, Budget budget, IntConsumer selected) {
    space.renew(budget);
    Taken[] taken = new Taken[shape.end(root) - root];
    for (int node = shape.end(root) - 1; node >= root; node--) {
      int child = shape.isLeaf(node) ? TreeAutomaton.NIL : taken[node + 1 - root].state();
      int sibling =
          shape.next(node) < 0 ? TreeAutomaton.NIL : taken[shape.next(node) - root].state();
      taken[node - root] =
          take(Runs.position(shape, node), letters.applyAsInt(node), child, sibling);
    }
    int[] context = new int[taken.length];
    for (int node = root; node < shape.end(root); node++) {
      int[] outcome = outcome(taken[node - root], context[node - root]);
      if (outcome[SELECTED] != 0) selected.accept(node);
      if (!shape.isLeaf(node)) context[node + 1 - root] = outcome[FOR_CHILD];
      if (shape.next(node) >= 0) context[shape.next(node) - root] = outcome[FOR_SIBLING];
    }
  }

  private Taken take(Position position, int letter, int child, int sibling) {
    int row = 3 * letter + position.ordinal();
    while (transitions.size() <= row) transitions.add(new LongObjectHashMap<>());
    long key = Ints.pair(child, sibling);
    Taken taken = transitions.get(row).get(key);
    if (taken == null) {
      taken =
          new Taken(
              position,
              letter,
              child,
              sibling,
              ~summaries.step(position, letter, child, sibling),
              new IntObjectHashMap<>());
      transitions.get(row).put(key, taken);
    }
    return taken;
  }

  private int[] outcome(Taken taken, int context) {
    int[] outcome = taken.outcomes().get(context);
    if (outcome == null) {
      Summaries.Outcome real =
          summaries.descend(
              taken.position(),
              taken.letter(),
              taken.child(),
              taken.sibling(),
              contexts.get(context));
      outcome =
          new int[] {
            real.selected() ? 1 : 0, contexts.add(real.forChild()), contexts.add(real.forSibling())
          };
      taken.outcomes().put(context, outcome);
    }
    return outcome;
  }
}
