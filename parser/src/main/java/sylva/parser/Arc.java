package sylva.parser;

/**
 * A labelled arc of a dependency tree. Words count from 1.
 *
 * @param head the word that the arc comes from, or 0 for the root
 * @param dependent the word that it leads to
 * @param deprel its relation
 */
public record Arc(int head, int dependent, String deprel) {
  /**
   * Returns the arc as Stanford Dependencies write one, with numbers for words: {@code nsubj(2,
   * 1)}.
   */
  @Override
  public String toString() {
    return deprel + "(" + head + ", " + dependent + ")";
  }
}
