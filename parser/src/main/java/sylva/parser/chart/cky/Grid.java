package sylva.parser.chart.cky;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.parser.grammar.Wsa;

/** The cells of a chart that hold anything, by their two states. */
final class Grid {
  private final Wsa input;
  private final @Nullable Cell[][] columns;

  /** By start, the ends of the cells with an item that can stand first in a binary rule. */
  private final IntArrayList[] splits;

  Grid(Wsa input) {
    splits = new IntArrayList[input.states()];
    Arrays.setAll(splits, from -> new IntArrayList());
    this.input = input;
    columns = new Cell[input.states()][0];
  }

  @Nullable Cell get(int from, int to) {
    return from < columns[to].length ? columns[to][from] : null;
  }

  /** Returns the states at which what starts here can be split. A sparse chart has few. */
  IntArrayList splits(int from) {
    return splits[from];
  }

  void put(Cell cell) {
    Cell before = get(cell.from, cell.to);
    if (cell.lefts.length > 0 && (before == null || before.lefts.length == 0)) {
      splits[cell.from].add(cell.to);
    }
    if (columns[cell.to].length == 0) {
      columns[cell.to] = new Cell[input.lastOfComponent(cell.to) + 1];
    }
    columns[cell.to][cell.from] = cell;
  }
}
