package sylva.parser.product;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/**
 * The product of any hypergraph with a {@link Recognizer}, found from the root down and kept. Where
 * there are no holes and most of the product is needed, {@link FilteredGraph} takes less memory.
 *
 * <p>A <em>goal</em> is a vertex with the values of the arguments around it, and an <em>item</em>
 * is a goal with its own value. An argument is solved before its context, so a context is tried
 * only on values that arguments really have (lecture notes, proposition 5.15). As in Earley's
 * algorithm, each goal is solved once, and tells its items to all that wait for them.
 *
 * <p>An argument that is used once has an item for each run. One that may be copied can take
 * another run in each copy, so its item holds all its runs, and each hole chooses among them and
 * pays. One that is dropped is derived, and not run at all. Each derivation is thus kept once for
 * each run on its tree.
 *
 * @param <T> the recognizer's values
 */
public final class Intersection<T> {
  private static final int BYTES_PER_STEP = 120;
  private static final int STEPS_PER_CHECK = 1 << 12;

  /** The value of what is not run, and of an argument that must not be used. */
  private static final int ABSENT = -1;

  private static final int ROOT = 0;
  private static final int[] NOWHERE = {};

  private enum Mode {
    EACH_RUN,
    ALL_RUNS,
    DROPPED
  }

  /** The arguments are numbers of values, by the index of their holes. */
  private record Key(int vertex, Mode mode, Ints arguments) {}

  /** {@code holes} are the arguments that it really uses. */
  private record Item(int number, Goal goal, int value, long holes) {}

  /** Some finished items of a goal, and those who wait for more. */
  private record Channel(List<Item> items, List<Consumer<Item>> listeners) {
    Channel() {
      this(new ArrayList<>(1), new ArrayList<>(1));
    }

    void publish(Item item) {
      items.add(item);
      // Whoever starts to listen meanwhile finds the item in the list.
      for (int i = 0, end = listeners.size(); i < end; i++) listeners.get(i).accept(item);
    }

    void listen(Consumer<Item> listener) {
      listeners.add(listener);
      for (int i = 0; i < items.size(); i++) listener.accept(items.get(i));
    }
  }

  private static final class Goal {
    final int number;
    final Key key;
    final Channel all = new Channel();
    private @Nullable IntObjectHashMap<Channel> byKey;

    Goal(int number, Key key) {
      this.number = number;
      this.key = key;
    }

    Channel channel(int runKey) {
      if (runKey == Recognizer.ANY) return all;
      if (byKey == null) byKey = new IntObjectHashMap<>(2);
      return byKey.getIfAbsentPut(runKey, Channel::new);
    }
  }

  private final Hypergraph graph;
  private final Recognizer<T> recognizer;
  private final HoleUsage usage;
  private final long maxSteps;
  private final Budget budget;
  private final Numbering<T> values = new Numbering<>();
  private final Numbering<EdgeOp> newOps = new Numbering<>();
  private final Map<Key, Goal> goals = new HashMap<>();
  private final Map<Ints, Item> known = new HashMap<>();

  /** The item of vertex v of the product is at v - 1. */
  private final List<Item> items = new ArrayList<>();

  private final Deque<Goal> unsolved = new ArrayDeque<>();
  private final Edges edges = new Edges();
  private long steps;

  private Intersection(Hypergraph graph, Recognizer<T> recognizer, long maxSteps, Budget budget) {
    this.graph = graph;
    this.recognizer = recognizer;
    this.maxSteps = maxSteps;
    this.budget = budget;
    usage = new HoleUsage(graph, budget);
  }

  /** Past {@code maxSteps} it throws, as if it had run out of states. */
  public static <T> Chart of(
      Hypergraph graph, Recognizer<T> recognizer, long maxSteps, Budget budget) {
    return new Intersection<>(graph, recognizer, maxSteps, budget).build();
  }

  private Chart build() {
    goal(graph.root(), Mode.EACH_RUN, NOWHERE)
        .all
        .listen(
            whole -> {
              EdgeOp last = recognizer.accept(values.get(whole.value()));
              if (last != null) edges.add(ROOT, number(last), whole.number(), -1);
            });
    for (int finished = 0; !unsolved.isEmpty() || finished < items.size(); ) {
      if (unsolved.isEmpty()) {
        finish(items.get(finished++));
      } else {
        expand(unsolved.remove());
      }
    }
    return PlacedGraph.of(
        items.size() + 1, ROOT, graph.ops().plus(newOps.values()), edges, this::bounds);
  }

  private int[] bounds(int vertex) {
    Item item = vertex == ROOT ? null : items.get(vertex - 1);
    return item == null || item.goal().key.mode() != Mode.EACH_RUN
        ? NOWHERE
        : recognizer.bounds(item.goal().key.vertex(), values.get(item.value()));
  }

  /** Forgets the arguments that the vertex never uses, so that goals are shared. */
  private Goal goal(int vertex, Mode mode, int[] arguments) {
    long used = mode == Mode.DROPPED ? 0 : usage.mayUse(vertex);
    int[] kept = new int[Long.SIZE - Long.numberOfLeadingZeros(used)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = (used >> i & 1) != 0 && i < arguments.length ? arguments[i] : ABSENT;
    }
    Key key = new Key(vertex, mode, new Ints(kept));
    Goal goal = goals.get(key);
    if (goal == null) {
      spend();
      goal = new Goal(goals.size(), key);
      goals.put(key, goal);
      unsolved.add(goal);
    }
    return goal;
  }

  private void finish(Item item) {
    Goal goal = item.goal();
    goal.all.publish(item);
    int key =
        goal.key.mode() == Mode.EACH_RUN
            ? recognizer.key(values.get(item.value()))
            : Recognizer.ANY;
    if (key != Recognizer.ANY) goal.channel(key).publish(item);
  }

  private void expand(Goal goal) {
    Edges into = new Edges();
    graph.edgesInto(goal.key.vertex(), into);
    int[] arguments = goal.key.arguments().values();
    for (int e = 0; e < into.size(); e++) {
      int number = into.op(e);
      int left = into.left(e);
      int right = into.right(e);
      if (goal.key.mode() == Mode.DROPPED) {
        edges.add(item(goal, ABSENT, 0), number, dropped(left), dropped(right));
        continue;
      }
      if ((left >= 0 && !recognizer.admits(left)) || (right >= 0 && !recognizer.admits(right))) {
        continue;
      }
      EdgeOp op = graph.ops().get(number);
      if (op.tree() instanceof TreeOp.Hole hole) {
        int argument = arguments[hole.index()];
        if (argument != ABSENT) {
          derive(goal, number, op, values.get(argument), op.tree().holes(0, 0), -1, -1);
        }
      } else if (op.tree() instanceof TreeOp.Plug) {
        plug(goal, number, left, right);
      } else if (left < 0) {
        for (EdgeOp reading : recognizer.readings(goal.key.vertex(), op)) {
          step(goal, number, reading, null, null);
        }
      } else {
        join(goal, number, op, left, right);
      }
    }
  }

  /** Returns the product's vertex for all the derivations of a tail, which has some. */
  private int dropped(int tail) {
    return tail < 0 ? -1 : item(goal(tail, Mode.DROPPED, NOWHERE), ABSENT, 0);
  }

  /** The right tail becomes a goal only once the left one has an item. */
  private void join(Goal head, int number, EdgeOp op, int left, int right) {
    Mode mode = head.key.mode();
    int[] arguments = head.key.arguments().values();
    goal(left, mode, arguments)
        .all
        .listen(
            first -> {
              if (right < 0) {
                step(head, number, op, first, null);
                return;
              }
              spend();
              goal(right, mode, arguments)
                  .channel(
                      mode == Mode.EACH_RUN
                          ? recognizer.keyAfter(op, values.get(first.value()))
                          : Recognizer.ANY)
                  .listen(second -> step(head, number, op, first, second));
            });
  }

  private void step(Goal head, int number, EdgeOp op, @Nullable Item left, @Nullable Item right) {
    T runs = recognizer.step(head.key.vertex(), number, op, value(left), value(right));
    long holes = (left == null ? 0 : left.holes()) | (right == null ? 0 : right.holes());
    derive(
        head,
        number,
        op,
        runs,
        holes,
        left == null ? -1 : left.number(),
        right == null ? -1 : right.number());
  }

  private T value(@Nullable Item item) {
    return item == null ? recognizer.noTail() : values.get(item.value());
  }

  /**
   * The derivations of a context that drop its argument, and those that use it, are found apart.
   */
  private void plug(Goal head, int number, int context, int argument) {
    Mode mode = head.key.mode();
    int[] around = head.key.arguments().values();
    if ((usage.maySpare(context) & 1) != 0) {
      goal(context, mode, pushed(ABSENT, around))
          .all
          .listen(body -> plugged(head, number, body, dropped(argument), 0));
    }
    if ((usage.mayUse(context) & 1) == 0) return;
    goal(argument, (usage.mayCopy(context) & 1) != 0 ? Mode.ALL_RUNS : mode, around)
        .all
        .listen(
            filler -> {
              spend();
              int[] arguments = pushed(filler.value(), around);
              if (mode == Mode.EACH_RUN && !canCoexist(context, arguments)) return;
              goal(context, mode, arguments)
                  .all
                  .listen(
                      body -> {
                        if ((body.holes() & 1) != 0) {
                          plugged(head, number, body, filler.number(), filler.holes());
                        }
                      });
            });
  }

  private void plugged(Goal head, int number, Item body, int argument, long holes) {
    spend();
    edges.add(
        item(head, body.value(), new TreeOp.Plug().holes(body.holes(), holes)),
        number,
        body.number(),
        argument);
  }

  /** Tells whether the new argument fits with the others that the context uses exactly once. */
  private boolean canCoexist(int context, int[] arguments) {
    long once = ~usage.maySpare(context) & usage.mayUse(context) & ~usage.mayCopy(context);
    for (int i = 1; i < arguments.length; i++) {
      if ((once >> i & 1) == 0 || arguments[i] == ABSENT) continue;
      if (!recognizer.canCoexist(values.get(arguments[0]), values.get(arguments[i]))) return false;
    }
    return true;
  }

  private static int[] pushed(int first, int[] others) {
    int[] all = new int[others.length + 1];
    all[0] = first;
    System.arraycopy(others, 0, all, 1, others.length);
    return all;
  }

  private void derive(Goal head, int number, EdgeOp op, T runs, long holes, int left, int right) {
    spend();
    if (recognizer.isEmpty(runs)) return;
    EdgeOp plain = graph.ops().get(number);
    BiConsumer<T, EdgeOp> adder =
        (value, charged) ->
            edges.add(
                item(head, values.add(value), holes),
                charged.equals(plain) ? number : number(charged),
                left,
                right);
    if (head.key.mode() == Mode.ALL_RUNS) {
      adder.accept(runs, op);
    } else {
      recognizer.separate(runs, op, adder);
    }
  }

  private int item(Goal goal, int value, long holes) {
    return known
        .computeIfAbsent(
            new Ints(goal.number, value, (int) holes, (int) (holes >> Integer.SIZE)),
            key -> {
              spend();
              items.add(new Item(items.size() + 1, goal, value, holes));
              return items.get(items.size() - 1);
            })
        .number();
  }

  private int number(EdgeOp op) {
    return graph.ops().size() + newOps.add(op);
  }

  private void spend() {
    if (++steps % STEPS_PER_CHECK != 0) return;
    budget.check();
    if (steps > maxSteps) throw Limits.tooMuchWork(budget);
    Limits.memory(BYTES_PER_STEP * (long) (goals.size() + items.size()) + 16L * edges.size());
  }
}
