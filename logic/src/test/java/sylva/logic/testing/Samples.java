package sylva.logic.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;

/**
 * Arbitraries of trees and formulas over a few labels, for the properties of every module. A
 * failing sample shrinks.
 */
public final class Samples {
  /** Labels that are and are not of one category, and an attribute {@code k}. */
  public static final Samples STANDARD = new Samples(List.of("a", "b", "c", "a-x"), true, false);

  /**
   * First-order formulas with {@code next_word} and comparisons, and trees whose branches may
   * cross.
   */
  public static final Samples CROSSING =
      new Samples(List.of("a", "b", "a-x", Tree.EMPTY), true, true);

  /** The same without attributes, so that brackets can show the trees. */
  public static final Samples PLAIN = over(STANDARD.labels);

  private final List<String> labels;
  private final boolean attributes;
  private final boolean words;
  private final boolean subtrees;

  private Samples(List<String> labels, boolean attributes, boolean words) {
    this(labels, attributes, words, false);
  }

  private Samples(List<String> labels, boolean attributes, boolean words, boolean subtrees) {
    this.subtrees = subtrees;
    this.words = words;
    this.labels = labels;
    this.attributes = attributes;
  }

  public static Samples over(List<String> labels) {
    return new Samples(labels, false, false);
  }

  /** Returns these samples with {@code within} and {@code at_least} in their formulas. */
  public Samples withSubtrees() {
    return new Samples(labels, attributes, words, true);
  }

  /** Lists whose lengths are all equally likely, where jqwik would favour the short. */
  public static <T> Arbitrary<List<T>> lists(Arbitrary<T> elements, int least, int most) {
    return elements
        .list()
        .ofMinSize(least)
        .ofMaxSize(most)
        .withSizeDistribution(RandomDistribution.uniform())
        .withoutEdgeCases();
  }

  /** Numbers from 0, all equally likely. */
  public static Arbitrary<Integer> below(int bound) {
    return Arbitraries.integers()
        .between(0, bound - 1)
        .withDistribution(RandomDistribution.uniform())
        .withoutEdgeCases();
  }

  public Arbitrary<Tree> trees(int maxNodes) {
    return Arbitraries.fromGenerator(
        random ->
            Shrinking.of(
                new Generator(random, labels, attributes, words, subtrees).tree(maxNodes)));
  }

  public Arbitrary<List<Tree>> treebanks(int maxNodes, int maxTrees) {
    return lists(trees(maxNodes), 1, maxTrees);
  }

  public Arbitrary<Formula> pdl(int depth) {
    return formulas(generator -> generator.pdl(depth));
  }

  /** wMSO formulas whose free variables are among these. */
  public Arbitrary<Formula> mso(int depth, String... free) {
    return formulas(generator -> generator.mso(depth, List.of(free), List.of()));
  }

  /** Formulas {@code x <p> y}. */
  public Arbitrary<Formula> reaches(int depth) {
    return formulas(generator -> Formula.reaches("x", generator.path(depth, false), "y"));
  }

  /** Queries of any kind: PDL, PDL with wMSO in it, or wMSO with up to three free variables. */
  public Arbitrary<Formula> queries() {
    return formulas(Generator::query);
  }

  private Arbitrary<Formula> formulas(Function<Generator, Formula> draw) {
    return Arbitraries.fromGenerator(
        random ->
            Shrinking.of(draw.apply(new Generator(random, labels, attributes, words, subtrees))));
  }

  /** Returns every tree of exactly this size, without attributes. */
  public List<Tree> allTrees(int nodes) {
    List<Tree> trees = new ArrayList<>();
    for (List<Tree> children : allLists(nodes - 1)) {
      for (String label : labels) trees.add(Tree.of(label, children));
    }
    return trees;
  }

  private List<List<Tree>> allLists(int nodes) {
    List<List<Tree>> lists = new ArrayList<>(nodes == 0 ? List.of(List.of()) : List.of());
    for (int first = 1; first <= nodes; first++) {
      for (List<Tree> rest : allLists(nodes - first)) {
        for (Tree head : allTrees(first)) {
          lists.add(Stream.concat(Stream.of(head), rest.stream()).toList());
        }
      }
    }
    return lists;
  }
}
