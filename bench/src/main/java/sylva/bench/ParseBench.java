package sylva.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.bench.AncestorGrammar.Ban;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Parse;
import sylva.parser.Questions;
import sylva.parser.semiring.Semirings;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Parsing and grammar analyses on the GUM grammar, on one thread, beside a textbook CKY parser. */
final class ParseBench {
  private static final int PASSES = 3;
  private static final int ROUNDS = 3;
  static final List<String> FORBIDDEN =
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

  private enum Task {
    BEST((under, all) -> all.forEach(sentence -> under.parse(sentence).best())),
    INSIDE((under, all) -> all.forEach(sentence -> under.parse(sentence).logInside())),
    POSTERIORS((under, all) -> all.forEach(sentence -> under.parse(sentence).posteriors())),
    EM((under, all) -> under.reestimateOnLines(all, 1));

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    final BiConsumer<Grammar, List<String>> work;

    Task(BiConsumer<Grammar, List<String>> work) {
      this.work = work;
    }
  }

  /** A row of the table: a task under constraints, with or without vector instructions. */
  private record Run(String name, Task task, List<String> forbidden, boolean vectors) {}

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
  static String java(String... arguments) throws IOException, InterruptedException {
    return Bench.succeed(
            Stream.concat(
                    Stream.of("java", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages"),
                    Stream.of(arguments))
                .toArray(String[]::new))
        .output();
  }

  /**
   * Prints the time of a pass as the textbook does: without preparing the grammar, with warming up.
   * The arguments are the data, a {@link Task}, and the queries to forbid.
   */
  public static void main(String[] arguments) throws IOException {
    ParseBench bench = new ParseBench(Path.of(arguments[0]));
    bench.grammar.parse(List.of("the")).best();
    Grammar under = bench.without(List.of(arguments).subList(2, arguments.length));
    Task task = Task.valueOf(arguments[1]);
    System.out.println(
        Bench.seconds(
                () ->
                    IntStream.range(0, PASSES)
                        .forEach(pass -> task.work.accept(under, bench.sentences)))
            / PASSES);
  }

  private double fresh(String option, Task task, List<String> forbidden)
      throws IOException, InterruptedException {
    return Double.parseDouble(
        java(Stream.concat(
                    Stream.of(
                        option,
                        "-cp",
                        Bench.launcherClassPath(),
                        ParseBench.class.getName(),
                        data.toString(),
                        task.name()),
                    forbidden.stream())
                .toArray(String[]::new))
            .strip());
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
    List<Run> runs = new ArrayList<>();
    for (Task task : Task.values()) runs.add(new Run(task.name(), task, List.of(), true));
    runs.add(new Run("BEST, no vector instructions", Task.BEST, List.of(), false));
    runs.add(new Run("INSIDE, no vector instructions", Task.INSIDE, List.of(), false));
    for (List<Ban> pair : PAIRS) {
      List<String> queries = pair.stream().map(Ban::query).toList();
      runs.add(new Run("BEST, none of " + String.join(", ", queries), Task.BEST, queries, true));
    }
    runs.add(new Run("BEST, none of ten queries", Task.BEST, FORBIDDEN, true));
    runs.add(new Run("INSIDE, no PP & <up+>PP", Task.INSIDE, List.of("PP & <up+>PP"), true));
    double[] theirs = new double[ROUNDS];
    double[][] ours = new double[runs.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      List<Double> baseline = textbook();
      if (round == 0) checkSame(best(grammar), baseline);
      theirs[round] = baseline.get(sentences.size());
      for (int i = 0; i < runs.size(); i++) {
        Run run = runs.get(i);
        ours[i][round] =
            fresh(
                run.vectors() ? "-XX:+UseSuperWord" : "-XX:-UseSuperWord",
                run.task(),
                run.forbidden());
      }
    }
    Bench.row(
        "Task, " + sentences.size() + " sentences",
        "Seconds",
        "Times as fast as the textbook's best parses");
    Bench.row("textbook CKY", median(theirs), "");
    for (int i = 0; i < runs.size(); i++) {
      Bench.row(runs.get(i).name(), median(ours[i]), median(theirs) / median(ours[i]));
    }
    checkConstraints();
    threads();
    sparse();
    lengths();
  }

  double textbookSeconds() throws IOException, InterruptedException {
    return textbook().get(sentences.size());
  }

  static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private void checkConstraints() throws IOException, InterruptedException {
    List<Double> free = best(grammar);
    Bench.row("None of", "Best parses that change", "The textbook, with that in its symbols, s");
    for (List<Ban> pair : PAIRS) {
      List<String> queries = pair.stream().map(Ban::query).toList();
      List<Double> byHand =
          textbook(AncestorGrammar.write(data.resolve("grammars/gum.pcfg.gz"), pair), 1);
      checkSame(best(without(queries)), byHand);
      Bench.row(String.join(", ", queries), changed(queries, free), byHand.get(sentences.size()));
    }
    checkNoMatch(FORBIDDEN);
    Bench.row("ten queries", changed(FORBIDDEN, free), "");
    // A semiring is summed edge by edge, on the sparse chart.
    for (Grammar under : List.of(grammar, without(List.of("PP & <up+>PP")))) {
      for (String sentence : sentences.subList(0, 10)) {
        Forest forest = under.parse(sentence);
        Bench.check(
            Math.abs(forest.logInside() - forest.evaluate(Semirings.LOG_INSIDE)) < 1e-9,
            "another total for " + sentence);
      }
    }
  }

  private void threads() {
    List<String> many = Collections.nCopies(5, sentences).stream().flatMap(List::stream).toList();
    Bench.row("Warm, " + many.size() + " sentences", "One thread, s", "Two threads, s", "Gain");
    Map<String, IntConsumer> tasks = new LinkedHashMap<>();
    tasks.put(
        "best parses",
        threads -> grammar.parseAll(many, Questions.best(1), threads).forEach(report -> {}));
    tasks.put("one step of EM", threads -> grammar.reestimateOnLines(many, threads));
    tasks.forEach(
        (name, task) -> {
          double one = Bench.median(1, 3, () -> task.accept(1));
          double two = Bench.median(0, 3, () -> task.accept(2));
          Bench.row(name, one, two, one / two);
        });
  }

  private void sparse() throws IOException {
    Grammar commandTalk = Grammar.read(data.resolve("grammars/commandtalk.cfg.gz"));
    List<String> commands =
        Files.readAllLines(
                data.resolve("grammars/commandtalk_sentences.txt"), StandardCharsets.ISO_8859_1)
            .stream()
            .filter(line -> line.matches("\\d+ *:.*"))
            .map(line -> line.substring(line.indexOf(':') + 1))
            .toList();
    Bench.row("CommandTalk, " + commands.size() + " sentences, warm", "Seconds", "");
    for (Task task : List.of(Task.BEST, Task.INSIDE)) {
      Bench.row(task, Bench.median(5, 5, () -> task.work.accept(commandTalk, commands)), "");
    }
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

  private long changed(List<String> forbidden, List<Double> free) {
    List<Double> lower = best(without(forbidden));
    return IntStream.range(0, lower.size()).filter(i -> lower.get(i) < free.get(i) - 1e-9).count();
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
      List<Forest> kept =
          cut.stream().map(open::parse).filter(forest -> !forest.isEmpty()).toList();
      double megabytes = (usedHeap() - before) / 1e6 / kept.size();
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

  static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  void analyses() throws IOException, InterruptedException {
    double allowed = textbookSeconds() * 40 / sentences.size();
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
