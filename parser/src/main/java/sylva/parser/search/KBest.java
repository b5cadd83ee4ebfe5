package sylva.parser.search;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Limits;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Viterbi;

/**
 * Lists derivations lazily, best first, cycles included. A derivation is the best one with some
 * sidetracks: places, in pre-order, where a lower-ranked edge is taken. Its successors take the
 * next rank at its last sidetrack, or add one later, so each derivation arises once (Lawler's
 * scheme). Each costs time in proportion to its size, and nothing recurses.
 */
public final class KBest extends Lazy<Derivation> {
  private static final int BYTES_PER_SIDETRACK = 64;

  /** A derivation: the one {@code before}, with a sidetrack at a later place. Ties go by age. */
  private record Sidetrack(@Nullable Sidetrack before, int place, int rank, double regret, long age)
      implements Comparable<Sidetrack> {
    @Override
    public int compareTo(Sidetrack other) {
      return regret != other.regret
          ? Double.compare(regret, other.regret)
          : Long.compare(age, other.age);
    }
  }

  private final Ranking ranking;
  private final PriorityQueue<Sidetrack> queue = new PriorityQueue<>();
  private final List<Ranking.Choices> places = new ArrayList<>();

  private @Nullable Sidetrack last;
  private long age;

  public KBest(Ranking ranking) {
    this.ranking = ranking;
    if (ranking.bestWeight() > Double.NEGATIVE_INFINITY) {
      queue.add(new Sidetrack(null, -1, 0, 0, 0));
    }
  }

  /** Lists a hypergraph's derivations under some weights, which must have a bound. */
  public static KBest of(Hypergraph graph, double[] logWeights, Budget budget) {
    double[] best = Viterbi.of(graph, logWeights, budget);
    return new KBest(new Ranking(graph, vertex -> best[vertex], op -> logWeights[op], budget));
  }

  @Override
  protected @Nullable Derivation advance() {
    branch();
    last = queue.poll();
    if (last == null) return null;
    IntIntHashMap ranks = new IntIntHashMap();
    for (Sidetrack at = last; at != null; at = at.before()) ranks.put(at.place(), at.rank());
    places.clear();

    return Derivation.of(
        ranking.graph,
        (vertex, out) -> {
          Ranking.Choices choices = ranking.of(vertex);
          out.add(choices.edges, choices.edge(ranks.get(places.size())));

          places.add(choices);
        });
  }

  /**
   * Returns the weight by which the next derivation is ranked; negative infinity if there is none.
   */
  double nextWeight() {
    branch();
    return queue.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : ranking.bestWeight() - queue.element().regret();
  }

  /** Offers the successors of the last derivation, unless that has been done. */
  private void branch() {
    Sidetrack done = last;
    if (done == null) return;
    last = null;
    ranking.check();
    Limits.memory((long) BYTES_PER_SIDETRACK * queue.size());
    Sidetrack before = done.before();
    if (before != null) offer(before, done.place(), done.rank() + 1);
    for (int place = done.place() + 1; place < places.size(); place++) offer(done, place, 1);
  }

  private void offer(Sidetrack before, int place, int rank) {
    double regret = before.regret() + places.get(place).regret(rank);
    if (regret < Double.POSITIVE_INFINITY) {
      queue.add(new Sidetrack(before, place, rank, regret, ++age));
    }
  }
}
