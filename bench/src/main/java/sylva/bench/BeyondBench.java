package sylva.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sylva.logic.core.Source;
import sylva.parser.Grammar;
import sylva.parser.Parseval;
import sylva.parser.Scorer;
import sylva.parser.Trainer;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/**
 * Parsing Alpino with an LCFRS, exactly and within a beam, beside the textbook's time on its own
 * grammar.
 */
final class BeyondBench {
  private static final int ROUNDS = 3;
  private static final int PASSES = 3;

  private BeyondBench() {}

  private static Grammar alpino(Path data) {
    return Grammar.read(
            Source.of(data.resolve("grammars/alpino.rules.gz")),
            Source.of(data.resolve("grammars/alpino.lex.gz")))
        .withTaggedInput();
  }

  private static List<String> sentences(Path data) throws IOException {
    return Files.readAllLines(data.resolve("grammars/alpino_sentences.txt"));
  }

  /**
   * Prints the time of a pass as the textbook does: without preparing the grammar, with warming up.
   */
  public static void main(String[] arguments) throws IOException {
    Grammar grammar = alpino(Path.of(arguments[0]));
    List<String> sentences = sentences(Path.of(arguments[0]));
    grammar.parse("./let").best();
    System.out.println(
        Bench.seconds(
                () ->
                    IntStream.range(0, PASSES)
                        .forEach(
                            pass -> sentences.forEach(sentence -> grammar.parse(sentence).best())))
            / PASSES);
  }

  static void run(Path data) throws IOException, InterruptedException {
    double[] theirs = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      theirs[round] = new ParseBench(data).textbookSeconds();
      ours[round] =
          Double.parseDouble(
              ParseBench.java(
                      "-cp",
                      Bench.launcherClassPath(),
                      BeyondBench.class.getName(),
                      data.toString())
                  .strip());
    }
    Bench.row("Task", "Seconds", "Textbook / this");
    Bench.row("textbook CKY on its 200 sentences", ParseBench.median(theirs), "");
    Bench.row(
        "exact best parses of the 100 Alpino sentences",
        ParseBench.median(ours),
        ParseBench.median(theirs) / ParseBench.median(ours));

    Path trained = Bench.temporary(".grammar");
    Trainer.standard()
        .keepingCrossingBranches()
        .withParents(1)
        .withMarkovOrder(1)
        .train(Treebank.open(data.resolve("corpora/alpino/train.export.gz")))
        .write(trained);
    Map<String, List<String>> grammars = new LinkedHashMap<>();
    grammars.put(
        "disco-dop's",
        List.of(
            "-g",
            data.resolve("grammars/alpino.rules.gz").toString(),
            "--lexicon",
            data.resolve("grammars/alpino.lex.gz").toString()));
    grammars.put("--parent 1 --markov 1", List.of("-g", trained.toString()));
    List<Sentence> test =
        Treebank.open(data.resolve("corpora/alpino/test.export.gz")).sentences().toList();
    List<Sentence> shorter =
        test.stream().filter(each -> each.words().size() <= 15).limit(100).toList();
    Bench.check(
        shorter.stream().map(each -> each.toTaggedYield(false)).toList().equals(sentences(data)),
        "these are other sentences");
    Bench.row(
        "Grammar",
        "Sentences",
        "Pruned",
        "Whole command on one thread in 2 GB, s",
        "Missing",
        "F1",
        "Discontinuous F1");
    for (Map.Entry<String, List<String>> grammar : grammars.entrySet()) {
      score(grammar, shorter, false);
      score(grammar, shorter, true);
      score(grammar, test.stream().filter(each -> each.words().size() <= 30).toList(), true);
    }
  }

  private static void score(
      Map.Entry<String, List<String>> grammar, List<Sentence> gold, boolean prunes)
      throws IOException, InterruptedException {
    Path input =
        Files.write(
            Bench.temporary(".txt"), gold.stream().map(each -> each.toTaggedYield(false)).toList());
    Path output = Bench.temporary(".dbr");
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "SYLVA_OPTS=-Xmx2g",
                "bin/sylva",
                "parse",
                "--tagged",
                "--threads",
                "1",
                "-i",
                input.toString(),
                "-o",
                output.toString()));
    command.addAll(grammar.getValue());
    if (prunes) command.add("--prune");
    Bench.Ran ran = Bench.execute(1800, command.toArray(String[]::new));
    Bench.check(ran.status() == 0 || ran.status() == 1, ran.output());
    Parseval score =
        Scorer.standard()
            .score(Treebank.of(gold.stream().map(Sentence::tree).toList()), Treebank.open(output));
    Bench.row(
        grammar.getKey(),
        gold.size(),
        prunes,
        ran.seconds(),
        score.missing(),
        score.f1(),
        score.discontinuousF1().orElseThrow());
  }
}
