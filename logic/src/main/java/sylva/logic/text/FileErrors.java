package sylva.logic.text;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;

/** Says in plain words why a file could not be read or written. */
public final class FileErrors {
  private FileErrors() {}

  public static SylvaException reading(String name, IOException e) {
    return explain(name + ": cannot read it: ", "no such file or directory", e);
  }

  public static SylvaException writing(String name, IOException e) {
    return explain(name + ": cannot write it: ", "its directory does not exist", e);
  }

  private static SylvaException explain(String start, String missing, IOException e) {
    if (e instanceof ClosedByInterruptException) {
      return new BudgetException(BudgetException.Reason.CANCELLED, "cancelled");
    }
    String why = e.getMessage();
    if (e instanceof NoSuchFileException) {
      why = missing;
    } else if (e instanceof AccessDeniedException) {
      why = "permission denied";
    } else if (e instanceof FileSystemLoopException) {
      why = "its links form a loop";
    } else if (e instanceof FileSystemException failure) {
      why = requireNonNullElse(failure.getReason(), "a file is in the way");
    } else if (e instanceof ZipException || e instanceof EOFException) {
      why = "its gzip data is damaged or cut short";
    }
    InputException failure = new InputException(start + why);
    failure.initCause(e);
    return failure;
  }
}
