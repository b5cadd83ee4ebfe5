package sylva.parser.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.weights.Reals;

/** Makes the charts of one grammar, and keeps what they share. Implementations are thread-safe. */
public interface Parser {
  /** Returns the charts of an input; with a beam, they may lack derivations. */
  Charts charts(Input input, @Nullable Beam beam, Budget budget);

  /** Tells whether a beam makes these charts smaller. */
  boolean prunes();

  /** {@code totals} are the grammar's inside weights, finite and above 0 at its root. */
  PrefixWeights prefixes(Reals totals, Budget budget);

  /** Says, in words for the grammar's writer, why an input that has some path has no parse. */
  List<String> diagnose(Input input, Budget budget);
}
