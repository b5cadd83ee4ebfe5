package sylva.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sylva.logic.Definitions;
import sylva.logic.Rule;
import sylva.logic.core.Tree;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.parser.Parse;
import sylva.parser.Parseval;
import sylva.parser.Trainer;
import sylva.parser.WeightTrainer;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/**
 * Trains on GUM, parses its held-out sentences of up to 40 words from the words, and scores them.
 */
final class AccuracyBench {
  private AccuracyBench() {}

  static void run(Path data) {
    List<Tree> training = trees(data, "train");
    Map<String, Trainer> trainers = new LinkedHashMap<>();
    trainers.put("--parent 1 --markov 2", Trainer.standard().withParents(1).withMarkovOrder(2));
    trainers.put("plain", Trainer.standard());
    Bench.row("Grammar", "Part", "Sentences", "Parsed, %", "F1", "Tagging");
    trainers.forEach((name, trainer) -> score(name, trainer.train(training), data));
  }

  /**
   * Learns the weights of {@code examples/soft.syl} for the plain grammar, on its training trees of
   * up to 20 words.
   */
  static void weights(Path data) {
    List<Tree> training = trees(data, "train");
    Grammar grammar = Trainer.standard().train(training);
    List<Rule> rules = Definitions.read(Path.of("examples/soft.syl")).rules();
    long start = System.nanoTime();
    List<Rule> learnt =
        WeightTrainer.of(grammar)
            .withMaxLength(20)
            .withThreads(Runtime.getRuntime().availableProcessors())
            .withListener(
                new WeightTrainer.Listener() {
                  @Override
                  public void note(String remark) {
                    Bench.row(remark);
                  }

                  @Override
                  public void iteration(WeightTrainer.Iteration step) {
                    Bench.row(
                        "iteration " + step.number(),
                        "log likelihood " + Math.round(step.logLikelihood()),
                        (System.nanoTime() - start) / 1e9);
                  }
                })
            .train(rules, training)
            .rules();
    learnt.forEach(rule -> Bench.row(rule.name(), rule.weight().orElseThrow()));
    Bench.row("Grammar", "Part", "Sentences", "Parsed, %", "F1", "Tagging");
    score("plain", grammar, data);
    score("all weights 1", grammar.where(rules.stream().map(Constraint::of).toList()), data);
    score("learnt weights", grammar.where(learnt.stream().map(Constraint::of).toList()), data);
  }

  private static void score(String name, Grammar grammar, Path data) {
    for (String part : List.of("dev", "test")) {
      List<Tree> gold =
          trees(data, part).stream().filter(tree -> words(tree).size() <= 40).toList();
      List<Optional<Parse>> parses =
          gold.parallelStream().map(tree -> grammar.parse(words(tree)).best()).toList();
      Parseval score = new Parseval();
      for (int i = 0; i < gold.size(); i++) {
        if (parses.get(i).isPresent()) {
          score.add(gold.get(i), parses.get(i).get().tree());
        } else {
          score.addMissing(gold.get(i));
        }
      }
      Bench.row(
          name,
          part,
          score.sentences(),
          100 - 100.0 * score.missing() / score.sentences(),
          score.f1(),
          score.tagging());
    }
  }

  private static List<String> words(Tree tree) {
    return Trainer.standard().clean(tree).map(Tree::words).orElse(List.of());
  }

  private static List<Tree> trees(Path data, String part) {
    return Treebank.open(data.resolve("corpora/gum/" + part + ".ptb.gz"))
        .sentences()
        .map(Sentence::tree)
        .toList();
  }
}
