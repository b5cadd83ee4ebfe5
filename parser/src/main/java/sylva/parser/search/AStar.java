package sylva.parser.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.Filter;
import sylva.parser.product.Transitions;
import sylva.parser.weights.Agenda;

/**
 * Explores the product of a chart and conditions best first. An item's priority is its regret plus
 * the least regret of any context around it, which is an exact bound: the free outside score,
 * raised by what the conditions are known to cost its left sibling. Those scores are themselves
 * found best first on the same agenda, so only the part of the chart that is nearly as good as the
 * answer is ever looked at.
 *
 * <p>Where a chart has rounded its weights up, the excess is one more penalty, so the answer is
 * exact.
 *
 * <p>At any level, the items found hold every derivation whose regret is below that level.
 */
final class AStar {
  /**
   * Past this many steps the search is no cheaper than the whole product, and needs more memory.
   */
  static final int MAX_STEPS = 4_000_000;

  private static final int STEPS_PER_CHECK = 1024;

  /** The kinds of entry on the agenda, in its lowest two bits. */
  private static final int ITEM = 0;

  private static final int NEXT_EDGE = 1;
  private static final int RIGHT_TAIL = 2;

  /** A vertex of the chart that some context reaches. */
  private static final class Vertex {
    final int id;
    final int number;
    final double context;
    final Ranking.Choices choices;
    final List<Item> items = new ArrayList<>(2);
    final List<Item> finished = new ArrayList<>(2);
    final List<EdgeUse> asLeft = new ArrayList<>();
    final List<EdgeUse> asRight = new ArrayList<>();
    int nextRank;

    Vertex(int id, int number, double context, Ranking.Choices choices) {
      this.id = id;
      this.number = number;
      this.context = context;
      this.choices = choices;
    }
  }

  /**
   * An edge of the chart that the search has come to. Its right tail is entered only when that is
   * due.
   */
  private static final class EdgeUse {
    final Vertex head;
    final int op;
    final int rightId;
    final double regret;
    @Nullable Vertex left;
    @Nullable Vertex right;

    EdgeUse(Vertex head, int op, int rightId, double regret) {
      this.head = head;
      this.op = op;
      this.rightId = rightId;
      this.regret = regret;
    }
  }

  /** A vertex with a state, and the best edge into it so far. */
  private static final class Item {
    final Vertex vertex;
    final int state;
    final int number;
    double regret = Double.POSITIVE_INFINITY;
    boolean finished;
    int op;
    @Nullable Item left;
    @Nullable Item right;

    Item(Vertex vertex, int state, int number) {
      this.vertex = vertex;
      this.state = state;
      this.number = number;
    }
  }

  private final Ranking ranking;
  private final Filter filter;
  private final int k;
  private final IntObjectHashMap<Vertex> byId = new IntObjectHashMap<>();
  private final List<Vertex> vertices = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();
  private final List<EdgeUse> waiting = new ArrayList<>();
  private final Agenda agenda = new Agenda();

  /** All edges between items, kept only if more than the best derivation is wanted. */
  private final Edges edges = new Edges();

  /** The items of the root that meet the hard conditions. */
  private final List<Item> accepted = new ArrayList<>();

  private double bestRegret = Double.POSITIVE_INFINITY;
  private long steps;

  AStar(Ranking ranking, List<Condition> conditions, int k, Budget budget) {
    this.ranking = ranking;
    this.filter = new Filter(ranking.graph, conditions, budget);
    this.k = k;
    vertex(ranking.graph.root(), 0);
  }

  /** Returns the product as far as it holds the k best derivations, or null if that is too far. */
  @Nullable Hypergraph explore(int maxSteps, Budget budget) {
    while (agenda.least() < bestRegret) {
      if (step() >= maxSteps) return null;
    }
    if (k == 1) return graph(bestEdges());
    while (true) {
      Hypergraph found = graph(finishedEdges());
      if (agenda.isEmpty()) return found;
      List<Derivation> best =
          InOrder.stream(KBest.of(found, found.ops().logWeights(), budget)).limit(k).toList();
      double needed =
          best.size() < k
              ? Double.POSITIVE_INFINITY
              : ranking.bestWeight() - best.get(k - 1).logWeight();
      if (needed <= agenda.least()) return found;
      for (long enough = 2 * steps; agenda.least() < needed && steps <= enough; ) {
        if (step() >= maxSteps) return null;
      }
    }
  }

  long steps() {
    return steps;
  }

  private Edges bestEdges() {
    Edges best = new Edges();
    BitSet done = new BitSet();
    Deque<Item> pending = new ArrayDeque<>(accepted);
    while (!pending.isEmpty()) {
      Item item = pending.pop();
      if (done.get(item.number)) continue;
      done.set(item.number);
      best.add(item.number, item.op, number(item.left), number(item.right));
      if (item.left != null) pending.push(item.left);
      if (item.right != null) pending.push(item.right);
    }
    return best;
  }

  private Edges finishedEdges() {
    Edges finished = new Edges();
    for (int e = 0; e < edges.size(); e++) {
      if (items.get(edges.head(e)).finished) finished.add(edges, e);
    }
    return finished;
  }

  private Hypergraph graph(Edges all) {
    for (Item item : accepted) all.add(items.size(), filter.finish(item.state), item.number, -1);
    return new StoredGraph(items.size() + 1, items.size(), filter.ops(), all);
  }

  private static int number(@Nullable Item item) {
    return item == null ? -1 : item.number;
  }

  /** Takes the best entry off the agenda, and returns the steps spent so far. */
  private long step() {
    spend();
    double level = agenda.least();
    int entry = agenda.remove();
    switch (entry & 3) {
      case NEXT_EDGE -> useNextEdge(vertices.get(entry >> 2), level);
      case RIGHT_TAIL -> enterRight(waiting.get(entry >> 2), level);
      default -> finish(items.get(entry >> 2));
    }
    return steps;
  }

  private void spend() {
    if (++steps % STEPS_PER_CHECK == 0) ranking.check();
  }

  private Vertex vertex(int id, double context) {
    Vertex vertex = byId.get(id);
    if (vertex == null) {
      vertex = new Vertex(id, vertices.size(), context, ranking.of(id));
      byId.put(id, vertex);
      vertices.add(vertex);
      agenda.add(context, vertex.number << 2 | NEXT_EDGE);
    }
    return vertex;
  }

  private void useNextEdge(Vertex head, double level) {
    Edges into = head.choices.edges;
    int e = head.choices.edge(head.nextRank);
    EdgeUse use = new EdgeUse(head, into.op(e), into.right(e), head.choices.regret(head.nextRank));
    double next = head.choices.regret(++head.nextRank);
    if (next < Double.POSITIVE_INFINITY) {
      agenda.add(head.context + next, head.number << 2 | NEXT_EDGE);
    }
    if (into.left(e) < 0) {
      combine(use, null, null);
    } else {
      Vertex left = vertex(into.left(e), level);
      use.left = left;
      left.asLeft.add(use);
      for (Item item : left.finished) withLeft(use, item);
    }
  }

  private void withLeft(EdgeUse use, Item left) {
    if (use.rightId < 0) {
      combine(use, left, null);
    } else if (use.right != null) {
      for (Item right : use.right.finished) combine(use, left, right);
    } else if (left.equals(left.vertex.finished.get(0))) {
      agenda.add(use.head.context + use.regret + left.regret, waiting.size() << 2 | RIGHT_TAIL);
      waiting.add(use);
    }
  }

  private void enterRight(EdgeUse use, double level) {
    Vertex right = vertex(use.rightId, level);
    use.right = right;
    right.asRight.add(use);
    for (Item left : requireNonNull(use.left).finished) withLeft(use, left);
  }

  private void finish(Item item) {
    if (item.finished) return;
    Vertex vertex = item.vertex;
    item.finished = true;
    // As a right tail first, so that an edge with this item as both tails gets it once.
    for (EdgeUse use : vertex.asRight) {
      for (Item left : requireNonNull(use.left).finished) combine(use, left, item);
    }
    vertex.finished.add(item);
    for (EdgeUse use : vertex.asLeft) withLeft(use, item);
    int last = vertex.number == 0 ? filter.finish(item.state) : -1;
    if (last >= 0) {
      accepted.add(item);
      bestRegret = Math.min(bestRegret, item.regret + filter.penalty(last));
    }
  }

  private void combine(EdgeUse use, @Nullable Item left, @Nullable Item right) {
    spend();
    Transitions step =
        filter.step(
            use.head.id, use.op, left == null ? -1 : left.state, right == null ? -1 : right.state);
    for (int move = 0; move < step.size(); move++) {
      reach(
          item(use.head, step.state(move)),
          use,
          filter.op(use.op, step.violations(move)),
          left,
          right);
    }
  }

  private void reach(Item item, EdgeUse use, int op, @Nullable Item left, @Nullable Item right) {
    if (k > 1) edges.add(item.number, op, number(left), number(right));
    double regret =
        use.regret
            + filter.penalty(op)
            + ranking.excess(use.op)
            + (left == null ? 0 : left.regret)
            + (right == null ? 0 : right.regret);
    if (regret < item.regret && !item.finished) {
      item.regret = regret;
      item.op = op;
      item.left = left;
      item.right = right;
      agenda.add(use.head.context + regret, item.number << 2 | ITEM);
    }
  }

  private Item item(Vertex vertex, int state) {
    steps += vertex.items.size() / 32;
    for (Item item : vertex.items) {
      if (item.state == state) return item;
    }
    Item item = new Item(vertex, state, items.size());
    items.add(item);
    vertex.items.add(item);
    return item;
  }
}
