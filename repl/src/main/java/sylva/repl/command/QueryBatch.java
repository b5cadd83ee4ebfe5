package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.repl.render.Console;
import sylva.repl.render.Format;
import sylva.repl.render.Json;
import sylva.repl.render.Tables;
import sylva.treebanks.Count;
import sylva.treebanks.Treebank;

/**
 * The queries of a file, counted in one pass. A bad one is reported and does not stop the others.
 */
final class QueryBatch {
  private final List<String> texts = new ArrayList<>();
  private final Map<Integer, Query> queries = new LinkedHashMap<>();
  private final Map<Integer, SylvaException> failures = new TreeMap<>();

  QueryBatch(Text file, Function<Text, Query> parser) {
    for (Text line : file.lines()) {
      String text = Unicode.strip(line.content());
      if (text.isEmpty() || text.startsWith("#")) continue;
      try {
        queries.put(texts.size(), parser.apply(line));
      } catch (InputException e) {
        failures.put(texts.size(), e);
      }
      texts.add(text);
    }
    Action.require(!texts.isEmpty(), file.name() + " holds no query; write one to a line");
  }

  int count(Treebank treebank, Console console, Format format, boolean byFile) {
    Map<Integer, Count> counts = new LinkedHashMap<>();
    Iterator<Count> results = treebank.count(List.copyOf(queries.values())).iterator();
    for (int index : queries.keySet()) {
      Count count = results.next();
      count
          .failure()
          .ifPresentOrElse(failure -> failures.put(index, failure), () -> counts.put(index, count));
    }
    if (byFile) {
      printByFile(counts, console, format);
    } else {
      print(counts, console, format);
    }
    failures.values().forEach(failure -> console.error(Advice.describe(failure)));
    treebank.warnings(List.copyOf(queries.values())).forEach(console::warning);
    if (!failures.isEmpty()) {
      return failures.values().stream().anyMatch(InputException.class::isInstance)
          ? Action.BAD_INPUT
          : Action.UNKNOWN;
    }
    return counts.values().stream().anyMatch(count -> count.trees() > 0) ? Action.YES : Action.NO;
  }

  private void print(Map<Integer, Count> counts, Console console, Format format) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Count count = counts.get(i);
      if (format != Format.JSON) {
        rows.add(
            count == null
                ? List.of("error", "", texts.get(i))
                : List.of(count.matches(), count.trees(), texts.get(i)));
      } else if (count == null) {
        console.json(
            Json.object(
                "query", texts.get(i), "error", Advice.describe(requireNonNull(failures.get(i)))));
      } else {
        console.json(
            Json.object("query", texts.get(i), "matches", count.matches(), "trees", count.trees()));
      }
    }
    if (format != Format.JSON) {
      Tables.print(console, format, List.of("matches", "trees", "query"), rows);
    }
  }

  private void printByFile(Map<Integer, Count> counts, Console console, Format format) {
    List<String> header = new ArrayList<>(List.of("file"));
    counts.keySet().forEach(index -> header.add(texts.get(index)));
    List<List<Object>> rows = new ArrayList<>();
    for (String file :
        counts.values().stream()
            .findFirst()
            .map(count -> count.byFile().keySet())
            .orElse(Set.of())) {
      List<Object> row = new ArrayList<>(List.of(file));
      for (Count count : counts.values()) row.add(count.byFile().get(file));
      rows.add(row);
      for (int i = 1; format == Format.JSON && i < row.size(); i++) {
        console.json(Json.object("file", file, "query", header.get(i), "matches", row.get(i)));
      }
    }
    if (format != Format.JSON) Tables.print(console, format, header, rows);
  }
}
