package sylva.parser.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.parser.filter.Condition;
import sylva.parser.filter.FilteredGraph;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;

/**
 * Finds the best derivations of a chart under conditions. It starts with none of them, and adds
 * only those that the best derivations so far violate: an answer that meets the rest is the answer
 * under all, since conditions only ever take weight away. Not thread-safe.
 */
public final class BestParses {
  private final Chart chart;
  private final Budget budget;
  private final Ranking free;
  private final int maxSteps;

  public BestParses(Chart chart, Budget budget) {
    this(chart, AStar.MAX_STEPS, budget);
  }

  /** Past {@code maxSteps}, A* gives way to the whole product. */
  public BestParses(Chart chart, int maxSteps, Budget budget) {
    this.maxSteps = maxSteps;
    this.chart = chart;
    this.budget = budget;
    this.free = new Ranking(chart, chart.bestWeights(budget), chart.ops().logWeights(), budget);
  }

  /** Tells whether, without conditions, the weights have a bound. Only then can this class help. */
  public boolean isBounded() {
    return free.bestWeight() < Double.POSITIVE_INFINITY;
  }

  /** Returns up to k derivations, best first. The weights must be bounded. */
  public List<Derivation> find(int k, List<Condition> conditions) {
    return chart.isEmpty() ? List.of() : Condition.isolating(conditions, own -> lazily(k, own));
  }

  private List<Derivation> lazily(int k, List<Condition> conditions) {
    List<Condition> active =
        new ArrayList<>(conditions.stream().filter(Condition::isSpan).toList());
    while (true) {
      List<Derivation> best = InOrder.stream(search(k, active)).limit(k).toList();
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

  private Iterator<Derivation> search(int k, List<Condition> active) {
    if (active.isEmpty()) return new KBest(free);
    Hypergraph product = new AStar(free, active, k, budget).explore(maxSteps, budget);
    if (product == null) product = FilteredGraph.of(chart, active, budget);
    return KBest.of(product, product.ops().logWeights(), budget);
  }
}
