package sylva.repl.protocol;

import java.util.function.Consumer;
import java.util.function.Supplier;
import sylva.logic.core.BudgetException;

/** A request that has been taken in. One thread gets its reply, and any may stop it. */
public final class Job {
  private final Supplier<String> work;
  private final Consumer<BudgetException> stopper;

  public Job(Supplier<String> work, Consumer<BudgetException> stopper) {
    this.work = work;
    this.stopper = stopper;
  }

  /** Does the work. Exchange it once. A failure is a reply too. */
  public String reply() {
    return work.get();
  }

  /** Makes the work fail soon, for this reason, unless it is done. */
  public void stop(BudgetException reason) {
    stopper.accept(reason);
  }
}
