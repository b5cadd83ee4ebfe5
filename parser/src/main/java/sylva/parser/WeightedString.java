package sylva.parser;

import java.util.List;

/**
 * A sentence with the total weight of its derivations.
 *
 * @param logWeight the natural logarithm of that weight
 */
public record WeightedString(List<String> words, double logWeight) {}
