package sylva.parser;

/**
 * How a query fares in a forest, with each derivation at its share of the total weight.
 *
 * @param expected the expected number of matches
 * @param probability the probability of at least one
 */
public record Expectation(double expected, double probability) {}
