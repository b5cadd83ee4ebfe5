package sylva.logic.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;

/** Work was given up, so its answer is unknown. */
public final class BudgetException extends SylvaException {
  private static final long serialVersionUID = 1;
  private static final String UNKNOWN = "\nThe answer is unknown; ";

  /** Why work was given up. */
  public enum Reason {
    /** {@link Budget#maxStates}, or the work that it allows, was passed. */
    STATES,
    /** The time ran out. */
    TIME,
    /** The heap is too small. */
    MEMORY,
    /** The budget was cancelled, or the thread interrupted. */
    CANCELLED
  }

  private final Reason reason;
  private final @Nullable String culprit;

  /** Creates an exception that blames no formula yet. */
  public BudgetException(Reason reason, String message) {
    this(reason, message, null);
  }

  private BudgetException(Reason reason, String message, @Nullable String culprit) {
    super(message);
    this.reason = reason;
    this.culprit = culprit;
  }

  /** Returns why the work was given up. */
  public Reason reason() {
    return reason;
  }

  /** Returns the subformula or constraint that was being worked on, if any. */
  public Optional<String> culprit() {
    return Optional.ofNullable(culprit);
  }

  /** Returns this failure with a culprit. The first one named, which is the innermost, stays. */
  public BudgetException blaming(String formula) {
    if (culprit != null || reason == Reason.CANCELLED) return this;
    return new BudgetException(reason, getMessage() + ", on " + formula, formula);
  }

  @Override
  public String describe() {
    return getMessage()
        + switch (reason) {
          case STATES -> UNKNOWN + Remedy.MORE_STATES + ".";
          case TIME -> UNKNOWN + Remedy.MORE_TIME + ".";
          case MEMORY -> UNKNOWN + Remedy.MORE_MEMORY + ".";
          case CANCELLED -> "";
        };
  }
}
