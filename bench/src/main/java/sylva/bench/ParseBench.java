package sylva.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.bench.AncestorGrammar.Ban;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Parse;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Parsing and grammar analyses on the GUM grammar, on one thread, beside a textbook CKY parser. */
final class ParseBench {
  private static final int PASSES = 3;
  private static final int ROUNDS = 5;
  private static final List<String> FORBIDDEN =
      List.of(
          "PP & <up+>PP",
          "NP & <up+>NP",
          "SBAR & <down+>SBAR",
          "ADVP & <up+>SBAR",
          "PRP & <up+>PP",
          "CC & <up+>PP",
          "ADJP & <down+>S",
          "JJ & <next>JJ",
          "S & <up>S & <down+>SBAR",
          "VBG & <up+>PP");

  /** Pairs in rising order of how far they push the answer below the free best parse. */
  private static final List<List<Ban>> PAIRS =
      Stream.of(new Ban("PP", "PP"), new Ban("S", "VP"), new Ban("PP", "VP"), new Ban("VP", "VP"))
          .map(ban -> List.of(ban, new Ban("NP", "NP")))
          .toList();

  private final Path data;
  private final Grammar grammar;
  private final List<String> sentences;

  ParseBench(Path data) throws IOException {
    this.data = data;
    grammar = Grammar.read(data.resolve("grammars/gum.pcfg.gz"));
    sentences = Files.readAllLines(data.resolve("grammars/gum_sentences.txt"));
  }

  /**
   * Runs the baseline on the sentences several times over, and returns its weights and then the
   * time of one pass.
   */
  private List<Double> textbook() throws IOException, InterruptedException {
    return textbook(data.resolve("grammars/gum.pcfg.gz"), PASSES);
  }

  private List<Double> textbook(Path rules, int passes) throws IOException, InterruptedException {
    Path repeated =
        Files.write(
            Bench.temporary(".txt"),
            Collections.nCopies(passes, sentences).stream().flatMap(List::stream).toList());
    List<String> lines =
        java(data.resolve("TextbookCky.java").toString(), rules.toString(), repeated.toString())
            .lines()
            .toList();
    List<Double> results =
        new ArrayList<>(lines.stream().limit(sentences.size()).map(Double::valueOf).toList());
    results.add(Double.parseDouble(lines.get(lines.size() - 1).replace(" s", "")) / passes);
    return results;
  }

  /** Runs a fresh JVM with the options of the launcher, the same for both sides. */
  private static String java(String... arguments) throws IOException, InterruptedException {
    return Bench.succeed(
            Stream.concat(
                    Stream.of("java", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages"),
                    Stream.of(arguments))
                .toArray(String[]::new))
        .output();
  }

  /**
   * Prints the time of a pass as the textbook does: without preparing the grammar, with warming up.
   */
  public static void main(String[] arguments) throws IOException {
    ParseBench bench = new ParseBench(Path.of(arguments[0]));
    bench.grammar.parse("");
    System.out.println(
        Bench.seconds(() -> IntStream.range(0, PASSES).forEach(pass -> bench.best(bench.grammar)))
            / PASSES);
  }

  private List<Double> best(Grammar under) {
    return sentences.stream()
        .map(
            sentence ->
                under.parse(sentence).best().map(Parse::logWeight).orElse(Double.NEGATIVE_INFINITY))
        .toList();
  }

  private Grammar without(List<String> queries) {
    return grammar.where(
        queries.stream().map(query -> Constraint.none(Query.parse(query))).toList());
  }

  void parsing() throws IOException, InterruptedException {
    List<Double> baseline = List.of();
    double[] theirs = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      baseline = textbook();
      theirs[round] = baseline.get(sentences.size());
      ours[round] =
          Double.parseDouble(
              java(
                      "-cp",
                      System.getProperty("java.class.path"),
                      ParseBench.class.getName(),
                      data.toString())
                  .strip());
    }
    Arrays.sort(theirs);
    Arrays.sort(ours);
    double textbook = theirs[ROUNDS / 2];
    double cold = ours[ROUNDS / 2];
    List<Double> weights = best(grammar);
    checkSame(weights, baseline);
    Bench.row("Task, " + sentences.size() + " sentences", "Seconds", "Ratio");
    Bench.row("textbook CKY", textbook, "");
    Bench.row(
        "best parses, timed as the textbook is",
        cold,
        "textbook / this: " + ratio(textbook / cold));
    double free = Bench.median(0, 5, () -> best(grammar));
    Bench.row("best parses, warm", free, "");
    for (List<Ban> pair : PAIRS) {
      List<String> queries = pair.stream().map(Ban::query).toList();
      List<Double> byHand =
          textbook(AncestorGrammar.write(data.resolve("grammars/gum.pcfg.gz"), pair), 1);
      checkSame(best(without(queries)), byHand);
      constrained(queries, weights, free);
      Bench.row("the textbook, with those in its symbols", byHand.get(sentences.size()), "");
    }
    checkNoMatch(FORBIDDEN);
    constrained(FORBIDDEN, weights, free);
    double inside = inside(grammar);
    double filtered = inside(without(List.of("PP & <up+>PP")));
    Bench.row("inside weights", inside, "");
    Bench.row(
        "inside weights with no PP below a PP",
        filtered,
        "this / free: " + ratio(filtered / inside));
    lengths();
  }

  private void checkSame(List<Double> ours, List<Double> textbook) {
    for (int i = 0; i < sentences.size(); i++) {
      Bench.check(
          ours.get(i).equals(textbook.get(i)) || Math.abs(ours.get(i) - textbook.get(i)) < 1e-6,
          "another weight for sentence " + (i + 1));
    }
  }

  /** A search, which uses no automaton, must find none of the forbidden things in the parses. */
  private void checkNoMatch(List<String> forbidden) {
    Grammar constrained = without(forbidden);
    Treebank parses =
        Treebank.of(
            sentences.stream()
                .flatMap(sentence -> constrained.parse(sentence).best().stream())
                .map(Parse::tree)
                .toList());
    forbidden.forEach(
        query ->
            Bench.check(parses.count(Query.parse(query)).trees() == 0, "a parse has " + query));
  }

  private void constrained(List<String> forbidden, List<Double> freeWeights, double freeTime) {
    Grammar constrained = without(forbidden);
    List<Double> lower = best(constrained);
    long broken =
        IntStream.range(0, lower.size())
            .filter(i -> lower.get(i) < freeWeights.get(i) - 1e-9)
            .count();
    double time = Bench.median(0, 3, () -> best(constrained));
    Bench.row(
        "none of "
            + (forbidden.size() > 2 ? forbidden.size() + " queries" : String.join(", ", forbidden))
            + ", which "
            + broken
            + " free best parses break",
        time,
        "this / warm: " + ratio(time / freeTime));
  }

  private double inside(Grammar under) {
    sentences.stream().limit(20).forEach(sentence -> under.parse(sentence).logInside());
    return Bench.seconds(() -> sentences.forEach(sentence -> under.parse(sentence).logInside()));
  }

  private void lengths() throws IOException, InterruptedException {
    List<List<String>> all =
        Treebank.open(data.resolve("corpora/gum/train.ptb.gz"))
            .sentences()
            .map(Sentence::words)
            .toList();
    Grammar open = grammar.withUnknown("UNK");
    Bench.row("Words", "Best parse, s", "Chart, MB");
    double[][] figures = new double[2][];
    for (int length : new int[] {40, 60, 80, 100}) {
      List<List<String>> cut =
          all.stream()
              .filter(words -> words.size() >= 100)
              .limit(5)
              .map(words -> words.subList(0, length))
              .toList();
      double time =
          Bench.median(1, 3, () -> cut.forEach(words -> open.parse(words).best())) / cut.size();
      long before = usedHeap();
      List<Forest> kept = cut.stream().map(open::parse).toList();
      double megabytes =
          (usedHeap() - before) / 1e6 / kept.stream().filter(forest -> !forest.isEmpty()).count();
      figures[length == 40 ? 0 : 1] = new double[] {time, megabytes};
      Bench.row(length, time, megabytes);
    }
    Bench.row(
        "exponent, 40 to 100",
        Math.log(figures[1][0] / figures[0][0]) / Math.log(2.5),
        Math.log(figures[1][1] / figures[0][1]) / Math.log(2.5));
    String longest =
        String.join(
            " ",
            all.stream()
                .filter(words -> words.size() >= 100)
                .findFirst()
                .orElseThrow()
                .subList(0, 100));
    Bench.row(
        "100 words, best parse and inside weight, whole command in 1 GB",
        Bench.succeed(
                "env",
                "SYLVA_OPTS=-Xmx1g",
                "bin/sylva",
                "parse",
                "-g",
                data.resolve("grammars/gum.pcfg.gz").toString(),
                "--unknown",
                "UNK",
                "--inside",
                "--",
                longest)
            .seconds(),
        "");
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  void analyses() throws IOException, InterruptedException {
    double allowed = textbook().get(sentences.size()) * 40 / sentences.size();
    Bench.row("Task", "Seconds", "Ratio");
    Bench.row("textbook CKY on 40 sentences (a fifth of its time on all)", allowed, "");
    Query nested = Query.parse("SBAR -> !<down+>SBAR");
    Grammar commandTalk = Grammar.read(data.resolve("grammars/commandtalk.cfg.gz"));
    Map<String, Runnable> tasks = new LinkedHashMap<>();
    tasks.put(
        "check on GUM, first call",
        () -> Bench.check(!grammar.check(nested).holds(), "SBAR does nest"));
    tasks.put(
        "check with probability on GUM",
        () ->
            Bench.check(
                grammar.withStart("ROOT").check(nested).probability() > 0, "SBAR does nest"));
    tasks.put(
        "check on CommandTalk, first call",
        () -> commandTalk.check(Query.parse("/^NP/ -> !<down+>(/^VP/ & <down+>/^NP/)")).holds());
    tasks.forEach(
        (name, task) -> {
          double time = Bench.seconds(task);
          Bench.row(name, time, "this / textbook: " + ratio(time / allowed));
        });
    Bench.row("set-up for prefixes", Bench.seconds(() -> grammar.logPrefixes(List.of())), "");
    double inside = inside(grammar);
    double prefixes =
        Bench.seconds(
            () ->
                sentences.forEach(
                    sentence -> grammar.logPrefixes(List.of(sentence.split(" ", -1)))));
    Bench.row("inside weights of " + sentences.size() + " sentences", inside, "");
    Bench.row("all their prefixes", prefixes, "this / inside: " + ratio(prefixes / inside));
  }

  private static String ratio(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }
}
