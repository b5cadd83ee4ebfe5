package sylva.parser.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOp.Rest;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Hypergraph;

/**
 * Several conditions' automata run as one, on the edges of one hypergraph. States are tuples, made
 * when first reached. A step gives a set of moves: one at most, unless a condition counts. It may
 * be shared once it is asked only what it was asked before.
 */
public final class Filter {
  private static final int UNKNOWN = -2;

  /** The state of no siblings, or no children. */
  private static final int NIL = 0;

  /**
   * The states from here on are those of contexts: pairs of the state at the hole and the state
   * that then results.
   */
  private static final int CONTEXT = 1 << 30;

  private final EdgeOps base;
  private final List<Condition> conditions;
  private final int earlier;
  private final List<Run> runs = new ArrayList<>();
  private final Budget budget;
  private final Letters letters;
  private final Moves moves;
  private final Numbering<Ints> trees = new Numbering<>();
  private final Numbering<Ints> lists = new Numbering<>();
  private final Numbering<Ints> contexts = new Numbering<>();

  /** The states of all lists, if the graph appends to some. */
  private final @Nullable Stretches stretches;

  private final Memo treeOf = new Memo();
  private final Memo asFirst = new Memo();
  private final Memo asLater = new Memo();

  /**
   * The operations that violate conditions or end at the root, by the base's operation, or -1, and
   * the violations.
   */
  private final LongIntHashMap numbers = new LongIntHashMap();

  private final LongArrayList keys = new LongArrayList();
  private final List<EdgeOp> ops = new ArrayList<>();
  private final DoubleArrayList penalties = new DoubleArrayList();

  public Filter(Hypergraph graph, List<Condition> conditions, Budget budget) {
    this(graph, conditions, 0, budget);
  }

  /**
   * The graph may be a product with some {@code earlier} conditions, whose violations then come
   * first.
   */
  Filter(Hypergraph graph, List<Condition> conditions, int earlier, Budget budget) {
    this.earlier = earlier;
    this.conditions = conditions;
    this.budget = budget;
    base = graph.ops();
    for (Condition condition : conditions) runs.add(condition.run(budget));
    letters = new Letters(graph, conditions, runs, budget);
    moves = new Moves(conditions.size());
    stretches =
        base.appends() ? new Stretches(runs, tree -> trees.get(tree).values(), budget) : null;
    lists.add(new Ints(new int[conditions.size()]));
  }

  /**
   * Returns the moves to an edge's head from the states of its tails; none if a hard condition is
   * broken for good. A hole has no tail, and takes in place of one the state of a tree that may be
   * plugged in.
   */
  public int step(int head, int number, int left, int right) {
    EdgeOp op = base.get(number);
    if (op.kind() == EdgeOp.Kind.CHAIN) return left;
    if (op.kind() == EdgeOp.Kind.HOLE) return context(left, left);
    if (op.kind() == EdgeOp.Kind.PLUG) {
      return atHole(left) != own(right)
          ? Moves.NONE
          : right < CONTEXT ? own(left) : context(atHole(right), own(left));
    }
    if (left >= CONTEXT || right >= CONTEXT) {
      int atHole = atHole(Math.max(left, right));
      return moves.then(step(head, number, own(left), own(right)), state -> context(atHole, state));
    }
    if (op.kind() == EdgeOp.Kind.LABEL) return letters.of(head, number, op);
    if (op.kind() == EdgeOp.Kind.PARENT) return parent(letters.chain(left), right);
    if (op.isLeaf()) return tree(letters.of(head, number, op), NIL);
    if (stretches != null) return stepByStretches(stretches, head, number, left, right);
    int rest =
        op.rest() == Rest.NONE
            ? NIL
            : op.rest() == Rest.LIST ? right : place(Position.LATER, right, NIL);
    if (op.kind() == EdgeOp.Kind.LIST) return place(Position.LATER, left, rest);
    int children = place(Position.FIRST, left, rest);
    return op.kind() == EdgeOp.Kind.CHILDREN
        ? children
        : tree(letters.of(head, number, op), children);
  }

  /** Returns the number of moves in the result of a step. */
  public int size(int step) {
    return moves.size(step);
  }

  /** Returns the state after one of them. */
  public int state(int step, int move) {
    return moves.state(step, move);
  }

  /** Returns the number in {@link #ops} of the step's operation with what one move violates. */
  public int op(int step, int move, int number) {
    int cost = moves.cost(step, move);
    return cost == Moves.FREE ? number : violating(number, cost);
  }

  /**
   * Returns the operation that leads from a whole tree in this state to the product's root, or -1
   * if the tree is forbidden.
   */
  public int finish(int tree) {
    long[] violations = new long[runs.size()];
    for (int i = 0; i < violations.length; i++) {
      violations[i] = runs.get(i).finish(trees.get(tree).values()[i], budget);
      if (violations[i] == Run.REJECTED) return -1;
    }
    return violating(-1, moves.number(violations));
  }

  /** Returns what the violations of an operation take off its log weight. */
  public double penalty(int op) {
    return op < base.size() ? 0 : penalties.get(op - base.size());
  }

  /** Returns the graph's own operation behind one of {@link #ops}. */
  int plain(int op) {
    return op < base.size() ? op : (int) (keys.get(op - base.size()) >> Integer.SIZE);
  }

  /** Returns an operation that does nothing, with the violations of another. */
  int chain(int op) {
    return violating(-1, op < base.size() ? Moves.FREE : (int) keys.get(op - base.size()));
  }

  /** Returns the graph's operations, and those that were made here so far. */
  public EdgeOps ops() {
    return base.plus(ops);
  }

  private int violating(int number, int cost) {
    long key = Ints.pair(number, cost);
    if (!numbers.containsKey(key)) {
      List<Long> times = moves.violations(cost);
      double penalty = 0;
      for (int i = 0; i < times.size(); i++) {
        if (times.get(i) > 0) penalty += times.get(i) * conditions.get(i).penalty();
      }
      numbers.put(key, base.size() + ops.size());
      ops.add((number < 0 ? EdgeOp.chain(0) : base.get(number)).violating(earlier, times, penalty));
      keys.add(key);
      penalties.add(penalty);
    }
    return numbers.get(key);
  }

  private int parent(int[] chain, int children) {
    int trees = children < 0 ? tree(chain[0], NIL) : tree(chain[1], children);
    for (int i = 2; i < chain.length; i++) {
      trees = tree(chain[i], moves.then(trees, only -> place(Position.FIRST, only, NIL)));
    }
    return trees;
  }

  private int stepByStretches(Stretches all, int head, int number, int left, int right) {
    EdgeOp op = base.get(number);
    int rest =
        op.rest() == Rest.NONE ? Stretches.EMPTY : op.rest() == Rest.LIST ? right : all.of(right);
    int whole = all.join(op.appends() ? left : all.of(left), rest);
    if (op.kind() == EdgeOp.Kind.LIST) return whole;
    int[] children = all.trees(whole);
    int list = NIL;
    for (int i = children.length - 1; i >= 0; i--) {
      list = place(i == 0 ? Position.FIRST : Position.LATER, children[i], list);
    }
    return tree(letters.of(head, number, op), list);
  }

  private int context(int atHole, int own) {
    int number = contexts.add(new Ints(atHole, own));
    Limits.states(budget, number);
    return CONTEXT + number;
  }

  private int atHole(int context) {
    return contexts.get(context - CONTEXT).values()[0];
  }

  /** Returns the state of a tree or list, or the one that a context has when its hole is filled. */
  int own(int state) {
    return state < CONTEXT ? state : contexts.get(state - CONTEXT).values()[1];
  }

  /** Like {@link #place}, this takes a set of moves for the list, and returns one. */
  private int tree(int letter, int children) {
    if (children == Moves.NONE) return children;
    int known = treeOf.get(letter, children);
    return known != UNKNOWN ? known : treeOf.put(letter, children, newTree(letter, children));
  }

  private int newTree(int letter, int children) {
    return children < 0
        ? moves.then(children, list -> tree(letter, list))
        : together(
            trees,
            i -> runs.get(i).tree(letters.get(letter, i), lists.get(children).values()[i], budget));
  }

  private int place(Position position, int tree, int siblings) {
    if (siblings == Moves.NONE) return siblings;
    Memo memo = position == Position.FIRST ? asFirst : asLater;
    int known = memo.get(tree, siblings);
    return known != UNKNOWN ? known : memo.put(tree, siblings, newList(position, tree, siblings));
  }

  private int newList(Position position, int tree, int siblings) {
    return siblings < 0
        ? moves.then(siblings, list -> place(position, tree, list))
        : together(
            lists,
            i ->
                runs.get(i)
                    .place(
                        position,
                        trees.get(tree).values()[i],
                        lists.get(siblings).values()[i],
                        budget));
  }

  /** Returns each way to take one move of every run. */
  private int together(Numbering<Ints> states, IntFunction<List<Run.Move>> step) {
    try {
      List<List<Run.Move>> choices = new ArrayList<>();
      long ways = 1;
      for (int i = 0; i < runs.size() && ways > 0; i++) {
        choices.add(step.apply(i));
        ways *= choices.get(i).size();
        Limits.states(budget, Math.max(ways, states.size()));
      }
      IntArrayList pairs = new IntArrayList(2);
      for (int way = 0; way < ways; way++) {
        int[] tuple = new int[runs.size()];
        long[] violations = new long[runs.size()];
        for (int i = 0, rest = way; i < tuple.length; rest /= choices.get(i++).size()) {
          Run.Move move = choices.get(i).get(rest % choices.get(i).size());
          tuple[i] = move.state();
          violations[i] = move.violations();
        }
        pairs.with(states.add(new Ints(tuple)), moves.number(violations));
      }
      return moves.of(pairs);
    } catch (BudgetException e) {
      throw e.blaming(
          conditions.stream().map(Condition::name).collect(Collectors.joining(" together with ")));
    }
  }

  /** A table by two states: an array while they are small, which they mostly are. */
  private static final class Memo {
    private static final int SIDE = 32;
    private final int[] dense = new int[SIDE * SIDE];
    private final LongIntHashMap sparse = new LongIntHashMap();

    Memo() {
      Arrays.fill(dense, UNKNOWN);
    }

    int get(int a, int b) {
      return isDense(a, b) ? dense[a * SIDE + b] : sparse.getIfAbsent(Ints.pair(a, b), UNKNOWN);
    }

    int put(int a, int b, int state) {
      if (isDense(a, b)) {
        dense[a * SIDE + b] = state;
      } else {
        sparse.put(Ints.pair(a, b), state);
      }
      return state;
    }

    private static boolean isDense(int a, int b) {
      return a < SIDE && b >= 0 && b < SIDE;
    }
  }
}
