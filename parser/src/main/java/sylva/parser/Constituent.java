package sylva.parser;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A labelled set of words, which in a parse of an LCFRS may have gaps.
 *
 * @param bounds the start and the end of each piece, in order, as a {@link Span} has them
 */
public record Constituent(String label, List<Integer> bounds) {
  /** Keeps a copy of the bounds. */
  public Constituent {
    bounds = List.copyOf(bounds);
    if (bounds.isEmpty() || bounds.size() % 2 != 0) {
      throw new IllegalArgumentException("each piece has a start and an end: " + bounds);
    }
  }

  /** Returns the positions of its words in a sentence, from 0. */
  public List<Integer> words() {
    return IntStream.range(0, bounds.size() / 2)
        .flatMap(piece -> IntStream.range(bounds.get(2 * piece), bounds.get(2 * piece + 1)))
        .boxed()
        .toList();
  }

  /** Returns the label and the pieces, as in {@code VP:0:1,3:5}. */
  @Override
  public String toString() {
    return IntStream.range(0, bounds.size() / 2)
        .mapToObj(piece -> bounds.get(2 * piece) + ":" + bounds.get(2 * piece + 1))
        .collect(Collectors.joining(",", label + ":", ""));
  }
}
