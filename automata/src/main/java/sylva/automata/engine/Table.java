package sylva.automata.engine;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.automata.bdd.Bdd;

/** A minimal automaton with all its transitions worked out. */
public final class Table extends TreeAutomaton {
  /** By position, child and sibling. The rows and columns of decided states are unused. */
  private final int[][][] transitions;

  Table(Workspace space, int[][][] transitions) {
    super(space);
    this.transitions = transitions;
  }

  @Override
  int transition(Position position, int letter, int child, int sibling) {
    return space.narrow(transitions[position.ordinal()][child][sibling], letter);
  }

  /** Returns the undecided states of first or of later children. */
  public int[] states(Position position) {
    int[][] rows = transitions[Position.FIRST.ordinal()];
    return IntStream.range(0, position == Position.FIRST ? rows.length : rows[NIL].length)
        .filter(state -> !isDecided(state))
        .toArray();
  }

  /** Returns the number of undecided states of both sorts. */
  public int size() {
    return states(Position.FIRST).length + states(Position.LATER).length;
  }

  /** Returns, for each state that a transition can give, the condition on the node in words. */
  public Map<Integer, String> guards(Position position, int child, int sibling) {
    int transition = step(position, ANY_LETTER, child, sibling);
    Map<Integer, String> guards = new TreeMap<>();
    space.bdd.leaves(
        transition,
        new IntHashSet(),
        state -> guards.put(state, describe(space.bdd.where(transition, state))));
    return guards;
  }

  private String describe(int condition) {
    if (condition < 0) return String.valueOf(condition == Bdd.TRUE);
    space.bdd.charge(Byte.MAX_VALUE);
    int top = space.bdd.variable(condition);
    int low = space.bdd.low(condition, top);
    int high = space.bdd.high(condition, top);
    String test = space.describe(top);
    if (high == Bdd.FALSE) return both("!" + test, low);
    if (low == Bdd.FALSE) return both(test, high);
    if (high == Bdd.TRUE) return "(" + test + " | " + describe(low) + ")";
    return "("
        + both("!" + test, low)
        + " | "
        + (low == Bdd.TRUE ? describe(high) : both(test, high))
        + ")";
  }

  private String both(String literal, int rest) {
    return rest == Bdd.TRUE ? literal : literal + " & " + describe(rest);
  }
}
