package sylva.parser.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;

/**
 * The product of a grammar and conditions, made small enough to parse with.
 *
 * <p>A {@link FilteredGraph} has a symbol for each state, and a copy of a rule for each two states
 * of its children. But a context seldom cares which state a subtree has, only that it lies in some
 * set. So here a symbol is a symbol of the grammar with a <em>set</em> of states, found top-down
 * from the accepting ones. The children's states that lead into a set form a relation, and the rule
 * is copied once for each rectangle of it: the left states that go with the same right states, with
 * those. The rectangles are disjoint, so each derivation is still there exactly once.
 *
 * <p>For "no X below a Y" this finds what one would write by hand: a second copy of each symbol,
 * for below a Y.
 */
public final class ProductGrammar {
  /** A product may cost this many steps for each edge of the grammar. */
  private static final int STEPS_PER_EDGE = 40;

  private static final int LEAST_STEPS = 10_000;

  /** The states of a missing tail. */
  private static final int[] NO_TAIL = {-1};

  private record Symbol(int vertex, Ints states) {}

  private final FilteredGraph plain;
  private final Numbering<Symbol> symbols = new Numbering<>();
  private final Edges edges = new Edges();

  private ProductGrammar(FilteredGraph plain) {
    this.plain = plain;
  }

  /**
   * Returns a graph with the derivations and weights of {@link FilteredGraph}, whose operations
   * extend the grammar's; null if it would be too large. No condition may speak of a span.
   */
  public static @Nullable StoredGraph of(
      StoredGraph grammar, List<Condition> conditions, Budget budget) {
    try {
      return Condition.isolating(
          conditions,
          own -> {
            FilteredGraph plain =
                new FilteredGraph(
                    grammar,
                    own,
                    LEAST_STEPS + (long) STEPS_PER_EDGE * grammar.edges().size(),
                    budget);
            StoredGraph bySets = new ProductGrammar(plain).bySets(budget);
            return bySets != null ? bySets : stored(plain);
          });
    } catch (BudgetException e) {
      if (e.reason() != BudgetException.Reason.STATES) throw e;
      return null;
    }
  }

  private static StoredGraph stored(Hypergraph graph) {
    Edges all = new Edges();
    for (int block = 0; block < graph.blocks(); block++) graph.edges(block, all);
    return new StoredGraph(graph.vertices(), graph.root(), graph.ops(), all);
  }

  /**
   * Returns null if sets make more rules than single states do, as they can where an automaton
   * counts.
   */
  private @Nullable StoredGraph bySets(Budget budget) {
    Hypergraph base = plain.base;
    int root = symbols.add(new Symbol(-1, new Ints()));
    Map<Double, IntArrayList> byPenalty = new TreeMap<>();
    for (int state : plain.states(base.root())) {
      byPenalty
          .computeIfAbsent(plain.filter.penalty(state), penalty -> new IntArrayList())
          .add(state);
    }
    byPenalty.remove(Double.POSITIVE_INFINITY);
    List<EdgeOp> penalties = new ArrayList<>();
    byPenalty.forEach(
        (penalty, states) -> {
          edges.add(
              root,
              base.ops().size() + penalties.size(),
              symbol(base.root(), new Ints(states.toArray())),
              -1);
          penalties.add(EdgeOp.chain(0 - penalty));
        });
    Edges rules = new Edges();
    for (int head = root + 1; head < symbols.size(); head++) {
      budget.check();
      if (edges.size() > plain.steps()) return null;
      base.edgesInto(symbols.get(head).vertex(), rules.cleared());
      for (int rule = 0; rule < rules.size(); rule++) copy(head, rules, rule);
    }
    return new StoredGraph(symbols.size(), root, base.ops().plus(penalties), edges);
  }

  private void copy(int head, Edges rules, int rule) {
    int[] wanted = symbols.get(head).states().values();
    int left = rules.left(rule);
    int right = rules.right(rule);
    int[] rightStates = right < 0 ? NO_TAIL : plain.states(right);
    Map<Ints, IntArrayList> leftsByRights = new LinkedHashMap<>();
    for (int leftState : left < 0 ? NO_TAIL : plain.states(left)) {
      IntArrayList rights = new IntArrayList(rightStates.length);
      for (int rightState : rightStates) {
        int state = plain.filter.step(rules.head(rule), rules.op(rule), leftState, rightState);
        if (Arrays.binarySearch(wanted, state) >= 0) rights.add(rightState);
      }
      if (!rights.isEmpty()) {
        leftsByRights
            .computeIfAbsent(new Ints(rights.toArray()), key -> new IntArrayList())
            .add(leftState);
      }
    }
    leftsByRights.forEach(
        (rights, lefts) ->
            edges.add(
                head,
                rules.op(rule),
                symbol(left, new Ints(lefts.toArray())),
                symbol(right, rights)));
  }

  private int symbol(int vertex, Ints states) {
    return vertex < 0 ? -1 : symbols.add(new Symbol(vertex, states));
  }
}
