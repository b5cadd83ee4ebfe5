package sylva.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sylva.logic.Study;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;
import sylva.treebanks.split.Split;

/**
 * Lists the files of some paths, and shares them out among tasks in corpus order. Large text files
 * are first surveyed, by a job of their own.
 */
final class Planner {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);
  private static final long LEAST_SPLIT = 4 << 20;
  private static final long LARGEST_SPLIT = 128 << 20;
  private static final int TREES_FOR_WARNINGS = 2000;
  private static final int TASKS_PER_CORE = 2;

  /** Opening a file costs about as much as reading this many bytes. */
  private static final long OPENING = 1 << 16;

  private final JavaSparkContext context;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final SearchOptions options;

  Planner(
      JavaSparkContext context,
      Broadcast<SerializableConfiguration> hadoop,
      SearchOptions options) {
    this.options = options;
    this.context = context;
    this.hadoop = hadoop;
  }

  private Configuration configuration() {
    return hadoop.value().value();
  }

  List<List<Piece>> tasks() throws IOException {
    List<Piece> files = HadoopListing.of(options.paths(), configuration());
    long share =
        files.stream().mapToLong(Piece::size).sum() / TASKS_PER_CORE / context.defaultParallelism();
    long bytes = options.splitSize(Math.max(LEAST_SPLIT, Math.min(LARGEST_SPLIT, share + 1)));
    List<Piece> pieces = new ArrayList<>();
    for (Piece file : files) {
      if (file.size() <= bytes || (options.options().encoding() != null && !file.isIndex())) {
        pieces.add(file);
        continue;
      }
      try (HadoopFile in = file.open(configuration())) {
        Split.of(file.split().name(), in, bytes).forEach(split -> pieces.add(file.with(split)));
      }
    }
    List<Piece> ready = numbered(files, pieces);
    warn(ready);
    return packed(ready, bytes);
  }

  /**
   * Warns, on the driver, of labels that the first trees lack and of other doubts. No task sees all
   * the trees, so none could say more.
   */
  private void warn(List<Piece> pieces) throws IOException {
    for (Piece piece : pieces) {
      try (HadoopFile in = piece.open(configuration())) {
        Treebank treebank = options.open(piece, in, note -> {}).skippingInvalid();
        long trees;
        try (Stream<Sentence> sentences = treebank.sentences()) {
          trees = sentences.limit(TREES_FOR_WARNINGS).count();
        }
        if (trees == 0) continue;
        Study study = options.study();
        Stream.concat(
                treebank.warnings(study).stream(), treebank.notes(List.of(study.rows())).stream())
            .forEach(
                warning ->
                    LOG.warn(
                        "in the first {} trees of {}: {}", trees, piece.split().name(), warning));
        return;
      }
    }
  }

  private List<Piece> numbered(List<Piece> files, List<Piece> pieces) {
    List<Piece> open = pieces.stream().filter(piece -> !piece.split().isReady()).toList();
    Iterator<Split> surveyed =
        (open.isEmpty() ? List.<Split>of() : survey(context, open, hadoop)).iterator();
    Map<Integer, List<Split>> byFile = new HashMap<>();
    for (Piece piece : pieces) {
      byFile
          .computeIfAbsent(piece.file(), file -> new ArrayList<>())
          .add(piece.split().isReady() ? piece.split() : surveyed.next());
    }
    List<Piece> ready = new ArrayList<>();
    for (Piece file : files) {
      List<Split> splits = byFile.getOrDefault(file.file(), List.of());
      List<Split> numbered = Split.numbered(splits);
      if (numbered.size() == 1 && splits.size() > 2) {
        LOG.warn(
            "{} is read by one task, since it holds more than plain trees; an index of it can be split",
            file.split().name());
      }
      numbered.forEach(split -> ready.add(file.with(split)));
    }
    return ready;
  }

  private static List<Split> survey(
      JavaSparkContext context, List<Piece> pieces, Broadcast<SerializableConfiguration> hadoop) {
    return context
        .parallelize(
            pieces.stream().map(Parcels::pack).toList(),
            Math.min(
                pieces.size(),
                TASKS_PER_CORE * context.defaultParallelism()
                    + (int)
                        (pieces.stream().mapToLong(piece -> piece.split().bytes()).sum()
                            / LARGEST_SPLIT
                            / 8)))
        .map(
            parcel -> {
              Piece piece = Parcels.unpack(parcel, Piece.class);
              try (HadoopFile in = piece.open(hadoop.value().value())) {
                return Parcels.pack(piece.split().surveyed(in));
              }
            })
        .collect()
        .stream()
        .map(parcel -> Parcels.unpack(parcel, Split.class))
        .toList();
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
