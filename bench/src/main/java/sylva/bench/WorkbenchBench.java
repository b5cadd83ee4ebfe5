package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import sylva.logic.render.Json;

/**
 * The workbench beside Tregex, and the Python package beside the command, on the CRAFT treebank.
 */
final class WorkbenchBench {
  private static final int PAGE = 20;
  private static final int ROUNDS = 3;

  /** It has a little over 100,000 matches. */
  private static final String FRAME_QUERY = "PP | SBAR | WHNP";

  private WorkbenchBench() {}

  static void run(Path data) throws IOException, InterruptedException {
    Path file = SearchBench.craft(data, 1);
    Process server =
        new ProcessBuilder("bin/sylva", "serve", "--port", "0", file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = server.inputReader(UTF_8)) {
      pages(
          URI.create(out.readLine() + "api"),
          file,
          Bench.table(data.resolve("search-benchmark.tsv")));
    } finally {
      server.destroy();
    }
    frames(file);
  }

  private static void pages(URI api, Path file, List<List<String>> searches) {
    Function<List<String>, Json> page =
        search ->
            post(
                api,
                Json.of(
                    "op",
                    "page",
                    "treebank",
                    file.toString(),
                    "query",
                    search.get(1),
                    "size",
                    PAGE));
    List<Double> first =
        searches.stream()
            .map(search -> Bench.seconds(() -> Bench.keep(page.apply(search))))
            .toList();
    for (int round = 0; round < 10 * ROUNDS; round++) {
      searches.forEach(search -> Bench.keep(page.apply(search)));
    }
    List<Double> ours =
        searches.stream()
            .map(search -> Bench.median(2, 9, () -> Bench.keep(page.apply(search))))
            .toList();
    Tregex tregex = new Tregex(file);
    Bench.row(
        "Search", "Matches", "Tregex, s", "Count and first page, s", "Ratio", "The first time, s");
    for (int i = 0; i < searches.size(); i++) {
      List<String> search = searches.get(i);
      long matches = Long.parseLong(String.valueOf(page.apply(search).fields().get("total")));
      double theirs =
          Bench.median(
              1,
              ROUNDS,
              () ->
                  Bench.check(
                      tregex.count(search.get(2)) == matches,
                      "the counts differ on " + search.get(0)));
      Bench.row(search.get(0), matches, theirs, ours.get(i), theirs / ours.get(i), first.get(i));
    }
  }

  private static Json post(URI api, Json request) {
    try {
      URLConnection connection = api.toURL().openConnection();
      connection.setDoOutput(true);
      connection.setRequestProperty("Content-Type", "application/json");
      connection.getOutputStream().write(request.toString().getBytes(UTF_8));
      try (InputStream in = connection.getInputStream()) {
        return Json.parse(new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Both sides start Java and read the file. PYTHON names an interpreter that has the wheel and
   * pandas.
   */
  private static void frames(Path file) throws IOException, InterruptedException {
    double[] theirs = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    long rows = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Bench.Ran listed =
          Bench.succeed("bin/sylva", "search", "--json", FRAME_QUERY, file.toString());
      List<String> figures =
          List.of(
              Bench.succeed(
                      System.getenv().getOrDefault("PYTHON", "python3"),
                      "bench/frames.py",
                      file.toString(),
                      FRAME_QUERY)
                  .output()
                  .strip()
                  .split(" "));
      rows = listed.output().lines().count();
      Bench.check(rows == Long.parseLong(figures.get(1)), "the counts differ");
      theirs[round] = listed.seconds();
      ours[round] = Double.parseDouble(figures.get(0));
    }
    Bench.row("Matches", "search --json, s", "A pandas frame, s", "Ratio");
    Bench.row(
        rows,
        ParseBench.median(theirs),
        ParseBench.median(ours),
        ParseBench.median(ours) / ParseBench.median(theirs));
  }
}
