package sylva.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sylva.logic.core.InputException;
import sylva.treebanks.read.DirectoryRules;
import sylva.treebanks.read.Split;

/**
 * Lists the files that paths stand for on Hadoop's file systems, by the command line's rules, and
 * logs what it passes over.
 */
final class HadoopListing {
  private static final Logger LOG = LoggerFactory.getLogger(HadoopListing.class);

  private final Configuration configuration;
  private final List<Piece> files = new ArrayList<>();
  private int listed;

  private HadoopListing(Configuration configuration) {
    this.configuration = configuration;
  }

  /** Returns each file as one piece. */
  static List<Piece> of(List<String> paths, Configuration configuration) throws IOException {
    HadoopListing listing = new HadoopListing(configuration);
    for (String path : paths) listing.add(new Path(path));
    if (listing.files.stream().noneMatch(listing::mayHoldTrees)) {
      throw new InputException(
          "no tree was read; no file in " + String.join(", ", paths) + " is a treebank");
    }
    return listing.files;
  }

  private void add(Path pattern) throws IOException {
    FileSystem system = pattern.getFileSystem(configuration);
    FileStatus[] named =
        system.exists(pattern)
            ? new FileStatus[] {system.getFileStatus(pattern)}
            : system.globStatus(
                pattern, path -> pattern.getName().startsWith(".") || !isHidden(path));
    if (named == null || named.length == 0) {
      throw new InputException(pattern + ": no such file or directory");
    }
    for (FileStatus status : named) {
      if (status.isDirectory()) {
        addDirectory(system, status);
      } else {
        files.add(whole(status, false));
      }
    }
  }

  private void addDirectory(FileSystem system, FileStatus directory) throws IOException {
    List<Piece> found = below(system, directory);
    Function<Piece, @Nullable String> remarks =
        DirectoryRules.remarks(
            directory.getPath().toString(), found, file -> file.split().name(), this::mayHoldTrees);
    for (Piece file : found) {
      String remark = remarks.apply(file);
      if (remark == null) {
        files.add(file);
      } else {
        LOG.warn(DirectoryRules.skipped(file.split().name(), remark));
      }
    }
  }

  private List<Piece> below(FileSystem system, FileStatus directory) throws IOException {
    FileStatus[] entries = system.listStatus(directory.getPath());
    Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().getName()));
    List<Piece> found = new ArrayList<>();
    for (FileStatus entry : entries) {
      if (isHidden(entry.getPath())) {
        LOG.warn(DirectoryRules.skipped(entry.getPath().toString(), DirectoryRules.HIDDEN));
      } else {
        found.addAll(entry.isDirectory() ? below(system, entry) : List.of(whole(entry, true)));
      }
    }
    return found;
  }

  /** Spark keeps unfinished output in {@code _temporary}. */
  private static boolean isHidden(Path path) {
    return DirectoryRules.isHidden(path.getName()) || path.getName().equals("_temporary");
  }

  private Piece whole(FileStatus file, boolean found) {
    String name = file.getPath().toString().replaceFirst("^file:", "");
    return new Piece(
        listed++, file.getPath().toUri(), file.getLen(), found, Split.whole(name, file.getLen()));
  }

  /** A file that was named is read in any case. */
  private boolean mayHoldTrees(Piece file) {
    if (!file.found()) return true;
    try (HadoopFile in = file.open(configuration)) {
      return Split.mayHoldTrees(file.split().name(), in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
