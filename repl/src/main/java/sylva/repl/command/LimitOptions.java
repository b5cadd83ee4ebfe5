package sylva.repl.command;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/** The options that bound a command's work. */
final class LimitOptions implements OptionGroup {
  /** The time that a proof may take unless told otherwise. */
  private static final int PROOF_SECONDS = 60;

  @Option(
      names = "--threads",
      order = 93,
      value = "N",
      least = 1,
      help = "Use N threads (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-states",
      order = 94,
      value = "N",
      least = 1,
      help = "Give up past N states in an automaton (default: 100000).")
  private int maxStates = Budget.standard().maxStates();

  @Option(
      names = "--timeout",
      order = 95,
      value = "SECONDS",
      help = "Give up after this time; 0 for never (default: 60 for proofs, otherwise never).")
  private @Nullable Double timeout;

  /** Returns a budget within another, whose time starts now. */
  Budget start(Budget outer, boolean forProof) {
    double seconds = timeout != null ? timeout : forProof ? PROOF_SECONDS : 0;
    Budget budget = outer.withMaxStates(maxStates);
    return seconds > 0 ? budget.withTimeout(Duration.ofNanos((long) (seconds * 1e9))) : budget;
  }
}
