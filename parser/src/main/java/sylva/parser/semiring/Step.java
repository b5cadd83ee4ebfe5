package sylva.parser.semiring;

import org.jspecify.annotations.Nullable;

/**
 * One step of a derivation: a rule or part of one, a word, or an arc of a lattice.
 *
 * @param logWeight the natural logarithm of its weight
 * @param label the label of the node that it makes, or null if it makes none
 * @param leaf whether that node is a leaf
 * @param rule the grammar rule that it starts, as {@code check} shows it, or null if it starts none
 * @param start the position of the node's first word, from 0, or in a lattice a state; -1 if it
 *     makes no node, or one with a gap or in a copied tree. For an arc, that of its dependent
 * @param end the position after its last word, or -1 likewise
 * @param relation that of the arc which it chooses among arc scores, or null if it chooses none
 * @param head the word that this arc comes from, counted from 1 with 0 for the root; otherwise -1
 */
public record Step(
    double logWeight,
    @Nullable String label,
    boolean leaf,
    @Nullable String rule,
    int start,
    int end,
    @Nullable String relation,
    int head) {
  /** Creates a step that has no rule, no span and no arc. */
  public Step(double logWeight, @Nullable String label, boolean leaf) {
    this(logWeight, label, leaf, null, -1, -1, null, -1);
  }
}
