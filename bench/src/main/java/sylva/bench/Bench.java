package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Chooses a benchmark, and holds what they share. */
public final class Bench {
  /** What a command printed, and how long it took; the status is -1 if it ran out of time. */
  record Ran(int status, String output, double seconds) {}

  @SuppressWarnings("UnusedVariable")
  private static volatile Object kept = "";

  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    Path data = Path.of(arguments[1]);
    switch (arguments[0]) {
      case "decide" -> DecideBench.run(data);
      case "parse" -> new ParseBench(data).parsing();
      case "grammar" -> new ParseBench(data).analyses();
      case "beyond" -> BeyondBench.run(data);
      case "scores" -> ScoreBench.run(data);
      case "weights" -> AccuracyBench.weights(data);
      case "accuracy" -> AccuracyBench.run(data);
      case "search" -> SearchBench.loaded(data);
      case "command" -> SearchBench.commands(data);
      case "workbench" -> WorkbenchBench.run(data);
      case "tregex" -> TregexComparison.run(data);
      case "dependencies" -> DependencyBench.run(data);
      case "semgrex" -> SemgrexComparison.run(data);
      case "coding" -> CodingBench.run(data);
      case "startup" -> startup();
      case "growth" -> GrowthBench.run(data);
      case "release" ->
          ReleaseBench.run(data, Path.of(arguments[2]), Pattern.compile(arguments[3]));
      default -> throw new IllegalArgumentException("no benchmark " + arguments[0]);
    }
  }

  private static void startup() throws IOException, InterruptedException {
    double java = medianSeconds(15, "java", "-version");
    row("Command", "Seconds", "Times java -version");
    row("java -version", java, 1.0);
    double search =
        medianSeconds(15, "bin/sylva", "search", "NP & <down>PP", "examples/sample.mrg");
    row("search of the sample", search, search / java);
    double prompt =
        medianSeconds(
            15,
            "bash",
            "-c",
            "echo :quit | TERM=xterm SYLVA_HISTORY=/dev/null script -qec bin/sylva /dev/null");
    row("prompt, then :quit, on a pseudo-terminal", prompt, prompt / java);
  }

  /** Returns this class path with the launcher's jar first, whose libraries are not signed. */
  static String launcherClassPath() {
    return "target/run/sylva.jar" + File.pathSeparator + System.getProperty("java.class.path");
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the median time of some runs, after as many unmeasured ones as are asked for. */
  static double median(int warmUps, int runs, Runnable work) {
    for (int i = 0; i < warmUps; i++) work.run();
    return IntStream.range(0, runs).mapToDouble(i -> seconds(work)).sorted().toArray()[runs / 2];
  }

  static double medianSeconds(int runs, String... command)
      throws IOException, InterruptedException {
    double[] times = new double[runs];
    for (int i = 0; i < runs; i++) times[i] = succeed(command).seconds();
    Arrays.sort(times);
    return times[runs / 2];
  }

  static Ran succeed(String... command) throws IOException, InterruptedException {
    Ran ran = execute(1800, command);
    check(ran.status() == 0, String.join(" ", command) + " failed: " + ran.output());
    return ran;
  }

  static Ran execute(int limit, String... command) throws IOException, InterruptedException {
    Path output = temporary("output");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    boolean finished = process.waitFor(limit, TimeUnit.SECONDS);
    double seconds = (System.nanoTime() - start) / 1e9;
    process.destroyForcibly().waitFor();
    return new Ran(
        finished ? process.exitValue() : -1,
        new String(Files.readAllBytes(output), UTF_8),
        seconds);
  }

  static Path temporary(String suffix) throws IOException {
    Path file = Files.createTempFile("sylva-bench", suffix);
    file.toFile().deleteOnExit();
    return file;
  }

  static String gunzipped(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Returns the rows of a table with tabs, without its header. */
  static List<List<String>> table(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  static void check(boolean condition, String otherwise) {
    if (!condition) throw new IllegalStateException(otherwise);
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? new BigDecimal(
                                number, new MathContext(number >= 10 && number < 100 ? 4 : 3))
                            .toPlainString()
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Uses a result, so that the compiler cannot leave out the work for it. */
  static void keep(Object result) {
    kept = result;
  }
}
