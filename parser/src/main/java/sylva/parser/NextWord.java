package sylva.parser;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sylva.logic.render.Json;
import sylva.parser.analysis.WordClasses;
import sylva.parser.semiring.Semirings;

/**
 * A way in which a sentence can go on.
 *
 * @param word the next word, or empty for the end of the sentence
 * @param probability its share of the weight of all sentences that start with the words so far
 */
public record NextWord(Optional<String> word, double probability) {
  /**
   * Returns the words by falling probability, and where that is equal the end first, then in order.
   * The logarithms may have any sum.
   */
  static List<NextWord> of(Map<Optional<String>, Double> logWeights) {
    double total =
        logWeights.values().stream().reduce(Double.NEGATIVE_INFINITY, Semirings.LOG_INSIDE::plus);
    return logWeights.entrySet().stream()
        .filter(entry -> entry.getValue() > Double.NEGATIVE_INFINITY)
        .map(entry -> new NextWord(entry.getKey(), Math.exp(entry.getValue() - total)))
        // Rounding in the sums should not decide a tie.
        .sorted(
            Comparator.comparingDouble((NextWord next) -> -(float) next.probability)
                .thenComparing(next -> next.word.orElse(""), WordClasses.ORDER))
        .toList();
  }

  /** Returns the fields {@code word}, which is null for the end, and {@code probability}. */
  public Json toJson() {
    return Json.of("word", word.orElse(null), "probability", probability);
  }
}
