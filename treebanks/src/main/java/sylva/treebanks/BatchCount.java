package sylva.treebanks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.render.Json;
import sylva.logic.render.Table;
import sylva.logic.text.Text;
import sylva.logic.text.TypedText;
import sylva.logic.unicode.Unicode;

/**
 * The counts of a file of queries, one to a line, from one pass. A bad query fails alone.
 * Immutable.
 */
public final class BatchCount {
  /**
   * Parses the query in a line of a file, as {@code definitions::parse} and {@code
   * definitions::parseTregex} do.
   */
  public interface Parser {
    /** Returns the query, or throws {@link InputException}. */
    Query parse(String text, String file, long line);
  }

  private record Row(String query, Count count) {}

  private final List<Row> rows;
  private final List<String> warnings;
  private final List<String> notes;

  private BatchCount(List<Row> rows, List<String> warnings, List<String> notes) {
    this.notes = notes;
    this.rows = rows;
    this.warnings = warnings;
  }

  /**
   * Counts each line that is neither blank nor a comment. That starts with {@code #}, or with
   * Grew's {@code %} if it is no query.
   */
  public static BatchCount of(Source file, Parser parser, Treebank treebank) {
    List<String> texts = new ArrayList<>();
    List<Query> queries = new ArrayList<>();
    Map<Integer, Count> unparsed = new HashMap<>();
    for (Text line : TypedText.read(file).lines()) {
      String text = Unicode.strip(line.content());
      if (text.isEmpty() || text.startsWith("#")) continue;
      try {
        queries.add(parser.parse(line.content(), line.name(), line.firstLine()));
      } catch (InputException e) {
        if (text.startsWith("%")) continue;
        unparsed.put(texts.size(), new Count(Map.of(), 0, e));
      }
      texts.add(text);
    }
    if (texts.isEmpty()) {
      throw new InputException(file.name() + " holds no query; write one to a line");
    }
    Iterator<Count> counted = treebank.count(queries).iterator();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Count failed = unparsed.get(i);
      rows.add(new Row(texts.get(i), failed != null ? failed : counted.next()));
    }
    return new BatchCount(rows, treebank.warnings(queries), treebank.notes(queries));
  }

  /** Returns each query's count or failure, in the order of the file. */
  public List<Count> counts() {
    return rows.stream().map(Row::count).toList();
  }

  /** Returns the warnings of labels that the treebank lacks. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the {@link Treebank#notes}. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the columns {@code matches}, {@code trees} and {@code query}. */
  public Table toTable() {
    return Table.of(
        List.of("matches", "trees", "query"),
        rows.stream()
            .map(
                row ->
                    row.count().failure().isPresent()
                        ? List.<Object>of("error", "", row.query())
                        : List.<Object>of(row.count().matches(), row.count().trees(), row.query()))
            .toList());
  }

  /**
   * Returns for each query the field {@code query}, then {@code matches} and {@code trees}, or
   * {@code error}.
   */
  public List<Json> toJson() {
    return rows.stream()
        .map(
            row ->
                Json.of("query", row.query())
                    .with(
                        row.count()
                            .failure()
                            .map(failure -> Json.of("error", failure.describe()))
                            .orElseGet(() -> row.count().toTable().toJson().get(0))))
        .toList();
  }

  /**
   * Returns a row for each file, and after {@code file} a column for each query that did not fail.
   */
  public Table toTableByFile() {
    List<Row> sound = rows.stream().filter(row -> row.count().failure().isEmpty()).toList();
    Set<String> files = sound.isEmpty() ? Set.of() : sound.get(0).count().byFile().keySet();
    return Table.of(
        Stream.concat(Stream.of("file"), sound.stream().map(Row::query)).toList(),
        files.stream()
            .map(
                file ->
                    Stream.<Object>concat(
                            Stream.of(file),
                            sound.stream().map(row -> row.count().byFile().get(file)))
                        .toList())
            .toList());
  }

  /**
   * Returns the cells of {@link #toTableByFile} as {@code file}, {@code query} and {@code matches}.
   */
  public List<Json> toJsonByFile() {
    Table table = toTableByFile();
    return table.rows().stream()
        .flatMap(
            row ->
                IntStream.range(1, row.size())
                    .mapToObj(
                        i ->
                            Json.of(
                                "file",
                                row.get(0),
                                "query",
                                table.header().get(i),
                                "matches",
                                row.get(i))))
        .toList();
  }

  @Override
  public String toString() {
    return counts().toString();
  }
}
