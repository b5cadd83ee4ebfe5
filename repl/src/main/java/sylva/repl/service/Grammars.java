package sylva.repl.service;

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
  static Json open(Call call) {
    Request request = call.request;
    Source source =
        request.has("text")
            ? call.text("grammar", request.text("text"))
            : call.file(request.text("path"));
    Grammar grammar =
        request.has("lexicon")
            ? Grammar.read(source, call.file(request.text("lexicon")))
            : Grammar.read(source);
    if (request.flag("proper")) grammar = grammar.withProperWeights();
    if (request.has("start")) grammar = grammar.withStart(request.text("start"));
    return kept(
        call, request.has("unknown") ? grammar.withUnknown(request.text("unknown")) : grammar);
  }

  private static Json kept(Call call, Grammar grammar) {
    return call.keep("grammar", grammar);
  }

  static Json train(Call call) {
    Trainer trainer =
        Trainer.standard()
            .withParents(call.request.natural("parent", 0))
            .withNotes(call.warnings::add);
    if (call.request.has("markov")) {
      trainer = trainer.withMarkovOrder(call.request.natural("markov"));
    }
    if (call.request.flag("keepFunctionTags")) trainer = trainer.keepingFunctionTags();
    if (call.request.flag("keepTraces")) trainer = trainer.keepingTraces();
    if (call.request.flag("discontinuous")) trainer = trainer.keepingCrossingBranches();
    return kept(
        call,
        (call.request.flag("noSmoothing") ? trainer.withoutSmoothing() : trainer)
            .train(call.treebank()));
  }

  static Json evaluate(Call call) {
    Scorer scorer = Scorer.standard().within(call.budget);
    if (call.request.flag("unlabelled")) scorer = scorer.unlabelled();
    Parseval score = scorer.score(call.treebank(), call.treebank("parses"));
    call.warnings.addAll(score.warnings());
    return Json.of("scores", score.toJson());
  }

  /**
   * Answers a {@code question} about the grammar under its constraints: with an {@code answer}, a
   * cursor or a new grammar.
   */
  static Json ask(Call call) {
    Request request = call.request;
    Grammar grammar = call.grammar();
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
        if (found.isEmpty()) call.warnings.addAll(grammar.whyNoSentence(maxLength));
        yield Json.of(
            "answer",
            found
                .map(two -> List.of(Trees.write(two.first()), Trees.write(two.second())))
                .orElse(null));
      }
      case "generate" -> {
        int maxLength = request.natural("maxLength");
        yield call.cursor(grammar.generate(maxLength), () -> grammar.whyNoSentence(maxLength));
      }
      case "sample" ->
          call.cursor(
              grammar
                  .sample(request.natural("seed", 0))
                  .limit(request.natural("size"))
                  .map(Trees::write),
              List::of);
      case "normalize" -> kept(call, grammar.normalize());
      case "reestimate" ->
          kept(
              call,
              grammar
                  .reestimateOnLines(request.texts("sentences"), call.space.threads)
                  .grammar()
                  .unconstrained());
      case "weights" -> weights(call, grammar);
      case "write" -> {
        grammar.write(call.output(request.text("path")));
        yield Json.of();
      }
      default -> throw new InputException("there is no such question");
    };
  }

  private static Json weights(Call call, Grammar grammar) {
    RuleFile file =
        RuleFile.read(
            call.request.has("path")
                ? call.file(call.request.text("path"))
                : call.text("rules", call.request.text("text")),
            call.definitions());
    WeightTrainer trainer =
        WeightTrainer.of(grammar.where(file.others().stream().map(Constraint::of).toList()))
            .withL2(call.request.real("l2"))
            .withMaxLength(call.request.natural("maxLength", Integer.MAX_VALUE))
            .withThreads(call.space.threads)
            .withListener(
                new WeightTrainer.Listener() {
                  @Override
                  public void note(String remark) {
                    call.warnings.add(remark);
                  }
                });
    return Json.of(
        "answer", file.toText(trainer.train(file.weighted(), call.treebank()).weights()));
  }
}
