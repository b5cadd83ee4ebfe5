package sylva.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sylva.logic.core.InputException;
import sylva.treebanks.read.Split;

/**
 * Lists the files of some paths, and shares them out among tasks in corpus order. Large text files
 * are first surveyed, by a job of their own.
 */
final class Planner {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);
  private static final long LEAST_SPLIT = 4 << 20;
  private static final long LARGEST_SPLIT = 128 << 20;
  private static final int TASKS_PER_CORE = 2;

  /** Opening a file costs about as much as reading this many bytes. */
  private static final long OPENING = 1 << 16;

  private final JavaSparkContext context;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final List<Piece> files = new ArrayList<>();

  Planner(JavaSparkContext context, Broadcast<SerializableConfiguration> hadoop) {
    this.context = context;
    this.hadoop = hadoop;
  }

  private Configuration configuration() {
    return hadoop.value().value();
  }

  List<List<Piece>> tasks(List<String> paths, Options options) throws IOException {
    for (String path : paths) list(new Path(path));
    long share =
        files.stream().mapToLong(Piece::size).sum() / TASKS_PER_CORE / context.defaultParallelism();
    long bytes =
        options.number("splitSize", Math.max(LEAST_SPLIT, Math.min(LARGEST_SPLIT, share + 1)));
    List<Piece> pieces = new ArrayList<>();
    for (Piece file : files) {
      if (file.size() <= bytes) {
        pieces.add(file);
        continue;
      }
      try (HadoopFile in = file.open(configuration())) {
        Split.of(file.split().name(), in, bytes).forEach(split -> pieces.add(file.with(split)));
      }
    }
    return packed(numbered(pieces), bytes);
  }

  private void list(Path pattern) throws IOException {
    FileSystem system = pattern.getFileSystem(configuration());
    FileStatus[] named =
        system.exists(pattern)
            ? new FileStatus[] {system.getFileStatus(pattern)}
            : system.globStatus(pattern);
    if (named == null || named.length == 0) {
      throw new InputException(pattern + ": no such file or directory");
    }
    for (FileStatus status : named) {
      List<FileStatus> found = status.isDirectory() ? below(system, status) : List.of(status);
      if (found.isEmpty()) throw new InputException(status.getPath() + ": this directory is empty");
      boolean onlyIndexes = found.stream().allMatch(Planner::isIndex);
      for (FileStatus file : found) {
        if (isIndex(file) && !onlyIndexes) {
          LOG.warn(
              "{}: skipped, since it is an index, perhaps of the files beside it", file.getPath());
        } else {
          String name = file.getPath().toString().replaceFirst("^file:", "");
          files.add(
              new Piece(
                  files.size(),
                  file.getPath().toUri(),
                  file.getLen(),
                  status.isDirectory(),
                  Split.whole(name, file.getLen())));
        }
      }
    }
  }

  private static boolean isIndex(FileStatus file) {
    return file.getPath().getName().endsWith(".sylva");
  }

  /** As elsewhere in Spark, a name that starts with a dot or an underscore is hidden. */
  private static List<FileStatus> below(FileSystem system, FileStatus directory)
      throws IOException {
    FileStatus[] entries =
        system.listStatus(directory.getPath(), path -> !path.getName().matches("(?s)[._].*"));
    Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().getName()));
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus entry : entries) {
      found.addAll(entry.isDirectory() ? below(system, entry) : List.of(entry));
    }
    return found;
  }

  private List<Piece> numbered(List<Piece> pieces) {
    List<Piece> open = pieces.stream().filter(piece -> !piece.split().isReady()).toList();
    Iterator<Split> surveyed =
        (open.isEmpty() ? List.<Split>of() : survey(context, open, hadoop)).iterator();
    Map<Integer, List<Split>> byFile = new TreeMap<>();
    for (Piece piece : pieces) {
      byFile
          .computeIfAbsent(piece.file(), file -> new ArrayList<>())
          .add(piece.split().isReady() ? piece.split() : surveyed.next());
    }
    List<Piece> ready = new ArrayList<>();
    byFile.forEach(
        (file, splits) -> {
          List<Split> numbered = Split.numbered(splits);
          if (numbered.size() == 1 && splits.size() > 2) {
            LOG.warn(
                "{} is read by one task, since it holds more than plain trees; an index of it can be split",
                splits.get(0).name());
          }
          numbered.forEach(split -> ready.add(files.get(file).with(split)));
        });
    return ready;
  }

  private static List<Split> survey(
      JavaSparkContext context, List<Piece> pieces, Broadcast<SerializableConfiguration> hadoop) {
    return context
        .parallelize(
            new ArrayList<>(pieces),
            Math.min(
                pieces.size(),
                TASKS_PER_CORE * context.defaultParallelism()
                    + (int)
                        (pieces.stream().mapToLong(piece -> piece.split().bytes()).sum()
                            / LARGEST_SPLIT
                            / 8)))
        .map(
            piece -> {
              try (HadoopFile in = piece.open(hadoop.value().value())) {
                return piece.split().surveyed(in);
              }
            })
        .collect();
  }

  private static List<List<Piece>> packed(List<Piece> pieces, long bytes) {
    List<List<Piece>> tasks = new ArrayList<>();
    long load = bytes;
    for (Piece piece : pieces) {
      long cost = piece.split().bytes() + OPENING;
      if (cost > bytes - load) {
        tasks.add(new ArrayList<>());
        load = 0;
      }
      tasks.get(tasks.size() - 1).add(piece);
      load += cost;
    }
    return tasks;
  }
}
