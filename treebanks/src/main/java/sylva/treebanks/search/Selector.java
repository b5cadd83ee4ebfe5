package sylva.treebanks.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.Selection;
import sylva.logic.support.Limits;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;

/**
 * Evaluates one query on its worker's segment. It follows its {@link Strategy}, and hands a tree on
 * which a join gives up to the automaton.
 */
public final class Selector {
  /** A join may do about as much work as building the automaton's states for a tree would. */
  private static final int JOIN_WORK_PER_NODE = 400;

  /** Past this many nodes few states are new, and each further node allows a twentieth as much. */
  private static final int SMALL_TREE = 1000;

  /** After failing on this many more trees than a hundredth of all, the join is given up. */
  private static final int JOIN_FAILURES = 3;

  private static final int BYTES_PER_TUPLE = 36;

  private final Worker worker;
  private final Selection query;
  private final List<String> variables;
  private final Formula normal;
  private final @Nullable Formula nodeFormula;
  private final Strategy strategy;
  private final boolean joinOnly;
  private final Map<String, Formula> candidates = new HashMap<>();
  private final Map<Formula, Join> witnesses = new HashMap<>();
  private final @Nullable CrossProduct product;
  private @Nullable AutomatonRuns automaton;
  private @Nullable Join join;
  private long joins;
  private long failures;

  /** For {@link #tuplesAt}: the tuples of one tree. */
  private final NavigableSet<int[]> kept = new TreeSet<>(Arrays::compare);

  private @Nullable Segment keptSegment;
  private int keptTree;

  Selector(Worker worker, Selection query) {
    this.worker = worker;
    this.query = query;
    this.variables = query.variables();
    this.normal = worker.normalForm.of(query.asMso());
    this.nodeFormula =
        variables.size() == 1 ? NormalForm.asNodeFormula(normal, variables.get(0)) : null;
    this.joinOnly = Strategy.isBeyondAutomata(normal);
    this.strategy = Strategy.choose(normal, variables, worker.onlyAutomata);
    this.product =
        strategy == Strategy.PRODUCT ? new CrossProduct(worker, normal, variables) : null;
    if (strategy == Strategy.JOIN) {
      try {
        join = new Join(worker, normal, variables, 1, false);
      } catch (Join.Exhausted e) {
        if (joinOnly) throw Limits.tooMuchWork(worker.budget).blaming(normal.brief());
      }
    }
  }

  /** Returns the nodes that a query of one variable selects. The set must not be changed. */
  public long[] nodes() {
    if (strategy == Strategy.SETS) return worker.sets.of(requireNonNull(nodeFormula));
    Segment segment = worker.segment();
    long[] nodes = Bits.none(segment.size());

    forEachCandidate(
        tree -> {
          if (strategy == Strategy.NODE_AUTOMATON) {
            automaton().select(segment.root(tree), nodes);
          } else if (!join(tree, tuple -> Bits.add(nodes, tuple[0]))) {
            automaton()
                .list(segment.root(tree))
                .forEachRemaining(tuple -> Bits.add(nodes, tuple[0]));
          }
        });
    return nodes;
  }

  /** Returns how many matches each tree has. */
  public Counts counts() {
    Segment segment = worker.segment();
    if (variables.size() == 1) return Counts.ofNodes(segment, nodes());
    if (product != null) return product.counts();
    BigInteger[] counts = new BigInteger[segment.trees()];
    Arrays.fill(counts, BigInteger.ZERO);
    forEachCandidate(
        tree -> {
          long[] joined = new long[1];
          counts[tree] =
              join(tree, tuple -> joined[0]++)
                  ? BigInteger.valueOf(joined[0])
                  : automaton().count(segment.root(tree));
        });
    return Counts.ofTuples(segment, counts);
  }

  /** Lists one tree's tuples in lexicographic order. */
  public Iterator<int[]> list(int tree) {
    if (product != null) return product.list(tree);
    if (strategy == Strategy.SETS) {
      return Counts.ofNodes(worker.segment(), nodes()).list(tree, () -> this);
    }
    List<int[]> tuples = joined(tree);
    return tuples != null ? tuples.iterator() : automaton().list(worker.segment().root(tree));
  }

  /**
   * Returns the function from a rank to the tuple that has it in {@link #list}, for as long as the
   * worker stays on this segment. Only a join, whose work is bounded, goes through the other
   * tuples.
   */
  public Function<BigInteger, int[]> picker(int tree) {
    if (product != null) return product.picker(tree);
    List<int[]> tuples =
        variables.size() == 1
            ? Counts.ofNodes(worker.segment(), nodes()).nodesIn(tree)
            : joined(tree);
    return rank ->
        tuples != null
            ? tuples.get(rank.intValueExact())
            : automaton().pick(worker.segment().root(tree), rank);
  }

  /** Returns a tree's tuples in order, or null if the automaton has to find them. */
  private @Nullable List<int[]> joined(int tree) {
    List<int[]> tuples = new ArrayList<>();
    boolean complete =
        join(
            tree,
            tuple -> {
              Limits.memory((long) BYTES_PER_TUPLE * tuples.size());
              tuples.add(tuple);
            });
    if (!complete) return null;
    tuples.sort(Arrays::compare);
    return tuples;
  }

  /**
   * Returns the tuples of the tree that holds a node. They are kept until another tree is asked
   * for.
   */
  NavigableSet<int[]> tuplesAt(int node) {
    int tree = worker.segment().treeOf(node);
    if (tree != keptTree || !worker.segment().equals(keptSegment)) {
      kept.clear();
      list(tree)
          .forEachRemaining(
              tuple -> {
                Limits.memory(2L * BYTES_PER_TUPLE * kept.size());
                kept.add(tuple);
              });
      keptTree = tree;
      keptSegment = worker.segment();
    }
    return kept;
  }

  /** Returns the named nodes of the patterns that a match must fit, by one witness each. */
  public Map<String, Integer> namedNodes(int[] tuple) {
    Map<String, Integer> named = new LinkedHashMap<>();
    for (int i = 0; i < tuple.length; i++) {
      for (Formula pattern : query.patternsWithNames(variables.get(i))) {
        Join witness = witnesses.computeIfAbsent(pattern, this::witness);
        witness.start(worker.segment().root(worker.segment().treeOf(tuple[i])), Long.MAX_VALUE);
        witness.solve(tuple[i], found -> {});
        witness
            .bindings()
            .forEach(
                (variable, node) -> {
                  if (variable.startsWith(Formula.Definition.SHOWN)) {
                    named.put(variable.substring(Formula.Definition.SHOWN.length()), node);
                  }
                });
      }
    }
    return named;
  }

  private Join witness(Formula pattern) {
    try {
      return new Join(
          worker, requireNonNull(pattern.definition().witness()), pattern.variables(), 1, true);
    } catch (Join.Exhausted e) {
      throw Limits.tooMuchWork(worker.budget).blaming(pattern.brief());
    }
  }

  /** Visits the trees that have, for each variable, a candidate. */
  private void forEachCandidate(IntConsumer visitor) {
    Segment segment = worker.segment();
    BitSet trees = new BitSet();
    trees.set(0, segment.trees());
    for (String variable : worker.onlyAutomata ? List.<String>of() : variables) {
      trees.and(Counts.ofNodes(segment, candidates(variable)).trees());
    }
    for (int tree = trees.nextSetBit(0); tree >= 0; tree = trees.nextSetBit(tree + 1)) {
      worker.budget.check();
      visitor.accept(tree);
    }
  }

  private long[] candidates(String variable) {
    return worker.sets.of(
        candidates.computeIfAbsent(variable, key -> Candidates.of(key, normal, worker.normalForm)));
  }

  /** Returns false, perhaps after some tuples, if the automaton has to take over. */
  private boolean join(int tree, Consumer<int[]> sink) {
    Join engine = join;
    if (engine == null) return false;
    int root = worker.segment().root(tree);
    int end = worker.segment().root(tree + 1);
    joins++;
    try {
      engine.start(
          root,
          joinOnly
              ? Long.MAX_VALUE
              : (long) JOIN_WORK_PER_NODE
                  * Math.min(end - root, SMALL_TREE + (end - root) / 20)
                  * normal.depth());
      if (variables.isEmpty()) {
        engine.solve(root, sink);
      } else {
        long[] firsts = candidates(variables.get(0));
        for (int node = Bits.next(firsts, root);
            node >= 0 && node < end;
            node = Bits.next(firsts, node + 1)) {
          engine.solve(node, sink);
        }
      }
      return true;
    } catch (Join.Exhausted e) {
      if (++failures > JOIN_FAILURES + joins / 100) join = null;
      return false;
    }
  }

  private AutomatonRuns automaton() {
    if (automaton == null) automaton = new AutomatonRuns(worker, normal, variables);
    return automaton;
  }
}
