package sylva.automata.run;

import static sylva.automata.engine.TreeAutomaton.ACCEPT;
import static sylva.automata.engine.TreeAutomaton.NIL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.FormulaCompiler;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.engine.Workspace;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.logic.streams.Lazy;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;

/**
 * Counts and lists the tuples that a wMSO formula selects, by running its automaton on all ways of
 * marking a tree at once. Counting is linear in the tree; listing is linear for each tuple's
 * prefix. Not thread-safe.
 */
public final class TupleSelector {
  private static final int MAX_VARIABLES = 30;
  private static final int[] MISSING = {NIL};
  private static final BigInteger[] ONCE = {BigInteger.ONE};

  /** Receives one way for a node to reach a state, from the states at two indices below it. */
  private interface Way {
    void accept(int child, int sibling, int marks, int state);
  }

  private final Workspace space;
  private final List<String> variables;
  private final TreeAutomaton automaton;
  private final IntObjectHashMap<int[]> cases = new IntObjectHashMap<>();

  /** The formula is wMSO in normal form; {@code effort} is that of {@link FormulaCompiler}. */
  public TupleSelector(
      Alphabet alphabet, Formula formula, List<String> variables, Budget budget, long effort) {
    if (variables.size() > MAX_VARIABLES) {
      throw new InputException(
          "this query has more than " + MAX_VARIABLES + " free variables, which is the limit");
    }
    this.space = Workspace.forRuns(alphabet, budget);
    this.variables = variables;
    this.automaton = new FormulaCompiler(space, effort).compile(formula, variables);
  }

  /** Returns the first tuple that a query selects in one tree, as numbers from 0, or null. */
  public static int @Nullable [] first(Selection query, Tree tree, Budget budget) {
    if (WordPaths.occurIn(query.formula()) && !new IndexedTree(tree).hasLeavesAsWords()) {
      throw WordPaths.notRegular("search the tree instead");
    }
    Formula normal = new NormalForm(budget).of(WordPaths.onLeaves(query.asMso()));
    Alphabet alphabet = new Alphabet(normal.tests());
    List<Tree> nodes = tree.nodes();
    int[] letters = nodes.stream().mapToInt(node -> alphabet.letter(node, budget)).toArray();
    Iterator<int[]> tuples =
        new TupleSelector(
                alphabet, normal, query.variables(), budget, FormulaCompiler.EFFORT_FOR_RUNS / 16)
            .list(Shape.of(nodes), 0, node -> letters[node], budget);
    return tuples.hasNext() ? tuples.next() : null;
  }

  /** Counts the tuples of the tree at {@code root}. */
  public BigInteger count(Shape shape, int root, IntUnaryOperator letters, Budget budget) {
    return count(new Run(shape, root, letters, new int[0], Integer.MAX_VALUE), budget);
  }

  /**
   * Returns the tuple that has this many before it in {@link #list}. Each variable's node is found
   * by bisection, with a count of the tuples in which it comes earlier, so the time does not depend
   * on the rank.
   */
  public int[] pick(
      Shape shape, int root, IntUnaryOperator letters, BigInteger rank, Budget budget) {
    int[] tuple = new int[variables.size()];
    BigInteger left = rank;
    for (int i = 0; i < tuple.length; i++) {
      tuple[i] = root;
      BigInteger before = BigInteger.ZERO;
      for (int beyond = shape.end(root); beyond - tuple[i] > 1; ) {
        budget.check();
        int middle = (tuple[i] + beyond) >>> 1;
        BigInteger earlier =
            count(new Run(shape, root, letters, Arrays.copyOf(tuple, i), middle), budget);
        if (earlier.compareTo(left) > 0) {
          beyond = middle;
        } else {
          tuple[i] = middle;
          before = earlier;
        }
      }
      left = left.subtract(before);
    }
    return tuple;
  }

  private BigInteger count(Run run, Budget budget) {
    space.renew(budget);
    Shape shape = run.shape;
    int root = run.root;
    BigInteger[][] counts = new BigInteger[run.states.length][];
    for (int node = shape.end(root) - 1; node >= root; node--) {
      BigInteger[] children = shape.isLeaf(node) ? ONCE : counts[node + 1 - root];
      BigInteger[] siblings = shape.next(node) < 0 ? ONCE : counts[shape.next(node) - root];
      IntArrayList states = new IntArrayList();
      List<BigInteger> sums = new ArrayList<>();
      run.ways(
          node,
          (child, sibling, marks, state) -> {
            BigInteger ways = children[child].multiply(siblings[sibling]);
            int at = states.indexOf(state);
            if (at >= 0) {
              sums.set(at, sums.get(at).add(ways));
            } else {
              states.add(state);
              sums.add(ways);
            }
          });
      run.states[node - root] = states.toArray();
      counts[node - root] = sums.toArray(BigInteger[]::new);
    }
    return counts[0].length == 0 ? BigInteger.ZERO : counts[0][0];
  }

  /** Lists the tuples of the tree at {@code root}, lazily and in lexicographic order. */
  public Iterator<int[]> list(Shape shape, int root, IntUnaryOperator letters, Budget budget) {
    if (variables.isEmpty()) {
      return (count(shape, root, letters, budget).signum() > 0
              ? List.of(new int[0])
              : List.<int[]>of())
          .iterator();
    }
    return extend(new Run(shape, root, letters, new int[0], Integer.MAX_VALUE), budget);
  }

  private Iterator<int[]> extend(Run run, Budget budget) {
    space.renew(budget);
    budget.check();
    return Lazy.flatMap(
        run.candidates().stream().boxed().iterator(),
        node -> {
          int[] longer = Arrays.copyOf(run.fixed, run.fixed.length + 1);
          longer[run.fixed.length] = run.root + node;
          return longer.length == variables.size()
              ? List.of(longer).iterator()
              : extend(
                  new Run(run.shape, run.root, run.letters, longer, Integer.MAX_VALUE), budget);
        });
  }

  /**
   * The states that each node can have, when the first variables are at fixed nodes and the next is
   * before a limit.
   */
  private final class Run {
    final Shape shape;
    final int root;
    final IntUnaryOperator letters;
    final int[] fixed;
    final int limit;
    final int[][] states;

    Run(Shape shape, int root, IntUnaryOperator letters, int[] fixed, int limit) {
      this.limit = limit;
      this.shape = shape;
      this.root = root;
      this.letters = letters;
      this.fixed = fixed;
      this.states = new int[shape.end(root) - root][];
    }

    void ways(int node, Way way) {
      int[] children = shape.isLeaf(node) ? MISSING : states[node + 1 - root];
      int[] siblings = shape.next(node) < 0 ? MISSING : states[shape.next(node) - root];
      int here = 0;
      for (int i = 0; i < fixed.length; i++) {
        if (fixed[i] == node) here |= 1 << i;
      }
      int settled = (1 << (node < limit ? fixed.length : fixed.length + 1)) - 1;
      int letter = letters.applyAsInt(node);
      for (int c = 0; c < children.length; c++) {
        for (int s = 0; s < siblings.length; s++) {
          int[] pairs =
              spelled(automaton.step(Runs.position(shape, node), letter, children[c], siblings[s]));
          for (int i = 0; i < pairs.length; i += 2) {
            if ((pairs[i] & settled) == here) {
              way.accept(c, s, pairs[i], pairs[i + 1]);
            }
          }
        }
      }
    }

    /**
     * Returns the nodes, counted from the root, at which the next variable completes some tuple.
     */
    BitSet candidates() {
      for (int node = shape.end(root) - 1; node >= root; node--) {
        IntArrayList reached = new IntArrayList();
        ways(
            node,
            (child, sibling, marks, state) -> {
              if (!reached.contains(state)) reached.add(state);
            });
        states[node - root] = reached.toArray();
      }
      BitSet candidates = new BitSet();
      IntHashSet[] useful = new IntHashSet[states.length];
      useful[0] = IntHashSet.newSetWith(ACCEPT);
      for (int node = root; node < shape.end(root); node++) {
        int at = node - root;
        int below = shape.firstChild(node) - root;
        int beside = shape.next(node) - root;
        if (below > 0) useful[below] = new IntHashSet();
        if (beside > 0) useful[beside] = new IntHashSet();
        ways(
            node,
            (child, sibling, marks, state) -> {
              if (!useful[at].contains(state)) return;
              if ((marks >> fixed.length & 1) != 0) candidates.set(at);
              if (below > 0) useful[below].add(states[below][child]);
              if (beside > 0) useful[beside].add(states[beside][sibling]);
            });
      }
      return candidates;
    }
  }

  private int[] spelled(int transition) {
    int[] pairs = cases.get(transition);
    if (pairs == null) {
      pairs = space.cases(transition, variables);
      cases.put(transition, pairs);
    }
    return pairs;
  }
}
