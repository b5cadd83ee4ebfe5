package sylva.parser;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.support.Handles;
import sylva.parser.product.Condition;

/** What to ask of a forest, for a {@link ParseReport}. Immutable. */
public final class Questions {
  /**
   * The two conditions whose weights, over the forest's own, are an {@link Expectation}. They keep
   * their automata.
   */
  record Expected(Query query, Condition matches, Condition some) {
    static Expected of(Query query) {
      return new Expected(
          query,
          Condition.matches(query.toString(), Handles.open(query)),
          Constraint.some(query).condition);
    }
  }

  final int parses;

  /** If there is one, the parses are drawn, and are not the best. */
  final @Nullable Long seed;

  final boolean count;
  final boolean inside;
  final boolean posteriors;
  final List<Expected> expected;

  private Questions(
      int parses,
      @Nullable Long seed,
      boolean count,
      boolean inside,
      boolean posteriors,
      List<Expected> expected) {
    if (parses < 0) throw new IllegalArgumentException("k is never negative: " + parses);
    this.parses = parses;
    this.seed = seed;
    this.count = count;
    this.inside = inside;
    this.posteriors = posteriors;
    this.expected = expected;
  }

  /** Asks for the k best parses; 0 is none. */
  public static Questions best(int k) {
    return new Questions(k, null, false, false, false, List.of());
  }

  /** Asks for the first k parses of {@link Forest#sample}. */
  public static Questions sample(int k, long seed) {
    return new Questions(k, seed, false, false, false, List.of());
  }

  /** Returns a copy that also asks for {@link Forest#count}. */
  public Questions withCount() {
    return new Questions(parses, seed, true, inside, posteriors, expected);
  }

  /** Returns a copy that also asks for {@link Forest#logInside}. */
  public Questions withInside() {
    return new Questions(parses, seed, count, true, posteriors, expected);
  }

  /**
   * Returns a copy that also asks for {@link Forest#constituentPosteriors}, or of arc scores for
   * {@link Forest#arcPosteriors}.
   */
  public Questions withPosteriors() {
    return new Questions(parses, seed, count, inside, true, expected);
  }

  /**
   * Returns a copy that also asks {@link Forest#expect} of one more query, whose automata all
   * inputs then share.
   */
  public Questions withExpectation(Query query) {
    return new Questions(
        parses,
        seed,
        count,
        inside,
        posteriors,
        Stream.concat(expected.stream(), Stream.of(Expected.of(query))).toList());
  }
}
