package sylva.parser.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.run.FormulaRun;
import sylva.logic.core.Budget;

/**
 * Runs a query's automaton on all ways of marking a tree with its variables, so that a tree has one
 * run for each match. A closed formula has one match or none, and so just filters. Thread-safe.
 */
final class MatchAutomaton implements WeighingAutomaton {
  private final FormulaRun automaton;
  private final boolean lenient;

  /**
   * If it is {@code lenient}, the formula is closed, and a tree without a match stays, with one
   * violation.
   */
  MatchAutomaton(FormulaRun automaton, boolean lenient) {
    this.automaton = automaton;
    this.lenient = lenient;
  }

  @Override
  public int letter(
      String label, boolean leaf, Function<String, @Nullable String> attributes, Budget budget) {
    return automaton.letter(label, leaf, attributes, budget);
  }

  @Override
  public List<Move> tree(int letter, int children, Budget budget) {
    List<Move> moves = new ArrayList<>(1);
    for (int marks = 0; marks <= automaton.allMarks(); marks++) {
      int state = automaton.tree(letter, marks, children);
      if (lenient || !automaton.isHopeless(state)) moves.add(new Move(state, 0));
    }
    return moves;
  }

  @Override
  public List<Move> place(Position position, int tree, int siblings, Budget budget) {
    int state = automaton.place(position, tree, siblings, budget);
    return state == TreeAutomaton.REJECT && !lenient ? List.of() : List.of(new Move(state, 0));
  }

  @Override
  public long finish(int tree, Budget budget) {
    return automaton.accepts(tree, budget) ? 0 : lenient ? 1 : REJECTED;
  }

  @Override
  public int @Nullable [] siblingStates() {
    return automaton.allMarks() == 0 ? automaton.siblingStates() : null;
  }

  @Override
  public int size() {
    return automaton.size();
  }
}
