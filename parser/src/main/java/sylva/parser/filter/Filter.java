package sylva.parser.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.run.SentenceRun;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOp.Rest;
import sylva.parser.graph.Hypergraph;

/**
 * Several conditions' automata run as one, on the edges of one hypergraph. States are tuples, made
 * when first reached. It may be shared once it is asked only what it was asked before.
 */
public final class Filter {
  /** The state of what breaks a hard condition for good. */
  public static final int DEAD = -1;

  private static final int UNKNOWN = -2;

  /** The state of no siblings, or no children. */
  private static final int NIL = 0;

  /**
   * The states from here on are those of contexts: pairs of the state at the hole and the state
   * that then results.
   */
  private static final int CONTEXT = 1 << 30;

  private final Hypergraph graph;
  private final List<Condition> conditions;
  private final List<SentenceRun> runs = new ArrayList<>();
  private final Budget budget;
  private final boolean hasSpans;
  private final Numbering<Ints> letters = new Numbering<>();
  private final Numbering<Ints> trees = new Numbering<>();
  private final Numbering<Ints> lists = new Numbering<>();
  private final Numbering<Ints> contexts = new Numbering<>();

  /** The states of all lists, if the graph appends to some. */
  private final @Nullable Stretches stretches;

  private final Map<String, Integer> letterOfLabel = new HashMap<>();

  /** A letter plus one, so that 0 is "not known yet"; likewise in {@link #letterAtSpan}. */
  private final int[] letterOfOp;

  private final IntIntHashMap spanOfVertex = new IntIntHashMap();
  private final LongIntHashMap letterAtSpan = new LongIntHashMap();
  private final Memo treeOf = new Memo();
  private final Memo asFirst = new Memo();
  private final Memo asLater = new Memo();

  public Filter(Hypergraph graph, List<Condition> conditions, Budget budget) {
    this.graph = graph;
    this.conditions = conditions;
    this.budget = budget;
    for (Condition condition : conditions) runs.add(condition.run(budget));
    stretches =
        graph.ops().appends()
            ? new Stretches(runs, tree -> trees.get(tree).values(), budget)
            : null;
    hasSpans = conditions.stream().anyMatch(Condition::isSpan);
    letterOfOp = new int[graph.ops().size()];
    lists.add(new Ints(new int[conditions.size()]));
  }

  /**
   * Returns the state of an edge's head from those of its tails, or {@link #DEAD}. A hole has no
   * tail, and takes in place of one the state of a tree that may be plugged in.
   */
  public int step(int head, int number, int left, int right) {
    EdgeOp op = graph.ops().get(number);
    if (op.kind() == EdgeOp.Kind.CHAIN) return left;
    if (op.kind() == EdgeOp.Kind.HOLE) return context(left, left);
    if (op.kind() == EdgeOp.Kind.PLUG) {
      return atHole(left) != own(right)
          ? DEAD
          : right < CONTEXT ? own(left) : context(atHole(right), own(left));
    }
    if (left >= CONTEXT || right >= CONTEXT) {
      int state = step(head, number, own(left), own(right));
      return state == DEAD ? DEAD : context(atHole(Math.max(left, right)), state);
    }
    if (op.isLeaf()) return tree(letter(head, number), NIL);
    if (stretches != null) return stepByStretches(stretches, head, number, left, right);
    int rest =
        op.rest() == Rest.NONE
            ? NIL
            : op.rest() == Rest.LIST ? right : place(Position.LATER, right, NIL);
    if (rest == DEAD) return DEAD;
    if (op.kind() == EdgeOp.Kind.LIST) return place(Position.LATER, left, rest);
    int children = place(Position.FIRST, left, rest);
    return children == DEAD ? DEAD : tree(letter(head, number), children);
  }

  private int stepByStretches(Stretches all, int head, int number, int left, int right) {
    EdgeOp op = graph.ops().get(number);
    int rest =
        op.rest() == Rest.NONE ? Stretches.EMPTY : op.rest() == Rest.LIST ? right : all.of(right);
    int whole = all.join(op.appends() ? left : all.of(left), rest);
    if (op.kind() == EdgeOp.Kind.LIST) return whole;
    int[] children = all.trees(whole);
    int state = NIL;
    for (int i = children.length - 1; i >= 0 && state != DEAD; i--) {
      state = place(i == 0 ? Position.FIRST : Position.LATER, children[i], state);
    }
    return state == DEAD ? DEAD : tree(letter(head, number), state);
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

  /** Returns what a whole tree in this state loses; infinity if it is forbidden. */
  public double penalty(int tree) {
    double penalty = 0;
    for (int i = 0; i < runs.size(); i++) {
      if (place(i, Position.ROOT, trees.get(tree).values()[i], TreeAutomaton.NIL)
          == TreeAutomaton.REJECT) {
        penalty += conditions.get(i).penalty();
      }
    }
    return penalty;
  }

  /** Tells whether no condition can tell two leaves apart. */
  public static boolean areAlike(
      List<Condition> conditions, String leaf, String other, Budget budget) {
    return leaf.equals(other)
        || conditions.stream()
            .map(condition -> condition.run(budget))
            .allMatch(
                run ->
                    run.letter(leaf, true, Map.of(), budget)
                        == run.letter(other, true, Map.of(), budget));
  }

  private int letter(int head, int op) {
    int span = hasSpans && !graph.ops().get(op).isLeaf() ? span(head) : 0;
    int known = span == 0 ? letterOfOp[op] : letterAtSpan.get(Ints.pair(span, op));
    if (known > 0) return known - 1;
    EdgeOp made = graph.ops().get(op);
    int letter =
        span == 0 && !made.isLeaf()
            ? letterOfLabel.computeIfAbsent(made.label(), label -> letter(made, -1))
            : letter(made, span > 0 ? head : -1);
    if (span == 0) {
      letterOfOp[op] = letter + 1;
    } else {
      letterAtSpan.put(Ints.pair(span, op), letter + 1);
    }
    return letter;
  }

  /** {@code vertex} is -1 unless some condition speaks of its span. */
  private int letter(EdgeOp op, int vertex) {
    int[] tuple = new int[runs.size()];
    Arrays.setAll(
        tuple,
        i ->
            runs.get(i)
                .letter(
                    op.label(),
                    op.isLeaf(),
                    Condition.attributes(vertex >= 0 && conditions.get(i).covers(graph, vertex)),
                    budget));
    return letters.add(new Ints(tuple));
  }

  /**
   * Returns one more than the index of the first condition that speaks of a vertex's span, or 0.
   */
  private int span(int vertex) {
    int span = spanOfVertex.getIfAbsent(vertex, -1);
    if (span < 0) {
      span =
          1
              + IntStream.range(0, runs.size())
                  .filter(i -> conditions.get(i).covers(graph, vertex))
                  .findFirst()
                  .orElse(-1);
      spanOfVertex.put(vertex, span);
    }
    return span;
  }

  private int tree(int letter, int children) {
    int state = treeOf.get(letter, children);
    if (state != UNKNOWN) return state;
    int[] tuple = new int[runs.size()];
    Arrays.setAll(
        tuple,
        i -> runs.get(i).tree(letters.get(letter).values()[i], lists.get(children).values()[i]));
    return treeOf.put(
        letter, children, intern(trees, tuple, i -> runs.get(i).isHopeless(tuple[i])));
  }

  private int place(Position position, int tree, int siblings) {
    Memo memo = position == Position.FIRST ? asFirst : asLater;
    int state = memo.get(tree, siblings);
    if (state != UNKNOWN) return state;
    int[] tuple = new int[runs.size()];
    Arrays.setAll(
        tuple,
        i -> place(i, position, trees.get(tree).values()[i], lists.get(siblings).values()[i]));
    return memo.put(tree, siblings, intern(lists, tuple, i -> tuple[i] == TreeAutomaton.REJECT));
  }

  private int place(int condition, Position position, int tree, int siblings) {
    return runs.get(condition).place(position, tree, siblings, budget);
  }

  private int intern(Numbering<Ints> states, int[] tuple, IntPredicate fails) {
    for (int i = 0; i < tuple.length; i++) {
      if (conditions.get(i).isHard() && fails.test(i)) return DEAD;
    }
    try {
      Limits.states(budget, states.size());
    } catch (BudgetException e) {
      throw e.blaming(
          conditions.stream().map(Condition::name).collect(Collectors.joining(" together with ")));
    }
    return states.add(new Ints(tuple));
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
      return a < SIDE && b < SIDE;
    }
  }
}
