package sylva.parser;

/** What to ask of a forest, for a {@link ParseReport}. Immutable. */
public final class Questions {
  final int best;
  final boolean count;
  final boolean inside;
  final boolean posteriors;

  private Questions(int best, boolean count, boolean inside, boolean posteriors) {
    this.best = best;
    this.count = count;
    this.inside = inside;
    this.posteriors = posteriors;
  }

  /** Asks for the k best parses; 0 is none. */
  public static Questions best(int k) {
    if (k < 0) throw new IllegalArgumentException("k is never negative: " + k);
    return new Questions(k, false, false, false);
  }

  /** Returns a copy that also asks for {@link Forest#count}. */
  public Questions withCount() {
    return new Questions(best, true, inside, posteriors);
  }

  /** Returns a copy that also asks for {@link Forest#logInside}. */
  public Questions withInside() {
    return new Questions(best, count, true, posteriors);
  }

  /** Returns a copy that also asks for {@link Forest#posteriors}. */
  public Questions withPosteriors() {
    return new Questions(best, count, inside, true);
  }
}
