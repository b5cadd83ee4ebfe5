package sylva.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * A standalone master and two workers of one core each, on loopback, and a driver in this process.
 * It has the strictest serialiser, Kryo with only Spark's own classes; {@link #submit} has the
 * default.
 */
final class Cluster implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final Path TARGET = Path.of("bindings/spark/target").toAbsolutePath();

  final SparkSession spark;
  private final Path scratch;
  private final String address;
  private final List<Process> processes = new ArrayList<>();

  Cluster(Path scratch) throws IOException {
    this.scratch = scratch;
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    address = "spark://127.0.0.1:" + port;
    Runtime.getRuntime().addShutdownHook(new Thread(() -> processes.forEach(Cluster::kill)));
    start("master", "master.Master", "--port", String.valueOf(port));
    await(() -> logs("master.log").contains("ALIVE"));
    for (String worker : List.of("first", "second")) {
      start(
          worker,
          "worker.Worker",
          "--cores",
          "1",
          "--memory",
          "1g",
          "--work-dir",
          scratch.resolve(worker).toString(),
          address);
    }
    spark =
        SparkSession.builder()
            .master(address)
            .appName("test")
            .config("spark.jars", TARGET.resolve("sylva-spark.jar").toString())
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrationRequired", true)
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.executor.memory", "700m")
            .config("spark.sql.warehouse.dir", scratch.resolve("warehouse").toString())
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
    await(() -> spark.sparkContext().getExecutorIds().size() == 2);
  }

  private void start(String name, String type, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Xmx256m",
                "-cp",
                TARGET + "/spark/jars/*",
                "org.apache.spark.deploy." + type,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                TARGET + "/spark",
                "SPARK_SCALA_VERSION",
                "2.12",
                "SPARK_LOCAL_DIRS",
                scratch.toString()));
    processes.add(builder.start());
  }

  /** Builds a program of one class, submits it as spark-submit does, and returns what it prints. */
  String submit(Path source) throws IOException, InterruptedException {
    String type = source.getFileName().toString().replace(".java", "");
    String classes = scratch.resolve(type).toString();
    String jars = TARGET + "/spark/jars/*";
    run(JAVA + "c", "-proc:none", "-cp", jars, "-d", classes, source.toString());
    run(JAVA.replaceFirst("java$", "jar"), "cf", classes + ".jar", "-C", classes, ".");
    return run(
        JAVA,
        "-XX:TieredStopAtLevel=1",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "-cp",
        jars,
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        "local[1]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.sql.warehouse.dir=" + scratch.resolve("warehouse"),
        "--jars",
        TARGET.resolve("sylva-spark.jar").toString(),
        "--conf",
        "spark.sql.catalog.english=sylva.spark.Parser",
        "--conf",
        "spark.sql.catalog.english.grammar=examples/english.pcfg",
        "--conf",
        "spark.sql.catalog.english.none=PP & <up>VP",
        "--class",
        type,
        classes + ".jar");
  }

  private String run(String... command) throws IOException, InterruptedException {
    Path log = scratch.resolve("run.log");
    Process process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) throw new AssertionError(Files.readString(log));
    return printed;
  }

  /** Returns the text of all logs of one name. An executor's is stderr. */
  String logs(String name) {
    try (Stream<Path> files =
        Stream.concat(
            Stream.of(scratch.resolve(name)),
            Stream.of("first", "second")
                .map(scratch::resolve)
                .filter(Files::exists)
                .flatMap(Cluster::walk))) {
      StringBuilder text = new StringBuilder();
      for (Path file : files.filter(each -> each.endsWith(name) && Files.exists(each)).toList()) {
        text.append(Files.readString(file));
      }
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Path> walk(Path directory) {
    try {
      return Files.walk(directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void await(BooleanSupplier condition) {
    for (Instant deadline = Instant.now().plusSeconds(180);
        !condition.getAsBoolean();
        LockSupport.parkNanos(20_000_000)) {
      if (Instant.now().isAfter(deadline)) throw new AssertionError("the cluster is stuck");
    }
  }

  /** Kills the second worker with its executor, as a machine that fails would. */
  void killWorker() {
    kill(processes.get(2));
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    spark.stop();
    processes.forEach(Cluster::kill);
  }
}
