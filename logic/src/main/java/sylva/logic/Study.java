package sylva.logic;

import java.util.List;
import java.util.stream.Stream;
import sylva.logic.core.InputException;

/**
 * A table to be made of a treebank: a row for each match of a query, and some columns. Immutable
 * and thread-safe.
 *
 * <pre>{@code
 * Definitions standard = Definitions.standard();
 * Study study = Study.of(standard.parse("NP")).with(standard.parseColumn("definite", "<down>DT"));
 * }</pre>
 */
public final class Study {
  private final Query rows;
  private final List<Column> columns;
  private final boolean keepsCodings;

  Study(Query rows, List<Column> columns, boolean keepsCodings) {
    this.rows = rows;
    this.columns = List.copyOf(columns);
    this.keepsCodings = keepsCodings;
  }

  /** A study with no columns yet. */
  public static Study of(Query rows) {
    return new Study(rows, List.of(), false);
  }

  /** Returns a copy with one more column. Throws {@link InputException} if its name is taken. */
  public Study with(Column column) {
    if (columns.stream().anyMatch(other -> other.name().equals(column.name()))) {
      throw new InputException("two columns are named " + column.name());
    }
    return new Study(
        rows, Stream.concat(columns.stream(), Stream.of(column)).toList(), keepsCodings);
  }

  /** Returns the query whose matches are the rows. */
  public Query rows() {
    return rows;
  }

  /** Returns the columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /**
   * Tells whether, as in CorpusSearch, a node that has a {@code CODING} child keeps the codes of
   * the columns that this study leaves out.
   */
  public boolean keepsCodings() {
    return keepsCodings;
  }
}
