package sylva.parser.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.GrammarNames;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.PrefixWeights;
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

  /** Returns the string of greatest total weight among those of at most so many listed words. */
  public static Optional<Candidate> best(PreparedGrammar grammar, int maxLength, Budget budget) {
    double logTotal = grammar.logTotal(budget);
    if (logTotal == Double.NEGATIVE_INFINITY) return Optional.empty();
    List<String> words =
        new GrammarNames(grammar.rules)
            .names(Wta.Kind.WORD)
            .flatMap(name -> Multiwords.parts(name).stream())
            .distinct()
            .toList();
    if (logTotal < Double.POSITIVE_INFINITY) {
      return search(grammar.binarized(), grammar.prefixes(budget), words, maxLength, budget);
    }
    // The search needs finite bounds, which the strings within the length may have when all do not.
    PreparedGrammar bounded = bounded(grammar, words, maxLength, budget);
    if (bounded.logTotal(budget) == Double.POSITIVE_INFINITY) grammar.requireDistribution(logTotal);
    return best(bounded, maxLength, budget);
  }

  /** Returns the grammar of just the strings within a length. */
  private static PreparedGrammar bounded(
      PreparedGrammar grammar, List<String> words, int maxLength, Budget budget) {
    Limits.states(budget, maxLength);
    List<Wsa.Arc> arcs =
        IntStream.range(0, maxLength)
            .boxed()
            .flatMap(i -> words.stream().map(word -> new Wsa.Arc(i, i + 1, word, 0)))
            .toList();
    Map<Integer, Double> finals =
        IntStream.rangeClosed(0, maxLength).boxed().collect(Collectors.toMap(i -> i, i -> 0.0));
    Wsa strings = grammar.binarized().multiwords().addTo(new Wsa(0, arcs, finals));
    Input input =
        new Input(strings, grammar.binarized().listedTerminals(strings), null, null, List.of());
    return new PreparedGrammar(
        GraphExport.of(
            grammar.parser().charts(input, null, budget).chart(),
            grammar.rules.file(),
            grammar.rules,
            budget));
  }

  /** Each prefix that is extended counts as a state of the budget. */
  private static Optional<Candidate> search(
      Binarized grammar,
      PrefixWeights prefixes,
      List<String> vocabulary,
      int maxLength,
      Budget budget) {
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
