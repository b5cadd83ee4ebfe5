package sylva.automata.alphabet;

import java.util.List;
import sylva.logic.collections.Ints;

/** A regular language of labels, as syntax. */
sealed interface Regular {
  Regular ANYTHING = new Repeat(new OneOf(CodePoints.ALL), 0, -1);
  Regular EMPTY = sequence();

  /** One code point of a set. */
  record OneOf(Ints points) implements Regular {}

  /** Concatenation. */
  record Sequence(List<Regular> parts) implements Regular {}

  /** Union. */
  record Choice(List<Regular> parts) implements Regular {}

  /** Intersection. */
  record Both(Regular left, Regular right) implements Regular {}

  /** Repetition; a negative {@code most} sets no bound. */
  record Repeat(Regular part, int least, int most) implements Regular {}

  /** No text, where all that lies ahead, or behind, is in a language, or is not. */
  record Look(boolean ahead, boolean positive, Regular rest) implements Regular {}

  static Regular sequence(Regular... parts) {
    return new Sequence(List.of(parts));
  }

  static Regular choice(Regular... parts) {
    return new Choice(List.of(parts));
  }

  static Regular literal(String text) {
    return new Sequence(
        text.codePoints().<Regular>mapToObj(point -> new OneOf(CodePoints.single(point))).toList());
  }

  /** Returns the direct parts of a language. */
  static List<Regular> partsOf(Regular language) {
    if (language instanceof Sequence sequence) return sequence.parts();
    if (language instanceof Choice choice) return choice.parts();
    if (language instanceof Both both) return List.of(both.left(), both.right());
    if (language instanceof Repeat repeat) return List.of(repeat.part());
    return language instanceof Look look ? List.of(look.rest()) : List.of();
  }
}
