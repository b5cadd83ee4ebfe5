package sylva.parser;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sylva.logic.core.Tree;
import sylva.logic.formula.Labels;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Straightening;
import sylva.logic.trees.Traces;
import sylva.logic.trees.WordOrder;
import sylva.parser.learn.RuleCounts;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Reads a grammar off trees, by relative frequencies. Immutable and thread-safe. */
public final class Trainer {
  private static final Tree NO_TREE = Tree.of("ROOT");

  private final int ancestors;
  private final int siblings;
  private final boolean keepTags;
  private final boolean keepTraces;
  private final boolean smooth;
  private final Consumer<String> notes;

  private Trainer(
      int ancestors,
      int siblings,
      boolean keepTags,
      boolean keepTraces,
      boolean smooth,
      Consumer<String> notes) {
    this.notes = notes;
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
    return new Trainer(0, -1, false, false, true, note -> {});
  }

  /** Returns a trainer whose hidden states remember the labels of this many ancestors. */
  public Trainer withParents(int count) {
    return new Trainer(natural(count), siblings, keepTags, keepTraces, smooth, notes);
  }

  /** Returns a trainer that makes children one by one, each depending on this many before it. */
  public Trainer withMarkovOrder(int count) {
    return new Trainer(ancestors, natural(count), keepTags, keepTraces, smooth, notes);
  }

  /** Returns a trainer that keeps function tags and indices. */
  public Trainer keepingFunctionTags() {
    return new Trainer(ancestors, siblings, true, keepTraces, smooth, notes);
  }

  /** Returns a trainer that keeps traces, as words. */
  public Trainer keepingTraces() {
    return new Trainer(ancestors, siblings, keepTags, true, smooth, notes);
  }

  /** Returns a trainer of plain relative frequencies, whose grammars know only the words seen. */
  public Trainer withoutSmoothing() {
    return new Trainer(ancestors, siblings, keepTags, keepTraces, false, notes);
  }

  /** Returns a trainer that tells a listener how many trees it had to straighten or leave out. */
  public Trainer withNotes(Consumer<String> listener) {
    return new Trainer(ancestors, siblings, keepTags, keepTraces, smooth, listener);
  }

  /**
   * Returns a tree as this trainer counts it; empty if it holds nothing but traces, or is a failed
   * parse. Each node of a dependency tree gets its word as a leaf. Where branches cross, nodes are
   * moved, so that the words keep their order.
   */
  public Optional<Tree> clean(Tree tree) {
    Tree overt = keepTraces ? tree : Traces.remove(tree, false);
    if (overt == null) return Optional.empty();
    IndexedTree straight = new IndexedTree(Straightening.of(WordOrder.asPhrases(overt)));
    if (straight.isFailedParse()) return Optional.empty();
    return Optional.ofNullable(
        straight.rebuild(
            (node, children) -> {
              String label = straight.label(node);
              return Tree.of(
                  children.isEmpty() || keepTags || Labels.category(label).isEmpty()
                      ? label
                      : Labels.category(label),
                  children);
            }));
  }

  /**
   * Counts a treebank's trees and returns their grammar. Unlike bare trees, a treebank can tell the
   * empty elements of a Penn historical corpus.
   */
  public Grammar train(Treebank treebank) {
    try (Stream<Sentence> sentences = treebank.sentences()) {
      return Limits.withinHeap(
          () ->
              count(
                  Lazy.map(
                      sentences.iterator(),
                      sentence ->
                          keepTraces ? sentence.tree() : sentence.overtTree().orElse(NO_TREE))));
    }
  }

  /** Counts trees, going through them once, and returns their grammar. */
  public Grammar train(Iterable<Tree> trees) {
    return Limits.withinHeap(() -> count(trees.iterator()));
  }

  private Grammar count(Iterator<Tree> trees) {
    RuleCounts counts = new RuleCounts(ancestors, siblings);
    long crossing = 0;
    long wordless = 0;
    while (trees.hasNext()) {
      Tree tree = trees.next();
      IndexedTree given = new IndexedTree(tree);
      Optional<Tree> clean = clean(tree);
      clean.ifPresent(counted -> counts.add(counted, given.isDependencyTree()));
      if (clean.isEmpty()) wordless++;
      if (WordOrder.crosses(given)) crossing++;
    }
    if (crossing > 0) {
      notes.accept(
          Spelling.counted(crossing, "tree has", "trees have")
              + " crossing branches, which no context-free rule can have; nodes were moved so that the words keep their order");
    }
    if (wordless > 0) {
      notes.accept(
          Spelling.counted(wordless, "tree has no words and was", "trees have no words and were")
              + " left out");
    }
    return new Grammar(counts.grammar(smooth));
  }

  private static int natural(int count) {
    if (count < 0) throw new IllegalArgumentException("never negative: " + count);
    return count;
  }
}
