package sylva.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * This build beside a release, on the same inputs and taking turns. A figure is that of a whole
 * command less its start-up, which is the same command on next to no input. The two must agree.
 */
final class ReleaseBench {
  private static final int ROUNDS = 5;

  /** A round that takes longer than this is made three times, or at twice this only once. */
  private static final double SLOW_SECONDS = 6;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  /** How long one build took, and what it answered. */
  record Measured(double seconds, String answer) {}

  /** One row. It is given the folder of a build. */
  interface Task {
    Measured run(Path build) throws IOException, InterruptedException;
  }

  /** Makes a row's inputs, only if the row is wanted. */
  interface Setup {
    Task prepare() throws IOException, InterruptedException;
  }

  private ReleaseBench() {}

  static void run(Path data, Path release, Pattern wanted)
      throws IOException, InterruptedException {
    Bench.row("Task", "The release, s", "This build, s", "Times as fast");
    for (Map.Entry<String, Setup> row : new Workloads(data).all().entrySet()) {
      if (!wanted.matcher(row.getKey()).find()) continue;
      Task task = row.getValue().prepare();
      DoubleStream.Builder theirs = DoubleStream.builder();
      DoubleStream.Builder ours = DoubleStream.builder();
      for (int round = 0, rounds = ROUNDS; round < rounds; round++) {
        Measured old = task.run(release);
        Measured now = task.run(Path.of(""));
        Bench.check(agree(old.answer(), now.answer()), "the builds differ on " + row.getKey());
        if (round == 0 && old.seconds() + now.seconds() > SLOW_SECONDS) {
          rounds = old.seconds() > 2 * SLOW_SECONDS ? 1 : 3;
        }
        theirs.add(old.seconds());
        ours.add(now.seconds());
      }
      double old = ParseBench.median(theirs.build().toArray());
      double now = ParseBench.median(ours.build().toArray());
      Bench.row(row.getKey(), old, now, old / now);
    }
  }

  /**
   * Returns the task of a command, whose last argument is an input, or {@code least} for the
   * start-up.
   */
  static Task command(List<String> arguments, Input input, Input least) {
    return build -> {
      Bench.Ran whole = sylva(build, arguments, input.of(build));
      return new Measured(
          whole.seconds() - sylva(build, arguments, least.of(build)).seconds(), whole.output());
    };
  }

  /** A file that may differ by build, as an index does. */
  interface Input {
    Path of(Path build) throws IOException, InterruptedException;
  }

  static Bench.Ran sylva(Path build, List<String> arguments, Path input)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(build.resolve("bin/sylva").toString()));
    command.addAll(arguments);
    command.add(input.toString());
    Bench.Ran ran = Bench.execute(1800, command.toArray(String[]::new));
    Bench.check(ran.status() == 0 || ran.status() == 1, command + " failed: " + ran.output());
    return ran;
  }

  /** Returns the task of a class that prints its own time, and then its answer. */
  static Task warm(Class<?> main, String... arguments) {
    return build -> {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "-cp",
                  build.resolve("target/run/sylva.jar")
                      + File.pathSeparator
                      + "bench/target/sylva-bench.jar",
                  main.getName()));
      command.addAll(List.of(arguments));
      String[] printed = ParseBench.java(command.toArray(String[]::new)).strip().split(" ", 2);
      return new Measured(Double.parseDouble(printed[0]), printed[1]);
    };
  }

  /**
   * Compares numbers up to rounding. The rest is left out, since a tie between trees may go either
   * way.
   */
  private static boolean agree(String first, String second) {
    if (first.equals(second)) return !first.isBlank();
    double[] one = numbers(first);
    double[] other = numbers(second);
    return one.length > 0
        && one.length == other.length
        && IntStream.range(0, one.length)
            .allMatch(i -> Math.abs(one[i] - other[i]) <= 1e-6 * Math.max(1, Math.abs(one[i])));
  }

  private static double[] numbers(String output) {
    return output
        .lines()
        .filter(line -> !line.matches("(note|warning):.*"))
        .flatMap(line -> NUMBER.matcher(line).results())
        .mapToDouble(number -> Math.min(Double.MAX_VALUE, Double.parseDouble(number.group())))
        .toArray();
  }
}
