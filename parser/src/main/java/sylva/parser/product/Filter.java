package sylva.parser.product;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Hypergraph;

/**
 * Runs conditions on the edges of one hypergraph. It looks each step of the {@link
 * ProductAutomaton} up in a table, which all operations that the conditions cannot tell apart
 * share. It may be used by several threads once it is asked only what it was asked before.
 */
public final class Filter {
  private final Hypergraph graph;
  private final EdgeOps base;
  private final List<Condition> conditions;
  private final int earlier;
  private final boolean hasSpans;
  private final ProductAutomaton automaton;

  /** By operation; for nodes over a condition's span, by that and the operation. */
  private final @Nullable Table[] tables;

  private final LongObjectHashMap<Table> tablesAtSpans = new LongObjectHashMap<>();
  private final Map<List<Object>, Table> tablesByEffect = new HashMap<>();
  private final IntIntHashMap spanOfVertex = new IntIntHashMap();

  /**
   * The operations that are made here, since they bear violations or end at the root. Each is known
   * by a pair of the graph's own operation, or -1 for none, and its violations.
   */
  private final LongIntHashMap numbers = new LongIntHashMap();

  private final LongArrayList origins = new LongArrayList();
  private final List<EdgeOp> ops = new ArrayList<>();
  private final DoubleArrayList penalties = new DoubleArrayList();

  public Filter(Hypergraph graph, List<Condition> conditions, Budget budget) {
    this(graph, conditions, 0, budget);
  }

  /**
   * The graph may be a product with some {@code earlier} conditions, whose violations come first.
   */
  Filter(Hypergraph graph, List<Condition> conditions, int earlier, Budget budget) {
    this.graph = graph;
    this.earlier = earlier;
    this.conditions = conditions;
    base = graph.ops();
    hasSpans = conditions.stream().anyMatch(Condition::isSpan);
    automaton = new ProductAutomaton(conditions, base.appends(), budget);
    tables = new Table[base.size()];
  }

  /**
   * Returns the states that an edge's head can have, given those of its tails, with -1 for a
   * missing one. There are none if a hard condition is broken for good. The edge is no hole or
   * plug.
   */
  public Transitions step(int head, int op, int left, int right) {
    return table(head, op).get(left, right);
  }

  /** Returns the number in {@link #ops} of one of the graph's operations, with some violations. */
  public int op(int op, int violations) {
    return violations == Violations.NONE ? op : violating(op, violations);
  }

  /**
   * Returns the operation from a whole tree in this state to the product's root; -1 if forbidden.
   */
  public int finish(int tree) {
    int violations = automaton.finish(tree);
    return violations < 0 ? -1 : violating(-1, violations);
  }

  /** Returns what the violations of an operation take off its log weight. */
  public double penalty(int op) {
    return op < base.size() ? 0 : penalties.get(op - base.size());
  }

  /** Returns the graph's own operation behind one of {@link #ops}. */
  int plain(int op) {
    return op < base.size() ? op : (int) (origins.get(op - base.size()) >> Integer.SIZE);
  }

  /** Returns an operation that does nothing, with the violations of another. */
  int chain(int op) {
    return violating(-1, op < base.size() ? Violations.NONE : (int) origins.get(op - base.size()));
  }

  /** Returns the graph's operations, and those that were made here so far. */
  public EdgeOps ops() {
    return base.plus(ops);
  }

  /** Returns the conditions as {@link Intersection} takes them. */
  Recognizer<Transitions> recognizer() {
    return new Recognizer<>() {
      @Override
      public Transitions noTail() {
        return Transitions.to(-1);
      }

      @Override
      public Transitions step(
          int head, int number, EdgeOp op, Transitions left, Transitions right) {
        Table table = table(head, number);
        return left.isOneFreeRun() && right.isOneFreeRun()
            ? table.get(left.state(0), right.state(0))
            : table.op.apply(table.algebra, left, right);
      }

      @Override
      public boolean isEmpty(Transitions runs) {
        return runs.size() == 0;
      }

      @Override
      public void separate(Transitions runs, EdgeOp op, BiConsumer<Transitions, EdgeOp> taker) {
        for (int i = 0; i < runs.size(); i++) {
          taker.accept(
              Transitions.to(runs.state(i)),
              runs.violations(i) == Violations.NONE ? op : charged(op, runs.violations(i)));
        }
      }

      @Override
      public @Nullable EdgeOp accept(Transitions run) {
        int violations = automaton.finish(run.state(0));
        return violations < 0 ? null : charged(EdgeOp.chain(0), violations);
      }

      @Override
      public int[] bounds(int vertex, Transitions run) {
        return graph.bounds(vertex);
      }
    };
  }

  private int violating(int op, int violations) {
    long origin = Ints.pair(op, violations);
    if (!numbers.containsKey(origin)) {
      numbers.put(origin, base.size() + ops.size());
      ops.add(charged(op < 0 ? EdgeOp.chain(0) : base.get(op), violations));
      origins.add(origin);
      penalties.add(penaltyOf(violations));
    }
    return numbers.get(origin);
  }

  private EdgeOp charged(EdgeOp op, int violations) {
    return op.violating(earlier, automaton.violations.get(violations), penaltyOf(violations));
  }

  private double penaltyOf(int violations) {
    List<Long> times = automaton.violations.get(violations);
    double penalty = 0;
    for (int i = 0; i < times.size(); i++) {
      if (times.get(i) > 0) penalty += times.get(i) * conditions.get(i).penalty();
    }
    return penalty;
  }

  private Table table(int head, int op) {
    int span = hasSpans ? span(head) : Letters.NO_SPAN;
    if (span != Letters.NO_SPAN) {
      return tablesAtSpans.getIfAbsentPut(Ints.pair(span, op), () -> shared(op, span));
    }
    Table table = tables[op];
    if (table == null) {
      table = shared(op, span);
      tables[op] = table;
    }
    return table;
  }

  private Table shared(int number, int span) {
    TreeOp op = base.get(number).tree();
    Label label = op.label();
    Object effect =
        op instanceof TreeOp.Leaf leaf
            ? automaton.letters.ofLeaf(leaf.name())
            : label != null
                ? automaton.letters.ofLabel(label, span)
                : op instanceof TreeOp.Siblings list && list.whole() ? 1 : 0;
    return tablesByEffect.computeIfAbsent(
        List.of(op.getClass(), op.tails(), effect), key -> new Table(op, automaton.algebra(span)));
  }

  /** Returns the index of the first condition that speaks of a vertex's span. */
  private int span(int vertex) {
    return spanOfVertex.getIfAbsentPut(
        vertex,
        () ->
            IntStream.range(0, conditions.size())
                .filter(i -> conditions.get(i).covers(graph, vertex))
                .findFirst()
                .orElse(Letters.NO_SPAN));
  }

  /** One operation's results by the states of its tails: in an array while those are small. */
  private static final class Table {
    private static final int SIDE = 32;

    final TreeOp op;
    final TreeAlgebra<Transitions> algebra;
    private final @Nullable Transitions[] small;
    private final LongObjectHashMap<Transitions> large = new LongObjectHashMap<>(0);

    Table(TreeOp op, TreeAlgebra<Transitions> algebra) {
      this.op = op;
      this.algebra = algebra;
      small = new Transitions[op.tails().count() < 2 ? SIDE : SIDE * SIDE];
    }

    Transitions get(int left, int right) {
      Transitions known =
          isSmall(left, right) ? small[index(left, right)] : large.get(Ints.pair(left, right));
      return known != null ? known : add(left, right);
    }

    private Transitions add(int left, int right) {
      Transitions result = op.apply(algebra, Transitions.to(left), Transitions.to(right));
      if (isSmall(left, right)) {
        small[index(left, right)] = result;
      } else {
        large.put(Ints.pair(left, right), result);
      }
      return result;
    }

    private static boolean isSmall(int left, int right) {
      return left + 1 < SIDE && right + 1 < SIDE;
    }

    private static int index(int left, int right) {
      return (right + 1) * SIDE + left + 1;
    }
  }
}
