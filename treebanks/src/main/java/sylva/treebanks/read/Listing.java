package sylva.treebanks.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.FileErrors;
import sylva.treebanks.read.common.DirectoryRules;

/** Lists the files that sources stand for, and says which of them are passed over. */
final class Listing {
  /**
   * A file to read, or with a {@code remark} one to pass over.
   *
   * @param found whether it lies in a directory that was named, and so may be no treebank
   */
  record Item(Source source, boolean found, long size, @Nullable String remark) {}

  /** A file in a directory, with its size if it is a regular one, or else -1. */
  private record Found(Path path, long size) {}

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
    List<Found> files = new ArrayList<>();
    walk(root, new HashSet<>(), files);
    Function<Found, @Nullable String> remarks =
        DirectoryRules.remarks(
            source.name(),
            files,
            file -> file.path().toString(),
            file ->
                !isHidden(file.path())
                    && file.size() >= 0
                    && InputFile.mayHoldTrees(source.at(file.path())));
    for (Found file : files) items.add(item(source, file, remarks));
  }

  private static Item item(
      Source directory, Found file, Function<Found, @Nullable String> remarks) {
    String remark =
        isHidden(file.path())
            ? DirectoryRules.HIDDEN
            : file.size() < 0 ? "it is no regular file, or a link back" : remarks.apply(file);
    return remark == null
        ? new Item(directory.at(file.path()), true, file.size(), null)
        : new Item(Source.of(file.path()).withNotes(directory.notes()), true, 0, remark);
  }

  private static void walk(Path directory, Set<Path> above, List<Found> files) throws IOException {
    Path real = directory.toRealPath();
    if (!above.add(real)) {
      files.add(new Found(directory, -1));
      return;
    }
    try (Stream<Path> entries = Files.list(directory)) {
      for (Path entry : entries.sorted().toList()) {
        BasicFileAttributes about = attributes(entry);
        if (about != null && about.isDirectory() && !isHidden(entry)) {
          walk(entry, above, files);
        } else if (!AtomicFile.isPartial(entry)) {
          files.add(new Found(entry, about != null && about.isRegularFile() ? about.size() : -1));
        }
      }
    }
    above.remove(real);
  }

  /** Returns null where there is nothing to read, as behind a broken link. */
  private static @Nullable BasicFileAttributes attributes(Path file) {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class);
    } catch (IOException e) {
      return null;
    }
  }

  private static boolean isHidden(Path file) {
    return DirectoryRules.isHidden(String.valueOf(file.getFileName()));
  }
}
