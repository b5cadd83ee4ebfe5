package sylva.repl.protocol;

import java.nio.file.Path;
import sylva.logic.core.Source;
import sylva.logic.frontend.FileGuard;

/**
 * The files that a request reads, or that a treebank or grammar was made from, so that nothing made
 * of them is written over them. Thread-safe.
 */
final class Origins {
  private final FileGuard read = new FileGuard();

  /** Returns a source that is noted here, as is each file that it leads to, however much later. */
  Source noting(Source source) {
    return read.reading(source);
  }

  /** Adds those that another has so far. */
  void addAll(Origins other) {
    other.read.inputs().forEach(read::reads);
  }

  /** Returns the name for a result. Throws if it stands for one of these files, even by a link. */
  Path apartFrom(Path output) {
    FileGuard guard = new FileGuard();
    read.inputs().forEach(guard::reads);
    return guard.writes(output);
  }
}
