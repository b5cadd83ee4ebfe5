package sylva.parser;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.parser.chart.dense.Inside;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.scores.Tokens;
import sylva.parser.search.BestParses;

/**
 * The trees of one input, from a grammar or from scores, as a {@link Forest} needs them. Not
 * thread-safe.
 */
abstract class Charts implements BestParses.Products {
  /** Returns the chart, without conditions, that serves every question. */
  abstract Chart sparse();

  /** Returns a condition as these trees need it. Throws if it cannot apply to them. */
  abstract Condition adapted(Condition condition);

  abstract Parse parse(Derivation derivation);

  /** Returns the grammar of a chart, or of its product with conditions. */
  abstract Grammar toGrammar(Hypergraph graph);

  /** Throws unless each inner node is a span of the words. */
  abstract void requireSpans();

  /** Returns the labels of the nodes that an operation with this label makes. */
  List<String> nodes(String label) {
    return List.of(label);
  }

  /**
   * Returns the arc that an operation chooses, if any. Throws unless the trees are made of arcs.
   */
  IntFunction<@Nullable Arc> arcs() {
    throw new InputException("only the forest of arc scores has arcs");
  }

  /** Returns the sentence, if it came with scores. */
  @Nullable Tokens tokens() {
    return null;
  }

  /** Makes the chart, without conditions, in which the best parses are found soonest. */
  Chart forSearch() {
    return sparse();
  }

  /** Returns the total weights under some conditions, or null if there is no dense way to them. */
  @Nullable Inside sums(List<Condition> conditions, boolean keeps) {
    return null;
  }

  @Override
  public long cost(List<Condition> conditions) {
    return -1;
  }

  @Override
  public @Nullable Chart under(List<Condition> conditions) {
    return null;
  }

  /** Returns advice on the input, for people. */
  List<String> warnings() {
    return List.of();
  }

  /** Tells whether a beam, which is not in use, would make the chart smaller. */
  boolean couldPrune() {
    return false;
  }

  boolean mayPrune() {
    return false;
  }

  /** Tells whether the chart that was last made may lack derivations. */
  boolean isPruned() {
    return false;
  }

  /** Drops a pruned chart, for one with a wider beam. */
  void widen() {}
}
