package sylva.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import sylva.logic.Query;
import sylva.treebanks.Engine;
import sylva.treebanks.Treebank;

/** Search beside Tregex, on the CRAFT treebank ten times over, with equal counts asserted. */
final class SearchBench {
  private static final String QUERY = "NP & <down>PP";
  private static final String PATTERN = "@NP < @PP";

  private static final int SMALL_FILES = 20_000;
  private static final int ROUNDS = 3;

  private SearchBench() {}

  static Path craft(Path data, int times) throws IOException {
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
    Path text = craft(data, 10);
    Path large = craft(data, 100);
    List<String> tregex =
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            "edu.stanford.nlp.trees.tregex.TregexPattern",
            "-o",
            "-C",
            PATTERN,
            text.toString());
    String[] plain = Stream.concat(Stream.of("java"), tregex.stream()).toArray(String[]::new);
    String[] tuned =
        Stream.concat(
                Stream.of("java", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages"),
                tregex.stream())
            .toArray(String[]::new);
    long count =
        Long.parseLong(
            Bench.succeed(tuned).output().lines().reduce((first, last) -> last).orElseThrow());

    Map<String, String[]> commands = new LinkedHashMap<>();
    commands.put("the sample", sylva("search", "--count", QUERY, "examples/sample.mrg"));
    Path index = index(text);
    commands.put("the index", search(count, index));
    commands.put("the index, one thread", search(count, index, "--threads", "1"));
    commands.put("the text", search(count, text));
    commands.put("the text, one thread", search(count, text, "--threads", "1"));
    commands.put("the text in " + SMALL_FILES + " files", search(count, scattered(text)));
    commands.put("the index, 100 times over", search(10 * count, index(large)));
    commands.put("the text, 100 times over", search(10 * count, large));
    String[] words = sylva("search", "--count", "/^w.*000$/", distinctWords().toString());
    Bench.check(Bench.succeed(words).output().strip().equals("3000"), "another count of words");
    commands.put("three million distinct words, by regex", words);
    commands.put("Tregex", plain);
    commands.put("Tregex with the serial collector and huge pages", tuned);

    // The commands take turns, so that a slow minute falls on all alike.
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, String[]> command : commands.entrySet()) {
        List<Double> sofar = times.computeIfAbsent(command.getKey(), name -> new ArrayList<>());
        do {
          sofar.add(Bench.succeed(command.getValue()).seconds());
        } while (sofar.get(0) < 2 && sofar.size() % 3 != 0);
      }
    }
    List<Double> medians =
        times.values().stream()
            .map(all -> all.stream().sorted().toList().get(all.size() / 2))
            .toList();
    Bench.row("Command", "Seconds", "Tregex / this", "Tuned Tregex / this", "This / the sample");
    Iterator<Double> each = medians.iterator();
    for (String name : times.keySet()) {
      double time = each.next();
      Bench.row(
          name,
          time,
          medians.get(medians.size() - 2) / time,
          medians.get(medians.size() - 1) / time,
          time / medians.get(0));
    }
  }

  private static String[] sylva(String... arguments) {
    return Stream.concat(Stream.of("env", "SYLVA_OPTS=-Xmx512m", "bin/sylva"), Stream.of(arguments))
        .toArray(String[]::new);
  }

  /** Returns a command, after checking its count. */
  private static String[] search(long count, Path input, String... options)
      throws IOException, InterruptedException {
    String[] command =
        sylva(
            Stream.concat(
                    Stream.of("search", "--count", QUERY, input.toString()), Stream.of(options))
                .toArray(String[]::new));
    Bench.check(
        Long.parseLong(Bench.succeed(command).output().strip()) == count, "the counts differ");
    return command;
  }

  private static Path index(Path text) throws IOException, InterruptedException {
    Path index = Bench.temporary(".sylva");
    double time = Bench.succeed(sylva("index", "-o", index.toString(), text.toString())).seconds();
    Bench.row(
        "writing an index of "
            + Files.size(index) / 1_000_000
            + " MB from "
            + Files.size(text) / 1_000_000
            + " MB",
        time);
    return index;
  }

  /** Deals out a file with a tree to a line. */
  private static Path scattered(Path text) throws IOException {
    List<String> trees = Files.readAllLines(text).stream().filter(line -> !line.isBlank()).toList();
    Path folder = Files.createTempDirectory("sylva-bench");
    folder.toFile().deleteOnExit();
    for (long i = 0; i < SMALL_FILES; i++) {
      Files.write(
              folder.resolve(i + ".mrg"),
              trees.subList(
                  (int) (i * trees.size() / SMALL_FILES),
                  (int) ((i + 1) * trees.size() / SMALL_FILES)))
          .toFile()
          .deleteOnExit();
    }
    return folder;
  }

  private static Path distinctWords() throws IOException {
    return Files.write(
        Bench.temporary(".mrg"),
        IntStream.range(0, 300_000)
            .mapToObj(
                tree ->
                    IntStream.rangeClosed(10 * tree + 1, 10 * tree + 10)
                        .mapToObj(word -> "(NN word" + word + ")")
                        .collect(Collectors.joining(" ", "(S ", ")")))
            .toList());
  }
}
