package sylva.logic.frontend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.FileErrors;

/**
 * Keeps one piece of work from writing over anything that it reads, under whatever name and in
 * whichever order the two are declared. It also keeps trees out of the directories that are read,
 * where every later search would count them twice. Thread-safe.
 */
public final class FileGuard {
  private final Set<Path> inputs = new LinkedHashSet<>();
  private final List<Path> outputs = new ArrayList<>();

  /** The real place of each output that is a treebank. */
  private final List<Path> treebanks = new ArrayList<>();

  /** Returns a source whose file, and each file that it leads to, counts as an input. */
  public Source reading(Source source) {
    source.path().ifPresent(this::reads);
    if (source.path().filter(Files::isDirectory).isEmpty()) return source.withWatcher(this::reads);
    // Through a link, a directory's files may lie anywhere.
    return source.withWatcher(
        file -> {
          reads(file);
          Path folder = file.getParent();
          if (folder != null) reads(folder);
        });
  }

  public synchronized void reads(Path input) {
    for (Path output : outputs) requireApart(input, output);
    for (Path treebank : treebanks) requireOutside(input, treebank);
    inputs.add(input);
  }

  /** Declares that an output holds trees. A terminal or a pipe is in no directory. */
  public synchronized void writesTrees(Path output) {
    Path real;
    try {
      Path absolute = output.toAbsolutePath();
      real =
          Files.exists(output)
              ? output.toRealPath()
              : absolute.resolveSibling(".").toRealPath().resolve(absolute.getFileName());
    } catch (IOException e) {
      // A pipe has no real path, and a missing directory is reported when the file is written.
      return;
    }
    if (AtomicFile.isStream(output) && !Files.isRegularFile(output)) return;
    for (Path input : inputs) requireOutside(input, real);
    treebanks.add(real);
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

  /** What is hidden, or below a hidden directory, is never read. */
  private static void requireOutside(Path input, Path treebank) {
    if (!Files.isDirectory(input)) return;
    try {
      Path directory = input.toRealPath();
      if (!treebank.startsWith(directory)) return;
      for (Path name : directory.relativize(treebank)) {
        if (name.toString().startsWith(".")) return;
      }
    } catch (IOException e) {
      throw FileErrors.reading(input.toString(), e);
    }
    throw new InputException(
        treebank
            + " lies in the directory "
            + input
            + ", which is one of the inputs, so later searches would count its trees too; write it elsewhere");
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
