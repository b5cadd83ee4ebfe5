package sylva.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;

/** Holds a real cluster to the command line. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  @TempDir static Path scratch;
  private static Cluster cluster;
  private static Path text;
  private static Path words;

  @BeforeAll
  static void start() throws IOException {
    text =
        Files.writeString(
            scratch.resolve("text.mrg"),
            Files.readString(Path.of("examples/sample.mrg")).repeat(60));
    words =
        Files.writeString(
            scratch.resolve("words.conllu"),
            Files.readString(Path.of("examples/sample.conllu")).repeat(5));
    cluster = new Cluster(scratch);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static List<Json> command(Object... arguments) throws IOException {
    List<String> line =
        new ArrayList<>(List.of(Cluster.JAVA, "-cp", "repl/target/sylva.jar", "sylva.repl.Main"));
    for (Object argument : arguments) line.add(argument.toString());
    line.add("--json");
    try (BufferedReader out =
        new ProcessBuilder(line)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .inputReader(UTF_8)) {
      return out.lines().map(Json::parse).toList();
    }
  }

  private static DataFrameReader reader(String query, long splitSize) {
    return cluster
        .spark
        .read()
        .format("sylva")
        .option("query", query)
        .option("splitSize", splitSize);
  }

  /** Spark leaves a null out of its JSON, as the command does, but not an empty map. */
  private static List<String> rows(Dataset<Row> frame, String... more) {
    return frame
        .selectExpr(
            Stream.concat(Stream.of("file", "tree", "line", "id", "nodes"), Stream.of(more))
                .toArray(String[]::new))
        .selectExpr("to_json(struct(*))")
        .as(Encoders.STRING())
        .collectAsList()
        .stream()
        .map(row -> Json.parse(row.replace(",\"attributes\":{}", "")).toString())
        .toList();
  }

  private static void assertRows(Dataset<Row> frame, List<Json> expected, String... more) {
    assertThat(expected).isNotEmpty();
    assertThat(rows(frame, more)).isEqualTo(expected.stream().map(Json::toString).toList());
    assertThat(frame.count()).isEqualTo(expected.size());
  }

  @Test
  void theRowsAreThoseOfTheCommandForSplitsOfAnySize() throws IOException {
    Path directory = Files.createDirectory(scratch.resolve("corpus"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(directory.resolve("a.mrg.gz")))) {
      Files.copy(text, out);
    }
    Files.copy(Path.of("examples/figures.mrg"), directory.resolve("b.mrg"));
    Files.writeString(directory.resolve("README"), "Some prose.\n");
    Path index = scratch.resolve("index.sylva");
    command("index", "-o", index, text, words);
    String query = "x:(PRT | PRON) & x <up> y";
    List<Json> expected = command("search", query, text, words, index, directory);
    for (long size : new long[] {9_001, 100_000, 1 << 30}) {
      Dataset<Row> frame =
          reader(query, size)
              .load(text.toString(), words.toString(), index.toString(), directory.toString());
      assertRows(frame, expected);
      assertThat(frame.rdd().getNumPartitions()).isBetween((int) (Files.size(text) / size), 500);
    }
    assertRows(reader("PRON", 97).load(words.toString()), command("search", "PRON", words));
  }

  @Test
  void everyDialectAndCodingColumns() throws IOException {
    Map<String, String> queries =
        Map.of(
            "tregex",
            "PRT $- /^VB/=verb",
            "grew",
            "pattern { V -[obj]-> O }",
            "semgrex",
            "{} >nsubj {}=s");
    for (String dialect : queries.keySet()) {
      Path file = dialect.equals("tregex") ? text : words;
      assertRows(
          reader(queries.get(dialect), Files.size(file) / 3)
              .option("dialect", dialect)
              .load(file.toString()),
          command("search", "--" + dialect, queries.get(dialect), file));
    }
    Path commands =
        Files.writeString(scratch.resolve("query.q"), "node: VP*\nquery: (VB* iPrecedes PRT)\n");
    assertRows(
        reader(Files.readString(commands), 300_000)
            .option("dialect", "corpussearch")
            .load(text.toString()),
        command("search", "--corpussearch", commands, text));
    Path coding = Path.of("examples/clauses.c");
    assertThat(
            reader(Files.readString(coding), 300_000)
                .option("dialect", "corpussearch")
                .load(text.toString())
                .select("coding")
                .as(Encoders.STRING())
                .collectAsList())
        .isNotEmpty()
        .isEqualTo(
            command("code", "--corpussearch", coding, text).stream()
                .map(
                    row ->
                        ((List<?>) row.fields().get("codes"))
                            .stream().map(String::valueOf).collect(Collectors.joining(":")))
                .toList());
    assertRows(
        reader("NP & <down>PP", 300_000)
            .option("definitions", "column size = length")
            .option("column.Definite", "<down;down>DT")
            .load(text.toString()),
        command(
            "code",
            "NP & <down>PP",
            text,
            "--column",
            "size=length",
            "--column",
            "Definite=<down;down>DT"),
        "array(size, Definite) as codes");
  }

  @Test
  void aCountBuildsNoMatches() throws IOException {
    String query = "v:true & w:true & x:true & y:true & z:true";
    cluster.spark.sql(
        "CREATE TEMPORARY VIEW tuples USING sylva OPTIONS (path '"
            + text
            + "', query '"
            + query
            + "', splitSize 300000)");
    assertThat(cluster.spark.sql("SELECT count(*) FROM tuples").first().get(0))
        .hasToString(
            command("search", "-c", query, text).get(0).fields().get("matches").toString());
    assertThat(cluster.spark.sql("SELECT nodes['z'].label FROM tuples LIMIT 2").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly("ROOT", "S");
  }

  @Test
  void aBrokenTreeFailsTheJobUnlessItIsSkipped() throws IOException {
    Map<Path, String> faults =
        Map.of(
            words,
            "2\tout\t_\tX\t_\t_\t0\troot\t_\t_\n\n",
            Path.of("examples/sample.mrg"),
            "(S (NP open)\n");
    for (Path file : faults.keySet()) {
      String sound = Files.readString(file);
      Path broken =
          Files.writeString(
              scratch.resolve("broken-" + file.getFileName()), sound + faults.get(file) + sound);
      assertThatThrownBy(() -> reader("root", 5000).load(broken.toString()).count())
          .hasMessageContaining(broken + ":" + (sound.lines().count() + 1) + ":");
      assertRows(
          reader("root", 5000).option("skipInvalid", true).load(broken.toString()),
          command("search", "--skip-invalid", "root", broken));
    }
    assertThatThrownBy(() -> reader("NP & <dwn>PP", 1).load(text.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("query:1:7");
  }

  /** It counts compilations, so it is the first to parse. */
  @Test
  @Order(1)
  void aColumnIsParsedUnderConstraints() throws IOException {
    Map.of(
            "",
            "sylva.spark.Parser",
            ".grammar",
            Path.of("examples/english.pcfg").toAbsolutePath().toString(),
            ".none",
            "PP & <up>VP",
            ".some.verb",
            "VBD",
            ".timeout",
            "3")
        .forEach(
            (option, value) ->
                cluster.spark.conf().set("spark.sql.catalog.english" + option, value));
    List<String> sentences =
        IntStream.range(0, 40)
            .mapToObj(
                n -> n == 7 ? "she zorks her" : "I saw her" + " with a telescope".repeat(n % 4))
            .toList();
    List<Json> expected =
        command(
            "parse",
            "-g",
            "examples/english.pcfg",
            "--none",
            "PP & <up>VP",
            "--some",
            "VBD",
            "-i",
            Files.write(scratch.resolve("sentences"), sentences));
    List<String> column = new ArrayList<>(sentences);
    column.addAll(Arrays.asList("I saw her" + " with her".repeat(3000), null));
    List<Row> rows =
        cluster
            .spark
            .createDataset(column, Encoders.STRING())
            .selectExpr("english.parse(value) AS parse")
            .select("parse.*")
            .collectAsList();
    for (int i = 0; i < sentences.size(); i++) {
      Row row = rows.get(i);
      List<Json> parses =
          row.isNullAt(0)
              ? List.of()
              : List.of(Json.of("tree", row.get(0), "logWeight", row.get(1)));
      assertThat(parses).hasToString(expected.get(i).fields().get("parses").toString());
      assertThat(row.get(4)).isNull();
    }
    assertThat(rows.get(sentences.size()).getString(4)).startsWith("gave up");
    assertThat(rows.get(7).<String>getList(3))
        .anyMatch(warning -> warning.contains("lacks \"zorks\""));
    assertThat(rows.get(sentences.size() + 1).anyNull()).isTrue();
    cluster.spark.range(0, 20, 1, 20).selectExpr("english.parse('I saw her')").collectAsList();
    assertThat(
            cluster.logs("stderr").lines().filter(line -> line.contains("compiling the grammar")))
        .hasSize(2);
    assertThat(weight()).isCloseTo(-17.339, within(0.001));
    cluster.spark.conf().unset("spark.sql.catalog.english.none");
    assertThat(weight()).isCloseTo(-16.601, within(0.001));
    Map.of(
            "none2=NP", "there is no option none2",
            "rules=def x = NP", "states no rule",
            "rules=examples/soft.syl", "not its name",
            "definitions=rule \"r\" = NP", "in the option rules",
            "none=x <down> y & same_label(x, y)", "compares data")
        .forEach(
            (setting, message) -> {
              String[] parts = ("spark.sql.catalog.english." + setting).split("=", 2);
              cluster.spark.conf().set(parts[0], parts[1]);
              assertThatThrownBy(ClusterTest::weight)
                  .isInstanceOf(InputException.class)
                  .hasMessageContaining(message);
              cluster.spark.conf().unset(parts[0]);
            });
  }

  private static double weight() {
    return cluster
        .spark
        .sql("SELECT english.parse('I saw her with a telescope').logWeight FROM range(1)")
        .first()
        .getDouble(0);
  }

  @Test
  void aQueryUsesWhatTheFilesOfItsGrammarHoldNow() throws IOException {
    Path rules = Files.writeString(scratch.resolve("changing.rules"), "1 S A\n");
    Path lexicon = Files.writeString(scratch.resolve("changing.lex"), "a\tA 1\tB 1\n");
    cluster.spark.conf().set("spark.sql.catalog.changing", "sylva.spark.Parser");
    cluster.spark.conf().set("spark.sql.catalog.changing.grammar", rules.toString());
    cluster.spark.conf().set("spark.sql.catalog.changing.lexicon", lexicon.toString());
    Dataset<Row> before = changingParse();
    assertThat(before.first().getString(0)).isEqualTo("(S (A a))");
    FileTime time = Files.getLastModifiedTime(rules);
    Files.setLastModifiedTime(Files.writeString(rules, "1 S B\n"), time);
    assertThat(changingParse().first().getString(0)).isEqualTo("(S (B a))");
    Files.writeString(lexicon, "b\tA 1\tB 1\n");
    assertThat(changingParse().first().isNullAt(0)).isTrue();
    Files.delete(rules);
    assertThatThrownBy(ClusterTest::changingParse).hasMessageContaining("cannot read it");
    assertThat(before.first().getString(0)).isEqualTo("(S (A a))");
  }

  private static Dataset<Row> changingParse() {
    return cluster.spark.sql("SELECT changing.parse('a').tree FROM range(1)");
  }

  @Test
  void whatIsStillBeingWrittenIsReadOnlyByName() throws IOException {
    Path directory = scratch.resolve("arriving");
    for (String name :
        List.of("day/a.mrg", "day/b.mrg._COPYING_", "_temporary/c.mrg", ".staging/d.mrg")) {
      Files.createDirectories(directory.resolve(name).getParent());
      Files.writeString(directory.resolve(name), "(S a)\n");
    }
    Map.of(
            "", "a.mrg",
            "/*", "a.mrg",
            "/*/*", "a.mrg",
            "/day/b.mrg._COPYING_", "b.mrg._COPYING_",
            "/day/*._COPYING_", "b.mrg._COPYING_",
            "/_temporary/*", "c.mrg",
            "/.s*/*", "d.mrg")
        .forEach(
            (pattern, file) ->
                assertThat(reader("S", 100).load(directory + pattern).collectAsList())
                    .as(pattern)
                    .extracting(row -> Path.of(row.getString(0)).getFileName().toString())
                    .containsExactly(file));
  }

  @Test
  void otherSettingsOfASessionChangeNoAnswer() throws IOException {
    SparkSession session = cluster.spark.newSession();
    Map.of(
            "spark.sql.ansi.enabled", "true",
            "spark.sql.caseSensitive", "true",
            "spark.sql.adaptive.enabled", "false",
            "spark.sql.codegen.wholeStage", "false",
            "spark.sql.codegen.factoryMode", "NO_CODEGEN",
            "spark.sql.catalog.other", "sylva.spark.Parser",
            "spark.sql.catalog.other.grammar",
                Path.of("examples/english.pcfg").toAbsolutePath().toString())
        .forEach(session.conf()::set);
    Dataset<Row> frame =
        session
            .read()
            .format("sylva")
            .options(Map.of("query", "PRT", "splitSize", "300000", "column.size", "length"))
            .load(text.toString());
    assertRows(
        frame, command("code", "PRT", text, "--column", "size=length"), "array(size) as codes");
    assertThat(session.range(1).selectExpr("other.parse('I saw her').tree").first().getString(0))
        .startsWith("(S (NP (PRP I))");
  }

  @Test
  void aMistakenOptionIsRefusedBeforeAnyTask() {
    Map.of(
            "dialekt",
            "tregex",
            "columns.x",
            "label",
            "column.x",
            "z.label",
            "skipInvalid",
            "yes",
            "maxStates",
            "-1",
            "encoding",
            "none")
        .forEach(
            (option, value) ->
                assertThatThrownBy(
                        () -> reader("NP", 1).option(option, value).load(text.toString()))
                    .isInstanceOf(InputException.class));
  }

  @Test
  void directoriesAndEncodingsAreReadAsByTheCommand() throws IOException {
    Path directory = Files.createDirectory(scratch.resolve("indexes"));
    Files.writeString(directory.resolve("README"), "Some prose.\n");
    assertThatThrownBy(() -> reader("NP", 1).load(directory.toString()).count())
        .hasMessageContaining("no tree was read");
    command("index", "-o", directory.resolve("a.sylva"), words);
    assertRows(
        reader("root", 1 << 20).load(directory.toString()), command("search", "root", directory));
    Files.writeString(directory.resolve(".hidden.mrg"), "(S a)\n");
    Files.writeString(
        directory.resolve("_polish.mrg"), "(S Łódź)\n".repeat(9), Charset.forName("ISO-8859-2"));
    assertRows(
        reader("\"Łódź\" | \"a\"", 20).option("encoding", "ISO-8859-2").load(directory.toString()),
        command("search", "--encoding", "ISO-8859-2", "leaf", directory));
    cluster.spark.sql(
        "CREATE TEMPORARY VIEW stops USING sylva OPTIONS (path '"
            + text
            + "', query r'leaf & /^\\.$/')");
    assertThat(cluster.spark.table("stops").count())
        .isEqualTo(command("search", "leaf & \".\"", text).size());
  }

  /** Here the driver too has only Spark's jars and the one of Sylva. */
  @Test
  void theManualsProgramRunsBySparkSubmit() throws IOException, InterruptedException {
    assertThat(cluster.submit(Path.of("examples/spark/Attachments.java")))
        .isEqualTo(Files.readString(Path.of("examples/spark/expected.txt")));
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void theRowsStayWhenAWorkerIsKilledInMidJob() throws IOException {
    Dataset<Row> frame = reader("NP", 3000).load(text.toString());
    int tasks = frame.rdd().getNumPartitions();
    AtomicInteger done = new AtomicInteger();
    AtomicInteger lost = new AtomicInteger();
    cluster
        .spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd task) {
                if (!task.taskInfo().successful()) lost.incrementAndGet();
                if (done.incrementAndGet() == tasks / 4) cluster.killWorker();
              }
            });
    assertRows(frame, command("search", "NP", text));
    Cluster.await(() -> lost.get() > 0);
  }
}
