package sylva.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import sylva.automata.Prover;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;

/**
 * Satisfiability beside MONA, with 20 s and 4 GB each. Ours is one cold run, timed inside the JVM.
 */
final class DecideBench {
  private static final int SECONDS = 20;

  private DecideBench() {}

  static void run(Path data) throws IOException, InterruptedException {
    Path folder = data.resolve("decision-benchmark");
    Bench.Ran ours =
        Bench.succeed(
            "java",
            "-Xmx4g",
            "-Xss64m",
            "-XX:+UseSerialGC",
            "-cp",
            Bench.launcherClassPath(),
            DecideBench.class.getName(),
            folder.toString());
    Iterator<String> times = ours.output().lines().iterator();
    double[] totals = new double[2];
    int[] solved = new int[2];
    Bench.row("Problem", "MONA, s", "Sylva, s");
    for (List<String> problem : Bench.table(folder.resolve("problems.tsv"))) {
      Bench.Ran mona =
          Bench.execute(
              SECONDS,
              "bash",
              "-c",
              "ulimit -v 4194304; exec mona -q \"$0\"",
              folder.resolve(problem.get(0) + ".mona").toString());
      boolean finished = mona.status() == 0;
      Bench.check(mona.status() != 127, "MONA is not installed");
      Bench.check(
          !finished
              || mona.output().contains("unsatisfiable") != Boolean.parseBoolean(problem.get(1)),
          "MONA disagrees on " + problem.get(0));
      double time = Double.parseDouble(times.next());
      Bench.row(
          problem.get(0),
          finished ? mona.seconds() : "gave up",
          Double.isNaN(time) ? "gave up" : time);
      solved[0] += finished ? 1 : 0;
      solved[1] += Double.isNaN(time) ? 0 : 1;
      totals[0] += finished ? mona.seconds() : 0;
      totals[1] += !finished ? 0 : Double.isNaN(time) ? SECONDS : time;
    }
    Bench.row("decided", solved[0], solved[1]);
    Bench.row("total on those that MONA decides", totals[0], totals[1]);
  }

  /** Prints the time of each problem, in a JVM of its own. */
  public static void main(String[] arguments) throws IOException {
    for (List<String> problem : Bench.table(Path.of(arguments[0], "problems.tsv"))) {
      try {
        System.out.println(
            Bench.seconds(
                () -> {
                  boolean satisfiable =
                      Prover.within(Budget.standard().withTimeout(Duration.ofSeconds(SECONDS)))
                          .witness(Query.parse(problem.get(3)))
                          .isPresent();
                  Bench.check(
                      satisfiable == Boolean.parseBoolean(problem.get(1)),
                      "wrong answer on " + problem.get(0));
                }));
      } catch (BudgetException e) {
        System.out.println(Double.NaN);
      }
    }
  }
}
