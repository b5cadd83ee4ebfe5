package sylva.treebanks.read.common;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;

/** Which files below a directory are read, on any file system. */
public final class DirectoryRules {
  /** Why a file is passed over if it {@link #isHidden}. */
  public static final String HIDDEN = "it is hidden";

  private DirectoryRules() {}

  /** Takes the last part of a path. */
  public static boolean isHidden(String name) {
    return name.startsWith(".");
  }

  public static boolean isIndex(String path) {
    return path.endsWith(".sylva");
  }

  /**
   * Returns what gives the reason to pass over one of a directory's files, or null. An index beside
   * text would count each tree twice. Only then is {@code mayHoldTrees} asked, which opens a file.
   * Throws if there is no file at all.
   */
  public static <F> Function<F, @Nullable String> remarks(
      String directory, List<F> files, Function<F, String> path, Predicate<F> mayHoldTrees) {
    if (files.isEmpty()) throw new InputException(directory + ": this directory is empty");
    Predicate<F> index = file -> isIndex(path.apply(file));
    boolean mixed =
        files.stream().anyMatch(index) && files.stream().anyMatch(index.negate().and(mayHoldTrees));
    return file ->
        mixed && index.test(file) ? "it is an index, perhaps of the files beside it" : null;
  }

  /** Returns the note that a file is passed over. */
  public static String skipped(String path, String remark) {
    return path + ": skipped, since " + remark;
  }
}
