package sylva.parser.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.trees.IndexedTree;
import sylva.parser.forest.PackedForest;
import sylva.parser.forest.ParseOptions;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.GrammarNames;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.ListedSums;
import sylva.parser.weights.Sums;

/**
 * The conditional log likelihood of some gold trees, as a function of the weights of soft rules.
 * The rules are the features of a feature forest (Liu 2004, section 10.1): the slope by a weight is
 * the violations that the forests expect, less those of the gold trees. Not thread-safe.
 */
public final class Likelihood {
  private static final int AHEAD = 16;

  /**
   * A sentence, with the log weight of its gold tree or of all its trees, and their expected
   * violations of each rule.
   */
  private record Sum(List<String> words, double logWeight, double[] violations) {}

  /**
   * What parses the gold trees' words.
   *
   * @param constraints they apply as they are, beside the rules whose weights are sought
   */
  public record Model(
      PreparedGrammar grammar, ParseOptions options, List<Condition> constraints, Budget budget) {
    PackedForest parse(List<String> words, List<Condition> conditions) {
      return options.parse(grammar, words, conditions, budget);
    }
  }

  private final Model model;
  private final List<Condition> rules;
  private final int threads;
  private final DoubleConsumer progress;
  private final SortedSet<String> labels;

  /** The ways to clean a tree, from the one that keeps most. */
  private final List<TreeCleaner> cleaners = new ArrayList<>();

  private final List<List<String>> sentences = new ArrayList<>();
  private final double[] observed;
  private double logGold;
  private long underivable;

  /** {@code progress} hears the share of each pass that is done. */
  public Likelihood(
      Model model, List<Condition> rules, List<Tree> trees, int threads, DoubleConsumer progress) {
    Formalism formalism = model.grammar().rules.formalism();
    this.model = model;
    this.rules = rules.stream().map(formalism::adapted).toList();
    this.threads = threads;
    this.progress = progress;
    labels = new GrammarNames(model.grammar().rules).labels();
    for (boolean functionTags : List.of(true, false)) {
      for (boolean traces : List.of(true, false)) {
        cleaners.add(new TreeCleaner(functionTags, traces, formalism.keepsCrossingBranches()));
      }
    }
    observed = new double[rules.size()];
    List<Condition> unweighted = weighing(new double[rules.size()]);
    forEach(
        trees,
        tree -> cleaned(tree).flatMap(clean -> gold(clean, unweighted)),
        gold -> {
          if (gold.isEmpty()) {
            underivable++;
            return;
          }
          sentences.add(gold.get().words());
          logGold += gold.get().logWeight();
          Arrays.setAll(observed, i -> observed[i] + gold.get().violations()[i]);
        });
  }

  /**
   * Returns a tree with as much as the grammar has labels for: function tags and traces stay only
   * if it was trained with them.
   */
  private Optional<Tree> cleaned(Tree tree) {
    return cleaners.stream()
        .flatMap(cleaner -> cleaner.clean(tree).stream())
        .filter(
            clean ->
                clean.nodes().stream()
                    .allMatch(node -> node.isLeaf() || labels.contains(node.label())))
        .findFirst();
  }

  private Optional<Sum> gold(Tree tree, List<Condition> conditions) {
    IndexedTree indexed = new IndexedTree(tree);
    Budget budget = model.budget();
    Hypergraph chart = model.parse(indexed.words(), List.of()).charts().forSearch();
    if (chart.isEmpty()) return Optional.empty();
    Hypergraph own = GoldTree.derivations(chart, indexed, budget);
    if (own.isEmpty()) return Optional.empty();
    ExpectedCounts uses =
        new ListedSums(
                () -> Condition.isolating(conditions, each -> FilteredGraph.of(own, each, budget)),
                budget)
            .counts();
    if (uses.logTotal() == Double.POSITIVE_INFINITY) throw new InputException(Sums.DIVERGES);
    // All derivations of one tree have the same violations, so what is expected is a whole number.
    return uses.logTotal() == Double.NEGATIVE_INFINITY
        ? Optional.empty()
        : Optional.of(
            new Sum(
                indexed.words(),
                uses.logTotal(),
                Arrays.stream(uses.violations(rules.size())).map(Math::rint).toArray()));
  }

  /** Returns the rules at these weights, and then the grammar's own constraints. */
  private List<Condition> weighing(double[] weights) {
    return Stream.concat(
            IntStream.range(0, weights.length)
                .mapToObj(i -> rules.get(i).weighing(weights[i], model.budget())),
            model.constraints().stream())
        .toList();
  }

  /** Returns the number of trees that count. */
  public int trees() {
    return sentences.size();
  }

  public long underivable() {
    return underivable;
  }

  /** Returns how often those trees violate a rule. */
  public double observed(int rule) {
    return observed[rule];
  }

  /**
   * Takes one inside-outside pass over all sentences. The value is negative infinity if some sum
   * diverges.
   */
  public Ascent.Point at(double[] weights) {
    List<Condition> weighted = weighing(weights);
    double[] value = {logGold};
    double[] gradient = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      value[0] -= weights[i] * observed[i];
      gradient[i] = -observed[i];
    }
    forEach(
        sentences,
        words -> {
          ExpectedCounts uses = model.parse(words, weighted).counts();
          return new Sum(words, uses.logTotal(), uses.violations(weights.length));
        },
        all -> {
          value[0] -= all.logWeight();
          Arrays.setAll(gradient, i -> gradient[i] + all.violations()[i]);
        });
    return new Ascent.Point(weights, value[0], gradient);
  }

  /**
   * Works on all threads, and takes the results in order, so that the sums do not depend on their
   * number.
   */
  private <T, R> void forEach(List<T> inputs, Function<T, R> work, Consumer<R> taker) {
    try (InOrder<R> results =
        new InOrder<>(
            Lazy.map(inputs.iterator(), input -> () -> work.apply(input)), threads, AHEAD)) {
      for (int done = 1; results.hasNext(); done++) {
        taker.accept(results.next());
        progress.accept((double) done / inputs.size());
      }
    }
  }
}
