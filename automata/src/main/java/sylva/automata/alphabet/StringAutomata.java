package sylva.automata.alphabet;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.automata.alphabet.Regular.Both;
import sylva.automata.alphabet.Regular.Choice;
import sylva.automata.alphabet.Regular.Look;
import sylva.automata.alphabet.Regular.OneOf;
import sylva.automata.alphabet.Regular.Repeat;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.support.Limits;

/**
 * Turns languages into string automata over one symbol per class of code points. An anchor or
 * look-around is first a marker symbol; strings with a misplaced marker are removed, and then the
 * markers are erased.
 */
final class StringAutomata {
  private static final int MAX_SYMBOLS = 50_000;
  private static final int BYTES_PER_ARC = 16;

  private final int[] points;
  private final Budget budget;
  private final Numbering<Look> markers = new Numbering<>();

  StringAutomata(List<Regular> languages, Budget budget) {
    Set<Ints> sets = new LinkedHashSet<>();
    Deque<Regular> pending = new ArrayDeque<>(languages);
    while (!pending.isEmpty()) {
      Regular language = pending.pop();
      if (language instanceof OneOf one) sets.add(one.points());
      if (language instanceof Look look) markers.add(look);
      pending.addAll(Regular.partsOf(language));
    }
    this.points = CodePoints.representatives(sets, budget);
    this.budget = budget;
    if (points.length + markers.size() > MAX_SYMBOLS) {
      throw new InputException(
          "the query's labels use more than "
              + MAX_SYMBOLS
              + " different characters, which is the limit");
    }
  }

  /** Returns the code point that stands for each symbol, plainest first. */
  int[] points() {
    return points;
  }

  /** Returns a deterministic automaton without markers. */
  Automaton deterministic(Regular language) {
    Set<Look> used = new LinkedHashSet<>();
    Automaton marked = marked(language, used);
    for (Look look : used) marked = determinize(marked, false).intersection(wellPlaced(look));
    return determinize(marked, true);
  }

  private Automaton marked(Regular language, Set<Look> used) {
    budget.check();
    if (language instanceof OneOf one) {
      StringBuilder symbols = new StringBuilder();
      for (int i = 0; i < points.length; i++) {
        if (CodePoints.contains(one.points(), points[i])) symbols.append((char) i);
      }
      return symbols.isEmpty() ? Automaton.makeEmpty() : Automaton.makeCharSet(symbols.toString());
    }
    if (language instanceof Look look) {
      used.add(look);
      return Automaton.makeChar(marker(look));
    }
    if (language instanceof Both both) {
      return deterministic(both.left()).intersection(deterministic(both.right()));
    }
    List<Automaton> parts = new ArrayList<>();
    for (Regular part : Regular.partsOf(language)) parts.add(marked(part, used));
    if (language instanceof Repeat repeat) {
      Automaton part = determinize(parts.get(0), false);
      Limits.states(
          budget, (long) part.getNumberOfStates() * Math.max(repeat.least(), repeat.most()));
      return repeat.most() < 0
          ? part.repeat(repeat.least())
          : part.repeat(repeat.least(), repeat.most());
    }
    return language instanceof Choice ? Automaton.union(parts) : Automaton.concatenate(parts);
  }

  private char marker(Look look) {
    return (char) (points.length + markers.find(look));
  }

  /** Returns the strings in which each marker of this look stands where the look holds. */
  private Automaton wellPlaced(Look look) {
    Automaton rest = deterministic(look.rest());
    Automaton wrong =
        look.positive()
            ? rest.complement()
                .intersection(
                    Automaton.makeCharRange((char) 0, (char) (points.length - 1)).repeat())
            : rest;
    wrong.expandSingleton();
    for (State state : wrong.getStates()) {
      state.addTransition(new Transition((char) points.length, Character.MAX_VALUE, state));
    }
    Automaton marker = Automaton.makeChar(marker(look));
    Automaton any = Automaton.makeAnyString();
    return determinize(
            Automaton.concatenate(
                look.ahead() ? List.of(any, marker, wrong) : List.of(wrong, marker, any)),
            false)
        .complement();
  }

  /** The subset construction. That of the library has no budget, and cannot erase symbols. */
  private Automaton determinize(Automaton automaton, boolean erase) {
    Numbering<Set<State>> subsets = new Numbering<>();
    List<State> states = new ArrayList<>(List.of(new State()));
    subsets.add(closed(new HashSet<>(Set.of(automaton.getInitialState())), erase));
    int symbols = points.length + (erase ? 0 : markers.size());
    for (int i = 0; i < subsets.size(); i++) {
      budget.check();
      Limits.states(budget, subsets.size());
      Map<Integer, Set<State>> targets = new HashMap<>();
      for (State state : subsets.get(i)) {
        if (state.isAccept()) states.get(i).setAccept(true);
        for (Transition arc : state.getTransitions()) {
          for (int symbol = arc.getMin(); symbol <= arc.getMax() && symbol < symbols; symbol++) {
            targets.computeIfAbsent(symbol, key -> new HashSet<>()).add(arc.getDest());
          }
        }
      }
      for (Map.Entry<Integer, Set<State>> target : targets.entrySet()) {
        int number = subsets.add(closed(target.getValue(), erase));
        if (number == states.size()) states.add(new State());
        states
            .get(i)
            .addTransition(new Transition((char) (int) target.getKey(), states.get(number)));
      }
      Limits.memory((long) BYTES_PER_ARC * symbols * i);
    }
    Automaton result = new Automaton();
    result.setInitialState(states.get(0));
    result.setDeterministic(true);
    result.minimize();
    return result;
  }

  private Set<State> closed(Set<State> states, boolean erase) {
    Deque<State> pending = new ArrayDeque<>(erase ? states : Set.of());
    while (!pending.isEmpty()) {
      for (Transition arc : pending.pop().getTransitions()) {
        if (arc.getMax() >= points.length && states.add(arc.getDest())) pending.push(arc.getDest());
      }
    }
    return states;
  }
}
