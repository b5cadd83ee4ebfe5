package sylva.treebanks.read;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.treebanks.read.Listing.Item;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.DirectoryRules;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * Files and directories, read anew on each pass. Small files are read in parallel, a few to a task;
 * a large one is read in turn, or in {@link Pieces}, while other threads work on its segments.
 */
public final class FileCorpus implements Corpus {
  private static final long SMALL_FILE = 1 << 20;
  private static final int AHEAD = 3;

  /**
   * A task takes small files until it has this many bytes, since handing it over costs as much as a
   * tiny file does.
   */
  private static final long BYTES_PER_TASK = 1 << 18;

  /** How much of the heap one thread's files in flight may need, which caps the threads. */
  private static final long BYTES_PER_THREAD = 48 << 20;

  /**
   * What a small file, or a part of a large one, gave. Notes travel with the results, so that they
   * too come in order.
   *
   * @param blank whether its file was named and has no content, so that no tree is the right answer
   */
  private record Batch<T>(
      List<T> results, List<String> notes, Source source, long progress, boolean blank) {}

  private final List<Source> sources;
  private final Vocabulary vocabulary = new Vocabulary();
  private final Set<Path> drainedPipes = ConcurrentHashMap.newKeySet();
  private volatile List<Item> listed = List.of();

  public FileCorpus(List<Source> sources) {
    this.sources = List.copyOf(sources);
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public List<Path> textFiles() {
    return listed.stream()
        .filter(item -> item.remark() == null)
        .flatMap(item -> item.source().path().stream())
        .filter(file -> !DirectoryRules.isIndex(file.toString()))
        .toList();
  }

  @Override
  public <T> Stream<T> map(Corpus.Settings settings, Function<Segment, T> work) {
    List<Item> items = Listing.of(sources);
    listed = items;
    double total = Math.max(1, items.stream().mapToLong(Item::size).sum());

    long threads =
        total < SMALL_FILE / 16 && items.stream().allMatch(item -> item.size() > 0)
            ? 1
            : Math.min(settings.threads(), 1 + Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD);
    PassNotes notes = new PassNotes(settings);
    Tasks<T> tasks =
        new Tasks<>(items, settings.withThreads((int) threads), work.compose(notes::watch));
    InOrder<Iterator<Batch<T>>> batches = new InOrder<>(tasks, (int) threads, AHEAD);
    return InOrder.stream(
            Lazy.flatMap(
                new RequiringTrees<>(Lazy.flatMap(batches, some -> some)),
                batch -> {
                  notes.tell(batch.notes(), batch.source().notes());
                  settings.progress().accept(Math.min(1, batch.progress() / total));
                  return batch.results().iterator();
                }))
        .onClose(batches::close)
        .onClose(tasks::close);
  }

  /** Passes batches on, and fails at the end if input with content gave no tree at all. */
  private static final class RequiringTrees<T> extends Lazy<Batch<T>> {
    private final Iterator<Batch<T>> batches;
    private boolean hasTrees;
    private @Nullable String reason;

    RequiringTrees(Iterator<Batch<T>> batches) {
      this.batches = batches;
    }

    @Override
    protected @Nullable Batch<T> advance() {
      if (!batches.hasNext()) {
        if (!hasTrees && reason != null) throw new InputException("no tree was read; " + reason);
        return null;
      }
      Batch<T> batch = batches.next();
      hasTrees |= !batch.results().isEmpty();
      if (reason == null && !batch.blank()) {
        reason =
            batch.notes().isEmpty()
                ? batch.source().name()
                : batch.notes().get(batch.notes().size() - 1);
      }
      return batch;
    }
  }

  private final class Tasks<T> extends Lazy<Supplier<Iterator<Batch<T>>>> {
    private final Deque<Item> items;
    private final Corpus.Settings settings;
    private final Function<Segment, T> work;
    private final List<String> notes = new ArrayList<>();
    private final Caches caches = new Caches(vocabulary);
    private @Nullable Item large;
    private @Nullable InputFile file;
    private long behind;

    Tasks(List<Item> items, Corpus.Settings settings, Function<Segment, T> work) {
      this.items = new ArrayDeque<>(items);
      this.settings = settings;
      this.work = work;
    }

    @Override
    protected @Nullable Supplier<Iterator<Batch<T>>> advance() {
      if (file == null) {
        if (items.isEmpty()) return null;
        if (isSmall(items.element())) return smallFiles();
        large = items.remove();
        behind += large.size();
        file = open(large, notes);
      }
      Item item = requireNonNull(large);
      List<Supplier<Segment>> segments = new ArrayList<>();
      while (segments.size() < file.segmentsPerTask() && file.hasNext()) segments.add(file.next());
      long progress = behind - item.size() + file.progress(item.size());
      List<String> sofar = List.copyOf(notes);
      notes.clear();
      boolean blank = file.isBlank();
      if (segments.isEmpty()) {
        close();
        return () ->
            List.of(new Batch<T>(List.of(), sofar, item.source(), progress, blank)).iterator();
      }
      // Only an index has several segments to a task, and it has no notes.
      return () ->
          Lazy.eagerly(
              Lazy.map(
                  segments.iterator(),
                  segment ->
                      new Batch<>(
                          List.of(work.apply(segment.get())),
                          sofar,
                          item.source(),
                          progress,
                          blank)));
    }

    private static boolean isSmall(Item item) {
      return item.remark() != null || (item.size() > 0 && item.size() < SMALL_FILE);
    }

    private Supplier<Iterator<Batch<T>>> smallFiles() {
      List<Item> group = new ArrayList<>();
      for (long before = behind;
          behind - before < BYTES_PER_TASK && !items.isEmpty() && isSmall(items.element()); ) {
        behind += items.element().size();
        group.add(items.remove());
      }
      long progress = behind;
      return () -> Lazy.eagerly(Lazy.map(group.iterator(), item -> whole(item, progress)));
    }

    private Batch<T> whole(Item item, long progress) {
      List<T> results = new ArrayList<>();
      List<String> own = new ArrayList<>();
      boolean blank = false;
      if (item.remark() != null) {
        own.add(DirectoryRules.skipped(item.source().name(), item.remark()));
      } else {
        try (InputFile small = open(item, own)) {
          while (small.hasNext()) results.add(work.apply(small.next().get()));
          blank = small.isBlank();
        }
      }
      return new Batch<>(results, own, item.source(), progress, blank);
    }

    private InputFile open(Item item, List<String> into) {
      Path path = item.size() > 0 ? null : item.source().path().orElse(null);
      if (path != null && !Files.isRegularFile(path) && !drainedPipes.add(path)) {
        throw new InputException(
            path + ": a pipe can be read only once; load() keeps a treebank for more questions");
      }
      return new InputFile(
          item.source().withNotes(into::add), item.found(), item.size(), caches, settings);
    }

    void close() {
      if (file != null) file.close();
      file = null;
    }
  }
}
