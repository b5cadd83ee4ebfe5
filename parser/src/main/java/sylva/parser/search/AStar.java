package sylva.parser.search;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.InOrder;
import sylva.parser.filter.Condition;
import sylva.parser.filter.Filter;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.Op;
import sylva.parser.graph.Ops;
import sylva.parser.graph.StoredGraph;
import sylva.parser.weights.Agenda;

/**
 * Explores the product of a chart and conditions best first. An item's priority is its regret plus
 * the least regret of any free context around it: the free outside score, which is an exact bound.
 * Those scores are themselves found best first on the same agenda, so only the part of the chart
 * that is nearly as good as the answer is ever looked at.
 *
 * <p>At any level, the items found hold every derivation whose regret is below that level.
 */
final class AStar {
  /**
   * Past this many edges the search is no cheaper than the whole product, and needs more memory.
   */
  private static final int MAX_EDGES = 2_000_000;

  /** A vertex of the chart that some context reaches. */
  private static final class Vertex {
    final int id;
    final double context;
    final Ranking.Choices choices;
    final IntArrayList finished = new IntArrayList();
    final List<Use> uses = new ArrayList<>();
    int nextRank;

    Vertex(int id, double context, Ranking.Choices choices) {
      this.id = id;
      this.context = context;
      this.choices = choices;
    }
  }

  /** An edge of the chart that the search has come to. */
  private record Use(
      Vertex head, int op, @Nullable Vertex left, @Nullable Vertex right, double regret) {}

  /** A vertex with a state. */
  private static final class Item {
    final Vertex vertex;
    final int state;
    double regret = Double.POSITIVE_INFINITY;
    boolean finished;

    Item(Vertex vertex, int state) {
      this.vertex = vertex;
      this.state = state;
    }
  }

  private final Ranking ranking;
  private final Filter filter;
  private final Budget budget;
  private final IntObjectHashMap<Vertex> vertices = new IntObjectHashMap<>();
  private final LongIntHashMap itemNumbers = new LongIntHashMap();
  private final List<Item> items = new ArrayList<>();
  private final Edges edges = new Edges();
  private final List<Op> penalties = new ArrayList<>();

  /** Holds items by number, and as {@code ~id} the vertices whose next edge is due. */
  private final Agenda agenda = new Agenda();

  /** The edges into the root of the product: an item each. */
  private final IntArrayList accepted = new IntArrayList();

  private double bestRegret = Double.POSITIVE_INFINITY;
  private int uses;

  AStar(Ranking ranking, List<Condition> conditions, Budget budget) {
    this.ranking = ranking;
    this.filter = new Filter(ranking.graph, conditions, budget);
    this.budget = budget;
    vertex(ranking.graph.root(), 0);
  }

  /** Returns the product as far as it holds the k best derivations, or null if that is too far. */
  @Nullable Hypergraph explore(int k) {
    while (!agenda.isEmpty() && agenda.least() < bestRegret) {
      if (!step()) return null;
    }
    while (true) {
      Hypergraph found = graph();
      if (k == 1 || agenda.isEmpty()) return found;
      List<Derivation> best =
          InOrder.stream(KBest.of(found, found.ops().logWeights(), budget)).limit(k).toList();
      double needed =
          best.size() < k
              ? Double.POSITIVE_INFINITY
              : ranking.bestWeight() - best.get(k - 1).logWeight();
      if (needed <= agenda.least()) return found;
      for (long enough = 2L * (edges.size() + uses);
          agenda.least() < needed && edges.size() + uses <= enough; ) {
        if (!step()) return null;
      }
    }
  }

  private Hypergraph graph() {
    Edges all = new Edges();
    for (int e = 0; e < edges.size(); e++) {
      if (items.get(edges.head(e)).finished) all.add(edges, e);
    }
    Ops base = ranking.graph.ops();
    for (int i = 0; i < accepted.size(); i++) {
      all.add(items.size(), base.size() + i, accepted.get(i), -1);
    }
    return new StoredGraph(items.size() + 1, items.size(), base.plus(penalties), all);
  }

  private boolean step() {
    budget.check();
    double level = agenda.least();
    int entry = agenda.remove();
    if (entry < 0) {
      useNextEdge(vertices.get(~entry), level);
    } else if (!items.get(entry).finished) {
      finish(entry);
    }
    return edges.size() + uses < MAX_EDGES;
  }

  private @Nullable Vertex vertex(int id, double context) {
    Vertex vertex = id < 0 ? null : vertices.get(id);
    if (vertex == null && id >= 0) {
      vertex = new Vertex(id, context, ranking.of(id));
      vertices.put(id, vertex);
      agenda.add(context, ~id);
    }
    return vertex;
  }

  private void useNextEdge(Vertex head, double level) {
    Edges into = head.choices.edges;
    int e = head.choices.edge(head.nextRank);
    Vertex left = vertex(into.left(e), level);
    Vertex right = vertex(into.right(e), level);
    Use use = new Use(head, into.op(e), left, right, head.choices.regret(head.nextRank));
    uses++;
    double next = head.choices.regret(++head.nextRank);
    if (next < Double.POSITIVE_INFINITY) agenda.add(head.context + next, ~head.id);
    if (left == null) {
      combine(use, -1, -1);
    } else {
      left.uses.add(use);
      if (right != null && right.id != left.id) right.uses.add(use);
      for (int i = 0; i < left.finished.size(); i++) withRights(use, left.finished.get(i));
    }
  }

  private void finish(int number) {
    Item item = items.get(number);
    Vertex vertex = item.vertex;
    item.finished = true;
    vertex.finished.add(number);
    for (Use use : vertex.uses) {
      Vertex left = requireNonNull(use.left());
      if (left.id == vertex.id) withRights(use, number);
      if (use.right() == null || use.right().id != vertex.id) continue;
      for (int i = 0; i < left.finished.size(); i++) {
        if (left.finished.get(i) != number) combine(use, left.finished.get(i), number);
      }
    }
    double penalty =
        vertex.id == ranking.graph.root() ? filter.penalty(item.state) : Double.POSITIVE_INFINITY;
    if (penalty < Double.POSITIVE_INFINITY) {
      accepted.add(number);
      penalties.add(Op.chain(0 - penalty));
      bestRegret = Math.min(bestRegret, item.regret + penalty);
    }
  }

  private void withRights(Use use, int left) {
    Vertex right = use.right();
    if (right == null) {
      combine(use, left, -1);
    } else {
      for (int i = 0; i < right.finished.size(); i++) combine(use, left, right.finished.get(i));
    }
  }

  private void combine(Use use, int left, int right) {
    Vertex head = use.head();
    int state =
        filter.step(
            head.id,
            use.op(),
            left < 0 ? -1 : items.get(left).state,
            right < 0 ? -1 : items.get(right).state);
    if (state == Filter.DEAD) return;
    long key = (long) head.id << 32 | state;
    if (itemNumbers.putIfAbsent(key, items.size())) items.add(new Item(head, state));
    int number = itemNumbers.get(key);
    edges.add(number, use.op(), left, right);
    double regret =
        use.regret()
            + (left < 0 ? 0 : items.get(left).regret)
            + (right < 0 ? 0 : items.get(right).regret);
    if (regret < items.get(number).regret) {
      items.get(number).regret = regret;
      agenda.add(head.context + regret, number);
    }
  }
}
