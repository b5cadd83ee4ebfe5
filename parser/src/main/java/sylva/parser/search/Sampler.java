package sylva.parser.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import sylva.logic.core.Budget;
import sylva.logic.streams.Lazy;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Reals;

/** Draws derivations with probability in proportion to their weight. Not thread-safe. */
public final class Sampler extends Lazy<Derivation> {
  private record Choices(Edges edges, double[] cumulative) {}

  private final Hypergraph graph;
  private final Reals totals;
  private final Budget budget;
  private final SplittableRandom random;
  private final IntObjectHashMap<Choices> known = new IntObjectHashMap<>();

  /** The total at the root is finite and not zero. */
  public Sampler(Hypergraph graph, Reals totals, long seed, Budget budget) {
    this.budget = budget;
    this.graph = graph;
    this.totals = totals;
    this.random = new SplittableRandom(seed);
  }

  @Override
  protected Derivation advance() {
    budget.check();
    return Derivation.of(
        graph,
        (vertex, out) -> {
          Choices choices = choices(vertex);
          double[] sums = choices.cumulative();
          int at = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
          out.add(choices.edges(), at < 0 ? ~at : at);
        });
  }

  private Choices choices(int vertex) {
    Choices choices = known.get(vertex);
    if (choices != null) return choices;
    Edges edges = new Edges();
    graph.edgesInto(vertex, edges);
    double[] sums = new double[edges.size()];
    for (int e = 0; e < sums.length; e++) {
      double log = graph.ops().logWeights()[edges.op(e)] - totals.log(vertex);
      for (int slot = 2 * e; slot < 2 * e + 2; slot++) {
        if (edges.tail(slot) >= 0) log += totals.log(edges.tail(slot));
      }
      sums[e] = (e == 0 ? 0 : sums[e - 1]) + Math.exp(log);
    }
    choices = new Choices(edges, sums);
    known.put(vertex, choices);
    return choices;
  }
}
