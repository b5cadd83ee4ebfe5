package sylva.parser.chart.dense;

import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.weights.LinearSystem;

/** Solves updates that feed one another, cycles included, once for all cells. */
final class Closure {
  private Closure() {}

  /**
   * Returns the updates that, made once and in order, do what some others do when they are repeated
   * without end. Those have lifted weights, and the result has lowered ones.
   */
  static Updates of(Updates steps, Weighing weighing, Budget budget) {
    Numbering<Integer> unknowns = new Numbering<>();
    for (int i = 0; i < steps.size(); i++) {
      unknowns.add(steps.to[i]);
      unknowns.add(steps.from[i]);
    }
    LinearSystem<Double> system = new LinearSystem<>(weighing.semiring(), unknowns.size());
    for (int i = 0; i < steps.size(); i++) {
      system.add(unknowns.find(steps.to[i]), unknowns.find(steps.from[i]), steps.weights[i]);
    }
    Updates.Builder solved = new Updates.Builder();
    for (LinearSystem.Update<Double> step : system.updates(budget)) {
      solved.add(
          unknowns.get(step.to()), unknowns.get(step.from()), -1, weighing.lower(step.factor()));
    }
    return solved.build();
  }
}
