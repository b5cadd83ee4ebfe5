package sylva.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Decoder;
import sylva.parser.Scores;

/**
 * Decoding random scores around a planted tree, from arrays and on one thread, beside the
 * textbook's time on its own grammar.
 */
final class ScoreBench {
  private static final int SENTENCES = 200;
  private static final int WORDS = 25;
  private static final int ROUNDS = 3;
  private static final int PASSES = 3;

  /**
   * All scores are normal with deviation 1, those of the planted tree around this mean, and the
   * others around minus it.
   */
  private static final double MEAN = 3;

  /** A planted tree takes half its labels from the first few, as real trees do. */
  private static final int COMMON = 3;

  private static final List<String> SENTENCE =
      IntStream.range(0, WORDS).mapToObj(i -> "w" + i).toList();

  record Task(String name, boolean arcs, String forbidden) {}

  static final List<Task> TASKS =
      List.of(
          new Task("100 span labels", false, "false"),
          new Task("no L1 within an L1", false, "L1 & <up+>L1"),
          new Task(
              "no L1 before a sibling L2, no L2 under an L3",
              false,
              "L1 & <right+>L2 | L2 & <up>L3"),
          new Task("40 relations", true, "false"),
          new Task(
              "no two r1 on one head, nor two r2",
              true,
              "deprel=\"r1\" & <right+>deprel=\"r1\" | deprel=\"r2\" & <right+>deprel=\"r2\""),
          new Task("no r1 below an r1", true, "deprel=\"r1\" & <up+>deprel=\"r1\""),
          new Task("no r1 just before an r2", true, "deprel=\"r1\" & <next_word>deprel=\"r2\""));

  private ScoreBench() {}

  private static double[][][] scores(boolean arcs, int labels, Random random) {
    int side = arcs ? WORDS + 1 : WORDS;
    double[][][] scores = new double[side][side][labels];
    for (double[][] plane : scores) {
      for (double[] row : plane) Arrays.setAll(row, label -> random.nextGaussian() - MEAN);
    }
    if (arcs) {
      plantArcs(scores, 0, 1, WORDS, random);
    } else {
      plantSpans(scores, 0, WORDS - 1, random);
    }
    return scores;
  }

  private static void raise(double[] row, Random random) {
    row[1 + random.nextInt(random.nextBoolean() ? COMMON : row.length - 1)] += 2 * MEAN;
  }

  private static void plantSpans(double[][][] scores, int first, int last, Random random) {
    if (last - first == WORDS - 1 || random.nextInt(4) > (first == last ? 2 : 0)) {
      raise(scores[first][last], random);
    }
    if (first == last) return;
    int split = first + random.nextInt(last - first);
    plantSpans(scores, first, split, random);
    plantSpans(scores, split + 1, last, random);
  }

  /** Makes the words of a stretch into subtrees of a head; under the root, into one. */
  private static void plantArcs(double[][][] scores, int head, int first, int last, Random random) {
    for (int from = first; from <= last; ) {
      int to =
          head == 0
              ? last
              : from + Math.min(random.nextInt(last - from + 1), random.nextInt(last - from + 1));
      int word = from + random.nextInt(to - from + 1);
      raise(scores[head][word], random);
      plantArcs(scores, word, from, word - 1, random);
      plantArcs(scores, word, word + 1, to, random);
      from = to + 1;
    }
  }

  /**
   * Prints the time of a pass as the textbook does, with warming up; then how many free best parses
   * break the constraint, and the time of the total weights. With a second argument, {@code best}
   * or {@code total}, it prints just that time and the sum of the answers.
   */
  public static void main(String[] arguments) {
    Task task = TASKS.get(Integer.parseInt(arguments[0]));
    List<String> labels =
        IntStream.range(0, task.arcs() ? 40 : 100)
            .mapToObj(i -> (task.arcs() ? "r" : "L") + i)
            .toList();
    Random random = new Random(18);
    List<double[][][]> arrays =
        Stream.generate(() -> scores(task.arcs(), labels.size(), random)).limit(SENTENCES).toList();
    Function<double[][][], Scores> read =
        array ->
            task.arcs()
                ? Scores.ofArcs(SENTENCE, labels, array)
                : Scores.ofSpans(SENTENCE, labels, array);
    Decoder decoder =
        task.forbidden().equals("false")
            ? Decoder.standard()
            : Decoder.standard().where(Constraint.none(Query.parse(task.forbidden())));
    ToDoubleBiFunction<Decoder, double[][][]> best =
        (each, array) -> each.decode(read.apply(array)).best().orElseThrow().logWeight();
    Consumer<double[][][]> decode = array -> Bench.keep(best.applyAsDouble(decoder, array));
    if (arguments.length > 1) {
      ToDoubleFunction<double[][][]> answer =
          array ->
              arguments[1].equals("best")
                  ? best.applyAsDouble(decoder, array)
                  : decoder.decode(read.apply(array)).logInside();
      Bench.keep(
          arrays.stream()
              .limit(arguments[1].equals("best") ? SENTENCES : SENTENCES / 10)
              .mapToDouble(answer)
              .sum());
      long start = System.nanoTime();
      double sum = arrays.stream().mapToDouble(answer).sum();
      System.out.println((System.nanoTime() - start) / 1e9 + " " + sum);
      return;
    }
    decode.accept(arrays.get(0));
    double seconds =
        Bench.seconds(() -> IntStream.range(0, PASSES).forEach(pass -> arrays.forEach(decode)));
    long broken =
        arrays.stream()
            .filter(
                array ->
                    best.applyAsDouble(decoder, array)
                        < best.applyAsDouble(Decoder.standard(), array))
            .count();
    double sums =
        Bench.seconds(() -> arrays.forEach(array -> decoder.decode(read.apply(array)).logInside()));
    System.out.println(seconds / PASSES + " " + broken + " " + sums);
  }

  static void run(Path data) throws IOException, InterruptedException {
    double[] theirs = new double[ROUNDS];
    double[][][] ours = new double[TASKS.size()][3][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      theirs[round] = new ParseBench(data).textbookSeconds();
      for (int task = 0; task < TASKS.size(); task++) {
        List<String> figures =
            List.of(
                ParseBench.java(
                        "-cp",
                        Bench.launcherClassPath(),
                        ScoreBench.class.getName(),
                        String.valueOf(task))
                    .strip()
                    .split(" "));
        for (int i = 0; i < figures.size(); i++) {
          ours[task][i][round] = Double.parseDouble(figures.get(i));
        }
      }
    }
    Bench.row(
        "Task",
        "Best parses, s",
        "Textbook / this",
        "Free best parses that break it",
        "Total weights, s");
    Bench.row("textbook CKY on its 200 sentences", ParseBench.median(theirs), "", "", "");
    for (int task = 0; task < TASKS.size(); task++) {
      double seconds = ParseBench.median(ours[task][0]);
      Bench.row(
          TASKS.get(task).name(),
          seconds,
          ParseBench.median(theirs) / seconds,
          (int) ours[task][1][0],
          ParseBench.median(ours[task][2]));
    }
    Bench.row("grammar ambiguous --max-length 6", "Whole command, s");
    for (String grammar : List.of("atis.cfg", "commandtalk.cfg.gz")) {
      Bench.Ran ran =
          Bench.execute(
              120,
              "bin/sylva",
              "grammar",
              "ambiguous",
              "--max-length",
              "6",
              "-g",
              data.resolve("grammars/" + grammar).toString());
      Bench.check(ran.status() == 0 || ran.status() == 1, ran.output());
      Bench.row(grammar, ran.seconds());
    }
  }
}
