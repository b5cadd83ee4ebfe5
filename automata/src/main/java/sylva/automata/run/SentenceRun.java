package sylva.automata.run;

import static sylva.automata.engine.TreeAutomaton.NIL;
import static sylva.automata.engine.TreeAutomaton.REJECT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.FormulaCompiler;
import sylva.automata.engine.Position;
import sylva.automata.engine.Table;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.engine.Workspace;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.WordPaths;

/**
 * The automaton of a closed formula, in the terms of a parser, which builds a constituent before it
 * knows where it will stand. A tree state stands for a letter with the state of the children; where
 * the automaton is minimal, those that behave alike are one. Thread-safe.
 */
public final class SentenceRun {
  private final Alphabet alphabet;
  private final Workspace space;
  private final TreeAutomaton automaton;
  private final LongIntHashMap treeStates = new LongIntHashMap();
  private final Numbering<Ints> behaviours = new Numbering<>();

  /** For each tree state, a letter and a state of children. */
  private final IntArrayList examples = new IntArrayList();

  private final BitSet hopeless = new BitSet();

  public SentenceRun(Formula sentence, Budget budget) {
    Formula normal = new NormalForm(budget).of(WordPaths.onLeaves(sentence));
    alphabet = new Alphabet(normal.tests());
    space = Workspace.forRuns(alphabet, budget);
    automaton =
        new FormulaCompiler(space, 4 * FormulaCompiler.EFFORT_FOR_RUNS).compile(normal, List.of());
  }

  public synchronized int letter(
      String label, boolean leaf, Map<String, String> attributes, Budget budget) {
    BitSet passed = alphabet.passed(LabelTest.LABEL, label, leaf, budget);
    attributes.forEach((key, value) -> passed.or(alphabet.passed(key, value, leaf, budget)));
    return alphabet.letter(passed);
  }

  /** Returns the tree state of a node, from the state of its first child. */
  public synchronized int tree(int letter, int children) {
    int known = treeStates.getIfAbsent(Ints.pair(letter, children), -1);
    if (known >= 0) return known;
    int[] behaviour =
        automaton instanceof Table table
            ? behaviour(table, letter, children)
            : new int[] {TreeAutomaton.isDecided(children) ? -1 : letter, children};
    int state = behaviours.add(new Ints(behaviour));
    if (2 * state == examples.size()) examples.with(letter, children);
    hopeless.set(
        state,
        children == REJECT
            || (automaton instanceof Table
                && Arrays.stream(behaviour).allMatch(result -> result == REJECT)));
    treeStates.put(Ints.pair(letter, children), state);
    return state;
  }

  private int[] behaviour(Table table, int letter, int children) {
    IntArrayList results =
        IntArrayList.newListWith(~table.step(Position.ROOT, letter, children, NIL));
    for (int sibling : table.states(Position.LATER)) {
      results.with(
          ~table.step(Position.FIRST, letter, children, sibling),
          ~table.step(Position.LATER, letter, children, sibling));
    }
    return results.toArray();
  }

  /**
   * Returns every state that a later sibling can have, or null if the automaton is lazy and so
   * cannot tell.
   */
  public synchronized int @Nullable [] siblingStates() {
    return automaton instanceof Table table ? table.states(Position.LATER) : null;
  }

  /** Returns the number of tree states so far. */
  public synchronized int size() {
    return behaviours.size();
  }

  /** Tells whether no accepted tree holds a subtree in this state, as far as is known. */
  public synchronized boolean isHopeless(int tree) {
    return hopeless.get(tree);
  }

  /** Returns the state of a tree in its place, from the state of its next sibling. */
  public synchronized int place(Position position, int tree, int sibling, Budget budget) {
    space.renew(budget);
    return ~automaton.step(position, examples.get(2 * tree), examples.get(2 * tree + 1), sibling);
  }
}
