package sylva.repl.protocol;

import java.util.List;
import java.util.stream.Stream;
import sylva.logic.Column;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.Study;
import sylva.logic.render.Json;
import sylva.treebanks.CodedMatch;
import sylva.treebanks.Count;
import sylva.treebanks.LintPass;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/** The requests that open treebanks and stream from them, which only a trusted client may make. */
final class Corpora {
  private Corpora() {}

  /** Opens {@code paths}, or holds the trees of a {@code text} or some {@code trees}. */
  static Json open(Exchange exchange) {
    Request request = exchange.request;
    Treebank treebank =
        request.has("trees")
            ? Treebank.of(request.objects("trees").stream().map(Trees::read).toList())
            : Treebank.open(
                request.has("text")
                    ? List.of(exchange.text("text", request.text("text")))
                    : request.texts("paths").stream().map(exchange::file).toList());
    if (request.flag("skipInvalid")) treebank = treebank.skippingInvalid();
    if (request.flag("coindexedNodes")) treebank = treebank.withCoindexedNodes();
    return exchange.keep(
        "treebank", request.has("text") ? treebank.within(exchange.budget).load() : treebank);
  }

  static Json load(Exchange exchange) {
    return exchange.keep("treebank", exchange.treebank().load());
  }

  /** The library guards the treebank's own files, and lets an index be written anew. */
  static Json index(Exchange exchange) {
    exchange.treebank().writeIndex(exchange.path(exchange.request.text("path")));
    return Json.of();
  }

  static Json statistics(Exchange exchange) {
    return Json.of("statistics", exchange.treebank().statistics().toTable().toJson().get(0));
  }

  static Json count(Exchange exchange) {
    Query query = exchange.query();
    Treebank treebank = exchange.treebank();
    Count count = treebank.count(query);
    exchange.warnings.addAll(remarks(treebank, query));
    return Json.of("matches", count.matches(), "trees", count.trees());
  }

  private static List<String> remarks(Treebank treebank, Query query) {
    return Stream.concat(treebank.warnings(query).stream(), treebank.notes(List.of(query)).stream())
        .toList();
  }

  /** Streams all matches or a {@code sample}; with {@code bare}, without their trees. */
  static Json matches(Exchange exchange) {
    Query query = exchange.query();
    Treebank treebank = exchange.treebank();
    Stream<Match> matches =
        exchange.request.has("sample")
            ? treebank
                .sample(
                    query, exchange.request.natural("sample"), exchange.request.natural("seed", 0))
                .stream()
            : treebank.search(query);
    return exchange.cursor(
        matches.map(
            exchange.request.flag("bare")
                ? match -> match.toJson().with("sentence", match.sentence().toString())
                : Searches::shown),
        () -> remarks(treebank, query));
  }

  static Json sentences(Exchange exchange) {
    return exchange.cursor(
        exchange.treebank().sentences().map(sentence -> Trees.write(sentence.tree())), List::of);
  }

  /** Streams the rows of a study, as lists under a {@code header}. */
  static Json code(Exchange exchange) {
    Study study = Searches.study(exchange);
    Treebank treebank = exchange.treebank();
    Stream<List<List<Object>>> rows =
        treebank
            .code(study)
            .filter(sentence -> !sentence.rows().isEmpty())
            .map(sentence -> CodedMatch.toTable(study, sentence.rows()).rows());
    return exchange
        .cursor(rows, () -> treebank.warnings(study))
        .with("header", CodedMatch.toTable(study, List.of()).header())
        .with(
            "formulas",
            study.columns().stream()
                .filter(column -> column.conditions().size() == 1)
                .map(Column::name)
                .toList());
  }

  /** Streams the violations of some {@code rules}, tree by tree. */
  static Json lint(Exchange exchange) {
    List<Rule> rules = exchange.rules("rules", exchange.request.text("rules"));
    Treebank treebank = exchange.treebank();
    LintPass pass = treebank.lintPass(rules);
    return exchange.cursor(
        pass.violations().onClose(pass::close).map(Searches::shown),
        () -> treebank.warnings(rules.stream().map(Rule::query).toList()));
  }
}
