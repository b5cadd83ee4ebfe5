package sylva.parser.chart.cky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.chart.Beam;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.weights.Viterbi;

/**
 * The Bar-Hillel product of a grammar and a string automaton. A vertex is a symbol between two
 * states; only those are kept, and edges are found again on demand.
 *
 * <p>An empty arc belongs to the word after it, or else to the goal, so each path of the input
 * counts once. The last block holds the goal: for each state that the start symbol, and then empty
 * arcs, can lead to, one vertex, and then the root.
 */
public final class CkyChart implements Chart {
  /** Receives an item that can stand first in a rule. */
  public interface ItemVisitor {
    void visit(int symbol, int vertex);
  }

  private final ParseTables tables;
  private final Wsa input;
  private final int[] terminals;
  private final Groups arcsOut;
  private final Grid grid;
  private final List<Cell> cells;
  private final int[] blocks;
  private final EdgeOps ops;
  private final int firstArcOp;
  private final int firstGoal;
  private final int root;
  private final Edges goal = new Edges();
  private final Groups goalByHead;
  private final double @Nullable [] best;

  /** Reads each word as itself. */
  public CkyChart(ParseTables tables, Wsa input, Budget budget) {
    this(tables, input, tables.grammar.terminals(input, null), budget);
  }

  /** {@code terminals} gives the leaf that each arc is read as, or -1. */
  public CkyChart(ParseTables tables, Wsa input, int[] terminals, Budget budget) {
    this(tables, input, terminals, null, budget);
  }

  /** With a beam, the chart has only some of the derivations. */
  public CkyChart(
      ParseTables tables, Wsa input, int[] terminals, @Nullable Beam beam, Budget budget) {
    this.tables = tables;
    this.input = input;
    List<Wsa.Arc> arcs = input.arcs();
    this.terminals = terminals;
    arcsOut = input.arcsOut();
    ChartBuilder built =
        new ChartBuilder(tables, input, terminals, input.isOrdered(), beam, budget);
    grid = built.grid;
    cells = built.cells;
    built.blocks.add(cells.size());
    blocks = built.blocks.toArray();
    firstGoal = built.vertices;
    firstArcOp = tables.grammar.graph().ops().size();
    List<EdgeOp> own = new ArrayList<>();
    for (Wsa.Arc arc : arcs) {
      own.add(
          arc.word() == null
              ? EdgeOp.chain(arc.logWeight())
              : EdgeOp.word(arc.word(), own.size(), arc.logWeight()));
    }
    root = goal(own);
    goalByHead = new Groups(root + 1 - firstGoal, goal.size(), e -> goal.head(e) - firstGoal);
    ops = tables.grammar.graph().ops().plus(own);
    best =
        built.isExact() && arcs.stream().allMatch(arc -> arc.word() != null)
            ? weights(built, budget)
            : null;
  }

  /** Makes the edges of the last block, adds their operations to a list, and returns the root. */
  private int goal(List<EdgeOp> own) {
    Numbering<Integer> states = new Numbering<>();
    own.add(EdgeOp.chain(0));
    for (int state = 0; state < input.states(); state++) {
      int parse = item(tables.grammar.graph().root(), input.start(), state);
      if (parse >= 0) {
        goal.add(firstGoal + states.add(state), firstArcOp + own.size() - 1, parse, -1);
      }
    }
    for (int i = 0; i < states.size(); i++) {
      for (int arc : arcsOut.members(states.get(i))) {
        if (input.arcs().get(arc).word() == null) {
          goal.add(
              firstGoal + states.add(input.arcs().get(arc).to()),
              firstArcOp + arc,
              firstGoal + i,
              -1);
        }
      }
    }
    input
        .finals()
        .forEach(
            (state, logWeight) -> {
              if (states.find(state) >= 0) {
                goal.add(
                    firstGoal + states.size(),
                    firstArcOp + own.size(),
                    firstGoal + states.find(state),
                    -1);
              }
              own.add(EdgeOp.chain(logWeight));
            });
    return firstGoal + states.size();
  }

  private double[] weights(ChartBuilder built, Budget budget) {
    Limits.memory((long) Double.BYTES * root);
    double[] all = new double[root + 1];
    for (int i = 0; i < cells.size(); i++) {
      System.arraycopy(
          built.weights.get(i), 0, all, cells.get(i).base, cells.get(i).symbols.length);
    }
    Viterbi.complete(this, blocks.length - 1, all, ops.logWeights(), budget);
    return all;
  }

  @Override
  public IntToDoubleFunction bestWeights(Budget budget) {
    double[] weights = best != null ? best : Viterbi.of(this, ops.logWeights(), budget);
    return vertex -> weights[vertex];
  }

  /** Returns the vertex of a symbol between two states, or -1. */
  public int item(int symbol, int from, int to) {
    Cell cell = grid.get(from, to);
    return cell == null ? -1 : cell.vertex(symbol);
  }

  /** Visits the items between two states that can stand first in a binary rule. */
  public void firstItems(int from, int to, ItemVisitor visitor) {
    Cell cell = grid.get(from, to);
    if (cell == null) return;
    for (int left : cell.lefts) {
      visitor.visit(tables.leftSymbol(left), cell.vertex(tables.leftSymbol(left)));
    }
  }

  @Override
  public void edges(int block, Edges out) {
    if (block == blocks.length - 1) {
      for (int e = 0; e < goal.size(); e++) out.add(goal, e);
      return;
    }
    int[] firsts = new int[tables.lefts];
    Arrays.fill(firsts, -1);
    for (Cell cell : cells.subList(blocks[block], blocks[block + 1])) {
      splits(cell, (left, right) -> split(cell, left, right, firsts, out));
      ParseTables.Rules unary = tables.unaryByChild;
      for (int i = 0; i < cell.symbols.length; i++) {
        int symbol = cell.symbols[i];
        if (symbol >= tables.grammar.firstLeaf()) leaf(cell, symbol, out);
        for (int r = unary.offsets[symbol]; r < unary.offsets[symbol + 1]; r++) {
          int head = cell.vertex(unary.parent[r]);
          if (head >= 0) out.add(head, unary.op[r], cell.base + i, -1);
        }
      }
    }
  }

  private void splits(Cell cell, BiConsumer<Cell, Cell> visitor) {
    IntArrayList middles = grid.splits(cell.from);
    for (int i = 0; i < middles.size(); i++) {
      Cell right = grid.get(middles.get(i), cell.to);
      if (right != null) visitor.accept(requireNonNull(grid.get(cell.from, middles.get(i))), right);
    }
  }

  private void split(Cell cell, Cell left, Cell right, int[] firsts, Edges out) {
    ParseTables.Rules rules = tables.byRight;
    for (int number : left.lefts) firsts[number] = left.vertex(tables.leftSymbol(number));
    for (int i = 0; i < right.symbols.length; i++) {
      for (int r = rules.offsets[right.symbols[i]], end = rules.offsets[right.symbols[i] + 1];
          r < end;
          r++) {
        int first = firsts[tables.leftOfRule[r]];
        int head = first < 0 ? -1 : cell.vertex(rules.parent[r]);
        if (head >= 0) out.add(head, rules.op[r], first, right.base + i);
      }
    }
    for (int number : left.lefts) firsts[number] = -1;
  }

  private void leaf(Cell cell, int symbol, Edges out) {
    int head = cell.vertex(symbol);
    if (symbol == tables.empty) {
      out.add(head, tables.emptyOp, -1, -1);
      return;
    }
    for (int i = arcsOut.from(cell.from); i < arcsOut.to(cell.from); i++) {
      int number = arcsOut.member(i);
      Wsa.Arc arc = input.arcs().get(number);
      int after = arc.word() == null ? item(symbol, arc.to(), cell.to) : -1;
      if (after >= 0 || (terminals[number] == symbol && arc.to() == cell.to)) {
        out.add(head, firstArcOp + number, after, -1);
      }
    }
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    if (vertex >= firstGoal) {
      for (int e : goalByHead.members(vertex - firstGoal)) out.add(goal, e);
      return;
    }
    Cell cell = cellOf(vertex);
    int symbol = cell.symbols[vertex - cell.base];
    if (symbol >= tables.grammar.firstLeaf()) leaf(cell, symbol, out);
    splits(cell, (left, right) -> splitInto(vertex, symbol, left, right, out));
    ParseTables.Rules unary = tables.unaryByParent;
    for (int r = unary.offsets[symbol]; r < unary.offsets[symbol + 1]; r++) {
      int child = cell.vertex(unary.left[r]);
      if (child >= 0) out.add(vertex, unary.op[r], child, -1);
    }
    // A tag has thousands of words and a cell few, so these rules are found from the word.
    ParseTables.Rules lexical = tables.unaryByChild;
    for (int i = cell.symbols.length - 1;
        i >= 0 && cell.symbols[i] >= tables.grammar.firstLeaf();
        i--) {
      for (int r = lexical.offsets[cell.symbols[i]];
          r < lexical.offsets[cell.symbols[i] + 1];
          r++) {
        if (lexical.parent[r] == symbol) out.add(vertex, lexical.op[r], cell.base + i, -1);
      }
    }
  }

  private void splitInto(int vertex, int symbol, Cell left, Cell right, Edges out) {
    ParseTables.Rules rules = tables.byPair;
    for (int i = tables.pairsByParent.from(symbol); i < tables.pairsByParent.to(symbol); i++) {
      int pair = tables.pairsByParent.member(i);
      int first = left.vertex(rules.left[rules.offsets[pair]]);
      for (int r = rules.offsets[pair]; first >= 0 && r < rules.offsets[pair + 1]; r++) {
        int rest = right.vertex(rules.right[r]);
        if (rest >= 0) out.add(vertex, rules.op[r], first, rest);
      }
    }
  }

  private Cell cellOf(int vertex) {
    int index = blocks[blockOf(vertex)];
    while (cells.get(index).base + cells.get(index).symbols.length <= vertex) index++;
    return cells.get(index);
  }

  @Override
  public int root() {
    return root;
  }

  @Override
  public int blocks() {
    return blocks.length;
  }

  @Override
  public int start(int block) {
    return block == blocks.length
        ? root + 1
        : block == blocks.length - 1 ? firstGoal : cells.get(blocks[block]).base;
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }

  @Override
  public int from(int vertex) {
    return vertex >= firstGoal ? -1 : input.name(cellOf(vertex).from);
  }

  @Override
  public int to(int vertex) {
    return vertex >= firstGoal ? -1 : input.name(cellOf(vertex).to);
  }
}
