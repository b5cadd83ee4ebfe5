package sylva.logic;

import sylva.logic.syntax.Scope;

/** One statement of a {@code .syl} file, as it was written. Immutable. */
public final class Statement {
  private final Scope.Statement statement;

  Statement(Scope.Statement statement) {
    this.statement = statement;
  }

  /**
   * Returns {@code def}, {@code path}, {@code rule}, {@code rows}, {@code column}, or {@code
   * include} for a bundled library.
   */
  public String keyword() {
    return statement.keyword();
  }

  /** Returns the name of what it defines, states or includes. */
  public String name() {
    return statement.name();
  }

  /** Returns the statement as it was written. */
  @Override
  public String toString() {
    return statement.source();
  }
}
