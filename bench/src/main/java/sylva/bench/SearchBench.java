package sylva.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import sylva.logic.Query;
import sylva.treebanks.Engine;
import sylva.treebanks.Treebank;

/** Search beside Tregex, on the CRAFT treebank ten times over, with equal counts asserted. */
final class SearchBench {
  private static final String QUERY = "NP & <down>PP";
  private static final String PATTERN = "@NP < @PP";

  private SearchBench() {}

  private static Path craft(Path data, int times) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (Stream<Path> files = Files.list(data.resolve("corpora/craft"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".gz")).sorted().toList()) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
          in.transferTo(text);
        }
        text.write('\n');
      }
    }
    Path joined = Bench.temporary(".mrg");
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int i = 0; i < times; i++) text.writeTo(out);
    }
    return joined;
  }

  static void loaded(Path data) throws IOException {
    Path file = craft(data, 10);
    Treebank treebank = Treebank.open(file).load().withThreads(1);
    List<List<String>> searches = Bench.table(data.resolve("search-benchmark.tsv"));
    List<Query> queries = searches.stream().map(search -> Query.parse(search.get(1))).toList();
    queries.forEach(treebank::count);
    double[] ours =
        queries.stream()
            .mapToDouble(query -> Bench.median(2, 7, () -> treebank.count(query)))
            .toArray();
    Treebank byAutomaton = treebank.withEngine(Engine.AUTOMATON);
    double[] automaton =
        queries.stream()
            .mapToDouble(query -> Bench.median(1, 3, () -> byAutomaton.count(query)))
            .toArray();
    queries.forEach(
        query ->
            Bench.check(
                byAutomaton.count(query).matches().equals(treebank.count(query).matches()),
                "the engines differ on " + query));
    Tregex tregex = new Tregex(file);
    tregex.count(PATTERN);
    double logs = 0;
    double automatonLogs = 0;
    Bench.row("Search", "Matches", "Tregex, s", "Sylva, s", "Ratio", "Automaton, s", "Ratio");
    for (int i = 0; i < searches.size(); i++) {
      long matches = treebank.count(queries.get(i)).matches().longValueExact();
      List<String> search = searches.get(i);
      double theirs =
          Bench.seconds(
              () ->
                  Bench.check(
                      tregex.count(search.get(2)) == matches,
                      "the counts differ on " + search.get(0)));
      Bench.row(
          search.get(0),
          matches,
          theirs,
          ours[i],
          theirs / ours[i],
          automaton[i],
          theirs / automaton[i]);
      automatonLogs += Math.log(theirs / automaton[i]);
      logs += Math.log(theirs / ours[i]);
    }
    Bench.row(
        "geometric mean",
        "",
        "",
        "",
        Math.exp(logs / searches.size()),
        "",
        Math.exp(automatonLogs / searches.size()));
  }

  static void commands(Path data) throws IOException, InterruptedException {
    Path file = craft(data, 10);
    String[] tregexCommand = {
      "java",
      "-XX:+UseSerialGC",
      "-XX:+UseTransparentHugePages",
      "-cp",
      System.getProperty("java.class.path"),
      "edu.stanford.nlp.trees.tregex.TregexPattern",
      "-o",
      "-C",
      PATTERN,
      file.toString()
    };
    String count =
        Bench.succeed(tregexCommand).output().lines().reduce((first, last) -> last).orElseThrow();
    double tregex = Bench.medianSeconds(3, tregexCommand);
    Bench.row("Command", "Seconds", "Tregex / this");
    Bench.row(
        "Tregex, 10 times over, on its one thread, with the launcher's options for Java",
        tregex,
        "");
    for (int times : new int[] {10, 100}) {
      Path text = times == 10 ? file : craft(data, times);
      Path index = Bench.temporary(".sylva");
      String heap = "SYLVA_OPTS=-Xmx512m";
      Bench.row(
          "index, " + times + " times over, in 512 MB",
          Bench.succeed("env", heap, "bin/sylva", "index", "-o", index.toString(), text.toString())
              .seconds(),
          "");
      for (Path input : List.of(text, index)) {
        String[] command = {"env", heap, "bin/sylva", "search", "--count", QUERY, input.toString()};
        Bench.check(
            Long.parseLong(Bench.succeed(command).output().strip())
                == Long.parseLong(count) * times / 10,
            "the counts differ");
        double time = Bench.medianSeconds(times == 10 ? 5 : 1, command);
        Bench.row(
            "search of the "
                + (input.equals(index) ? "index" : "text")
                + " ("
                + Files.size(input) / 1_000_000
                + " MB), in 512 MB",
            time,
            times == 10 ? tregex / time : "");
        if (times == 10) {
          double alone =
              Bench.medianSeconds(
                  5,
                  Stream.concat(Stream.of(command), Stream.of("--threads", "1"))
                      .toArray(String[]::new));
          Bench.row("the same on one thread", alone, tregex / alone);
        }
      }
    }
  }
}
