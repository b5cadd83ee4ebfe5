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
import sylva.treebanks.split.Directories;
import sylva.treebanks.split.Split;

/**
 * Lists the files that paths stand for on Hadoop's file systems, by the command line's rules, and
 * logs what it passes over.
 */
final class HadoopListing {
  private static final Logger LOG = LoggerFactory.getLogger(HadoopListing.class);

  /**
   * {@code hdfs dfs -put} and {@code -cp} write under this ending, and rename when they are done.
   */
  private static final String COPYING = "._COPYING_";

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
    List<FileStatus> named =
        system.exists(pattern) ? List.of(system.getFileStatus(pattern)) : matches(system, pattern);
    if (named.isEmpty()) {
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

  private static List<FileStatus> matches(FileSystem system, Path pattern) throws IOException {
    FileStatus[] all = system.globStatus(pattern);
    if (all == null) return List.of();
    List<FileStatus> kept = new ArrayList<>();
    for (FileStatus match : all) {
      String remark = remarkOnMatch(match.getPath(), system.makeQualified(pattern));
      if (remark == null) {
        kept.add(match);
      } else {
        LOG.warn(Directories.skipped(match.getPath().toString(), remark));
      }
    }
    return kept;
  }

  /**
   * A wildcard at any level leaves out what a directory would, unless the pattern asks for it: by
   * its name, or by the dot or the ending that marks it.
   */
  private static @Nullable String remarkOnMatch(Path match, Path pattern) {
    for (Path part = match, asked = pattern;
        part != null && asked != null;
        part = part.getParent(), asked = asked.getParent()) {
      String remark = remark(part);
      if (remark != null
          && !remark.equals(remark(asked))
          && !pattern.toString().contains(part.getName())) {
        return remark;
      }
    }
    return null;
  }

  private void addDirectory(FileSystem system, FileStatus directory) throws IOException {
    List<Piece> found = below(system, directory);
    Function<Piece, @Nullable String> remarks =
        Directories.remarks(
            directory.getPath().toString(), found, file -> file.split().name(), this::mayHoldTrees);
    for (Piece file : found) {
      String remark = remarks.apply(file);
      if (remark == null) {
        files.add(file);
      } else {
        LOG.warn(Directories.skipped(file.split().name(), remark));
      }
    }
  }

  private List<Piece> below(FileSystem system, FileStatus directory) throws IOException {
    FileStatus[] entries = system.listStatus(directory.getPath());
    Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().getName()));
    List<Piece> found = new ArrayList<>();
    for (FileStatus entry : entries) {
      String remark = remark(entry.getPath());
      if (remark != null) {
        LOG.warn(Directories.skipped(entry.getPath().toString(), remark));
      } else {
        found.addAll(entry.isDirectory() ? below(system, entry) : List.of(whole(entry, true)));
      }
    }
    return found;
  }

  /**
   * Returns why the last name of a path has it passed over, or null. Spark keeps unfinished output
   * in {@code _temporary}.
   */
  private static @Nullable String remark(Path path) {
    String name = path.getName();
    String hidden = Directories.whyHidden(name);
    if (hidden != null) return hidden;
    return name.equals("_temporary") || name.endsWith(COPYING) ? "it is still being written" : null;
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
