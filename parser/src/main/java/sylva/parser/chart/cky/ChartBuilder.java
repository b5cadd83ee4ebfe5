package sylva.parser.chart.cky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.CellFiller.ActiveEdges;
import sylva.parser.grammar.Wsa;

/**
 * Fills a chart column by column, each from its shortest span to its longest. The cells between two
 * components of a cyclic input depend on each other, and are filled again until nothing is new.
 */
final class ChartBuilder {
  private static final int BYTES_PER_ITEM = 20;
  private static final int BYTES_PER_CELL = 150;
  private static final int LEAST_FOR_FORECAST = 60;
  private static final int FULL_CELL = 500;
  final Grid grid;
  final List<Cell> cells = new ArrayList<>();

  /** The index of each block's first cell. */
  final IntArrayList blocks = new IntArrayList();

  /** The best log weight of each item, by cell. */
  final List<double[]> weights = new ArrayList<>();

  int vertices;

  private final ParseTables tables;
  private final Wsa input;
  private final int[] terminals;
  private final Groups arcsOut;
  private final Budget budget;
  private final CellFiller filler;
  private final @Nullable Beam beam;

  /** The top-down filter at each state but the last. */
  final Prediction[] expected;

  /** By a cell's place in the component of its end, and by its start. */
  private final List<@Nullable ActiveEdges[]> active = new ArrayList<>();

  /**
   * @param terminals each arc's leaf, or -1
   * @param predicts whether to keep only what the start symbol can use, which needs ordered input
   * @param beam if given, it prunes all cells but those of the whole input; a cyclic input is not
   *     pruned
   */
  ChartBuilder(
      ParseTables tables,
      Wsa input,
      int[] terminals,
      boolean predicts,
      @Nullable Beam beam,
      Budget budget) {
    this.beam = input.isCyclic() ? null : beam;
    this.tables = tables;
    this.input = input;
    this.terminals = terminals;
    this.arcsOut = input.arcsOut();
    this.budget = budget;
    grid = new Grid(input);
    filler = new CellFiller(tables);

    Prediction.Scratch scratch = new Prediction.Scratch(tables);
    expected = new Prediction[input.states()];
    Arrays.fill(expected, tables.everything);
    for (int to = 0; to < input.states(); to = input.lastOfComponent(to) + 1) {
      int firstCell = cells.size();
      for (int from = input.lastOfComponent(to);
          from >= 0;
          from = input.firstOfComponent(from) - 1) {
        block(input.firstOfComponent(from), from, to, input.lastOfComponent(to));
      }
      requireRoom(to, cells.subList(firstCell, cells.size()));
      if (predicts && to + 1 < input.states()) {
        expected[to] =
            Prediction.after(
                tables,
                cells.subList(firstCell, cells.size()),
                expected,
                to == input.start(),
                scratch);
      }
    }
  }

  /**
   * Gives up early on a long input whose cells are so full that, going on so, they could not fit.
   */
  private void requireRoom(int to, List<Cell> column) {
    if (to < LEAST_FOR_FORECAST) return;
    long perCell = column.stream().mapToLong(cell -> cell.symbols.length).sum() / to;
    double forecast = (double) perCell * input.states() * input.states() / 2;
    if (perCell > FULL_CELL) Limits.memory((long) (BYTES_PER_ITEM * forecast / 2));
  }

  /** Tells whether the weights are the true best ones, which cycles can spoil. */
  boolean isExact() {
    return filler.exact
        && !input.isCyclic()
        && Arrays.stream(tables.nullable)
            .allMatch(symbol -> Double.isFinite(tables.nullWeight[symbol]));
  }

  private void block(int firstFrom, int lastFrom, int firstTo, int lastTo) {
    int firstCell = cells.size();
    boolean changed;
    do {
      changed = false;
      cells.subList(firstCell, cells.size()).clear();
      weights.subList(firstCell, weights.size()).clear();
      for (int to = firstTo; to <= lastTo; to++) {
        for (int from = firstFrom; from <= lastFrom; from++) {
          Cell before = grid.get(from, to);
          Cell cell = fill(from, to);
          if (cell == null) continue;
          changed |= before == null || before.symbols.length < cell.symbols.length;
          grid.put(cell);
          cells.add(cell);
          if (input.isCyclic()) filler.flatten(cell);
          if (input.isCyclic() || (from > 0 && from < to)) {
            filler.activate(expected[from], active(from, to));
          }
          weights.add(filler.reset(cell));
        }
      }
    } while (changed && input.isCyclic());
    if (cells.size() > firstCell) blocks.add(firstCell);
    for (Cell cell : cells.subList(firstCell, cells.size())) {
      cell.base = vertices;
      vertices += cell.symbols.length;
      if (vertices < 0) throw Limits.outOfMemory();
    }
  }

  private @Nullable Cell fill(int from, int to) {
    budget.check();
    Limits.memory((long) BYTES_PER_ITEM * vertices + (long) BYTES_PER_CELL * cells.size());
    for (int i = arcsOut.from(from); i < arcsOut.to(from); i++) {
      Wsa.Arc arc = input.arcs().get(arcsOut.member(i));
      int terminal = terminals[arcsOut.member(i)];
      if (terminal >= 0 && arc.to() == to) filler.offer(terminal, arc.logWeight());
      Cell after = arc.word() == null ? grid.get(arc.to(), to) : null;
      if (after != null) {
        for (int symbol : after.symbols) {
          if (tables.isWord(symbol)) filler.offer(symbol, 0);
        }
      }
    }
    if (from == to) {
      for (int symbol : tables.nullable) filler.offer(symbol, tables.nullWeight[symbol]);
    }
    IntArrayList splits = grid.splits(from);
    for (int i = 0; i < splits.size(); i++) {
      int middle = splits.get(i);
      // Without cycles an empty first child is left to the unary rules, which have its weight.
      if (grid.get(middle, to) != null && (input.isCyclic() || middle != from)) {
        filler.split(requireNonNull(grid.get(from, middle)), active(middle, to));
      }
    }
    return filler.finish(
        from,
        to,
        expected[from].allowed,
        from == to || (from == input.start() && input.finals().containsKey(to)) ? null : beam);
  }

  /** The lists of one column are reused by the next. */
  private ActiveEdges active(int from, int to) {
    int place = to - input.firstOfComponent(to);
    while (active.size() <= place) active.add(new ActiveEdges[input.states()]);
    ActiveEdges list = active.get(place)[from];
    if (list == null) {
      list = new ActiveEdges(tables.lefts);
      active.get(place)[from] = list;
    }
    return list;
  }
}
