package sylva.repl.command;

import sylva.logic.core.BudgetException;
import sylva.logic.core.SylvaException;

/** The exit statuses. Of several, the highest counts. */
public final class Status {
  public static final int YES = 0;
  public static final int NO = 1;
  public static final int BAD_INPUT = 2;

  /** A budget ran out. */
  public static final int UNKNOWN = 3;

  private Status() {}

  static int of(boolean answer) {
    return answer ? YES : NO;
  }

  static int of(SylvaException failure) {
    return failure instanceof BudgetException ? UNKNOWN : BAD_INPUT;
  }

  /** Tells an error from an answer. */
  public static boolean isFailure(int status) {
    return status >= BAD_INPUT;
  }
}
