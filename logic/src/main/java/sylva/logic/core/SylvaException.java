package sylva.logic.core;

/** The failures that Sylva foresees. The message is fit to show to a user. */
public abstract sealed class SylvaException extends RuntimeException
    permits InputException, BudgetException {
  private static final long serialVersionUID = 1;

  SylvaException(String message) {
    super(message);
  }

  /** Returns the message, with what would get past a limit, if one was reached. */
  public String describe() {
    return String.valueOf(getMessage());
  }
}
