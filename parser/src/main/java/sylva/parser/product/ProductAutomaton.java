package sylva.parser.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.support.Limits;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;

/**
 * The automata of several conditions, run as one: the algebra of automaton states. A state is a
 * tuple, made when first reached. Trees, lists and labels each number their states apart. Not
 * thread-safe.
 */
final class ProductAutomaton {
  /** The state of the list of no trees. */
  private static final int EMPTY = ListMonoid.EMPTY;

  private static final Transitions NOTHING = Transitions.to(EMPTY);

  /** One step may try so many pairs of runs for each state that the budget allows. */
  private static final int PAIRS_PER_STATE = 20;

  /** A step from two states. */
  private interface Step {
    Transitions from(int first, int second);
  }

  final Letters letters;
  final Violations violations;
  private final List<Condition> conditions;
  private final List<WeighingAutomaton> automata = new ArrayList<>();
  private final Budget budget;
  private final Numbering<Ints> trees = new Numbering<>();
  private final Numbering<Ints> lists = new Numbering<>();
  private final Step tree = remembering(this::newTree);
  private final Step asFirst = remembering((first, rest) -> newList(Position.FIRST, first, rest));
  private final Step asLater = remembering((first, rest) -> newList(Position.LATER, first, rest));

  /** If lists may grow to the right, it gives their states, until they become children. */
  private final @Nullable ListMonoid monoid;

  /** Only if it {@code appends} may its algebra be asked to concatenate lists. */
  ProductAutomaton(List<Condition> conditions, boolean appends, Budget budget) {
    this.conditions = conditions;
    this.budget = budget;
    for (Condition condition : conditions) automata.add(condition.automaton(budget));
    letters = new Letters(conditions, automata, budget);
    violations = new Violations(conditions.size());
    monoid = appends ? new ListMonoid(automata, state -> trees.get(state).values(), budget) : null;
    lists.add(new Ints());
  }

  /** Returns the algebra for the nodes over one span, as {@link Letters#ofLabel} takes it. */
  TreeAlgebra<Transitions> algebra(int span) {
    return new TreeAlgebra<>() {
      @Override
      public Transitions leaf(TreeOp.Leaf leaf) {
        return tree.from(letters.ofLeaf(leaf.name()), EMPTY);
      }

      @Override
      public Transitions label(Label label) {
        return Transitions.to(letters.ofLabel(label, span));
      }

      @Override
      public Transitions nothing() {
        return NOTHING;
      }

      @Override
      public Transitions prepend(Transitions first, Transitions list) {
        ListMonoid effects = monoid;
        return combine(
            first,
            list,
            effects == null
                ? asLater
                : (one, rest) -> Transitions.to(effects.join(effects.of(one), rest)));
      }

      @Override
      public Transitions children(Transitions first, Transitions rest) {
        return monoid == null ? combine(first, rest, asFirst) : prepend(first, rest);
      }

      @Override
      public Transitions concat(Transitions first, Transitions second) {
        ListMonoid effects = Objects.requireNonNull(monoid);
        return combine(first, second, (one, other) -> Transitions.to(effects.join(one, other)));
      }

      @Override
      public Transitions node(Transitions label, Transitions children) {
        return combine(label, children, ProductAutomaton.this::node);
      }
    };
  }

  /**
   * Returns the number of the violations that show at the root of a tree; -1 if it is forbidden.
   */
  int finish(int state) {
    long[] times = new long[automata.size()];
    for (int i = 0; i < times.length; i++) {
      times[i] = automata.get(i).finish(trees.get(state).values()[i], budget);
      if (times[i] == WeighingAutomaton.REJECTED) return -1;
    }
    return violations.number(times);
  }

  private Transitions node(int label, int children) {
    int[] chain = letters.chain(label);
    Transitions node =
        combine(Transitions.to(chain[children == EMPTY ? 0 : 1]), read(children), tree);
    for (int i = 2; i < chain.length; i++) {
      node = combine(Transitions.to(chain[i]), combine(node, NOTHING, asFirst), tree);
    }
    return node;
  }

  /** Returns the automata's own states after a list of children, which they read from the last. */
  private Transitions read(int children) {
    if (monoid == null) return Transitions.to(children);
    int[] each = monoid.trees(children);
    Transitions list = NOTHING;
    for (int i = each.length - 1; i >= 0; i--) {
      list = combine(Transitions.to(each[i]), list, i == 0 ? asFirst : asLater);
    }
    return list;
  }

  /** Takes a step from each run of one set with each of another, and adds up their violations. */
  private Transitions combine(Transitions firsts, Transitions seconds, Step step) {
    if (firsts.isOneFreeRun() && seconds.isOneFreeRun()) {
      return step.from(firsts.state(0), seconds.state(0));
    }
    // Each copy of an argument may square the number of its runs, even if few of them survive.
    if ((long) firsts.size() * seconds.size() > (long) PAIRS_PER_STATE * budget.maxStates()) {
      throw Limits.tooMuchWork(budget);
    }
    LongArrayList runs = new LongArrayList();
    for (int i = 0; i < firsts.size(); i++) {
      budget.check();
      for (int j = 0; j < seconds.size(); j++) {
        int before = violations.sum(firsts.violations(i), seconds.violations(j));
        Transitions next = step.from(firsts.state(i), seconds.state(j));
        for (int k = 0; k < next.size(); k++) {
          runs.add(Ints.pair(next.state(k), violations.sum(before, next.violations(k))));
        }
      }
      Limits.states(budget, runs.size());
    }
    return Transitions.of(runs);
  }

  private static Step remembering(Step step) {
    LongObjectHashMap<Transitions> known = new LongObjectHashMap<>();
    return (first, second) ->
        known.getIfAbsentPut(Ints.pair(first, second), () -> step.from(first, second));
  }

  private Transitions newTree(int letter, int children) {
    return together(
        trees, i -> automata.get(i).tree(letters.get(letter, i), own(children, i), budget));
  }

  private Transitions newList(Position position, int first, int rest) {
    return together(
        lists,
        i -> automata.get(i).place(position, trees.get(first).values()[i], own(rest, i), budget));
  }

  /** Returns one automaton's part of a list's state. */
  private int own(int list, int automaton) {
    return list == EMPTY ? TreeAutomaton.NIL : lists.get(list).values()[automaton];
  }

  /** Returns each way to take one move of every automaton. */
  private Transitions together(
      Numbering<Ints> states, IntFunction<List<WeighingAutomaton.Move>> moves) {
    try {
      List<List<WeighingAutomaton.Move>> choices = new ArrayList<>();
      long ways = 1;
      for (int i = 0; i < automata.size() && ways > 0; i++) {
        choices.add(moves.apply(i));
        ways *= choices.get(i).size();
        Limits.states(budget, Math.max(ways, states.size()));
      }
      LongArrayList runs = new LongArrayList(1);
      for (int way = 0; way < ways; way++) {
        int[] tuple = new int[automata.size()];
        long[] times = new long[tuple.length];
        for (int i = 0, rest = way; i < tuple.length; rest /= choices.get(i++).size()) {
          WeighingAutomaton.Move move = choices.get(i).get(rest % choices.get(i).size());
          tuple[i] = move.state();
          times[i] = move.violations();
        }
        runs.add(Ints.pair(states.add(new Ints(tuple)), violations.number(times)));
      }
      return Transitions.of(runs);
    } catch (BudgetException e) {
      throw e.blaming(
          conditions.stream().map(Condition::name).collect(Collectors.joining(" together with ")));
    }
  }
}
