package sylva.repl.protocol;

import java.util.List;
import java.util.Optional;
import sylva.logic.RuleFile;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.render.Json;
import sylva.parser.Ambiguity;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.parser.NextWord;
import sylva.parser.Parseval;
import sylva.parser.Scorer;
import sylva.parser.Surprisal;
import sylva.parser.Trainer;
import sylva.parser.WeightTrainer;
import sylva.parser.WeightedString;

/** The requests that make grammars and ask about them, which only a trusted client may make. */
final class Grammars {
  private Grammars() {}

  /** Reads a {@code path}, perhaps with a {@code lexicon}, or a {@code text}. */
  static Json open(Exchange exchange) {
    Request request = exchange.request;
    Source source =
        request.has("text")
            ? exchange.text("grammar", request.text("text"))
            : exchange.file(request.text("path"));
    Grammar grammar =
        request.has("lexicon")
            ? Grammar.read(source, exchange.file(request.text("lexicon")))
            : Grammar.read(source);
    if (request.flag("proper")) grammar = grammar.withProperWeights();
    if (request.has("start")) grammar = grammar.withStart(request.text("start"));
    return kept(
        exchange, request.has("unknown") ? grammar.withUnknown(request.text("unknown")) : grammar);
  }

  private static Json kept(Exchange exchange, Grammar grammar) {
    return exchange.keep("grammar", grammar);
  }

  static Json train(Exchange exchange) {
    Trainer trainer =
        Trainer.standard()
            .withParents(exchange.request.natural("parent", 0))
            .withNotes(exchange.warnings::add);
    if (exchange.request.has("markov")) {
      trainer = trainer.withMarkovOrder(exchange.request.natural("markov"));
    }
    if (exchange.request.flag("keepFunctionTags")) trainer = trainer.keepingFunctionTags();
    if (exchange.request.flag("keepTraces")) trainer = trainer.keepingTraces();
    if (exchange.request.flag("discontinuous")) trainer = trainer.keepingCrossingBranches();
    return kept(
        exchange,
        (exchange.request.flag("noSmoothing") ? trainer.withoutSmoothing() : trainer)
            .train(exchange.treebank()));
  }

  static Json evaluate(Exchange exchange) {
    Scorer scorer = Scorer.standard().within(exchange.budget);
    if (exchange.request.flag("unlabelled")) scorer = scorer.unlabelled();
    Parseval score = scorer.score(exchange.treebank(), exchange.treebank("parses"));
    exchange.warnings.addAll(score.warnings());
    return Json.of("scores", score.toJson());
  }

  /**
   * Answers a {@code question} about the grammar under its constraints: with an {@code answer}, a
   * cursor or a new grammar.
   */
  static Json ask(Exchange exchange) {
    Request request = exchange.request;
    Grammar grammar = exchange.grammar();
    return switch (request.text("question")) {
      case "info" -> Json.of("answer", grammar.info().toJson());
      case "text" -> Json.of("answer", grammar.toText());
      case "next" ->
          Json.of(
              "answer",
              (request.has("sentence")
                      ? grammar.next(request.text("sentence"))
                      : grammar.next(request.texts("words")))
                  .stream().map(NextWord::toJson).toList());
      case "prefix" ->
          Json.of(
              "answer",
              grammar.surprisals(request.text("sentence")).stream()
                  .map(Surprisal::toJson)
                  .toList());
      case "best-string" ->
          Json.of(
              "answer",
              grammar
                  .bestString(request.natural("maxLength"))
                  .map(WeightedString::words)
                  .orElse(null));
      case "ambiguous" -> {
        int maxLength = request.natural("maxLength");
        Optional<Ambiguity> found = grammar.ambiguity(maxLength);
        if (found.isEmpty()) exchange.warnings.addAll(grammar.whyNoSentence(maxLength));
        yield Json.of(
            "answer",
            found
                .map(two -> List.of(Trees.write(two.first()), Trees.write(two.second())))
                .orElse(null));
      }
      case "generate" -> {
        int maxLength = request.natural("maxLength");
        yield exchange.cursor(grammar.generate(maxLength), () -> grammar.whyNoSentence(maxLength));
      }
      case "sample" ->
          exchange.cursor(
              grammar
                  .sample(request.natural("seed", 0))
                  .limit(request.natural("size"))
                  .map(Trees::write),
              List::of);
      case "normalize" -> kept(exchange, grammar.normalize());
      case "reestimate" ->
          kept(
              exchange,
              grammar
                  .reestimateOnLines(request.texts("sentences"), exchange.space.threads)
                  .grammar()
                  .unconstrained());
      case "weights" -> weights(exchange, grammar);
      case "write" -> {
        grammar.write(exchange.output(request.text("path")));
        yield Json.of();
      }
      default -> throw new InputException("there is no such question");
    };
  }

  private static Json weights(Exchange exchange, Grammar grammar) {
    RuleFile file =
        RuleFile.read(
            exchange.request.has("path")
                ? exchange.file(exchange.request.text("path"))
                : exchange.text("rules", exchange.request.text("text")),
            exchange.definitions());
    WeightTrainer trainer =
        WeightTrainer.of(grammar.where(file.others().stream().map(Constraint::of).toList()))
            .withL2(exchange.request.real("l2"))
            .withMaxLength(exchange.request.natural("maxLength", Integer.MAX_VALUE))
            .withThreads(exchange.space.threads)
            .withListener(
                new WeightTrainer.Listener() {
                  @Override
                  public void note(String remark) {
                    exchange.warnings.add(remark);
                  }
                });
    return Json.of(
        "answer", file.toText(trainer.train(file.weighted(), exchange.treebank()).weights()));
  }
}
