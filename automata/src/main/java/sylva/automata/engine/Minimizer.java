package sylva.automata.engine;

import static sylva.automata.engine.TreeAutomaton.ACCEPT;
import static sylva.automata.engine.TreeAutomaton.ANY_LETTER;
import static sylva.automata.engine.TreeAutomaton.FIRST_FREE_STATE;
import static sylva.automata.engine.TreeAutomaton.NIL;
import static sylva.automata.engine.TreeAutomaton.REJECT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.support.Limits;

/**
 * Explores the reachable part of an automaton and merges equivalent states, by Moore's refinement.
 * Each round takes time in proportion to the number of transitions.
 */
final class Minimizer {
  /** The reachable states of one sort, by index. The first three are NIL, REJECT and ACCEPT. */
  private final class Sort {
    final Position position;
    final IntArrayList states = IntArrayList.newListWith(NIL, REJECT, ACCEPT);
    final IntIntHashMap index =
        IntIntHashMap.newWithKeysValues(NIL, NIL, REJECT, REJECT, ACCEPT, ACCEPT);
    final IntHashSet seen = new IntHashSet();

    /** The transitions into this sort, by the indices of child and sibling. */
    int[][] transitions = {};

    int[] block = {};

    Sort(Position position) {
      this.position = position;
    }

    void visit(int child, int sibling) {
      int transition = automaton.step(position, ANY_LETTER, child, sibling);
      bdd.leaves(
          transition,
          seen,
          state -> {
            if (index.getIfAbsentPut(state, states.size()) == states.size()) states.add(state);
          });
    }

    /** Returns the transitions with each state replaced by its block. */
    int[][] byBlocks() {
      IntIntHashMap done = new IntIntHashMap();
      IntUnaryOperator blockOf = state -> block[index.get(state)];
      int[][] result = new int[transitions.length][];
      for (int c = 0; c < result.length; c++) {
        bdd.charge(transitions[c].length);
        result[c] = transitions[c].clone();
        for (int s = 0; s < result[c].length; s++) {
          result[c][s] = bdd.map(result[c][s], blockOf, done);
        }
      }
      return result;
    }
  }

  private final TreeAutomaton automaton;
  private final Bdd bdd;
  private final Sort first = new Sort(Position.FIRST);
  private final Sort later = new Sort(Position.LATER);

  private Minimizer(TreeAutomaton automaton) {
    this.automaton = automaton;
    this.bdd = automaton.space.bdd;
  }

  /**
   * Gives up at once when there are more pairs of states than the allowance of work could pay for.
   */
  static Table minimize(TreeAutomaton automaton, long maxPairs) {
    Minimizer minimizer = new Minimizer(automaton);
    minimizer.explore(maxPairs);
    return minimizer.refine();
  }

  private void explore(long maxPairs) {
    int children = 0;
    int siblings = 0;
    while (children < first.states.size() || siblings < later.states.size()) {
      if ((long) first.states.size() * later.states.size() > maxPairs) {
        throw Limits.tooMuchWork(bdd.budget());
      }
      if (children < first.states.size()
          && (children <= siblings || siblings == later.states.size())) {
        for (int s = 0; s < siblings; s++) visit(children, s);
        children++;
      } else {
        for (int c = 0; c < children; c++) visit(c, siblings);
        siblings++;
      }
    }
    Limits.memory(16L * children * siblings);
    for (Sort sort : List.of(first, later)) {
      sort.transitions = new int[children][siblings];
      for (int c = 0; c < children; c++) {
        for (int s = 0; s < siblings; s++) {
          sort.transitions[c][s] =
              automaton.step(sort.position, ANY_LETTER, first.states.get(c), later.states.get(s));
        }
      }
    }
  }

  private void visit(int c, int s) {
    if (TreeAutomaton.isDecided(c) || TreeAutomaton.isDecided(s)) return;
    first.visit(first.states.get(c), later.states.get(s));
    later.visit(first.states.get(c), later.states.get(s));
  }

  private Table refine() {
    int[] roots =
        Arrays.stream(first.states.toArray())
            .map(state -> automaton.step(Position.ROOT, ANY_LETTER, state, NIL))
            .toArray();
    for (Sort sort : List.of(first, later)) {
      sort.block = new int[sort.states.size()];
      // Where some subtree forces one outcome, no state can be sure of the other.
      if (reaches(ACCEPT)) sort.block[REJECT] = 1;
      if (reaches(REJECT)) sort.block[ACCEPT] = 2;
    }
    for (int blocks = 0; ; ) {
      int[][] toFirst = first.byBlocks();
      int[][] toLater = later.byBlocks();
      int refined =
          split(first, later, roots, (c, s) -> toFirst[c][s], (c, s) -> toLater[c][s])
              + split(
                  later,
                  first,
                  new int[later.block.length],
                  (s, c) -> toFirst[c][s],
                  (s, c) -> toLater[c][s]);
      if (refined == blocks) return table(roots);
      blocks = refined;
    }
  }

  private boolean reaches(int state) {
    return first.seen.contains(~state) || later.seen.contains(~state);
  }

  /** Splits blocks by how their states act beside each undecided state, and counts them. */
  private static int split(
      Sort sort, Sort other, int[] roots, IntBinaryOperator toFirst, IntBinaryOperator toLater) {
    Numbering<Ints> signatures = new Numbering<>();
    for (int i = 0; i < sort.block.length; i++) {
      int[] signature = new int[2 * other.block.length + 2];
      for (int j = 0; j < other.block.length; j++) {
        if (TreeAutomaton.isDecided(j)) continue;
        signature[2 * j] = toFirst.applyAsInt(i, j);
        signature[2 * j + 1] = toLater.applyAsInt(i, j);
      }
      signature[signature.length - 2] = roots[i];
      signature[signature.length - 1] = sort.block[i];
      sort.block[i] = signatures.add(new Ints(signature));
    }
    return signatures.size();
  }

  private Table table(int[] roots) {
    int[] children = renumber(first);
    int[] siblings = renumber(later);
    int[][][] transitions = new int[Position.values().length][children.length][];
    for (Sort sort : List.of(first, later)) {
      int[][] rows = sort.byBlocks();
      Arrays.setAll(
          transitions[sort.position.ordinal()],
          c -> Arrays.stream(siblings).map(s -> rows[children[c]][s]).toArray());
    }
    Arrays.setAll(transitions[Position.ROOT.ordinal()], c -> new int[] {roots[children[c]]});
    return new Table(automaton.space, transitions);
  }

  /** Makes each block a state of the table, and returns the index of one member of each. */
  private static int[] renumber(Sort sort) {
    IntArrayList members = IntArrayList.newListWith(NIL, REJECT, ACCEPT);
    IntIntHashMap numbers = new IntIntHashMap();
    for (int state = FIRST_FREE_STATE - 1; state >= 0; state--) {
      numbers.getIfAbsentPut(sort.block[state], state);
    }
    for (int i = 0; i < sort.block.length; i++) {
      sort.block[i] = numbers.getIfAbsentPut(sort.block[i], members.size());
      if (sort.block[i] == members.size()) members.add(i);
    }
    return members.toArray();
  }
}
