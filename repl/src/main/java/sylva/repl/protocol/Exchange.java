package sylva.repl.protocol;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.render.Json;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.parser.Span;
import sylva.treebanks.Treebank;

/**
 * One request at work: its fields, read as the library's values, and its budget. Only stopping it
 * is thread-safe.
 */
final class Exchange {
  final Request request;
  final Workspace space;
  final Budget budget;
  final Quota quota;
  final List<String> warnings = new ArrayList<>();
  private final Origins origins = new Origins();

  /** Those of the treebanks and grammars in use, which grow as a directory is read. */
  private final List<Origins> inherited = new ArrayList<>();

  private volatile @Nullable Budget other;
  private volatile boolean cancelled;

  /** Why it was stopped, if not at the client's wish. */
  private volatile @Nullable BudgetException verdict;

  Exchange(Request request, Workspace space, Budget budget) {
    this.request = request;
    this.space = space;
    this.budget = budget;
    quota = new Quota(!space.trusted, budget);
  }

  void cancel() {
    cancelled = true;
    budget.cancel();
    Budget also = other;
    if (also != null) also.cancel();
  }

  /** Stops the work, which then fails for this reason. */
  void stop(BudgetException reason) {
    verdict = reason;
    cancel();
  }

  SylvaException explained(SylvaException failure) {
    return requireNonNullElse(verdict, failure);
  }

  /** Makes the work under another budget stop with this request. */
  void alsoCancels(Budget more) {
    other = more;
    if (cancelled) more.cancel();
  }

  /** Returns some text of the request, which leads to files only if the client is trusted. */
  Source text(String name, String content) {
    Source source = Source.of(name, content).withNotes(space.notes::add);
    return space.trusted ? origins.noting(source) : source.confined();
  }

  Path path(String name) {
    if (!space.trusted) throw new InputException("no file can be named here");
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(name + " is no name of a file: " + e.getReason());
    }
  }

  Source file(String name) {
    Source source = origins.noting(Source.of(path(name)).withNotes(space.notes::add));
    return request.has("encodings") ? source.withEncoding(encoding()) : source;
  }

  /** The client's name for it comes first, and then other spellings that Java may know. */
  private Charset encoding() {
    List<String> names = request.texts("encodings");
    return names.stream()
        .filter(name -> name.matches("[A-Za-z0-9][\\w+:.-]*") && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst()
        .orElseThrow(() -> new InputException("there is no encoding " + names.get(0)));
  }

  /** Returns the file to write. Throws if it is one that the result so far was made from. */
  Path output(String name) {
    return origins().apartFrom(path(name));
  }

  private Origins origins() {
    inherited.forEach(origins::addAll);
    return origins;
  }

  /** Keeps a treebank or grammar that this call has made, and returns its {@code name}. */
  Json keep(String kind, Object value) {
    return Json.of("name", space.keep(kind, value, origins()));
  }

  private <T> T use(String kind, String name, Class<T> type) {
    inherited.add(space.origins(kind, name));
    return space.get(kind, name, type);
  }

  /**
   * Returns the workspace's definitions with the request's own. An included file may change, so
   * those are read anew.
   */
  Definitions definitions() {
    return definitions(request);
  }

  private Definitions definitions(Request part) {
    String text = part.text("definitions", request.text("definitions", ""));
    return text.isBlank() ? space.definitions : space.definitions.with(text("definitions", text));
  }

  Query query() {
    return query(request, "query");
  }

  /**
   * Reads the {@code query} of a part of the request, in its {@code dialect}. An error's place has
   * the name as its file.
   */
  Query query(Request part, String name) {
    String dialect = part.text("dialect", "sylva");
    return dialect.equals("corpussearch")
        ? corpusSearch(part, name).query()
        : definitions(part).parseDialect(dialect, part.text("query"), name, 1);
  }

  /** Reads the commands of CorpusSearch that are a part's {@code query} or {@code queryFile}. */
  CorpusSearch corpusSearch(Request part, String name) {
    return CorpusSearch.read(
        part.has("queryFile") ? file(part.text("queryFile")) : text(name, part.text("query")));
  }

  Treebank treebank() {
    return treebank("treebank");
  }

  Treebank treebank(String field) {
    return use("treebank", request.text(field), Treebank.class)
        .withThreads(space.threads)
        .within(budget);
  }

  /** Returns the grammar under the request's constraints. */
  Grammar grammar() {
    Grammar grammar =
        use("grammar", request.text("grammar", ""), Grammar.class)
            .within(budget)
            .where(constraints());
    warnings.addAll(grammar.warnings());
    return grammar;
  }

  /**
   * Each has a {@code kind} and a {@code query}, which for a span is its label, and may have a
   * {@code name} for the place of an error.
   */
  List<Constraint> constraints() {
    List<Constraint> all = new ArrayList<>();
    for (Request each : request.objects("constraints")) {
      budget.check();
      String kind = each.text("kind");
      String name = each.text("name", kind);
      switch (kind) {
        case "some", "none", "every" -> {
          Query query = query(each, name);
          all.add(
              space.remembered(
                  Constraint.class,
                  List.of(kind, query, query.toString()),
                  () ->
                      kind.equals("some")
                          ? Constraint.some(query)
                          : kind.equals("none")
                              ? Constraint.none(query)
                              : Constraint.every(query)));
        }
        case "span", "no-span" -> {
          Span span = new Span(each.text("query"), each.natural("start"), each.natural("end"));
          all.add(kind.equals("span") ? Constraint.span(span) : Constraint.noSpan(span));
        }
        case "rules" ->
            rules(name, each.text("query"))
                .forEach(
                    rule ->
                        all.add(
                            space.remembered(
                                Constraint.class,
                                List.of(rule.toString(), rule.query()),
                                () -> Constraint.of(rule))));
        default ->
            throw new InputException(
                "the kinds of constraint are some, none, every, span, no-span and rules");
      }
    }
    return all;
  }

  List<Rule> rules(String name, String text) {
    List<Rule> rules = definitions().withoutRules().with(text(name, text)).rules();
    if (rules.isEmpty()) {
      throw new InputException(
          name + " states no rule; write one as: rule \"name\" = S -> <down>VP");
    }
    return rules;
  }

  /**
   * Keeps a stream for {@code more} to read. Its last batch has the warnings, which may need a
   * whole pass. Neither may look anything up by name, which the client may have released by then.
   */
  Json cursor(Stream<?> results, Supplier<List<String>> lastWarnings) {
    return Json.of(
        "cursor", space.keep("cursor", new Cursor(results, lastWarnings, budget), origins));
  }
}
