package sylva.parser.chart;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.support.Groups;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.weights.Viterbi;

/** A grammar's rules in the orders in which a chart looks them up. Immutable and thread-safe. */
public final class ParseTables {
  /** Binary or unary rules, as parallel columns grouped by some key. */
  static final class Rules {
    final int[] offsets;
    final int[] parent;
    final int[] left;
    final int[] right;
    final int[] op;
    final double[] logWeight;

    Rules(int keys, Edges edges, IntUnaryOperator key, IntToDoubleFunction weight) {
      Groups groups = new Groups(keys, edges.size(), key);
      offsets = new int[keys + 1];
      Arrays.setAll(offsets, k -> k == keys ? groups.size() : groups.from(k));
      parent = new int[groups.size()];
      left = new int[groups.size()];
      right = new int[groups.size()];
      op = new int[groups.size()];
      logWeight = new double[groups.size()];
      for (int i = 0; i < groups.size(); i++) {
        int e = groups.member(i);
        parent[i] = edges.head(e);
        left[i] = edges.left(e);
        right[i] = edges.right(e);
        op[i] = edges.op(e);
        logWeight[i] = weight.applyAsDouble(e);
      }
    }
  }

  final Binarized grammar;
  final int symbols;
  final Rules byRight;
  final Rules unaryByChild;

  /** The unary rules whose child is no leaf. */
  final Rules unaryByParent;

  /** The rules with one child that spans all, the other, if any, being empty and weighed in. */
  final Rules raising;

  /** Numbers the symbols that stand first in a binary rule; -1 for the others. */
  final int[] leftNumber;

  final int lefts;
  private final IntArrayList leftSymbols = new IntArrayList();

  /** The left number of each rule in {@link #byRight}. */
  final int[] leftOfRule;

  /** The symbols that are the child of some rule in {@link #raising}, as bits. */
  final long[] raisable;

  /** The length of a set of symbols as bits, and the set of the leaves. */
  final int words;

  final long[] leaves;

  /**
   * A pair is a left symbol with a parent. Rules that differ only in the rest merge into their pair
   * before the cubic loop. Those of a left number start at its entry here.
   */
  final int[] firstPair;

  final int[] pairParent;
  final Rules byPair;
  final Groups pairsByParent;

  /** The leaf {@code ε} or -1, the symbols that derive no words, and their best log weights. */
  final int empty;

  final int emptyOp;
  final int[] nullable;
  final double[] nullWeight;

  /** For each symbol, the others, leaves aside, that can stand first in it. */
  final int[][] corners;

  final Expectation everything;

  public ParseTables(Binarized grammar, Budget budget) {
    this.grammar = grammar;
    StoredGraph graph = grammar.graph();
    Edges edges = graph.edges();
    symbols = graph.vertices();
    IntToDoubleFunction weight = e -> graph.ops().logWeights()[edges.op(e)];
    byRight = new Rules(symbols, edges, edges::right, weight);
    unaryByChild = new Rules(symbols, edges, e -> edges.right(e) < 0 ? edges.left(e) : -1, weight);
    unaryByParent =
        new Rules(
            symbols,
            edges,
            e ->
                edges.right(e) < 0 && edges.left(e) >= 0 && edges.left(e) < grammar.firstLeaf()
                    ? edges.head(e)
                    : -1,
            weight);
    long[] pairs =
        IntStream.range(0, byRight.op.length)
            .mapToLong(r -> pair(byRight.left[r], byRight.parent[r]))
            .sorted()
            .distinct()
            .toArray();
    leftNumber = new int[symbols];
    Arrays.fill(leftNumber, -1);
    IntArrayList firsts = new IntArrayList();
    pairParent = new int[pairs.length];
    for (int p = 0; p < pairs.length; p++) {
      int left = (int) (pairs[p] >> 32);
      if (leftNumber[left] < 0) {
        leftNumber[left] = leftSymbols.size();
        leftSymbols.add(left);
        firsts.add(p);
      }

      pairParent[p] = (int) pairs[p];
    }
    lefts = leftSymbols.size();
    leftOfRule = Arrays.stream(byRight.left).map(left -> leftNumber[left]).toArray();
    firsts.add(pairs.length);
    firstPair = firsts.toArray();
    byPair =
        new Rules(
            pairs.length,
            edges,
            e ->
                edges.right(e) < 0
                    ? -1
                    : Arrays.binarySearch(pairs, pair(edges.left(e), edges.head(e))),
            weight);
    pairsByParent = new Groups(symbols, pairs.length, p -> pairParent[p]);
    empty = grammar.leaf(Wta.Kind.EMPTY, Tree.EMPTY);
    Edges leaf = new Edges();
    if (empty >= 0) graph.edgesInto(empty, leaf);
    emptyOp = empty < 0 ? -1 : leaf.op(0);
    nullWeight = nullWeights(graph, budget);
    nullable = IntStream.range(0, symbols).filter(this::isNullable).toArray();
    raising = nullable.length == 0 ? unaryByChild : raising(edges, weight);
    words = (symbols >> 6) + 1;
    raisable = new long[words];
    for (int child : raising.left) raisable[child >> 6] |= 1L << child;
    leaves = new long[words];
    for (int v = grammar.firstLeaf(); v < symbols; v++) leaves[v >> 6] |= 1L << v;
    corners = corners(edges);
    everything = Expectation.everything(this);
  }

  public Binarized grammar() {
    return grammar;
  }

  int leftSymbol(int number) {
    return leftSymbols.get(number);
  }

  boolean isWord(int symbol) {
    return symbol >= grammar.firstLeaf() && symbol != empty;
  }

  private static long pair(int left, int parent) {
    return (long) left << 32 | parent;
  }

  boolean isNullable(int symbol) {
    return nullWeight[symbol] > Double.NEGATIVE_INFINITY;
  }

  private int[][] corners(Edges edges) {
    Groups slots =
        new Groups(
            symbols,
            2 * edges.size(),
            slot -> {
              boolean first =
                  slot % 2 == 0 || (edges.tail(slot) >= 0 && isNullable(edges.left(slot >> 1)));
              return first && edges.tail(slot) >= 0 && edges.tail(slot) < grammar.firstLeaf()
                  ? edges.head(slot >> 1)
                  : -1;
            });
    int[][] all = new int[symbols][];
    int[] lastParent = new int[symbols];
    Arrays.fill(lastParent, -1);
    IntArrayList distinct = new IntArrayList();
    for (int parent = 0; parent < symbols; parent++) {
      distinct.elementsCount = 0;
      for (int i = slots.from(parent); i < slots.to(parent); i++) {
        int child = edges.tail(slots.member(i));
        if (lastParent[child] != parent) distinct.add(child);
        lastParent[child] = parent;
      }
      all[parent] = distinct.toArray();
    }
    return all;
  }

  private double[] nullWeights(StoredGraph graph, Budget budget) {
    Edges wordless = new Edges();
    for (int e = 0; empty >= 0 && e < graph.edges().size(); e++) {
      if (graph.edges().left(e) >= 0 || graph.edges().head(e) == empty) {
        wordless.add(graph.edges(), e);
      }
    }
    return Viterbi.of(
        new StoredGraph(symbols, graph.root(), graph.ops(), wordless),
        graph.ops().logWeights(),
        budget);
  }

  private Rules raising(Edges edges, IntToDoubleFunction weight) {
    Edges rules = new Edges();
    DoubleArrayList weights = new DoubleArrayList();
    for (int slot = 0; slot < 2 * edges.size(); slot++) {
      int other = edges.tail(slot ^ 1);
      if (edges.tail(slot) < 0 || (other >= 0 && !isNullable(other))) continue;
      rules.add(edges.head(slot >> 1), -1, edges.tail(slot), -1);
      weights.add(weight.applyAsDouble(slot >> 1) + (other < 0 ? 0 : nullWeight[other]));
    }
    return new Rules(symbols, rules, rules::left, weights::get);
  }
}
