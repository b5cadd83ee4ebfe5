package sylva.parser.semiring;

import org.jspecify.annotations.Nullable;

/**
 * One step of a derivation: a rule or part of one, a word, or an arc of a lattice.
 *
 * @param logWeight the natural logarithm of its weight
 * @param label the label of the node that it makes, or null if it makes none
 * @param leaf whether that node is a leaf
 */
public record Step(double logWeight, @Nullable String label, boolean leaf) {}
