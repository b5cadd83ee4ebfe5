package sylva.automata.engine;

import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.BudgetException;
import sylva.logic.formula.Formula;
import sylva.logic.support.Limits;

/** An automaton whose states are tuples of ints, made when they are first reached. */
abstract class LazyAutomaton extends TreeAutomaton {
  private static final int WORK_PER_TRANSITION = 16;

  private final Formula meaning;
  private final Numbering<Ints> states = new Numbering<>();
  private final IntObjectHashMap<LongIntHashMap> transitions = new IntObjectHashMap<>();

  /** {@code meaning} is the formula to blame if the automaton passes its budget. */
  LazyAutomaton(Workspace space, Formula meaning, int... nil) {
    super(space);
    this.meaning = meaning;
    states.add(new Ints(nil));
  }

  abstract int compute(Position position, int letter, int[] child, int[] sibling);

  @Override
  final int transition(Position position, int letter, int child, int sibling) {
    int row = 3 * letter + position.ordinal();
    LongIntHashMap known = transitions.get(row);
    if (known == null) {
      known = new LongIntHashMap();
      transitions.put(row, known);
    }
    int before = known.getIfAbsent(Ints.pair(child, sibling), Bdd.NONE);
    if (before != Bdd.NONE) return before;
    try {
      space.bdd.charge(WORK_PER_TRANSITION);
      int result = compute(position, letter, tuple(child), tuple(sibling));
      if (Integer.bitCount(known.size()) == 1) Limits.memory(48L * known.size());
      known.put(Ints.pair(child, sibling), result);
      return result;
    } catch (BudgetException e) {
      throw e.blaming(meaning.brief());
    }
  }

  /** Returns the state of a tuple, which must not change afterwards. */
  final int state(int... tuple) {
    int number = states.add(new Ints(tuple));
    Limits.states(space.bdd.budget(), number + 1L);
    return number == 0 ? NIL : number + FIRST_FREE_STATE - 1;
  }

  final int[] tuple(int state) {
    return states.get(state == NIL ? 0 : state - FIRST_FREE_STATE + 1).values();
  }
}
