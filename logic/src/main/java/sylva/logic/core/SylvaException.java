package sylva.logic.core;

/** The failures that Sylva foresees. The message is fit to show to a user. */
public abstract sealed class SylvaException extends RuntimeException
    permits InputException, BudgetException {
  private static final long serialVersionUID = 1;

  SylvaException(String message) {
    super(message);
  }

  /** Returns the message, with the option of the command line that would get past it, if any. */
  public String describe() {
    return String.valueOf(getMessage());
  }
}
