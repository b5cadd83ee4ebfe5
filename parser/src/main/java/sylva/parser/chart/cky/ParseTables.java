package sylva.parser.chart.cky;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.graph.Yield;
import sylva.parser.weights.Viterbi;

/** A grammar's rules in the orders in which a chart looks them up. Immutable and thread-safe. */
public final class ParseTables {
  /** Binary or unary rules, as parallel columns grouped by some key. */
  public static final class Rules {
    public final int[] offsets;
    public final int[] parent;
    public final int[] left;
    public final int[] right;
    public final int[] op;
    public final double[] logWeight;

    public Rules(int keys, Edges edges, IntUnaryOperator key, IntToDoubleFunction weight) {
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

  public final Binarized grammar;
  public final int symbols;

  /** The binary rules, by their rest. */
  final Rules byRight;

  public final Rules unaryByChild;

  /** The unary rules whose child is no leaf. */
  final Rules unaryByParent;

  /** The rules with one child that spans all, the other, if any, being empty and weighed in. */
  final Rules raising;

  final Pairs pairs;

  /** How many symbols stand first in some binary rule. */
  final int lefts;

  /** The left number of each rule in {@link #byRight}. */
  final int[] leftOfRule;

  /** The symbols that are the child of some rule in {@link #raising}, as bits. */
  final long[] raisable;

  /** The length of a set of symbols as bits, and the set of the leaves. */
  final int words;

  final long[] leaves;

  final Rules byPair;
  final Groups pairsByParent;

  /** The leaf {@code ε} or -1, the symbols that derive no words, and their best log weights. */
  public final int empty;

  final int emptyOp;
  final int[] nullable;
  final double[] nullWeight;

  /** For each symbol, the others, leaves aside, that can stand first in it. */
  final int[][] corners;

  public final Prediction everything;

  /** With {@code spans}, each symbol derives one span of words, in the order of its tree. */
  public ParseTables(Binarized grammar, boolean spans, Budget budget) {
    this.grammar = grammar;
    StoredGraph graph = grammar.graph();
    Edges edges = graph.edges();
    symbols = graph.vertices();
    IntToDoubleFunction weight = e -> graph.ops().logWeights()[edges.op(e)];
    words = (symbols >> 6) + 1;
    leaves = bits(IntStream.range(grammar.firstLeaf(), symbols));

    // Binary rules.
    pairs = new Pairs(symbols, edges);
    lefts = pairs.leftSymbols.length;
    byRight = new Rules(symbols, edges, edges::right, weight);
    leftOfRule = Arrays.stream(byRight.left).map(left -> pairs.leftNumber[left]).toArray();
    byPair =
        new Rules(
            pairs.size(),
            edges,
            e -> edges.right(e) < 0 ? -1 : pairs.of(edges.left(e), edges.head(e)),
            weight);
    pairsByParent = new Groups(symbols, pairs.size(), pair -> pairs.parent[pair]);

    // Empty rules.
    empty = grammar.leaf(Wta.Kind.EMPTY, Tree.EMPTY);
    emptyOp = empty < 0 ? -1 : grammar.leafOp(empty);
    // In a chart over tuples, where a child is empty says where its parent's pieces lie, so nothing
    // is folded in.
    nullWeight = nullWeights(graph, spans && empty >= 0, budget);
    nullable = IntStream.range(0, symbols).filter(this::isNullable).toArray();

    // Unary rules, and binary ones that act as such beside an empty child.
    IntUnaryOperator onlyChild = e -> keepsSpan(e) ? edges.left(e) : -1;
    unaryByChild = new Rules(symbols, edges, onlyChild, weight);
    unaryByParent =
        new Rules(
            symbols, edges, e -> isInner(onlyChild.applyAsInt(e)) ? edges.head(e) : -1, weight);
    raising = nullable.length == 0 ? unaryByChild : raising(edges, weight);
    raisable = bits(Arrays.stream(raising.left));

    // The top-down filter.
    corners = corners(edges);
    everything = Prediction.everything(this);
  }

  /** Tells whether an edge has no second tail, and covers just what its first does. */
  public boolean keepsSpan(int edge) {
    Edges edges = grammar.graph().edges();
    Yield pieces =
        edges.right(edge) < 0 ? grammar.graph().ops().get(edges.op(edge)).pieces() : null;
    return edges.right(edge) < 0 && (pieces == null || pieces.isIdentity());
  }

  private long[] bits(IntStream members) {
    long[] set = new long[words];
    members.forEach(symbol -> set[symbol >> 6] |= 1L << symbol);
    return set;
  }

  /** Tells whether a tail is there, and is no leaf. */
  private boolean isInner(int tail) {
    return tail >= 0 && tail < grammar.firstLeaf();
  }

  public Binarized grammar() {
    return grammar;
  }

  int leftSymbol(int number) {
    return pairs.leftSymbols[number];
  }

  boolean isWord(int symbol) {
    return symbol >= grammar.firstLeaf() && symbol != empty;
  }

  boolean isNullable(int symbol) {
    return nullWeight[symbol] > Double.NEGATIVE_INFINITY;
  }

  private int[][] corners(Edges edges) {
    int[][] all = new int[symbols][];
    Groups byParent = new Groups(symbols, edges.size(), edges::head);
    IntHashSet found = new IntHashSet();
    for (int parent = 0; parent < symbols; parent++) {
      if (!found.isEmpty()) found = new IntHashSet();
      for (int i = byParent.from(parent); i < byParent.to(parent); i++) {
        int e = byParent.member(i);
        if (isInner(edges.left(e))) found.add(edges.left(e));
        if (isInner(edges.right(e)) && isNullable(edges.left(e))) found.add(edges.right(e));
      }
      all[parent] = found.toArray();
    }
    return all;
  }

  /** Returns the best weights in the grammar without its words. */
  private double[] nullWeights(StoredGraph graph, boolean any, Budget budget) {
    Edges wordless = new Edges();
    for (int e = 0; any && e < graph.edges().size(); e++) {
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
