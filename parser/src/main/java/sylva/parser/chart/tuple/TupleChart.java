package sylva.parser.chart.tuple;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.Cell;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.Yield;
import sylva.parser.weights.Viterbi;

/**
 * The product of an LCFRS or a tree-adjoining grammar and an input without cycles or empty arcs. A
 * vertex is a symbol over a {@link Tuple} of spans; edges are found again on demand, from the
 * tuple's splits. A block is a tuple, or where a level depends on itself a whole level. The last
 * block holds the root.
 */
public final class TupleChart implements Chart {
  private final TupleTables tables;
  private final Wsa input;
  private final int[] terminals;
  private final Groups arcsOut;
  private final List<Tuple> tuples = new ArrayList<>();

  /**
   * By tuple, its first vertex; by block, its first tuple. Each has one entry more, for the root.
   */
  private final int[] bases;

  private final int[] blocks;

  private final Edges goal = new Edges();
  private final EdgeOps ops;
  private final int firstArcOp;
  private final boolean exact;

  /**
   * {@code terminals} gives the leaf that each arc is read as, or -1. With a beam, the chart has
   * only some of the derivations.
   */
  public TupleChart(
      TupleTables tables, Wsa input, int[] terminals, @Nullable Beam beam, Budget budget) {
    this.tables = tables;
    this.input = input;
    this.terminals = terminals;
    arcsOut = input.arcsOut();
    TupleBuilder built = new TupleBuilder(tables, input, terminals, beam, budget);
    exact = built.isExact();
    IntArrayList firstTuples = new IntArrayList();
    for (List<Tuple> level : built.levels) {
      for (int i = 0; i < level.size(); i++) {
        if (i == 0 || !tables.hasEmptyParts) firstTuples.add(tuples.size());
        tuples.add(level.get(i));
      }
    }
    blocks = firstTuples.with(tuples.size()).toArray();
    bases = new int[tuples.size() + 1];
    for (int i = 0; i < tuples.size(); i++) {
      tuples.get(i).cell().base = bases[i];
      bases[i + 1] = Math.addExact(bases[i], tuples.get(i).cell().symbols.length);
    }
    Hypergraph grammar = tables.plain.grammar.graph();
    firstArcOp = grammar.ops().size();
    List<EdgeOp> own = new ArrayList<>();
    for (Wsa.Arc arc : input.arcs()) {
      own.add(EdgeOp.word(requireNonNull(arc.word()), own.size(), arc.logWeight()));
    }
    for (Tuple tuple : tuples) {
      Double end =
          tuple.bounds.length == 2 && tuple.bounds[0] == input.start()
              ? input.finals().get(tuple.bounds[1])
              : null;
      if (end == null || tuple.cell().vertex(grammar.root()) < 0) continue;
      goal.add(
          bases[tuples.size()], firstArcOp + own.size(), tuple.cell().vertex(grammar.root()), -1);
      own.add(EdgeOp.chain(0).reading(List.of(input.arcs().size() + tuple.bounds[1]), end));
    }
    ops = grammar.ops().plus(own);
  }

  @Override
  public IntToDoubleFunction bestWeights(Budget budget) {
    double[] best = new double[vertices()];
    for (Tuple tuple : tuples) {
      System.arraycopy(tuple.weights, 0, best, tuple.cell().base, tuple.weights.length);
    }
    Viterbi.complete(this, exact ? blocks() - 1 : 0, best, ops.logWeights(), budget);
    return vertex -> best[vertex];
  }

  @Override
  public void edges(int block, Edges out) {
    if (block == blocks() - 1) {
      edgesInto(root(), out);
      return;
    }
    for (Tuple tuple : tuples.subList(blocks[block], blocks[block + 1])) {
      for (Tuple.Split split : tuple.splits) {
        for (int left : split.left().cell().symbols) {
          add(tuple, split, split.form().byLeft, left, out);
        }
      }
      unary(tuple, -1, out);
    }
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    if (vertex == root()) {
      for (int e = 0; e < goal.size(); e++) out.add(goal, e);
      return;
    }
    Tuple tuple = tupleOf(vertex);
    int symbol = tuple.cell().symbols[vertex - tuple.cell().base];
    for (Tuple.Split split : tuple.splits) add(tuple, split, split.form().byParent, symbol, out);
    unary(tuple, symbol, out);
  }

  /** Adds the edges over a split by the rules that have one key. */
  private static void add(
      Tuple tuple, Tuple.Split split, ParseTables.Rules rules, int key, Edges out) {
    if (key >= rules.offsets.length - 1) return;
    Tuple second = split.right();
    for (int r = rules.offsets[key]; r < rules.offsets[key + 1]; r++) {
      int right = second == null ? -1 : second.cell().vertex(rules.right[r]);
      int left = second != null && right < 0 ? -1 : split.left().cell().vertex(rules.left[r]);
      int head = left < 0 ? -1 : tuple.cell().vertex(rules.parent[r]);
      if (head >= 0) out.add(head, rules.op[r], left, right);
    }
  }

  /** Adds the edges within a tuple; unless {@code only} is -1, just those into that symbol. */
  private void unary(Tuple tuple, int only, Edges out) {
    Cell cell = tuple.cell();
    ParseTables.Rules rules = tables.plain.unaryByChild;
    for (int i = 0; i < cell.symbols.length; i++) {
      int child = cell.symbols[i];
      if (child >= tables.plain.grammar.firstLeaf() && (only < 0 || only == child)) {
        leaf(tuple, child, out);
      }
      for (int r = rules.offsets[child]; r < rules.offsets[child + 1]; r++) {
        int head = only < 0 || only == rules.parent[r] ? cell.vertex(rules.parent[r]) : -1;
        if (head >= 0) out.add(head, rules.op[r], cell.base + i, -1);
      }
    }
  }

  private void leaf(Tuple tuple, int symbol, Edges out) {
    int head = tuple.cell().vertex(symbol);
    if (tuple.size == 0) out.add(head, tables.plain.grammar.leafOp(symbol), -1, -1);
    for (int arc : arcsOut.members(tuple.bounds[0])) {
      if (terminals[arc] == symbol && input.arcs().get(arc).to() == tuple.bounds[1]) {
        out.add(head, firstArcOp + arc, -1, -1);
      }
    }
  }

  private Tuple tupleOf(int vertex) {
    int at = Arrays.binarySearch(bases, vertex);
    return tuples.get(at >= 0 ? at : ~at - 1);
  }

  @Override
  public int root() {
    return bases[tuples.size()];
  }

  @Override
  public int blocks() {
    return blocks.length;
  }

  @Override
  public int start(int block) {
    return block == blocks.length ? root() + 1 : bases[blocks[block]];
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }

  @Override
  public int from(int vertex) {
    return isSpan(vertex) ? input.name(tupleOf(vertex).cell().from) : -1;
  }

  @Override
  public int to(int vertex) {
    return isSpan(vertex) ? input.name(tupleOf(vertex).cell().to) : -1;
  }

  @Override
  public int[] bounds(int vertex) {
    return vertex == root() || isSpan(vertex)
        ? Chart.super.bounds(vertex)
        : Arrays.stream(Yield.withoutEmptyGaps(tupleOf(vertex).bounds)).map(input::name).toArray();
  }

  /** The gap of a context is filled by what is plugged in, so its nodes cover a span too. */
  private boolean isSpan(int vertex) {
    return vertex != root() && (ops.hasHoles() || !tupleOf(vertex).hasGap());
  }
}
