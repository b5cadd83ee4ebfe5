package sylva.parser.chart;

import org.jspecify.annotations.Nullable;
import sylva.parser.grammar.Wsa;

/** The cells of a chart that hold anything, by their two states. */
final class Grid {
  private final Wsa input;
  private final @Nullable Cell[][] columns;

  Grid(Wsa input) {
    this.input = input;
    columns = new Cell[input.states()][0];
  }

  @Nullable Cell get(int from, int to) {
    return from < columns[to].length ? columns[to][from] : null;
  }

  void put(Cell cell) {
    if (columns[cell.to].length == 0) {
      columns[cell.to] = new Cell[input.lastOfComponent(cell.to) + 1];
    }
    columns[cell.to][cell.from] = cell;
  }
}
