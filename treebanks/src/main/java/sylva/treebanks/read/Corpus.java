package sylva.treebanks.read;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/** Trees that can be gone through in segments: files to be read, or segments in memory. */
public interface Corpus {
  /**
   * How to go through a corpus.
   *
   * @param coindexedNodes whether Alpino's nodes that only stand for another are read
   * @param progress told the share that is done, from 0 to 1
   */
  record Settings(
      int threads,
      boolean skipInvalid,
      boolean coindexedNodes,
      Budget budget,
      DoubleConsumer progress) {
    public static Settings standard() {
      return new Settings(
          Runtime.getRuntime().availableProcessors(), false, false, Budget.standard(), share -> {});
    }

    public Settings withThreads(int count) {
      return new Settings(count, skipInvalid, coindexedNodes, budget, progress);
    }

    public Settings skippingInvalid() {
      return new Settings(threads, true, coindexedNodes, budget, progress);
    }

    public Settings withCoindexedNodes() {
      return new Settings(threads, skipInvalid, true, budget, progress);
    }

    public Settings within(Budget other) {
      return new Settings(threads, skipInvalid, coindexedNodes, other, progress);
    }

    public Settings withProgress(DoubleConsumer listener) {
      return new Settings(threads, skipInvalid, coindexedNodes, budget, listener);
    }
  }

  /** Returns the labels met so far. */
  Vocabulary vocabulary();

  /** Applies work to each segment, on several threads, lazily and in order. Close the stream. */
  <T> Stream<T> map(Settings settings, Function<Segment, T> work);

  /** Returns the files, other than indexes, that the trees of the last pass come from. */
  List<Path> textFiles();
}
