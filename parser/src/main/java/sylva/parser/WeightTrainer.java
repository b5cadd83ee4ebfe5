package sylva.parser;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import sylva.logic.Rule;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.logic.trees.IndexedTree;
import sylva.parser.learn.Ascent;
import sylva.parser.learn.Likelihood;
import sylva.parser.weights.Sums;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/**
 * Learns the weights of soft rules from a treebank. It finds the weights w ≥ 0 that maximise the
 * sum of log P(tree | words), less L/2 times the sum of w². The grammar's own weights and
 * constraints stay as they are. Immutable and thread-safe.
 */
public final class WeightTrainer {
  private static final int MOST_ITERATIONS = 500;

  /**
   * The weights after some iterations, each of which takes one pass over the sentences or a few.
   *
   * @param number their number; 0 for the weights that the rules came with
   * @param rules the rules with those weights, in their order
   * @param logLikelihood the sum of log P(tree | words), without the penalty on the weights
   * @param objective that less the penalty, which each iteration raises
   */
  public record Iteration(int number, List<Rule> rules, double logLikelihood, double objective) {
    /** Returns the rules' weights, in their order. */
    public List<Double> weights() {
      return rules.stream().map(rule -> rule.weight().orElseThrow()).toList();
    }
  }

  /** Hears how training goes. */
  public interface Listener {
    /**
     * Hears how many trees count and how many were left out, and any doubt about the result, in
     * words for people.
     */
    default void note(String remark) {}

    /** Hears the share of the present pass that is done. */
    default void progress(double share) {}

    /** Hears of each iteration. */
    default void iteration(Iteration iteration) {}
  }

  private final Grammar grammar;
  private final double l2;
  private final int maxLength;
  private final int threads;
  private final Listener listener;

  private WeightTrainer(Grammar grammar, double l2, int maxLength, int threads, Listener listener) {
    this.grammar = grammar;
    this.l2 = l2;
    this.maxLength = maxLength;
    this.threads = threads;
    this.listener = listener;
  }

  /** Returns a trainer for the forests of a grammar, with L = 1, on one thread. */
  public static WeightTrainer of(Grammar grammar) {
    return new WeightTrainer(grammar, 1, Integer.MAX_VALUE, 1, new Listener() {});
  }

  /**
   * Returns a trainer with another L. With 0, a rule that no gold tree violates has no best weight,
   * and just gets a large one.
   */
  public WeightTrainer withL2(double strength) {
    if (!(strength >= 0 && Double.isFinite(strength))) {
      throw new IllegalArgumentException("L is never negative: " + strength);
    }
    return new WeightTrainer(grammar, strength, maxLength, threads, listener);
  }

  /**
   * Returns a trainer that leaves out the trees of more words, whose cost grows with the cube of
   * their length.
   */
  public WeightTrainer withMaxLength(int words) {
    return new WeightTrainer(grammar, l2, words, threads, listener);
  }

  /** Returns a trainer on several threads. The weights do not depend on their number. */
  public WeightTrainer withThreads(int count) {
    if (count < 1) throw new IllegalArgumentException("threads must be positive: " + count);
    return new WeightTrainer(grammar, l2, maxLength, count, listener);
  }

  /** Returns a trainer that tells a listener how it goes. */
  public WeightTrainer withListener(Listener other) {
    return new WeightTrainer(grammar, l2, maxLength, threads, other);
  }

  /**
   * As {@link #train(List, Iterable)}. Unlike bare trees, a treebank can tell the empty elements of
   * a Penn historical corpus.
   */
  public Iteration train(List<Rule> rules, Treebank treebank) {
    boolean keepsTraces = grammar.labels().contains("-NONE-");
    try (Stream<Sentence> sentences = treebank.sentences()) {
      return train(
          rules,
          Limits.withinHeap(
              () ->
                  sentences
                      .map(
                          sentence ->
                              keepsTraces
                                  ? sentence.tree()
                                  : sentence.overtTree().orElse(sentence.tree()))
                      .toList()));
    }
  }

  /**
   * Returns the last iteration, starting from the weights of some soft rules. A tree loses the
   * function tags and traces that the grammar lacks; one that the grammar does not then derive,
   * under its constraints, is left out.
   */
  public Iteration train(List<Rule> rules, Iterable<Tree> trees) {
    if (rules.isEmpty() || rules.stream().anyMatch(rule -> rule.weight().isEmpty())) {
      throw new InputException(
          "weights are learnt for soft rules, such as: rule \"name\" weight 1 each = PP -> !<up>VP");
    }
    return Limits.withinHeap(() -> maximise(rules, likelihood(rules, trees)));
  }

  private Likelihood likelihood(List<Rule> rules, Iterable<Tree> trees) {
    List<Tree> all = StreamSupport.stream(trees.spliterator(), false).toList();
    List<Tree> kept =
        all.stream().filter(tree -> new IndexedTree(tree).wordCount() <= maxLength).toList();
    Likelihood likelihood =
        new Likelihood(
            new Likelihood.Model(
                grammar.free(),
                grammar.options(),
                Forest.conditions(grammar.constraints()),
                grammar.budget()),
            rules.stream().map(rule -> Constraint.of(rule).condition).toList(),
            kept,
            threads,
            listener::progress);
    String leftOut =
        Spelling.counted(likelihood.underivable(), "tree", "trees")
            + " that the grammar cannot derive"
            + (grammar.constraints().isEmpty() ? "" : " under the constraints")
            + (kept.size() == all.size()
                ? ""
                : ", and " + (all.size() - kept.size()) + " of more than " + maxLength + " words");
    if (likelihood.trees() == 0) {
      throw new InputException("there is no tree to learn from; left out " + leftOut);
    }
    listener.note(
        "learning from "
            + Spelling.counted(likelihood.trees(), "tree", "trees")
            + "; left out "
            + leftOut);
    return likelihood;
  }

  private Iteration maximise(List<Rule> rules, Likelihood likelihood) {
    Function<double[], Ascent.Point> objective =
        weights -> {
          Ascent.Point point = likelihood.at(weights);
          return new Ascent.Point(
              weights,
              point.value() - penalty(weights),
              IntStream.range(0, weights.length)
                  .mapToDouble(i -> point.gradient()[i] - l2 * weights[i])
                  .toArray());
        };
    Ascent.Point start =
        objective.apply(rules.stream().mapToDouble(rule -> rule.weight().orElseThrow()).toArray());
    if (start.value() == Double.NEGATIVE_INFINITY) throw new InputException(Sums.DIVERGES);
    // A count varies by about its size where the parser is in doubt, which it is for some of the
    // violations.
    double[] curvatures =
        IntStream.range(0, rules.size())
            .mapToDouble(
                i ->
                    l2
                        + 0.01
                        + (2 * likelihood.observed(i)
                                + start.gradient()[i]
                                + l2 * start.weights()[i])
                            / 6)
            .toArray();
    Ascent ascent = new Ascent(objective, start, curvatures);
    for (int iteration = 0; ; iteration++) {
      Ascent.Point point = ascent.point();
      Iteration last =
          new Iteration(
              iteration,
              IntStream.range(0, rules.size())
                  .mapToObj(i -> rules.get(i).withWeight(point.weights()[i]))
                  .toList(),
              point.value() + penalty(point.weights()),
              point.value());
      listener.iteration(last);
      if (iteration == MOST_ITERATIONS) {
        listener.note(
            "the weights had not settled after "
                + MOST_ITERATIONS
                + " iterations; a larger L helps");
      }
      if (iteration == MOST_ITERATIONS || !ascent.step()) return last;
    }
  }

  private double penalty(double[] weights) {
    return l2 / 2 * Arrays.stream(weights).map(weight -> weight * weight).sum();
  }
}
