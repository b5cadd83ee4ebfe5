package sylva.treebanks.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.FileErrors;

/** Lists the files that sources stand for, and says which of them are passed over. */
final class Listing {
  /**
   * A file to read, or with a {@code remark} one to pass over.
   *
   * @param found whether it lies in a directory that was named, and so may be no treebank
   */
  record Item(Source source, boolean found, long size, @Nullable String remark) {}

  private Listing() {}

  static List<Item> of(List<Source> sources) {
    List<Item> items = new ArrayList<>();
    for (Source source : sources) {
      try {
        Path root = source.path().orElse(null);
        if (root != null && Files.isDirectory(root)) {
          directory(source, root, items);
        } else {
          items.add(new Item(source, false, root == null ? 0 : Files.size(root), null));
        }
      } catch (IOException e) {
        throw FileErrors.reading(source.name(), e);
      } catch (UncheckedIOException e) {
        throw FileErrors.reading(source.name(), requireNonNull(e.getCause()));
      }
    }
    return items;
  }

  private static void directory(Source source, Path root, List<Item> items) throws IOException {
    List<Path> files = new ArrayList<>();
    walk(root, new HashSet<>(), files);
    if (files.isEmpty()) throw new InputException(source.name() + ": this directory is empty");
    boolean skipsIndexes =
        files.stream().anyMatch(Listing::isIndex)
            && files.stream()
                .anyMatch(
                    file ->
                        !isIndex(file)
                            && !isHidden(file)
                            && Files.isRegularFile(file)
                            && InputFile.mayHoldTrees(source.at(file)));
    for (Path file : files) {
      String remark = null;
      if (isHidden(file)) {
        remark = "it is hidden";
      } else if (!Files.isRegularFile(file)) {
        remark = "it is no regular file, or a link back";
      } else if (isIndex(file) && skipsIndexes) {
        remark = "it is an index, perhaps of the files beside it";
      }
      items.add(
          remark == null
              ? new Item(source.at(file), true, Files.size(file), null)
              : new Item(Source.of(file).withNotes(source.notes()), true, 0, remark));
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
        } else if (!AtomicFile.isPartial(entry)) {
          files.add(entry);
        }
      }
    }
    above.remove(real);
  }

  private static boolean isHidden(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".");
  }

  static boolean isIndex(Path file) {
    return file.toString().endsWith(".sylva");
  }
}
