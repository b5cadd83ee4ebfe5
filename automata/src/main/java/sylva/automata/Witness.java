package sylva.automata;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import sylva.automata.run.TupleSelector;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;

/** A tree, and the nodes in it that show something: a match, or a violation. Immutable. */
public final class Witness {
  private final Tree tree;
  private final Map<String, Integer> nodes;

  private Witness(Tree tree, Map<String, Integer> nodes) {
    this.tree = tree;
    this.nodes = Collections.unmodifiableMap(nodes);
  }

  /** Returns a tree with the first match that a query has in it, if it has one. */
  public static Optional<Witness> in(Tree tree, Query query, Budget budget) {
    return in(tree, Handles.open(query), budget);
  }

  static Optional<Witness> in(Tree tree, Selection query, Budget budget) {
    int[] tuple = TupleSelector.first(query, tree, budget);
    if (tuple == null) return Optional.empty();
    Map<String, Integer> nodes = new LinkedHashMap<>();
    for (int i = 0; i < tuple.length; i++) nodes.put(query.variables().get(i), tuple[i] + 1);
    return Optional.of(new Witness(tree, nodes));
  }

  /** Returns the tree. */
  public Tree tree() {
    return tree;
  }

  /** Returns the node of each variable, by its number in pre-order from 1. */
  public Map<String, Integer> nodes() {
    return nodes;
  }

  @Override
  public String toString() {
    return tree + " " + nodes;
  }
}
