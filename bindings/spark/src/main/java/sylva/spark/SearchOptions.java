package sylva.spark;

import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Study;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;
import sylva.treebanks.Treebank;

/** What the options of a data source ask for. */
record SearchOptions(Options options) implements Serializable {
  private static final List<String> KNOWN =
      List.of(
          "query",
          "dialect",
          "definitions",
          "column.NAME",
          "encoding",
          "skipInvalid",
          "coindexedNodes",
          "splitSize",
          "maxStates",
          "path",
          "paths");

  /** Tries them on no trees, so that a mistake shows before any task starts. */
  static SearchOptions of(Map<String, String> given) {
    SearchOptions search = new SearchOptions(new Options(given, KNOWN));
    search.options.encoding();
    search.splitSize(1);
    search.view(Treebank.of(List.of())).crossTable(search.study());
    return search;
  }

  List<String> paths() {
    List<String> paths = new ArrayList<>();
    // Spark passes several paths as a list in JSON.
    if (Json.parse("{\"paths\":" + options.get("paths", "[]") + "}").fields().get("paths")
        instanceof List<?> several) {
      several.forEach(path -> paths.add(String.valueOf(path)));
    }
    if (options.get("path") != null) paths.add(options.get("path", ""));
    if (paths.isEmpty()) {
      throw new InputException("name the treebank: files, directories or patterns");
    }
    return paths;
  }

  long splitSize(long otherwise) {
    return options.number("splitSize", 1, otherwise);
  }

  /** Returns a piece's trees, for as long as its file is open. */
  Treebank open(Piece piece, SeekableByteChannel file, Consumer<String> notes) {
    return view(Treebank.over(piece.split().open(file, options.encoding(), piece.found(), notes)));
  }

  private Treebank view(Treebank trees) {
    Treebank treebank = options.flag("coindexedNodes") ? trees.withCoindexedNodes() : trees;
    return (options.flag("skipInvalid") ? treebank.skippingInvalid() : treebank)
        .withThreads(1)
        .within(options.budget());
  }

  /** Returns the rows that are asked for, and their columns. */
  Study study() {
    Definitions definitions = options.definitions();
    String query = options.get("query");
    String dialect = options.get("dialect", "sylva").toLowerCase(Locale.ROOT);
    Study study =
        query == null
            ? definitions
                .study()
                .orElseThrow(
                    () ->
                        new InputException(
                            "give the option query, or state rows in the option definitions"))
            : dialect.equals("corpussearch")
                ? CorpusSearch.read(options.text("query")).study()
                : definitions.study(definitions.parseDialect(dialect, query, "query", 1));
    for (Map.Entry<String, String> column : options.family("column").entrySet()) {
      study =
          study.with(
              definitions.parseColumn(
                  column.getKey().substring(column.getKey().indexOf('.') + 1), column.getValue()));
    }
    return study;
  }
}
