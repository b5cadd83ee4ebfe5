package sylva.parser.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.parser.chart.Charts;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;

/**
 * Finds the best derivations of a chart under conditions. It starts with none of them, and adds
 * only those that the best derivations so far violate: an answer that meets the rest is the answer
 * under all, since conditions only ever take weight away. Not thread-safe.
 */
public final class BestParses {

  /**
   * A* may take one step for every so many values that a chart with the conditions built in would
   * work out.
   */
  private static final int VALUES_PER_STEP = 2000;

  /** So many steps spare most single sentences the making of a product grammar. */
  private static final int LEAST_STEPS = 2000;

  /** Making a product grammar takes about as long as this many steps. */
  private static final int STEPS_PER_PRODUCT = 300_000;

  private final Chart chart;
  private final Charts charts;
  private final Budget budget;
  private final Ranking free;
  private final int maxSteps;

  public BestParses(Charts charts, Budget budget) {
    this(charts, AStar.MAX_STEPS, budget);
  }

  /** Past {@code maxSteps}, A* gives way to the whole product. */
  public BestParses(Charts charts, int maxSteps, Budget budget) {
    this.charts = charts;
    this.maxSteps = maxSteps;
    this.chart = charts.forSearch();
    this.budget = budget;
    this.free = ranking(chart);
  }

  /** Tells whether, without conditions, the weights have a bound. Only then can this class help. */
  public boolean isBounded() {
    return free.bestWeight() < Double.POSITIVE_INFINITY;
  }

  /** Tells whether there is no derivation even without conditions. */
  public boolean isEmpty() {
    return chart.isEmpty();
  }

  /** Returns up to k derivations, best first. The weights must be bounded. */
  public List<Derivation> find(int k, List<Condition> conditions) {
    return chart.isEmpty() ? List.of() : Condition.isolating(conditions, own -> lazily(k, own));
  }

  private List<Derivation> lazily(int k, List<Condition> conditions) {
    List<Condition> active =
        new ArrayList<>(conditions.stream().filter(Condition::isSpan).toList());
    while (true) {
      List<Derivation> best = InOrder.stream(search(k, active, conditions)).limit(k).toList();
      List<Condition> violated =
          conditions.stream()
              .filter(
                  condition ->
                      !active.contains(condition)
                          && best.stream()
                              .anyMatch(derivation -> !condition.holds(derivation, budget)))
              .toList();
      if (violated.isEmpty()) return best;
      active.addAll(violated);
    }
  }

  /** Tells whether the hard ones among some conditions leave no derivation. */
  public boolean isEmptyUnder(List<Condition> conditions) {
    List<Condition> hard = conditions.stream().filter(Condition::isHard).toList();
    if (hard.isEmpty() || chart.isEmpty()) return chart.isEmpty();
    return Condition.isolating(
        hard,
        own ->
            isBounded()
                ? lazily(1, own).isEmpty()
                : FilteredGraph.of(chart, own, budget).isEmpty());
  }

  /**
   * Returns the conditions that each leave no derivation, or else a minimal set that leaves none
   * together. All of them together must leave none.
   */
  public List<Condition> blame(List<Condition> conditions) {
    List<Condition> core = new ArrayList<>(conditions.stream().filter(Condition::isHard).toList());
    List<Condition> alone =
        core.size() == 1
            ? core
            : core.stream().filter(condition -> isEmptyUnder(List.of(condition))).toList();
    if (!alone.isEmpty()) return alone;
    for (int i = core.size() - 1; i >= 0; i--) {
      Condition left = core.remove(i);
      if (!isEmptyUnder(core)) core.add(i, left);
    }
    return core;
  }

  /**
   * Lists the best derivations under the active conditions, to which it may add. A* comes first,
   * since most conditions move the answer little. Once it has cost a fair part of what parsing with
   * a product grammar would, that takes over: at once under all conditions, so that it is done only
   * once, or else under the active ones.
   */
  private Iterator<Derivation> search(int k, List<Condition> active, List<Condition> all) {
    if (active.isEmpty()) return new KBest(free);
    // A* goes down from the root, and so meets a context before it knows what is plugged in.
    if (chart.ops().hasHoles()) return listed(FilteredGraph.of(chart, active, budget));
    AStar search = new AStar(free, active, k, budget);
    Hypergraph found = search.explore(steps(List.of()), budget);
    if (found != null) return listed(found);
    for (List<Condition> built : List.of(all, all.stream().filter(active::contains).toList())) {
      // A product of just some conditions may serve no other sentence, so making it counts too.
      if (built.size() < all.size()) {
        found = search.explore(Math.min(maxSteps, STEPS_PER_PRODUCT), budget);
      }
      if (found == null) found = search.explore(steps(built), budget);
      Chart product = found == null ? charts.under(built) : null;
      if (product != null) {
        active.clear();
        active.addAll(built);
        return new KBest(ranking(product));
      }
      if (found != null) break;
    }
    if (found == null) found = search.explore(maxSteps, budget);
    if (found == null) found = FilteredGraph.of(chart, active, budget);
    return listed(found);
  }

  private KBest listed(Hypergraph graph) {
    return KBest.of(graph, graph.ops().logWeights(), budget);
  }

  private int steps(List<Condition> built) {
    return (int) Math.min(maxSteps, Math.max(LEAST_STEPS, charts.cost(built) / VALUES_PER_STEP));
  }

  private Ranking ranking(Chart of) {
    return new Ranking(of, of.bestWeights(budget), of.ops().logWeights(), budget);
  }
}
