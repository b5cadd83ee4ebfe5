package sylva.parser.chart.general;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Defects;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.PrefixWeights;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.product.Intersection;
import sylva.parser.weights.Reals;

/**
 * Parses with any grammar, by intersecting it with the {@link Paths} of the input. A formalism that
 * has a quicker chart for some inputs overrides {@link #chart}. Thread-safe.
 */
public class GeneralParser implements Parser {
  /** How many steps a chart may take for each state that the budget allows. */
  private static final int STEPS_PER_STATE = 200;

  protected final Binarized grammar;

  public GeneralParser(Binarized grammar) {
    this.grammar = grammar;
  }

  @Override
  public final Charts charts(Input input, @Nullable Beam beam, Budget budget) {
    return new Charts(() -> EmptyArcs.parse(input, plain -> chart(plain, beam, budget), budget));
  }

  /** Returns the chart of an input without empty arcs. On a lattice, its edges name their arcs. */
  protected Chart chart(Input input, @Nullable Beam beam, Budget budget) {
    return intersect(
        grammar, input.automaton(), input.terminals(), arc -> input.sentence() == null, budget);
  }

  /** The chart's edges name just the {@code recorded} arcs. */
  static Chart intersect(
      Binarized grammar, Wsa input, int[] terminals, IntPredicate recorded, Budget budget) {
    return Intersection.of(
        grammar.graph(),
        new Paths(grammar, input, terminals, recorded, budget),
        (long) STEPS_PER_STATE * budget.maxStates(),
        budget);
  }

  @Override
  public boolean prunes() {
    return false;
  }

  @Override
  public final PrefixWeights prefixes(Reals totals, Budget budget) {
    return new GeneralPrefixes(grammar, totals.log(grammar.graph().root()));
  }

  @Override
  public final List<String> diagnose(Input input, Budget budget) {
    return Defects.of(grammar);
  }
}
