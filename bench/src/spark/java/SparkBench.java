package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.treebanks.Treebank;

/**
 * Spark with one core, beside the library on one thread. It runs on Spark's own jars, and so apart
 * from the other benchmarks.
 */
final class SparkBench {
  private static final String QUERY = "NP & <down>PP";
  private static final String FORBIDDEN = "PP & <up+>PP";
  private static final int SENTENCES = 5000;
  private static final int ROUNDS = 3;

  private SparkBench() {}

  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory("sylva-bench");
    scratch.toFile().deleteOnExit();
    Path text = craft(data, scratch.resolve("craft.mrg"));
    Path index = scratch.resolve("craft.sylva");
    index.toFile().deleteOnExit();
    Treebank.open(text).writeIndex(index);
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "ERROR")
            .getOrCreate();
    System.out.println("| Task | Result | The library, s | Spark, s | Spark's throughput, % |");
    for (Path file : List.of(text, index)) {
      Supplier<Dataset<Row>> frame =
          () -> spark.read().format("sylva").option("query", QUERY).load(file.toString());
      Treebank treebank = Treebank.open(file).withThreads(1);
      compare(
          "count in " + file.getFileName(),
          () -> treebank.count(Query.parse(QUERY)).matches().longValueExact(),
          () -> frame.get().count());
      compare(
          "lines and texts from " + file.getFileName(),
          () ->
              treebank
                  .search(Query.parse(QUERY))
                  .mapToLong(match -> match.sentence().line() + match.text().getBytes(UTF_8).length)
                  .sum(),
          () -> frame.get().selectExpr("sum(line + octet_length(text))").first().getLong(0));
    }
    parsing(spark, data);
    spark.stop();
  }

  private static void parsing(SparkSession spark, Path data) throws IOException {
    Path file = data.resolve("grammars/gum.pcfg.gz").toAbsolutePath();
    List<String> distinct = Files.readAllLines(data.resolve("grammars/gum_sentences.txt"));
    List<String> sentences =
        IntStream.range(0, SENTENCES).mapToObj(i -> distinct.get(i % distinct.size())).toList();
    Map.of("", "sylva.spark.Parser", ".grammar", file.toString(), ".none", FORBIDDEN)
        .forEach((option, value) -> spark.conf().set("spark.sql.catalog.gum" + option, value));
    Grammar grammar = Grammar.read(file).where(Constraint.none(Query.parse(FORBIDDEN)));
    compare(
        SENTENCES
            + " sentences of "
            + sentences.stream().mapToInt(each -> each.split(" ", -1).length).sum()
            + " words",
        () ->
            sentences.stream()
                .mapToLong(
                    each ->
                        grammar
                            .parse(each)
                            .best()
                            .map(parse -> parse.tree().toBrackets().isEmpty() ? 0 : 1)
                            .orElse(0))
                .sum(),
        () ->
            spark
                .createDataset(sentences, Encoders.STRING())
                .selectExpr("gum.parse(value) AS parse")
                .selectExpr("count(parse.tree)")
                .first()
                .getLong(0));
  }

  /**
   * The two take turns, and the medians count. Each frame is new, so surveying its file is part of
   * the time.
   */
  private static void compare(String task, LongSupplier library, LongSupplier cluster) {
    double[][] seconds = new double[2][ROUNDS];
    Set<Long> results = new HashSet<>();
    for (int run = 0; run < 2 * ROUNDS; run++) {
      long start = System.nanoTime();
      results.add((run % 2 == 0 ? library : cluster).getAsLong());
      seconds[run % 2][run / 2] = (System.nanoTime() - start) / 1e9;
    }
    if (results.size() > 1) {
      throw new IllegalStateException("the answers differ on " + task + ": " + results);
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    double ours = seconds[0][ROUNDS / 2];
    double theirs = seconds[1][ROUNDS / 2];
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.2f | %.0f |%n",
        task,
        results.iterator().next(),
        ours,
        theirs,
        100 * ours / theirs);
  }

  private static Path craft(Path data, Path joined) throws IOException {
    ByteArrayOutputStream once = new ByteArrayOutputStream();
    try (Stream<Path> files = Files.list(data.resolve("corpora/craft"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".gz")).sorted().toList()) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
          in.transferTo(once);
        }
        once.write('\n');
      }
    }
    joined.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int i = 0; i < 100; i++) once.writeTo(out);
    }
    return joined;
  }
}
