package sylva.automata.run;

import static sylva.automata.engine.TreeAutomaton.NIL;
import static sylva.automata.engine.TreeAutomaton.REJECT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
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
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.WordPaths;

/**
 * The automaton of a formula, in the terms of a parser, which builds a constituent before it knows
 * where it will stand. A tree state stands for a letter with the state of the children; where the
 * automaton is minimal, those that behave alike are one. Its free variables are marks on nodes,
 * given as bits, and each must mark one node. Thread-safe.
 */
public final class FormulaRun {
  /** A node can be marked in two to the power of this many ways. */
  private static final int MAX_VARIABLES = 12;

  private final List<String> variables;
  private final Alphabet alphabet;
  private final Workspace space;
  private final TreeAutomaton automaton;
  private final LongIntHashMap treeStates = new LongIntHashMap();
  private final Numbering<Ints> behaviours = new Numbering<>();

  /** For each tree state, a letter with its marks, and a state of children. */
  private final IntArrayList examples = new IntArrayList();

  private final BitSet hopeless = new BitSet();

  public FormulaRun(Formula formula, List<String> variables, Budget budget) {
    if (variables.size() > MAX_VARIABLES) {
      throw new InputException(
          "matches are counted in a forest for at most " + MAX_VARIABLES + " free variables");
    }
    this.variables = variables;
    Formula normal = new NormalForm(budget).of(WordPaths.onLeaves(formula));
    alphabet = new Alphabet(normal.tests());
    space = Workspace.forRuns(alphabet, budget);
    automaton =
        new FormulaCompiler(space, 4 * FormulaCompiler.EFFORT_FOR_RUNS).compile(normal, variables);
  }

  /** Returns the marks of all the variables. */
  public int allMarks() {
    return (1 << variables.size()) - 1;
  }

  /** {@code attributes} gives null for a key that the node lacks. */
  public synchronized int letter(
      String label, boolean leaf, Function<String, @Nullable String> attributes, Budget budget) {
    BitSet passed = new BitSet();
    for (String key : alphabet.keys()) {
      String value = key.equals(LabelTest.LABEL) ? label : attributes.apply(key);
      if (value != null) passed.or(alphabet.passed(key, value, leaf, budget));
    }
    return alphabet.letter(passed);
  }

  /** Returns the tree state of a node, from the state of its first child. */
  public synchronized int tree(int plainLetter, int marks, int children) {
    int letter = plainLetter << variables.size() | marks;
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
    IntArrayList results = IntArrayList.newListWith(step(Position.ROOT, letter, children, NIL));
    for (int sibling : table.states(Position.LATER)) {
      results.with(
          step(Position.FIRST, letter, children, sibling),
          step(Position.LATER, letter, children, sibling));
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
    return step(position, examples.get(2 * tree), examples.get(2 * tree + 1), sibling);
  }

  /** Tells whether a whole tree in this state is accepted. */
  public boolean accepts(int tree, Budget budget) {
    return place(Position.ROOT, tree, NIL, budget) == TreeAutomaton.ACCEPT;
  }

  private int step(Position position, int letter, int children, int sibling) {
    int transition = automaton.step(position, letter >> variables.size(), children, sibling);
    return transition < 0 ? ~transition : space.state(transition, variables, letter & allMarks());
  }
}
