package sylva.parser;

/**
 * A labelled range of the input.
 *
 * @param start the position of its first word, from 0; in a lattice, a state
 * @param end the position after its last word; in a lattice, a state
 */
public record Span(String label, int start, int end) {
  /** Returns {@code label:start:end}. */
  @Override
  public String toString() {
    return label + ":" + start + ":" + end;
  }
}
