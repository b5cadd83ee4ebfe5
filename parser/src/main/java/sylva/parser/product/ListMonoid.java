package sylva.parser.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.automata.engine.Position;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;

/**
 * The states of lists that may still grow to the right: the automata's transition monoid. An
 * automaton reads siblings from the last, so such a list has no state yet, only an effect on the
 * state of whatever follows. Lists with the same effect are one element, and the first that was
 * seen stands for all. Under a lazy automaton, or one that counts, only equal lists are known to be
 * alike. Not thread-safe.
 */
final class ListMonoid {
  /** The list of no trees. */
  static final int EMPTY = 0;

  private final List<WeighingAutomaton> automata;
  private final IntFunction<int[]> tuples;
  private final Budget budget;
  private final Numbering<Ints> effects = new Numbering<>();

  /** By element, the states of its trees. */
  private final List<int[]> examples = new ArrayList<>();

  private final IntIntHashMap singles = new IntIntHashMap();
  private final LongIntHashMap joined = new LongIntHashMap();

  /** {@code tuples} gives a tree's state under each automaton. */
  ListMonoid(List<WeighingAutomaton> automata, IntFunction<int[]> tuples, Budget budget) {
    this.automata = automata;
    this.tuples = tuples;
    this.budget = budget;
    effects.add(new Ints());
    examples.add(new int[0]);
  }

  int of(int tree) {
    return singles.getIfAbsentPut(tree, () -> number(new int[] {tree}));
  }

  int join(int first, int second) {
    return joined.getIfAbsentPut(
        Ints.pair(first, second),
        () ->
            number(
                IntStream.concat(Arrays.stream(trees(first)), Arrays.stream(trees(second)))
                    .toArray()));
  }

  /** The array must not be changed. */
  int[] trees(int element) {
    return examples.get(element);
  }

  private int number(int[] trees) {
    IntArrayList effect = IntArrayList.newListWith(0);
    for (int automaton = 0; automaton < automata.size(); automaton++) {
      int[] following = automata.get(automaton).siblingStates();
      if (following == null) {
        effect.add(trees.length);
        for (int tree : trees) effect.add(tuples.apply(tree)[automaton]);
      } else {
        for (int state : following) {
          effect.with(
              placed(automaton, trees, Position.FIRST, state),
              placed(automaton, trees, Position.LATER, state));
        }
      }
    }
    int number = effects.add(new Ints(effect.toArray()));
    if (number == examples.size()) examples.add(trees);
    Limits.states(budget, (long) number + joined.size() / 100);
    return number;
  }

  private int placed(int automaton, int[] trees, Position first, int following) {
    int state = following;
    for (int i = trees.length - 1; i >= 0 && state >= 0; i--) {
      state =
          WeighingAutomaton.only(
              automata
                  .get(automaton)
                  .place(
                      i == 0 ? first : Position.LATER,
                      tuples.apply(trees[i])[automaton],
                      state,
                      budget));
    }
    return state;
  }
}
