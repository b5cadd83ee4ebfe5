package sylva.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Decoder;
import sylva.parser.Scores;
import sylva.treebanks.Treebank;

/**
 * How time and memory grow at ten times the size: of a treebank, of a file of sentences, and of one
 * sentence's scores.
 */
final class GrowthBench {
  private static final int POLL_MILLISECONDS = 10;

  /** A whole command's time, and the most memory that it had resident. */
  private record Cost(double seconds, double megabytes) {}

  private GrowthBench() {}

  static void run(Path data) throws IOException, InterruptedException {
    Bench.row("CoNLL-U, times over", "Task", "Seconds", "Resident, MB");
    for (int times : new int[] {10, 100}) {
      Path text = Workloads.ud(data, times);
      Path index = Bench.temporary(".sylva");
      row(
          times,
          "a count from the text",
          "search",
          "--count",
          Workloads.PLURAL_OBJECTS,
          text.toString());
      row(times, "writing the index", "index", "-o", index.toString(), text.toString());
      row(
          times,
          "a count from the index",
          "search",
          "--count",
          Workloads.PLURAL_OBJECTS,
          index.toString());
      long before = ParseBench.usedHeap();
      Treebank loaded = Treebank.open(text).load();
      long bytes = ParseBench.usedHeap() - before;
      Bench.row(
          times,
          "the index over the text; bytes a word, loaded",
          (double) Files.size(index) / Files.size(text),
          (double) bytes / loaded.statistics().nodes());
    }
    Bench.row("GUM's sentences, times over", "Task", "Seconds", "Resident, MB");
    for (int times : new int[] {1, 10}) {
      Path input =
          Files.writeString(
              Bench.temporary(".txt"),
              Files.readString(data.resolve("grammars/gum_sentences.txt")).repeat(times));
      String grammar = data.resolve("grammars/gum.pcfg.gz").toString();
      row(times, "best parses", "parse", "--threads", "1", "-g", grammar, "-i", input.toString());
      row(
          times,
          "inside weights",
          "parse",
          "--threads",
          "1",
          "-k",
          "0",
          "--inside",
          "-g",
          grammar,
          "-i",
          input.toString());
    }
    Bench.row(
        "Words with arc scores", "Total weight with no r1 below an r1, warm, s", "Allocated, MB");
    Decoder decoder =
        Decoder.standard()
            .where(Constraint.none(Query.parse("deprel=\"r1\" & <up+>deprel=\"r1\"")));
    for (int words : new int[] {25, 250}) {
      Random random = new Random(words);
      double[][][] array = new double[words + 1][words + 1][];
      for (double[][] plane : array) Arrays.setAll(plane, word -> random.doubles(2).toArray());
      Scores scores = Scores.ofArcs(Collections.nCopies(words, "w"), List.of("r0", "r1"), array);
      Runnable total = () -> Bench.keep(decoder.decode(scores).logInside());
      double seconds = Bench.median(words < 100 ? 500 : 1, 3, total);
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      total.run();
      Bench.row(words, seconds, (threads.getCurrentThreadAllocatedBytes() - before) / 1e6);
    }
  }

  private static void row(int times, String task, String... arguments)
      throws IOException, InterruptedException {
    List<Cost> costs = new ArrayList<>();
    for (int round = 0; round < 3; round++) costs.add(cost(arguments));
    costs.sort(Comparator.comparingDouble(Cost::seconds));
    Bench.row(times, task, costs.get(1).seconds(), costs.get(1).megabytes());
  }

  /** The launcher becomes Java, so Linux tells its memory under the same process. */
  private static Cost cost(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("bin/sylva"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("SYLVA_OPTS", "-Xmx256m");
    long start = System.nanoTime();
    Process process = builder.start();
    double most = 0;
    while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
      most = Math.max(most, residentMegabytes(process));
    }
    Bench.check(process.exitValue() == 0, command + " failed");
    return new Cost((System.nanoTime() - start) / 1e9, most);
  }

  /** Returns 0 once the process has ended. */
  private static double residentMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1e3)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
