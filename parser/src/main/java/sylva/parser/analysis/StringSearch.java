package sylva.parser.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.chart.CkyChart;
import sylva.parser.chart.ParseTables;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;

/**
 * Finds the string of greatest total weight, which is NP-hard, by a best-first search over
 * prefixes: no string weighs more than all those that share its prefix.
 */
public final class StringSearch {
  /** A string, or a prefix with its bound. */
  public record Candidate(List<String> words, double logWeight) {}

  private static final int BYTES_PER_CANDIDATE = 100;

  private StringSearch() {}

  /** Each prefix that is extended counts as a state of the budget. */
  public static Optional<Candidate> best(
      Prefixes prefixes, List<String> vocabulary, int maxLength, Budget budget) {
    ParseTables tables = prefixes.tables();
    int[] leaves =
        vocabulary.stream().mapToInt(word -> tables.grammar().leaf(Wta.Kind.WORD, word)).toArray();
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
      Prefixes.Pass pass =
          prefixes.new Pass(new CkyChart(tables, Wsa.of(words), budget), words.size(), budget);
      if (pass.logWeightOfSentence() > best.logWeight()) {
        best = new Candidate(words, pass.logWeightOfSentence());
      }
      if (words.size() == maxLength) continue;
      for (int i = 0; i < words.size(); i++) pass.advance();
      for (int i = 0; i < leaves.length; i++) {
        double bound = pass.logWeightOfNext(leaves[i]);
        if (bound <= best.logWeight()) continue;
        List<String> longer = new ArrayList<>(words);
        longer.add(vocabulary.get(i));
        queue.add(new Candidate(longer, bound));
      }
    }
    return Optional.of(best).filter(found -> found.logWeight() > Double.NEGATIVE_INFINITY);
  }
}
