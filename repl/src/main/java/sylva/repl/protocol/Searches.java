package sylva.repl.protocol;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Column;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;
import sylva.treebanks.CrossTable;
import sylva.treebanks.Match;
import sylva.treebanks.Page;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** The requests that look at a treebank a page at a time, and keep nothing. */
final class Searches {
  private static final int COMPLETIONS = 30;

  private Searches() {}

  private static Suggestions suggestions(Exchange exchange, String name) {
    return exchange.space.remembered(
        Suggestions.class,
        List.of(name),
        () -> new Suggestions(exchange.space.get("treebank", name, Treebank.class)));
  }

  /** Describes what is served. */
  static Json about(Exchange exchange) {
    List<Json> treebanks =
        exchange.space.names("treebank").stream()
            .map(
                name ->
                    Json.of(
                        "name",
                        name,
                        "trees",
                        exchange
                            .space
                            .get("treebank", name, Treebank.class)
                            .within(exchange.budget)
                            .count(Query.parse("root"))
                            .trees(),
                        "dependencies",
                        suggestions(exchange, name).hasDependencies(),
                        "penn",
                        suggestions(exchange, name).hasPennLabels(),
                        "keys",
                        suggestions(exchange, name).keys()))
            .toList();
    return Json.of("treebanks", treebanks, "grammar", exchange.grammar().toString());
  }

  /** Completes from the {@code treebank}, or without one from the grammar. */
  static Json complete(Exchange exchange) {
    Suggestions suggestions =
        exchange.request.has("treebank")
            ? suggestions(exchange, exchange.request.text("treebank"))
            : exchange.space.remembered(
                Suggestions.class, List.of(), () -> new Suggestions(exchange.grammar()));
    return suggestions.complete(
        exchange.request.text("text"),
        exchange.request.text("dialect", "sylva"),
        exchange.definitions(),
        COMPLETIONS);
  }

  /**
   * Returns the rows of the query, with any columns of a CorpusSearch file or of the definitions,
   * and then those of the request.
   */
  static Study study(Exchange exchange) {
    Definitions definitions = exchange.definitions();
    Study study =
        exchange.request.text("dialect", "").equals("corpussearch")
            ? exchange.corpusSearch(exchange.request, "query").study()
            : exchange.request.has("query")
                ? definitions.study(exchange.query())
                : definitions
                    .study()
                    .orElseThrow(
                        () -> new InputException("give a query, or state rows in the definitions"));
    List<Request> columns = exchange.request.objects("columns");
    exchange.quota.atMost(Quota.COLUMNS, "columns", columns.size());
    for (Request column : columns) {
      exchange.budget.check();
      study = study.with(definitions.parseColumn(column.text("name"), column.text("text")));
    }
    return study;
  }

  /** If the request names a cell, by a code for each column, just its matches count. */
  private static Page page(Exchange exchange, BigInteger skip, int size) {
    return exchange.request.has("cell")
        ? exchange.treebank().page(study(exchange), exchange.request.texts("cell"), skip, size)
        : exchange.treebank().page(exchange.query(), skip, size);
  }

  private static int size(Exchange exchange) {
    return exchange.quota.atMost(Quota.MATCHES, "matches", exchange.request.natural("size"));
  }

  static Json page(Exchange exchange) {
    BigInteger skip = exchange.request.large("skip");
    Page page = page(exchange, skip, size(exchange));
    Query query = exchange.query();
    Treebank treebank = exchange.treebank();
    exchange.warnings.addAll(treebank.warnings(query));
    exchange.warnings.addAll(treebank.notes(List.of(query)));
    if (page.total().signum() == 0 && exchange.warnings.isEmpty()) {
      treebank.whyNoMatch(query).ifPresent(exchange.warnings::add);
    }
    return Json.of(
        "total",
        page.total().toString(),
        "trees",
        page.trees(),
        "matches",
        exchange.quota.collect(page.matches().stream().map(Searches::shown)));
  }

  /** Returns a match with all that it takes to show it. */
  static Json shown(Match match) {
    return match
        .toJson()
        .with(
            Json.of(
                "words",
                match.sentence().words(),
                "positions",
                match.positions(),
                "structure",
                Trees.write(match.sentence().tree())));
  }

  /** Returns a page as a piece of {@code text}. The pieces of all pages, joined, are one file. */
  static Json export(Exchange exchange) {
    BigInteger skip = exchange.request.large("skip");
    // The match before the page tells whether its first sentence has been written.
    int before = skip.signum();
    Page page =
        page(
            exchange,
            skip.subtract(BigInteger.valueOf(before)),
            Math.addExact(size(exchange), before));
    List<Match> all = page.matches();
    List<Match> own = all.subList(Math.min(before, all.size()), all.size());
    Stream<String> lines =
        switch (exchange.request.text("format")) {
          case "csv" ->
              Stream.concat(
                  Match.toTable(List.of()).toCsv().stream().skip(before),
                  own.stream()
                      .flatMap(match -> Match.toTable(List.of(match)).toCsv().stream().skip(1)));
          case "jsonl" -> own.stream().map(match -> match.toJson().toString());
          case "trees" ->
              IntStream.range(before, all.size())
                  .filter(i -> i == 0 || !isSame(all.get(i - 1).sentence(), all.get(i).sentence()))
                  .mapToObj(i -> all.get(i).sentence())
                  .map(
                      sentence ->
                          sentence
                              .toConllu()
                              .map(text -> text.stripTrailing() + "\n")
                              .orElseGet(() -> sentence.node(1).toBrackets()));
          default -> throw new InputException("the formats are csv, jsonl and trees");
        };
    return Json.of(
        "total",
        page.total().toString(),
        "text",
        String.join("", exchange.quota.collect(lines.map(line -> line + "\n"))));
  }

  private static boolean isSame(Sentence first, Sentence second) {
    return first.number() == second.number() && first.file().equals(second.file());
  }

  /**
   * Returns the first {@code size} cells by falling count, or with {@code csv} the whole table as
   * text.
   */
  static Json table(Exchange exchange) {
    Study study = study(exchange);
    Treebank treebank = exchange.treebank();
    CrossTable table = treebank.crossTable(study);
    exchange.warnings.addAll(treebank.warnings(study));
    if (exchange.request.flag("csv")) {
      table.counts().keySet().forEach(codes -> exchange.quota.spend(codes.toString().length()));
      return Json.of("text", String.join("\n", table.toTable().toCsv()) + "\n");
    }
    return Json.of(
        "columns", study.columns().stream().map(Column::name).toList(),
        "total", table.total(),
        "distinct", table.counts().size(),
        "cells",
            exchange.quota.collect(
                table.counts().entrySet().stream()
                    .limit(exchange.request.natural("size", Integer.MAX_VALUE))
                    .map(cell -> Json.of("codes", cell.getKey(), "matches", cell.getValue()))));
  }
}
