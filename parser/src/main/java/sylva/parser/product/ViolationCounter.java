package sylva.parser.product;

import static sylva.automata.engine.TreeAutomaton.REJECT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.run.FormulaRun;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Limits;

/**
 * Counts the nodes or tuples that violate a rule. Each tree has exactly one accepting run, and the
 * violations on its moves add up to their number.
 *
 * <p>A <em>marking</em> places some of the rule's variables on nodes of a subtree. The rule's own
 * automaton gives each marking a state, and two markings with the same state have the same future.
 * So a state here is a census: how many partial markings of the subtree there are in each of those
 * states. When a step places the last variable, the marking is a tuple, and is counted on that
 * move.
 *
 * <p>Whether a tuple violates the rule may depend on the rest of the tree: in {@code PP -> !<up>VP}
 * it depends on a parent that has not been seen. The move then goes both ways, once counting the
 * tuple and once not. Each way keeps its guess in the state as a <em>promise</em>, and ends as soon
 * as the tree shows that the promise is broken. At the root just the right guesses are left.
 *
 * <p>A rule about one node thus has finitely many states. One about tuples has as many as there are
 * censuses, which a sentence bounds and a whole grammar may not. Thread-safe.
 */
final class ViolationCounter implements WeighingAutomaton {
  /** The two promises. A state maps a partial marking to its count, and a tuple to one of these. */
  private static final long VIOLATES = -1;

  private static final long KEEPS = -2;
  private static final int STEPS_PER_STATE = 4;

  /**
   * A marking: which variables it has placed, and its states as a violation and as a match of the
   * rule.
   */
  private record Marking(int marks, int violating, int keeping) {}

  /** Markings of two parts, and the one that they make together. */
  private interface Join {
    Marking of(Marking first, Marking second);
  }

  private final FormulaRun violating;
  private final FormulaRun keeping;
  private final int allMarks;
  private final Numbering<Ints> letters = new Numbering<>();
  private final Numbering<Map<Marking, Long>> trees = new Numbering<>();
  private final Numbering<Map<Marking, Long>> lists = new Numbering<>();

  /** By the position's ordinal, or -1 for making a tree, and the two arguments. */
  private final Map<Ints, List<Move>> steps = new HashMap<>();

  /** The rule has at least one variable. */
  ViolationCounter(Selection rule, Budget budget) {
    violating = new FormulaRun(Formula.not(rule.asMso()), rule.variables(), budget);
    keeping = new FormulaRun(rule.asMso(), rule.variables(), budget);
    allMarks = keeping.allMarks();
    lists.add(Map.of(new Marking(0, TreeAutomaton.NIL, TreeAutomaton.NIL), 1L));
  }

  @Override
  public synchronized int letter(
      String label, boolean leaf, Function<String, @Nullable String> attributes, Budget budget) {
    return letters.add(
        new Ints(
            violating.letter(label, leaf, attributes, budget),
            keeping.letter(label, leaf, attributes, budget)));
  }

  @Override
  public synchronized List<Move> tree(int letter, int children, Budget budget) {
    return remembered(
        new Ints(-1, letter, children),
        budget,
        () -> {
          int[] both = letters.get(letter).values();
          Map<Marking, Long> own = new LinkedHashMap<>();
          for (int marks = 0; marks <= allMarks; marks++) {
            own.put(new Marking(marks, both[0], both[1]), 1L);
          }
          return moves(
              own,
              lists.get(children),
              trees,
              (node, below) ->
                  new Marking(
                      node.marks() | below.marks(),
                      treeOrReject(violating, node.violating(), node.marks(), below.violating()),
                      treeOrReject(keeping, node.keeping(), node.marks(), below.keeping())),
              budget);
        });
  }

  /**
   * The states of trees are shifted past {@link TreeAutomaton#REJECT}, so that it means the same as
   * for lists.
   */
  private static int treeOrReject(FormulaRun automaton, int letter, int marks, int children) {
    int state = automaton.tree(letter, marks, children);
    return automaton.isHopeless(state) ? REJECT : state + REJECT + 1;
  }

  private static int placed(
      FormulaRun automaton, Position position, int tree, int siblings, Budget budget) {
    return tree == REJECT ? REJECT : automaton.place(position, tree - REJECT - 1, siblings, budget);
  }

  @Override
  public synchronized List<Move> place(Position position, int tree, int siblings, Budget budget) {
    return remembered(
        new Ints(position.ordinal(), tree, siblings),
        budget,
        () ->
            moves(
                trees.get(tree),
                lists.get(siblings),
                lists,
                (first, rest) ->
                    new Marking(
                        first.marks() | rest.marks(),
                        placed(violating, position, first.violating(), rest.violating(), budget),
                        placed(keeping, position, first.keeping(), rest.keeping(), budget)),
                budget));
  }

  /** At the root every promise is settled, so there is one move or none. */
  @Override
  public long finish(int tree, Budget budget) {
    return place(Position.ROOT, tree, TreeAutomaton.NIL, budget).isEmpty() ? REJECTED : 0;
  }

  @Override
  public synchronized int size() {
    return steps.size() / STEPS_PER_STATE;
  }

  private List<Move> remembered(Ints key, Budget budget, Supplier<List<Move>> work) {
    Limits.states(budget, size());
    return steps.computeIfAbsent(key, unused -> work.get());
  }

  private List<Move> moves(
      Map<Marking, Long> firsts,
      Map<Marking, Long> seconds,
      Numbering<Map<Marking, Long>> states,
      Join join,
      Budget budget) {
    Map<Marking, Long> state = new LinkedHashMap<>();
    Map<Marking, Long> tuples = new LinkedHashMap<>();
    for (Map.Entry<Marking, Long> first : firsts.entrySet()) {
      for (Map.Entry<Marking, Long> second : seconds.entrySet()) {
        if ((first.getKey().marks() & second.getKey().marks()) != 0) continue;
        Marking both = join.of(first.getKey(), second.getKey());
        // A promise meets only the marking without marks, whose count is 1.
        long value = first.getValue() * second.getValue();
        if (value > Integer.MAX_VALUE) throw Limits.tooMuchWork(budget);
        if (value < 0) {
          long broken = value == VIOLATES ? KEEPS : VIOLATES;
          if (verdict(both, state) == broken) return List.of();
          if (verdict(both, state) == 0) state.put(both, value);
        } else if (both.marks() == allMarks) {
          tuples.merge(both, value, Long::sum);
        } else if (both.marks() == 0 || both.violating() != REJECT) {
          state.merge(both, value, Long::sum);
        }
      }
    }
    List<Move> moves = new ArrayList<>();
    guess(
        List.copyOf(tuples.entrySet()),
        state,
        0,
        (done, violations) -> {
          Limits.states(budget, states.size());
          moves.add(new Move(states.add(done), violations));
        });
    return moves;
  }

  /** Returns what is known or promised of a full marking, or 0. */
  private static long verdict(Marking tuple, Map<Marking, Long> state) {
    return tuple.violating() == REJECT
        ? KEEPS
        : tuple.keeping() == REJECT ? VIOLATES : state.getOrDefault(tuple, 0L);
  }

  /** Counts new tuples. For each whose verdict is still open, it tries both promises. */
  private static void guess(
      List<Map.Entry<Marking, Long>> tuples,
      Map<Marking, Long> state,
      long booked,
      ObjLongConsumer<Map<Marking, Long>> done) {
    if (tuples.isEmpty()) {
      done.accept(state, booked);
      return;
    }
    Marking tuple = tuples.get(0).getKey();
    long known = verdict(tuple, state);
    for (long promise : known != 0 ? new long[] {known} : new long[] {KEEPS, VIOLATES}) {
      Map<Marking, Long> promised = new LinkedHashMap<>(state);
      if (known == 0) promised.put(tuple, promise);
      guess(
          tuples.subList(1, tuples.size()),
          promised,
          booked + (promise == VIOLATES ? tuples.get(0).getValue() : 0),
          done);
    }
  }
}
