package sylva.treebanks.split;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.treebanks.read.common.DirectoryRules;

/**
 * Which files below a directory are read, so that another file system is listed as the local one
 * is.
 */
public final class Directories {
  private Directories() {}

  /** Returns the reason to pass over a file by the last part of its path, or null. */
  public static @Nullable String whyHidden(String name) {
    return DirectoryRules.isHidden(name) ? DirectoryRules.HIDDEN : null;
  }

  public static boolean isIndex(String path) {
    return DirectoryRules.isIndex(path);
  }

  /** As {@link DirectoryRules#remarks}. */
  public static <F> Function<F, @Nullable String> remarks(
      String directory, List<F> files, Function<F, String> path, Predicate<F> mayHoldTrees) {
    return DirectoryRules.remarks(directory, files, path, mayHoldTrees);
  }

  /** Returns the note that a file is passed over. */
  public static String skipped(String path, String remark) {
    return DirectoryRules.skipped(path, remark);
  }
}
