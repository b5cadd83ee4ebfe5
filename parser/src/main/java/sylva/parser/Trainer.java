package sylva.parser;

import java.util.Optional;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.parser.learn.Cleaning;
import sylva.parser.learn.RuleCounts;

/** Reads a grammar off trees, by relative frequencies. Immutable and thread-safe. */
public final class Trainer {
  private final int ancestors;
  private final int siblings;
  private final boolean keepTags;
  private final boolean keepTraces;
  private final boolean smooth;

  private Trainer(
      int ancestors, int siblings, boolean keepTags, boolean keepTraces, boolean smooth) {
    this.ancestors = ancestors;
    this.siblings = siblings;
    this.keepTags = keepTags;
    this.keepTraces = keepTraces;
    this.smooth = smooth;
  }

  /**
   * Returns a trainer of whole rules, without function tags or traces, with a model of unknown
   * words.
   */
  public static Trainer standard() {
    return new Trainer(0, -1, false, false, true);
  }

  /** Returns a trainer whose hidden states remember the labels of this many ancestors. */
  public Trainer withParents(int count) {
    return new Trainer(natural(count), siblings, keepTags, keepTraces, smooth);
  }

  /** Returns a trainer that makes children one by one, each depending on this many before it. */
  public Trainer withMarkovOrder(int count) {
    return new Trainer(ancestors, natural(count), keepTags, keepTraces, smooth);
  }

  /** Returns a trainer that keeps function tags and indices. */
  public Trainer keepingFunctionTags() {
    return new Trainer(ancestors, siblings, true, keepTraces, smooth);
  }

  /** Returns a trainer that keeps traces, as words. */
  public Trainer keepingTraces() {
    return new Trainer(ancestors, siblings, keepTags, true, smooth);
  }

  /** Returns a trainer of plain relative frequencies, whose grammars know only the words seen. */
  public Trainer withoutSmoothing() {
    return new Trainer(ancestors, siblings, keepTags, keepTraces, false);
  }

  /** Returns a tree as this trainer counts it; empty if it holds nothing but traces. */
  public Optional<Tree> clean(Tree tree) {
    return Optional.ofNullable(Cleaning.clean(tree, keepTags, keepTraces));
  }

  /** Counts trees, going through them once, and returns their grammar. */
  public Grammar train(Iterable<Tree> trees) {
    return Limits.withinHeap(
        () -> {
          RuleCounts counts = new RuleCounts(ancestors, siblings);
          for (Tree tree : trees) clean(tree).ifPresent(counts::add);
          return new Grammar(counts.grammar(smooth));
        });
  }

  private static int natural(int count) {
    if (count < 0) throw new IllegalArgumentException("never negative: " + count);
    return count;
  }
}
