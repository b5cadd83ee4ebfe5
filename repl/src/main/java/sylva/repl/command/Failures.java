package sylva.repl.command;

import java.util.function.IntSupplier;
import sylva.logic.core.SylvaException;
import sylva.logic.frontend.Wording;
import sylva.repl.render.Console;

/** Turns whatever goes wrong into a message and a {@link Status}. */
public final class Failures {
  private Failures() {}

  /** Runs work, and returns its status or that of its failure. */
  public static int guarded(Console console, IntSupplier work) {
    console.resetProgress();
    try {
      return work.getAsInt();
    } catch (SylvaException e) {
      console.error(e.describe());
      return Status.of(e);
    } catch (OutOfMemoryError e) {
      console.error(Wording.outOfMemory().describe());
      return Status.UNKNOWN;
    } catch (Console.Closed e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      console.error(
          "a fault in Sylva: "
              + e
              + (e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0])
              + "\nPlease report it with the command that you ran.");
      return Status.BAD_INPUT;
    } finally {
      console.resetProgress();
    }
  }
}
