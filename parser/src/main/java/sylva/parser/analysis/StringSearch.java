package sylva.parser.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wsa;

/**
 * Finds the string of greatest total weight, which is NP-hard, by a best-first search over
 * prefixes: no string weighs more than all those that share its prefix.
 */
public final class StringSearch {
  /** A string, or a prefix with its bound. */
  public record Candidate(List<String> words, double logWeight) {}

  private static final int BYTES_PER_CANDIDATE = 100;

  private StringSearch() {}

  /**
   * The string is made of some words. Each prefix that is extended counts as a state of the budget.
   */
  public static Optional<Candidate> best(
      Prefixes prefixes, List<String> vocabulary, int maxLength, Budget budget) {
    Binarized grammar = prefixes.tables().grammar();
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.logWeight()));
    queue.add(new Candidate(List.of(), prefixes.logTotal()));
    Candidate best = new Candidate(List.of(), Double.NEGATIVE_INFINITY);
    for (long extended = 1;
        !queue.isEmpty() && queue.element().logWeight() > best.logWeight();
        extended++) {
      Limits.states(budget, extended);
      Limits.memory((long) BYTES_PER_CANDIDATE * queue.size());
      List<String> words = queue.remove().words();
      Wsa prefix = grammar.multiwords().addTo(Wsa.of(words));
      Map<Optional<String>, Double> next =
          prefixes.logWeightsOfNext(grammar, prefix, grammar.listedTerminals(prefix), budget);
      double whole = next.getOrDefault(Optional.empty(), Double.NEGATIVE_INFINITY);
      if (whole > best.logWeight()) best = new Candidate(words, whole);
      if (words.size() == maxLength) continue;
      for (String word : vocabulary) {
        double bound = next.getOrDefault(Optional.of(word), Double.NEGATIVE_INFINITY);
        if (bound <= best.logWeight()) continue;
        List<String> longer = new ArrayList<>(words);
        longer.add(word);
        queue.add(new Candidate(longer, bound));
      }
    }
    return Optional.of(best).filter(found -> found.logWeight() > Double.NEGATIVE_INFINITY);
  }
}
