package sylva.parser.product;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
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

  private static final int LEAST_STEPS = 10_000;

  /** The states of a missing tail. */
  private static final int[] NO_TAIL = {-1};

  private record Symbol(int vertex, Ints states) {}

  /** One side of a rectangle. The copy's operation is in the high half of {@code copy}. */
  private record Rights(long copy, Ints states) {}

  private final FilteredGraph plain;
  private final Numbering<Symbol> symbols = new Numbering<>();
  private final Edges edges = new Edges();

  private ProductGrammar(FilteredGraph plain) {
    this.plain = plain;
  }

  /**
   * Returns a graph with the derivations and weights of {@link FilteredGraph}, whose operations
   * extend the grammar's; null if a condition would take more than so many steps for each of the
   * grammar's edges. No condition may speak of a span.
   */
  public static @Nullable StoredGraph of(
      StoredGraph grammar, List<Condition> conditions, int stepsPerEdge, Budget budget) {
    // One condition at a time, since sets undo most of the growth in states, which would otherwise
    // multiply.
    long most = LEAST_STEPS + (long) stepsPerEdge * grammar.edges().size();
    StoredGraph product = grammar;
    try {
      for (int i = 0; i < conditions.size(); i++) {
        product = with(product, conditions.get(i), i, most, budget);
      }

      return product;
    } catch (BudgetException e) {
      if (e.reason() != BudgetException.Reason.STATES) throw e;
      return null;
    }
  }

  private static StoredGraph with(
      StoredGraph grammar, Condition condition, int earlier, long maxSteps, Budget budget) {
    return Condition.isolating(
        List.of(condition),
        own -> {
          FilteredGraph plain =
              new FilteredGraph(
                  grammar, new Filter(grammar, own, earlier, budget), maxSteps, budget);
          StoredGraph bySets = new ProductGrammar(plain).bySets(budget);

          return bySets != null ? bySets : stored(plain);
        });
  }

  private static StoredGraph stored(FilteredGraph graph) {
    Edges all = new Edges();
    for (int block = 0; block < graph.blocks(); block++) graph.edges(block, all);
    return withPlainLeaves(graph.filter, graph.vertices(), graph.root(), all);
  }

  /**
   * A parser needs one leaf for a word. Where a count has weighed it or split it, those become
   * unary rules above it.
   */
  private static StoredGraph withPlainLeaves(Filter filter, int vertices, int root, Edges all) {
    IntIntHashMap copies = new IntIntHashMap();
    for (int e = 0; e < all.size(); e++) {
      if (all.left(e) < 0) copies.addToValue(filter.plain(all.op(e)), 1);
    }
    Edges edges = new Edges(all.size());
    Numbering<Integer> leaves = new Numbering<>();
    for (int e = 0; e < all.size(); e++) {
      if (all.left(e) >= 0 || copies.get(all.op(e)) == 1) {
        edges.add(all, e);
      } else {
        edges.add(
            all.head(e),
            filter.chain(all.op(e)),
            vertices + leaves.add(filter.plain(all.op(e))),
            -1);
      }
    }
    for (int i = 0; i < leaves.size(); i++) edges.add(vertices + i, leaves.get(i), -1, -1);
    return new StoredGraph(vertices + leaves.size(), root, filter.ops(), edges);
  }

  /**
   * Returns null if sets make more rules than single states do, as they can where an automaton
   * counts.
   */
  private @Nullable StoredGraph bySets(Budget budget) {
    Hypergraph base = plain.base;
    int root = symbols.add(new Symbol(-1, new Ints()));
    Map<Integer, IntArrayList> byOp = new TreeMap<>();
    for (int state : plain.states(base.root())) {
      byOp.computeIfAbsent(plain.filter.finish(state), op -> new IntArrayList()).add(state);
    }
    byOp.remove(-1);
    byOp.forEach(
        (op, states) -> edges.add(root, op, symbol(base.root(), new Ints(states.toArray())), -1));
    Edges rules = new Edges();
    for (int head = root + 1; head < symbols.size(); head++) {
      budget.check();
      if (edges.size() > plain.steps()) return null;
      base.edgesInto(symbols.get(head).vertex(), rules.cleared());
      for (int rule = 0; rule < rules.size(); rule++) copy(head, rules, rule);
    }
    return withPlainLeaves(plain.filter, symbols.size(), root, edges);
  }

  private void copy(int head, Edges rules, int rule) {
    int[] wanted = symbols.get(head).states().values();
    int left = rules.left(rule);
    int right = rules.right(rule);
    int[] leftStates = left < 0 ? NO_TAIL : plain.states(left);
    int[] rightStates = right < 0 ? NO_TAIL : plain.states(right);
    if (leftStates.length == 1 && rightStates.length == 1) {
      // So it is for most rules, those of words among them, and each move is then a rectangle.
      Transitions step =
          plain.filter.step(rules.head(rule), rules.op(rule), leftStates[0], rightStates[0]);
      for (int move = 0; move < step.size(); move++) {
        if (Arrays.binarySearch(wanted, step.state(move)) < 0) continue;
        edges.add(
            head,
            plain.filter.op(rules.op(rule), step.violations(move)),
            symbol(left, new Ints(leftStates)),
            symbol(right, new Ints(rightStates)));
      }
      return;
    }
    Map<Rights, IntArrayList> rectangles = new LinkedHashMap<>();
    for (int leftState : leftStates) {
      Map<Long, IntArrayList> rights = new TreeMap<>();
      for (int rightState : rightStates) {
        Transitions step =
            plain.filter.step(rules.head(rule), rules.op(rule), leftState, rightState);
        for (int move = 0; move < step.size(); move++) {
          if (Arrays.binarySearch(wanted, step.state(move)) < 0) continue;
          // Two moves of one step may both lead into the set, and then each needs a copy.
          long copy = Ints.pair(plain.filter.op(rules.op(rule), step.violations(move)), 0);
          while (rights.containsKey(copy) && rights.get(copy).getLast() == rightState) copy++;
          rights.computeIfAbsent(copy, key -> new IntArrayList()).add(rightState);
        }
      }
      rights.forEach(
          (copy, states) ->
              rectangles
                  .computeIfAbsent(
                      new Rights(copy, new Ints(states.toArray())), key -> new IntArrayList())
                  .add(leftState));
    }
    rectangles.forEach(
        (rights, lefts) ->
            edges.add(
                head,
                (int) (rights.copy() >> Integer.SIZE),
                symbol(left, new Ints(lefts.toArray())),
                symbol(right, rights.states())));
  }

  private int symbol(int vertex, Ints states) {
    return vertex < 0 ? -1 : symbols.add(new Symbol(vertex, states));
  }
}
