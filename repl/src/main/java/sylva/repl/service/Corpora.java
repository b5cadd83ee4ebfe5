package sylva.repl.service;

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
  static Json open(Call call) {
    Request request = call.request;
    Treebank treebank =
        request.has("trees")
            ? Treebank.of(request.objects("trees").stream().map(Trees::read).toList())
            : Treebank.open(
                request.has("text")
                    ? List.of(call.text("text", request.text("text")))
                    : request.texts("paths").stream().map(call::file).toList());
    if (request.flag("skipInvalid")) treebank = treebank.skippingInvalid();
    if (request.flag("coindexedNodes")) treebank = treebank.withCoindexedNodes();
    return call.keep(
        "treebank", request.has("text") ? treebank.within(call.budget).load() : treebank);
  }

  static Json load(Call call) {
    return call.keep("treebank", call.treebank().load());
  }

  /** The library guards the treebank's own files, and lets an index be written anew. */
  static Json index(Call call) {
    call.treebank().writeIndex(call.path(call.request.text("path")));
    return Json.of();
  }

  static Json statistics(Call call) {
    return Json.of("statistics", call.treebank().statistics().toTable().toJson().get(0));
  }

  static Json count(Call call) {
    Query query = call.query();
    Treebank treebank = call.treebank();
    Count count = treebank.count(query);
    call.warnings.addAll(remarks(treebank, query));
    return Json.of("matches", count.matches(), "trees", count.trees());
  }

  private static List<String> remarks(Treebank treebank, Query query) {
    return Stream.concat(treebank.warnings(query).stream(), treebank.notes(List.of(query)).stream())
        .toList();
  }

  /** Streams all matches or a {@code sample}; with {@code bare}, without their trees. */
  static Json matches(Call call) {
    Query query = call.query();
    Treebank treebank = call.treebank();
    Stream<Match> matches =
        call.request.has("sample")
            ? treebank
                .sample(query, call.request.natural("sample"), call.request.natural("seed", 0))
                .stream()
            : treebank.search(query);
    return call.cursor(
        matches.map(
            call.request.flag("bare")
                ? match -> match.toJson().with("sentence", match.sentence().toString())
                : Searches::shown),
        () -> remarks(treebank, query));
  }

  static Json sentences(Call call) {
    return call.cursor(
        call.treebank().sentences().map(sentence -> Trees.write(sentence.tree())), List::of);
  }

  /** Streams the rows of a study, as lists under a {@code header}. */
  static Json code(Call call) {
    Study study = Searches.study(call);
    Treebank treebank = call.treebank();
    Stream<List<List<Object>>> rows =
        treebank
            .code(study)
            .filter(sentence -> !sentence.rows().isEmpty())
            .map(sentence -> CodedMatch.toTable(study, sentence.rows()).rows());
    return call.cursor(rows, () -> treebank.warnings(study))
        .with("header", CodedMatch.toTable(study, List.of()).header())
        .with(
            "formulas",
            study.columns().stream()
                .filter(column -> column.conditions().size() == 1)
                .map(Column::name)
                .toList());
  }

  /** Streams the violations of some {@code rules}, tree by tree. */
  static Json lint(Call call) {
    List<Rule> rules = call.rules("rules", call.request.text("rules"));
    Treebank treebank = call.treebank();
    LintPass pass = treebank.lintPass(rules);
    return call.cursor(
        pass.violations().onClose(pass::close).map(Searches::shown),
        () -> treebank.warnings(rules.stream().map(Rule::query).toList()));
  }
}
