package sylva.parser.grammar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sylva.logic.core.Budget;

/**
 * The total weight of all sentences that start with given words. Implementations are thread-safe.
 *
 * <p>The {@code reader} is the grammar that read the words as {@code terminals}: this one before
 * its constraints, so that a word which they rule out does not pass for an unknown one.
 */
public interface PrefixWeights {
  double logTotal();

  /**
   * Returns, for each word of a sentence, the logarithm of the share of the total on sentences that
   * start with the words up to it.
   */
  List<Double> logShares(Binarized reader, Wsa sentence, int[] terminals, Budget budget);

  /**
   * Returns the log weight of the sentences that go on from a prefix with each word or shape, or
   * with no word.
   */
  Map<Optional<String>, Double> logWeightsOfNext(
      Binarized reader, Wsa prefix, int[] terminals, Budget budget);
}
