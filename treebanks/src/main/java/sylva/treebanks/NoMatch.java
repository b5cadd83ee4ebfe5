package sylva.treebanks;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import sylva.automata.Prover;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.SylvaException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;
import sylva.logic.text.Spelling;

/**
 * Looks, briefly, for the reason why a query has no match. Whatever fails or takes long gives no
 * reason.
 */
final class NoMatch {
  private static final Duration QUICK = Duration.ofMillis(600);

  private NoMatch() {}

  static Optional<String> unsatisfiable(Query query, Budget budget) {
    try {
      return Prover.within(budget.withTimeout(QUICK)).witness(query).isEmpty()
          ? Optional.of("the query is unsatisfiable: no tree at all can match it")
          : Optional.empty();
    } catch (SylvaException e) {
      return Optional.empty();
    }
  }

  /** Counts ever more of the query's conjuncts, from the left. */
  static Optional<String> emptyingConjunct(
      Query query, Budget budget, BiFunction<Selection, Budget, Count> counter) {
    List<Formula> parts = Handles.open(query).formula().operandsOf(Formula.Op.AND);
    Budget quick = budget.withTimeout(QUICK);
    BigInteger before = BigInteger.ZERO;
    try {
      for (int i = 0; i < parts.size() && parts.size() > 1; i++) {
        BigInteger matches = counter.apply(Selection.of(first(i + 1, parts)), quick).matches();
        if (matches.signum() == 0) {
          return Optional.of(
              i == 0
                  ? "already " + parts.get(0).brief() + " has no match"
                  : first(i, parts).brief()
                      + " has "
                      + Spelling.counted(before, "match", "matches")
                      + ", and none is left after "
                      + parts.get(i).brief());
        }
        before = matches;
      }
      return Optional.empty();
    } catch (SylvaException e) {
      return Optional.empty();
    }
  }

  private static Formula first(int count, List<Formula> conjuncts) {
    return Formula.junction(Formula.Op.AND, conjuncts.subList(0, count));
  }
}
