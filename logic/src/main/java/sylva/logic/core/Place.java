package sylva.logic.core;

import java.io.Serializable;

/**
 * A position in a file or a query.
 *
 * @param file the name of the source
 * @param line counted from 1
 * @param column counted in code points from 1
 */
public record Place(String file, long line, int column) implements Serializable {
  /** Returns {@code file:line:column}. */
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
