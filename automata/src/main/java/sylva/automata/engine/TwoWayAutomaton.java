package sylva.automata.engine;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import sylva.logic.collections.Components;
import sylva.logic.core.Budget;
import sylva.logic.formula.Closure;
import sylva.logic.formula.Closure.Equation;
import sylva.logic.formula.Closure.Kind;
import sylva.logic.formula.Formula;

/**
 * The weak two-way alternating tree automaton (2ATA) of a PDL formula. Its states are the members
 * of the Fischer-Ladner closure: state {@code 2e} has equation e as its transition, and {@code 2e +
 * 1} is its dual. The equations fall into strata, and a run that stays in one for ever rejects in
 * an even state (a least fixed point) and accepts in an odd one (a greatest). Immutable.
 */
public final class TwoWayAutomaton {
  private final Closure closure;
  private final Kind[] kinds;
  private final int[][] operands;
  private final Components components;
  private final int[][] strata;
  private final BitSet reachable = new BitSet();

  /** The formula is PDL in normal form. */
  public TwoWayAutomaton(Formula formula, Budget budget) {
    closure = new Closure(formula, budget);
    List<Equation> equations = closure.equations();
    kinds = equations.stream().map(Equation::kind).toArray(Kind[]::new);
    operands =
        equations.stream()
            .map(e -> e.operands().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    IntArrayList arcs = new IntArrayList();
    for (int e = 0; e < kinds.length; e++) {
      for (int operand : operands[e]) arcs.with(e, operand >> 1);
    }
    components =
        new Components(
            kinds.length, arcs.size() / 2, arc -> arcs.get(2 * arc), arc -> arcs.get(2 * arc + 1));
    strata =
        IntStream.range(0, components.count()).mapToObj(components::members).toArray(int[][]::new);
    IntArrayStack pending = IntArrayStack.newStackWith(initial());
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (reachable.get(state)) continue;
      reachable.set(state);
      for (int operand : operands[state >> 1]) {
        pending.push(operand ^ (state & 1));
        if (kinds[state >> 1] == Kind.IFF) pending.push(operand ^ (state & 1) ^ 1);
      }
    }
  }

  public int initial() {
    return closure.initial();
  }

  /** Returns the states that a run from the initial state can enter, in rising order. */
  public IntStream states() {
    return reachable.stream();
  }

  boolean isReachable(int state) {
    return reachable.get(state);
  }

  /** Returns the formula that holds at just the nodes from which the state accepts. */
  public Formula formula(int state) {
    return closure.formula(state);
  }

  int equations() {
    return kinds.length;
  }

  public Kind kind(int equation) {
    return kinds[equation];
  }

  /** Returns the states that an equation rests on. The array must not be changed. */
  public int[] operands(int equation) {
    return operands[equation];
  }

  /** Returns the equations of one kind, in rising order. */
  int[] equationsOf(Kind kind) {
    return IntStream.range(0, kinds.length).filter(e -> kinds[e] == kind).toArray();
  }

  /** Returns the equations by stratum; each rests only on its own stratum and earlier ones. */
  int[][] strata() {
    return strata;
  }

  public int stratum(int equation) {
    return components.of(equation);
  }

  /** Tells whether a run can stay in a stratum for ever. */
  public boolean loops(int stratum) {
    return components.isCyclic(stratum);
  }
}
