package sylva.parser.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.logic.support.InOrder;
import sylva.parser.chart.Chart;
import sylva.parser.filter.Condition;
import sylva.parser.filter.FilteredGraph;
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

  public BestParses(Chart chart, Budget budget) {
    this.chart = chart;
    this.budget = budget;
    this.free = new Ranking(chart, chart.bestWeights(budget), chart.ops().logWeights(), budget);
  }

  /** Tells whether, without conditions, the weights have a bound. Only then can this class help. */
  public boolean isBounded() {
    return free.bestWeight() < Double.POSITIVE_INFINITY;
  }

  public List<Derivation> find(int k, List<Condition> conditions) {
    if (chart.isEmpty()) return List.of();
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

  private Iterator<Derivation> search(int k, List<Condition> active) {
    if (active.isEmpty()) return new KBest(free);
    Hypergraph product = new AStar(free, active, k, budget).explore(budget);
    if (product == null) product = FilteredGraph.of(chart, active, budget);
    return KBest.of(product, product.ops().logWeights(), budget);
  }
}
