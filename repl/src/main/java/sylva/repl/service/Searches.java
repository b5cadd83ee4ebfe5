package sylva.repl.service;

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

  private static Suggestions suggestions(Call call, String name) {
    return call.space.remembered(
        Suggestions.class,
        List.of(name),
        () -> new Suggestions(call.space.get("treebank", name, Treebank.class)));
  }

  /** Describes what is served. */
  static Json about(Call call) {
    List<Json> treebanks =
        call.space.names("treebank").stream()
            .map(
                name ->
                    Json.of(
                        "name",
                        name,
                        "trees",
                        call.space
                            .get("treebank", name, Treebank.class)
                            .within(call.budget)
                            .count(Query.parse("root"))
                            .trees(),
                        "dependencies",
                        suggestions(call, name).hasDependencies(),
                        "penn",
                        suggestions(call, name).hasPennLabels(),
                        "keys",
                        suggestions(call, name).keys()))
            .toList();
    return Json.of("treebanks", treebanks, "grammar", call.grammar().toString());
  }

  /** Completes from the {@code treebank}, or without one from the grammar. */
  static Json complete(Call call) {
    Suggestions suggestions =
        call.request.has("treebank")
            ? suggestions(call, call.request.text("treebank"))
            : call.space.remembered(
                Suggestions.class, List.of(), () -> new Suggestions(call.grammar()));
    return suggestions.complete(
        call.request.text("text"),
        call.request.text("dialect", "sylva"),
        call.definitions(),
        COMPLETIONS);
  }

  /**
   * Returns the rows of the query, with any columns of a CorpusSearch file or of the definitions,
   * and then those of the request.
   */
  static Study study(Call call) {
    Definitions definitions = call.definitions();
    Study study =
        call.request.text("dialect", "").equals("corpussearch")
            ? call.corpusSearch(call.request, "query").study()
            : call.request.has("query")
                ? definitions.study(call.query())
                : definitions
                    .study()
                    .orElseThrow(
                        () -> new InputException("give a query, or state rows in the definitions"));
    List<Request> columns = call.request.objects("columns");
    call.quota.atMost(Quota.COLUMNS, "columns", columns.size());
    for (Request column : columns) {
      call.budget.check();
      study = study.with(definitions.parseColumn(column.text("name"), column.text("text")));
    }
    return study;
  }

  /** If the request names a cell, by a code for each column, just its matches count. */
  private static Page page(Call call, BigInteger skip, int size) {
    return call.request.has("cell")
        ? call.treebank().page(study(call), call.request.texts("cell"), skip, size)
        : call.treebank().page(call.query(), skip, size);
  }

  private static int size(Call call) {
    return call.quota.atMost(Quota.MATCHES, "matches", call.request.natural("size"));
  }

  static Json page(Call call) {
    BigInteger skip = call.request.large("skip");
    Page page = page(call, skip, size(call));
    Query query = call.query();
    Treebank treebank = call.treebank();
    call.warnings.addAll(treebank.warnings(query));
    call.warnings.addAll(treebank.notes(List.of(query)));
    if (page.total().signum() == 0 && call.warnings.isEmpty()) {
      treebank.whyNoMatch(query).ifPresent(call.warnings::add);
    }
    return Json.of(
        "total",
        page.total().toString(),
        "trees",
        page.trees(),
        "matches",
        call.quota.collect(page.matches().stream().map(Searches::shown)));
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
  static Json export(Call call) {
    BigInteger skip = call.request.large("skip");
    // The match before the page tells whether its first sentence has been written.
    int before = skip.signum();
    Page page =
        page(call, skip.subtract(BigInteger.valueOf(before)), Math.addExact(size(call), before));
    List<Match> all = page.matches();
    List<Match> own = all.subList(Math.min(before, all.size()), all.size());
    Stream<String> lines =
        switch (call.request.text("format")) {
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
        String.join("", call.quota.collect(lines.map(line -> line + "\n"))));
  }

  private static boolean isSame(Sentence first, Sentence second) {
    return first.number() == second.number() && first.file().equals(second.file());
  }

  /**
   * Returns the first {@code size} cells by falling count, or with {@code csv} the whole table as
   * text.
   */
  static Json table(Call call) {
    Study study = study(call);
    Treebank treebank = call.treebank();
    CrossTable table = treebank.crossTable(study);
    call.warnings.addAll(treebank.warnings(study));
    if (call.request.flag("csv")) {
      table.counts().keySet().forEach(codes -> call.quota.spend(codes.toString().length()));
      return Json.of("text", String.join("\n", table.toTable().toCsv()) + "\n");
    }
    return Json.of(
        "columns", study.columns().stream().map(Column::name).toList(),
        "total", table.total(),
        "distinct", table.counts().size(),
        "cells",
            call.quota.collect(
                table.counts().entrySet().stream()
                    .limit(call.request.natural("size", Integer.MAX_VALUE))
                    .map(cell -> Json.of("codes", cell.getKey(), "matches", cell.getValue()))));
  }
}
