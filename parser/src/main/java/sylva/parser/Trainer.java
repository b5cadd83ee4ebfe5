package sylva.parser;

import java.util.EnumSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Tree;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.WordOrder;
import sylva.parser.learn.RuleCounts;
import sylva.parser.learn.TreeCleaner;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Reads a grammar off trees, by relative frequencies. Immutable and thread-safe. */
public final class Trainer {
  private static final Tree NO_TREE = Tree.of("ROOT");

  private enum Choice {
    FUNCTION_TAGS,
    TRACES,
    CROSSING_BRANCHES,
    NO_SMOOTHING
  }

  private final int ancestors;
  private final int siblings;
  private final Set<Choice> choices;
  private final Consumer<String> notes;

  private Trainer(int ancestors, int siblings, Set<Choice> choices, Consumer<String> notes) {
    this.ancestors = ancestors;
    this.siblings = siblings;
    this.choices = choices;
    this.notes = notes;
  }

  private Trainer with(Choice choice) {
    Set<Choice> more = EnumSet.of(choice);
    more.addAll(choices);
    return new Trainer(ancestors, siblings, more, notes);
  }

  /**
   * Returns a trainer of whole rules, without function tags or traces, with a model of unknown
   * words.
   */
  public static Trainer standard() {
    return new Trainer(0, -1, Set.of(), note -> {});
  }

  /** Returns a trainer whose hidden states remember the labels of this many ancestors. */
  public Trainer withParents(int count) {
    return new Trainer(natural(count), siblings, choices, notes);
  }

  /** Returns a trainer that makes children one by one, each depending on this many before it. */
  public Trainer withMarkovOrder(int count) {
    return new Trainer(ancestors, natural(count), choices, notes);
  }

  /** Returns a trainer that keeps function tags and indices. */
  public Trainer keepingFunctionTags() {
    return with(Choice.FUNCTION_TAGS);
  }

  /** Returns a trainer that keeps traces, as words. */
  public Trainer keepingTraces() {
    return with(Choice.TRACES);
  }

  /** Returns a trainer that leaves branches crossing, and so reads off an LCFRS. */
  public Trainer keepingCrossingBranches() {
    return with(Choice.CROSSING_BRANCHES);
  }

  /** Returns a trainer of plain relative frequencies, whose grammars know only the words seen. */
  public Trainer withoutSmoothing() {
    return with(Choice.NO_SMOOTHING);
  }

  /** Returns a trainer that tells a listener how many trees it had to straighten or leave out. */
  public Trainer withNotes(Consumer<String> listener) {
    return new Trainer(ancestors, siblings, choices, listener);
  }

  /**
   * Returns a tree as this trainer counts it; empty if it holds nothing but traces, or is a failed
   * parse. Each node of a dependency tree gets its word as a leaf. Where branches cross, nodes are
   * moved, so that the words keep their order; for an LCFRS, the words get positions instead.
   */
  public Optional<Tree> clean(Tree tree) {
    return cleaner().clean(tree);
  }

  private TreeCleaner cleaner() {
    return new TreeCleaner(
        choices.contains(Choice.FUNCTION_TAGS),
        choices.contains(Choice.TRACES),
        choices.contains(Choice.CROSSING_BRANCHES));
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
                          choices.contains(Choice.TRACES)
                              ? sentence.tree()
                              : sentence.overtTree().orElse(NO_TREE))));
    }
  }

  /** Counts trees, going through them once, and returns their grammar. */
  public Grammar train(Iterable<Tree> trees) {
    return Limits.withinHeap(() -> count(trees.iterator()));
  }

  private Grammar count(Iterator<Tree> trees) {
    RuleCounts counts =
        new RuleCounts(ancestors, siblings, choices.contains(Choice.CROSSING_BRANCHES));
    long crossing = 0;
    long wordless = 0;
    while (trees.hasNext()) {
      Tree tree = trees.next();
      IndexedTree given = new IndexedTree(tree);
      Optional<Tree> clean = cleaner().clean(tree, given.isDependencyTree());
      clean.ifPresent(counted -> counts.add(counted, given.isDependencyTree()));
      if (clean.isEmpty()) wordless++;
      if (WordOrder.crosses(given)) crossing++;
    }
    if (crossing > 0 && !choices.contains(Choice.CROSSING_BRANCHES)) {
      notes.accept(
          Spelling.counted(crossing, "tree has", "trees have")
              + " crossing branches, which no context-free rule can have; nodes were moved so that the words keep their order ("
              + Remedy.TRAIN_LCFRS
              + " keeps them)");
    }
    if (wordless > 0) {
      notes.accept(
          Spelling.counted(wordless, "tree has no words and was", "trees have no words and were")
              + " left out");
    }
    return new Grammar(counts.grammar(!choices.contains(Choice.NO_SMOOTHING)));
  }

  private static int natural(int count) {
    if (count < 0) throw new IllegalArgumentException("never negative: " + count);
    return count;
  }
}
