package sylva.automata.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Ints;
import sylva.logic.formula.Closure;
import sylva.logic.formula.Closure.Kind;
import sylva.logic.formula.Formula;

/**
 * The deterministic automaton of a 2ATA, which accepts the trees whose root satisfies its formula.
 *
 * <p>A state is the summary of a binary subtree: for each move that can enter it from above, the
 * move's truth as a Boolean function of the moves that leave it upward. A node's summary comes from
 * solving its equations stratum by stratum, with the node's own values put into the functions of
 * its child and its sibling.
 */
public final class Summaries extends LazyAutomaton {
  /** What a node's real values show: whether it matches, and what it tells those below it. */
  public record Outcome(boolean selected, Ints forChild, Ints forSibling) {}

  private final TwoWayAutomaton automaton;
  private final Bdd bdd;
  private final int[] toChild;
  private final int[] toNext;
  private final int[] toParent;
  private final int[] toPrevious;

  /** For the equation of a move, its index among those of its kind. */
  private final int[] slot;

  /** States that say "somewhere below", and so settle the outcome as soon as they hold. */
  private final int[] accepting;

  private final int[] rejecting;
  private final int[] values;
  private final IntUnaryOperator ownValue;

  /** With {@code settles}, a summary that decides the outcome collapses into one state. */
  public Summaries(Workspace space, Formula meaning, TwoWayAutomaton automaton, boolean settles) {
    super(space, meaning);
    this.automaton = automaton;
    this.bdd = space.bdd;
    toChild = automaton.equationsOf(Kind.CHILD);
    toNext = automaton.equationsOf(Kind.NEXT);
    toParent = automaton.equationsOf(Kind.PARENT);
    toPrevious = automaton.equationsOf(Kind.PREVIOUS);
    slot = new int[automaton.equations()];
    for (int[] moves : List.of(toChild, toNext, toParent, toPrevious)) {
      for (int i = 0; i < moves.length; i++) slot[moves[i]] = i;
    }
    values = new int[slot.length];
    ownValue = variable -> target(variable - Workspace.FIRST_UPWARD);
    int initial = automaton.initial();
    boolean conjunction = initial % 2 == 0 && automaton.kind(initial >> 1) == Kind.AND;
    int[] conjuncts = conjunction ? automaton.operands(initial >> 1) : new int[] {initial};
    accepting = settles && isSomewhere(initial) ? new int[] {initial} : new int[0];
    rejecting =
        Arrays.stream(conjuncts)
            .map(state -> state ^ 1)
            .filter(state -> settles && isSomewhere(state))
            .toArray();
  }

  private boolean isSomewhere(int state) {
    Formula formula = automaton.formula(state);
    return formula.op() == Formula.Op.DIAMOND && formula.path().equals(Closure.BELOW);
  }

  @Override
  int compute(Position position, int letter, int[] child, int[] sibling) {
    solve(position, letter, child, sibling, move -> bdd.literal(Workspace.FIRST_UPWARD + move));
    if (position == Position.ROOT) return bdd.ite(value(automaton.initial()), ~ACCEPT, ~REJECT);
    int[] entering = position == Position.FIRST ? toChild : toNext;
    int[] functions = new int[2 + entering.length];
    functions[0] = Bdd.FALSE;
    functions[1] = Bdd.FALSE;
    for (int state : accepting) functions[0] = bdd.or(functions[0], value(state));
    for (int state : rejecting) functions[1] = bdd.or(functions[1], value(state));
    for (int i = 0; i < entering.length; i++) functions[2 + i] = target(entering[i]);
    return split(functions, new HashMap<>());
  }

  /** Branches on the open letter and the marks, until only upward moves remain. */
  private int split(int[] functions, Map<Ints, Integer> done) {
    if (functions[0] == Bdd.TRUE) return ~ACCEPT;
    if (functions[1] == Bdd.TRUE) return ~REJECT;
    bdd.charge(functions.length);
    int top = Bdd.LEAF;
    int end = 2;
    for (int i = 0; i < functions.length; i++) {
      top = Math.min(top, bdd.variable(functions[i]));
      // Trailing falses are left off, so that a summary with no truth in it is NIL.
      if (i >= 2 && functions[i] != Bdd.FALSE) end = i + 1;
    }
    if (top >= Workspace.FIRST_UPWARD) return ~state(Arrays.copyOfRange(functions, 2, end));
    Ints key = new Ints(functions);
    Integer known = done.get(key);
    if (known != null) return known;
    int[] low = new int[functions.length];
    int[] high = new int[functions.length];
    for (int i = 0; i < functions.length; i++) {
      low[i] = bdd.low(functions[i], top);
      high[i] = bdd.high(functions[i], top);
    }
    int result = bdd.node(top, split(low, done), split(high, done));
    done.put(key, result);
    return result;
  }

  /**
   * The top-down step: solves a node's equations with the real values of its upward moves, as its
   * parent's or left sibling's outcome gives them.
   */
  public Outcome descend(Position position, int letter, int child, int sibling, Ints above) {
    solve(position, letter, tuple(child), tuple(sibling), move -> above.values()[slot[move]]);
    return new Outcome(
        value(automaton.initial()) == Bdd.TRUE, targets(toParent), targets(toPrevious));
  }

  private Ints targets(int[] moves) {
    return new Ints(Arrays.stream(moves).map(this::target).toArray());
  }

  private void solve(
      Position position, int letter, int[] child, int[] sibling, IntUnaryOperator upward) {
    Arrays.fill(values, Bdd.FALSE);
    int[][] strata = automaton.strata();
    for (int stratum = 0; stratum < strata.length; stratum++) {
      boolean changed;
      do {
        changed = false;
        bdd.charge(strata[stratum].length);
        for (int e : strata[stratum]) {
          int value =
              switch (automaton.kind(e)) {
                case TRUE -> Bdd.TRUE;
                case ATOM -> atom(automaton.formula(2 * e), letter);
                case AND, OR, IFF -> connective(e);
                case CHILD ->
                    bdd.compose(function(child, slot[e]), Workspace.FIRST_UPWARD, ownValue);
                case NEXT ->
                    bdd.compose(function(sibling, slot[e]), Workspace.FIRST_UPWARD, ownValue);
                case PARENT -> position == Position.FIRST ? above(e, upward) : Bdd.FALSE;
                case PREVIOUS -> position == Position.LATER ? above(e, upward) : Bdd.FALSE;
              };
          changed |= value != values[e];
          values[e] = value;
        }
      } while (changed && automaton.loops(stratum));
    }
  }

  /**
   * That there is a node above is known from the position, and as an open question it would only
   * multiply states.
   */
  private int above(int move, IntUnaryOperator upward) {
    return automaton.operands(move)[0] == Closure.TRUE ? Bdd.TRUE : upward.applyAsInt(move);
  }

  private int atom(Formula atom, int letter) {
    return atom.op() == Formula.Op.TEST
        ? space.passes(letter, atom.test())
        : bdd.literal(space.mark(atom.variable()));
  }

  private int connective(int equation) {
    int[] operands = automaton.operands(equation);
    Kind kind = automaton.kind(equation);
    if (kind == Kind.IFF) {
      return bdd.ite(value(operands[0]), value(operands[1]), value(operands[1] ^ 1));
    }
    int result = Bdd.constant(kind == Kind.AND);
    for (int operand : operands) {
      result = kind == Kind.AND ? bdd.and(result, value(operand)) : bdd.or(result, value(operand));
    }
    return result;
  }

  private int value(int state) {
    return (state & 1) == 0 ? values[state >> 1] : bdd.not(values[state >> 1]);
  }

  /** Returns the value here of the state that a move sends to this node. */
  private int target(int move) {
    return value(automaton.operands(move)[0]);
  }

  private static int function(int[] summary, int index) {
    return index < summary.length ? summary[index] : Bdd.FALSE;
  }

  /** Acceptance is monotone in a move that the formula uses in only one polarity. */
  @Override
  boolean dominates(Position position, int better, int worse) {
    if (isDecided(better) || isDecided(worse)) return super.dominates(position, better, worse);
    int[] entering = position == Position.FIRST ? toChild : toNext;
    int[] a = tuple(better);
    int[] b = tuple(worse);
    for (int i = 0; i < entering.length; i++) {
      int mine = function(a, i);
      int theirs = function(b, i);
      if (mine == theirs) continue;
      if (automaton.isReachable(2 * entering[i]) && !bdd.implies(theirs, mine)) return false;
      if (automaton.isReachable(2 * entering[i] + 1) && !bdd.implies(mine, theirs)) return false;
    }
    return true;
  }
}
