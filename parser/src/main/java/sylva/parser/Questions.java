package sylva.parser;

import java.util.List;
import java.util.stream.Stream;
import sylva.logic.Query;

/** What to ask of a forest, for a {@link ParseReport}. Immutable. */
public final class Questions {
  final int best;
  final boolean count;
  final boolean inside;
  final boolean posteriors;

  final List<Expected> expected;

  private Questions(
      int best, boolean count, boolean inside, boolean posteriors, List<Expected> expected) {
    this.expected = expected;
    this.best = best;
    this.count = count;
    this.inside = inside;
    this.posteriors = posteriors;
  }

  /** Asks for the k best parses; 0 is none. */
  public static Questions best(int k) {
    if (k < 0) throw new IllegalArgumentException("k is never negative: " + k);
    return new Questions(k, false, false, false, List.of());
  }

  /** Returns a copy that also asks for {@link Forest#count}. */
  public Questions withCount() {
    return new Questions(best, true, inside, posteriors, expected);
  }

  /** Returns a copy that also asks for {@link Forest#logInside}. */
  public Questions withInside() {
    return new Questions(best, count, true, posteriors, expected);
  }

  /**
   * Returns a copy that also asks for {@link Forest#posteriors}, or of arc scores for {@link
   * Forest#arcPosteriors}.
   */
  public Questions withPosteriors() {
    return new Questions(best, count, inside, true, expected);
  }

  /**
   * Returns a copy that also asks {@link Forest#expect} of one more query, whose automata all
   * inputs then share.
   */
  public Questions withExpectation(Query query) {
    return new Questions(
        best,
        count,
        inside,
        posteriors,
        Stream.concat(expected.stream(), Stream.of(Expected.of(query))).toList());
  }
}
