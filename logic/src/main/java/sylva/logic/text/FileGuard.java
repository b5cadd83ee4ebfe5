package sylva.logic.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;

/**
 * Keeps one piece of work from writing over anything that it reads, under whatever name and in
 * whichever order the two are declared. Thread-safe.
 */
public final class FileGuard {
  private final Set<Path> inputs = new LinkedHashSet<>();
  private final List<Path> outputs = new ArrayList<>();

  /** Returns a source whose file, and each file that it leads to, counts as an input. */
  public Source reading(Source source) {
    source.path().ifPresent(this::reads);
    return source.withWatcher(this::reads);
  }

  public synchronized void reads(Path input) {
    for (Path output : outputs) requireApart(input, output);
    inputs.add(input);
  }

  /** Declares an output, and returns it. */
  public synchronized Path writes(Path output) {
    for (Path input : inputs) requireApart(input, output);
    for (Path other : outputs) {
      if (!AtomicFile.isStream(output)
          && (isSameFile(other, output)
              || other.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize()))) {
        throw new InputException(output + " is named for two results; give each a name of its own");
      }
    }
    outputs.add(output);
    return output;
  }

  /** Returns the inputs so far. */
  public synchronized List<Path> inputs() {
    return List.copyOf(inputs);
  }

  private static void requireApart(Path input, Path output) {
    if (isSameFile(input, output)) {
      throw new InputException(output + " is one of the inputs; give the result a name of its own");
    }
  }

  /** Writing to a terminal or a pipe replaces nothing. */
  private static boolean isSameFile(Path other, Path output) {
    try {
      return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(other, output);
    } catch (IOException e) {
      throw FileErrors.reading(other.toString(), e);
    }
  }
}
