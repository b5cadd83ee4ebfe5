package sylva.parser;

import com.carrotsearch.hppc.IntDoubleHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import sylva.logic.core.InputException;
import sylva.logic.support.InOrder;
import sylva.logic.support.Lazy;
import sylva.parser.grammar.Wta;

/** One step of expectation maximisation. Immutable. */
public final class Reestimate {
  private static final int AHEAD = 4;

  private record Expected(double logWeight, IntDoubleHashMap uses) {}

  private final Grammar grammar;
  private final List<Integer> unparsed = new ArrayList<>();
  private final double logLikelihood;

  Reestimate(Grammar before, List<List<String>> sentences, int threads) {
    Wta rules = before.free().rules;
    double[] uses = new double[rules.productions().size()];
    double sum = 0;
    Iterator<Supplier<Expected>> tasks =
        Lazy.map(
            sentences.iterator(),
            words ->
                () -> {
                  IntDoubleHashMap own = new IntDoubleHashMap();
                  return new Expected(before.parse(words).expectRules(own), own);
                });
    try (InOrder<Expected> results = new InOrder<>(tasks, threads, AHEAD)) {
      for (int i = 0; results.hasNext(); i++) {
        Expected expected = results.next();
        if (expected.logWeight() == Double.NEGATIVE_INFINITY) {
          unparsed.add(i);
        } else {
          sum += expected.logWeight();
        }
        for (int rule : expected.uses().keys().toArray()) uses[rule] += expected.uses().get(rule);
      }
    }
    if (unparsed.size() == sentences.size()) {
      throw new InputException("no sentence has a parse, so there is nothing to learn from");
    }
    BitSet used = new BitSet();
    for (int i = 0; i < uses.length; i++) {
      if (uses[i] > 0) used.set(rules.productions().get(i).state());
    }
    List<Wta.Production> next = new ArrayList<>(rules.productions());
    for (int i = 0; i < uses.length; i++) {
      if (used.get(next.get(i).state())) next.set(i, next.get(i).weighing(Math.log(uses[i])));
    }
    grammar = before.with(rules.with(next).proper());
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
}
