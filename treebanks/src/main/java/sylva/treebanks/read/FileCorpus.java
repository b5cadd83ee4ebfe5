package sylva.treebanks.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.support.InOrder;
import sylva.logic.support.Lazy;
import sylva.logic.text.FileErrors;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * Files and directories, read anew on each pass. Small files are read in parallel, a task each; a
 * large one is read in turn while other threads work on its segments.
 */
public final class FileCorpus implements Corpus {
  private static final long SMALL_FILE = 1 << 20;
  private static final int AHEAD = 3;

  /** How much of the heap one thread's files in flight may need, which caps the threads. */
  private static final long BYTES_PER_THREAD = 48 << 20;

  /** A file to read, or with a {@code remark} one to pass over. */
  private record Item(Source source, boolean found, long size, @Nullable String remark) {}

  /** What one task gave. Notes travel with the results, so that they too come in order. */
  private record Batch<T>(
      List<T> results, List<String> notes, Consumer<String> listener, long progress) {}

  private final List<Source> sources;
  private final Vocabulary vocabulary = new Vocabulary();

  public FileCorpus(List<Source> sources) {
    this.sources = List.copyOf(sources);
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public <T> Stream<T> map(Settings settings, Function<Segment, T> work) {
    List<Item> items = new ArrayList<>();
    for (Source source : sources) {
      try {
        list(source, items);
      } catch (IOException e) {
        throw FileErrors.reading(source.name(), e);
      } catch (UncheckedIOException e) {
        throw FileErrors.reading(source.name(), requireNonNull(e.getCause()));
      }
    }
    double total = Math.max(1, items.stream().mapToLong(Item::size).sum());
    Tasks<T> tasks = new Tasks<>(items.iterator(), settings, work);
    long threads =
        total < SMALL_FILE / 16 && items.stream().allMatch(item -> item.size() > 0)
            ? 1
            : Math.min(settings.threads(), 1 + Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD);
    InOrder<Batch<T>> batches = new InOrder<>(tasks, (int) threads, AHEAD);
    return InOrder.stream(
            Lazy.flatMap(
                batches,
                batch -> {
                  batch.notes().forEach(batch.listener());
                  settings.progress().accept(Math.min(1, batch.progress() / total));
                  return batch.results().iterator();
                }))
        .onClose(batches::close)
        .onClose(tasks::close);
  }

  private static void list(Source source, List<Item> items) throws IOException {
    Path root = source.path().orElse(null);
    if (root == null || !Files.isDirectory(root)) {
      items.add(new Item(source, false, root == null ? 0 : Files.size(root), null));
      return;
    }
    List<Path> files = new ArrayList<>();
    walk(root, new HashSet<>(), files);
    boolean onlyIndexes =
        files.stream().filter(file -> !isHidden(file)).allMatch(FileCorpus::isIndex);
    if (files.isEmpty()) throw new InputException(source.name() + ": this directory is empty");
    for (Path file : files) {
      String remark = null;
      if (isHidden(file)) {
        remark = "it is hidden";
      } else if (!Files.isRegularFile(file)) {
        remark = "it is no regular file, or a link back";
      } else if (isIndex(file) && !onlyIndexes) {
        remark = "it is an index, perhaps of the files beside it";
      }
      items.add(new Item(source.at(file), true, remark == null ? Files.size(file) : 0, remark));
    }
  }

  private static void walk(Path directory, Set<Path> above, List<Path> files) throws IOException {
    Path real = directory.toRealPath();
    if (!above.add(real)) {
      files.add(directory);
      return;
    }
    try (Stream<Path> entries = Files.list(directory)) {
      for (Path entry : entries.sorted().toList()) {
        if (Files.isDirectory(entry) && !isHidden(entry)) {
          walk(entry, above, files);
        } else {
          files.add(entry);
        }
      }
    }
    above.remove(real);
  }

  private static boolean isHidden(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".");
  }

  private static boolean isIndex(Path file) {
    return file.toString().endsWith(".sylva");
  }

  private final class Tasks<T> extends Lazy<Supplier<Batch<T>>> {
    private final Iterator<Item> items;
    private final Settings settings;
    private final Function<Segment, T> work;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Item large;
    private @Nullable InputFile file;
    private long behind;

    Tasks(Iterator<Item> items, Settings settings, Function<Segment, T> work) {
      this.items = items;
      this.settings = settings;
      this.work = work;
    }

    @Override
    protected @Nullable Supplier<Batch<T>> advance() {
      if (file == null) {
        if (!items.hasNext()) return null;
        Item item = items.next();
        behind += item.size();
        long progress = behind;
        if (item.remark() != null || (item.size() > 0 && item.size() < SMALL_FILE)) {
          return () -> whole(item, progress);
        }
        large = item;
        file = open(item, notes);
      }
      Item item = requireNonNull(large);
      Supplier<Segment> segment = file.hasNext() ? file.next() : null;
      long progress = behind - item.size() + file.progress(item.size());
      List<String> sofar = List.copyOf(notes);
      notes.clear();
      if (segment == null) close();
      return () ->
          new Batch<>(
              segment == null ? List.of() : List.of(work.apply(segment.get())),
              sofar,
              item.source().notes(),
              progress);
    }

    private Batch<T> whole(Item item, long progress) {
      List<T> results = new ArrayList<>();
      List<String> own = new ArrayList<>();
      if (item.remark() != null) {
        own.add(item.source().name() + ": skipped, since " + item.remark());
      } else {
        try (InputFile small = open(item, own)) {
          while (small.hasNext()) results.add(work.apply(small.next().get()));
        }
      }
      return new Batch<>(results, own, item.source().notes(), progress);
    }

    private InputFile open(Item item, List<String> into) {
      return new InputFile(
          item.source().withNotes(into::add),
          item.found(),
          vocabulary,
          settings.skipInvalid(),
          settings.budget());
    }

    void close() {
      if (file != null) file.close();
      file = null;
    }
  }
}
