package sylva.repl.protocol;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;
import sylva.parser.Arc;
import sylva.parser.Decoder;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Lattice;
import sylva.parser.ParseReport;
import sylva.parser.Questions;
import sylva.parser.Scores;
import sylva.parser.Span;

/** The requests that ask questions of a forest: of a sentence under a grammar, or of scores. */
final class Parses {
  private Parses() {}

  static Json parse(Exchange exchange) {
    Grammar grammar = exchange.grammar();
    if (exchange.request.flag("tagged")) grammar = grammar.withTaggedInput();
    if (exchange.request.flag("prune")) grammar = grammar.withPruning();
    return report(
        exchange,
        exchange.request.has("lattice")
            ? grammar.parse(Lattice.read(exchange.file(exchange.request.text("lattice"))))
            : exchange.request.has("words")
                ? grammar.parse(exchange.request.texts("words"))
                : grammar.parse(exchange.request.text("sentence")));
  }

  static Json decode(Exchange exchange) {
    Request request = exchange.request;
    List<String> words = request.texts("words");
    boolean arcs = request.flag("arcs");
    Scores scores =
        (arcs ? arcs(request, words) : spans(request, words)).withTags(request.texts("tags"));
    Decoder decoder = Decoder.standard().where(exchange.constraints()).within(exchange.budget);
    exchange.warnings.addAll(decoder.warnings(scores));
    return report(exchange, decoder.decode(scores));
  }

  private static Scores arcs(Request request, List<String> words) {
    return request.has("array")
        ? Scores.ofArcs(words, request.texts("labels"), array(request), layout(request))
        : Scores.ofArcs(
            words,
            entries(
                request,
                entry ->
                    new Arc(entry.natural("first"), entry.natural("second"), entry.text("label"))));
  }

  private static Scores spans(Request request, List<String> words) {
    return request.has("array")
        ? Scores.ofSpans(words, request.texts("labels"), array(request), layout(request))
        : Scores.ofSpans(
            words,
            entries(
                request,
                entry ->
                    new Span(
                        entry.text("label"), entry.natural("first"), entry.natural("second"))));
  }

  private static String layout(Request request) {
    return request.has("layout") ? request.text("layout") : "standard";
  }

  private static <T> Map<T, Double> entries(Request request, Function<Request, T> key) {
    Map<T, Double> scores = new LinkedHashMap<>();
    request.objects("entries").forEach(entry -> scores.put(key.apply(entry), entry.real("score")));
    return scores;
  }

  /** Reads little-endian doubles in Base64, row by row, of a {@code shape}. */
  private static double[][][] array(Request request) {
    List<Integer> shape = request.naturals("shape");
    DoubleBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(request.text("array")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    if (shape.size() != 3
        || (double) shape.get(0) * shape.get(1) * shape.get(2) != values.remaining()) {
      throw new InputException("scores have three dimensions, but these have the shape " + shape);
    }
    double[][][] array = new double[shape.get(0)][shape.get(1)][shape.get(2)];
    for (double[][] plane : array) {
      for (double[] row : plane) values.get(row);
    }
    return array;
  }

  /**
   * Returns the fields of {@code parse --json}, with each parse's tree as its {@code structure}.
   */
  private static Json report(Exchange exchange, Forest forest) {
    Request request = exchange.request;
    int parses = exchange.quota.atMost(Quota.PARSES, "parses", request.natural("k", 1));
    Questions questions =
        request.has("seed")
            ? Questions.sample(parses, request.natural("seed"))
            : Questions.best(parses);
    if (request.flag("count")) questions = questions.withCount();
    if (request.flag("inside")) questions = questions.withInside();
    if (request.flag("posteriors")) questions = questions.withPosteriors();
    for (Request each : request.objects("expect")) {
      questions = questions.withExpectation(exchange.query(each, "expect"));
    }
    if (request.has("forest")) forest.toGrammar().write(exchange.output(request.text("forest")));
    ParseReport report = forest.report(questions);
    exchange.warnings.addAll(report.warnings());
    return report
        .toJson()
        .with(
            "parses",
            exchange.quota.collect(
                report.parses().stream()
                    .map(
                        parse ->
                            parse
                                .toJson()
                                .with(
                                    Json.of(
                                        "structure",
                                        Trees.write(parse.tree()),
                                        "conllu",
                                        parse.arcs().isEmpty() ? null : parse.toConllu())))));
  }
}
