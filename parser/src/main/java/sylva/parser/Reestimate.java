package sylva.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import sylva.logic.core.InputException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Numbers;
import sylva.parser.grammar.Wta;
import sylva.parser.weights.ExpectedCounts;

/** One step of expectation maximisation. Immutable. */
public final class Reestimate {
  private static final int AHEAD = 4;

  private final Grammar grammar;
  private final List<Integer> unparsed = new ArrayList<>();
  private final double logLikelihood;

  Reestimate(Grammar before, List<List<String>> sentences, int threads) {
    Wta rules = before.free().rules;
    double[] uses = new double[rules.productions().size()];
    double sum = 0;
    Iterator<Supplier<ExpectedCounts>> tasks =
        Lazy.map(sentences.iterator(), words -> () -> before.parse(words).packed.counts());
    try (InOrder<ExpectedCounts> results = new InOrder<>(tasks, threads, AHEAD)) {
      for (int i = 0; results.hasNext(); i++) {
        ExpectedCounts expected = results.next();
        if (expected.logTotal() == Double.NEGATIVE_INFINITY) {
          unparsed.add(i);
        } else {
          sum += expected.logTotal();
        }
        // Tagged input has rules of its own for the pairs that the grammar lacks.
        expected
            .byRule()
            .forEachKeyValue(
                (rule, times) -> {
                  if (rule < uses.length) uses[rule] += times;
                });
      }
    }
    if (unparsed.size() == sentences.size()) {
      throw new InputException("no sentence has a parse, so there is nothing to learn from");
    }
    grammar = before.with(rules.weighedByCounts(uses));
    logLikelihood = sum;
  }

  /**
   * Returns the grammar with the new weights and the same constraints. An unused symbol keeps its
   * weights.
   */
  public Grammar grammar() {
    return grammar;
  }

  /** Returns the log likelihood of the sentences that have a parse, before the step. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns the indices of the sentences that have no parse and so were left out. */
  public List<Integer> unparsed() {
    return Collections.unmodifiableList(unparsed);
  }

  @Override
  public String toString() {
    return "log likelihood " + Numbers.digits(logLikelihood) + ", " + unparsed.size() + " unparsed";
  }
}
