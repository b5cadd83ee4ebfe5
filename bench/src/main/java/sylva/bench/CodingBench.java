package sylva.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whole commands on the ten texts of IcePaHC: coding them, beside reading them and beside one
 * search.
 */
final class CodingBench {
  private static final int RUNS = 9;
  private static final int COLUMNS = 100;

  private CodingBench() {}

  static void run(Path data) throws IOException, InterruptedException {
    String corpus = data.resolve("corpora/icepahc").toString();
    Path folder = Files.createTempDirectory("sylva-bench");
    folder.toFile().deleteOnExit();
    Map<String, String> files =
        filesOf(data.resolve("cases/corpussearch.jsonl"), "corpussearch-code-clauses");
    files.put(
        "words.c",
        "node: NP*\ncoding_query:\n1: {"
            + IntStream.range(1, 100)
                .mapToObj(n -> " \\" + n + ": (NP* domsWords " + n + ")")
                .collect(Collectors.joining())
            + " }");
    List<String> labels =
        List.of("NP", "PP", "ADVP", "CP", "NEG", "CONJ", "ADJP", "QP", "RP", "IP");
    files.put(
        "wide.syl",
        "rows = IP\n"
            + IntStream.range(0, COLUMNS)
                .mapToObj(
                    i ->
                        "column c"
                            + i
                            + " = <down>("
                            + labels.get(i / 10)
                            + " & <right+;down*>"
                            + labels.get(i % 10)
                            + ")\n")
                .collect(Collectors.joining()));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue()).toFile().deleteOnExit();
    }
    double stats = Bench.medianSeconds(RUNS, "bin/sylva", "stats", corpus);
    double search =
        Bench.medianSeconds(
            RUNS, "bin/sylva", "search", "--count", "IP & <down>(NP & <right+;down*>PP)", corpus);
    Bench.row("Command", "Seconds", "Times stats", "Times one search");
    Bench.row("stats", stats, 1.0, stats / search);
    Bench.row("one search", search, search / stats, 1.0);
    for (String name : List.of("q.c", "words.c", "wide.syl")) {
      double time =
          Bench.medianSeconds(
              RUNS,
              "bin/sylva",
              "code",
              "--count",
              name.endsWith(".c") ? "--corpussearch" : "--study",
              folder.resolve(name).toString(),
              corpus);
      Bench.row("code with " + name, time, time / stats, time / search);
    }
  }

  /** Returns the files that a case brings with it. */
  private static Map<String, String> filesOf(Path cases, String id) throws IOException {
    String line =
        Files.readAllLines(cases).stream()
            .filter(each -> each.contains('"' + id + '"'))
            .findFirst()
            .orElseThrow();
    Map<String, String> files = new HashMap<>();
    try (JsonParser in = new JsonFactory().createParser(line)) {
      while (in.nextToken() != null) {
        if (in.currentToken() == JsonToken.VALUE_STRING
            && "files".equals(in.getParsingContext().getParent().getCurrentName())) {
          files.put(in.currentName(), in.getText());
        }
      }
    }
    return files;
  }
}
