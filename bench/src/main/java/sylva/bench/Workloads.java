package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import sylva.parser.Grammar;
import sylva.parser.Trainer;
import sylva.parser.semiring.Semirings;
import sylva.treebanks.Treebank;

/** The rows of {@link ReleaseBench}, and their inputs. */
final class Workloads {
  static final String PLURAL_OBJECTS = "VERB & <down>(deprel=\"obj\" & Number=\"Plur\")";

  private final Path data;
  private final Path gum;
  private final Path sentences;
  private final Map<String, ReleaseBench.Setup> rows = new LinkedHashMap<>();

  Workloads(Path data) {
    this.data = data;
    gum = data.resolve("grammars/gum.pcfg.gz");
    sentences = data.resolve("grammars/gum_sentences.txt");
  }

  Map<String, ReleaseBench.Setup> all() {
    treebanks();
    parsing();
    beyond();
    for (int task = 0; task < ScoreBench.TASKS.size(); task++) {
      String name = ScoreBench.TASKS.get(task).name();
      String number = String.valueOf(task);
      rows.put(
          "scores, warm, best: " + name, () -> ReleaseBench.warm(ScoreBench.class, number, "best"));
      rows.put(
          "scores, warm, total: " + name,
          () -> ReleaseBench.warm(ScoreBench.class, number, "total"));
    }
    return rows;
  }

  private void treebanks() {
    Path conllu = Path.of("examples/sample.conllu");
    Path brackets = Path.of("examples/sample.mrg");
    rows.put(
        "CoNLL-U: a count from the text",
        () -> count(PLURAL_OBJECTS, ud(data, 100), conllu, false));
    rows.put(
        "CoNLL-U: a count from the index",
        () -> count(PLURAL_OBJECTS, ud(data, 100), conllu, true));
    rows.put(
        "CRAFT: a count from the text",
        () -> count("NP & <down>PP", SearchBench.craft(data, 10), brackets, false));
    rows.put(
        "CRAFT: a count from the index",
        () -> count("\"VBD\" & <later>\"VBN\"", SearchBench.craft(data, 10), brackets, true));
  }

  private static ReleaseBench.Task count(String query, Path text, Path least, boolean indexed) {
    return ReleaseBench.command(
        List.of("search", "--count", query),
        indexed ? indexOf(text) : build -> text,
        indexed ? indexOf(least) : build -> least);
  }

  /** Each build reads the index that it wrote. */
  private static ReleaseBench.Input indexOf(Path text) {
    Map<Path, Path> indexes = new HashMap<>();
    return build -> {
      if (!indexes.containsKey(build)) {
        indexes.put(build, Bench.temporary(".sylva"));
        ReleaseBench.sylva(build, List.of("index", "-o", indexes.get(build).toString()), text);
      }
      return requireNonNull(indexes.get(build));
    };
  }

  /** Returns the four treebanks of Universal Dependencies, several times over, as one file. */
  static Path ud(Path data, int times) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name :
        List.of(
            "ud/en_ewt-ud-dev",
            "ud-more/he_iahltknesset-ud-dev",
            "ud-more/la_circse-ud-test",
            "ud-more/nl_alpino-ud-test")) {
      text.append(Bench.gunzipped(data.resolve("corpora/" + name + ".conllu.gz")));
    }
    byte[] once = text.toString().getBytes(UTF_8);
    Path joined = Bench.temporary(".conllu");
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int i = 0; i < times; i++) out.write(once);
    }
    return joined;
  }

  private void parsing() {
    rows.put("GUM: best parses", () -> parse(gum));
    rows.put(
        "GUM: no NP in an NP, no VP in a VP",
        () -> parse(gum, "--none", "NP & <up+>NP", "--none", "VP & <up+>VP"));
    rows.put(
        "GUM: ten constraints",
        () ->
            parse(
                gum,
                ParseBench.FORBIDDEN.stream()
                    .flatMap(query -> Stream.of("--none", query))
                    .toArray(String[]::new)));
    rows.put("GUM: inside weights", () -> parse(gum, "-k", "0", "--inside"));
    rows.put(
        "GUM: inside weights, no PP in a PP",
        () -> parse(gum, "-k", "0", "--inside", "--none", "PP & <up+>PP"));
    rows.put(
        "GUM: inside weights with --no-span",
        () -> parse(gum, "-k", "0", "--inside", "--no-span", "NP:0:1"));
    rows.put(
        "GUM: inside weights with an empty rule",
        () -> parse(text(Bench.gunzipped(gum) + "ADVP -> [0.0001]\n"), "-k", "0", "--inside"));
    rows.put(
        "GUM: inside weights of lattices",
        () -> {
          Path all = lattices(Files.readAllLines(sentences));
          Path least = lattices(List.of("the"));
          return ReleaseBench.command(
              List.of(
                  "parse",
                  "--threads",
                  "1",
                  "-g",
                  gum.toString(),
                  "-k",
                  "0",
                  "--inside",
                  "--lattice"),
              build -> all,
              build -> least);
        });
    rows.put("GUM: counts", () -> parse(gum, "-k", "0", "--count"));
    rows.put("GUM: posteriors", () -> parse(gum, "-k", "0", "--posteriors"));
    rows.put(
        "GUM, warm: all prefix probabilities",
        () -> ReleaseBench.warm(Workloads.class, data.toString(), "prefixes"));
    rows.put(
        "GUM, warm: a semiring of one's own, 40 sentences",
        () -> ReleaseBench.warm(Workloads.class, data.toString(), "semiring"));
    rows.put(
        "GUM: learning soft rules",
        () -> {
          Path grammar = Bench.temporary(".grammar");
          Path trees = data.resolve("corpora/gum/dev.ptb.gz");
          Trainer.standard().train(Treebank.open(trees)).write(grammar);
          Path least = text("(ROOT (NP (NN Introduction)))");
          return ReleaseBench.command(
              List.of(
                  "train",
                  "--weights",
                  "--threads",
                  "1",
                  "-g",
                  grammar.toString(),
                  "--rules",
                  "examples/soft.syl",
                  "--max-length",
                  "10",
                  "-o",
                  Bench.temporary(".syl").toString()),
              build -> trees,
              build -> least);
        });
  }

  private void beyond() {
    rows.put(
        "LCFRS: best parses",
        () ->
            parse(
                data.resolve("grammars/alpino_sentences.txt"),
                "./let",
                data.resolve("grammars/alpino.rules.gz"),
                "--tagged",
                "--lexicon",
                data.resolve("grammars/alpino.lex.gz").toString()));
    rows.put(
        "TAG: inside weights under a constraint",
        () ->
            parse(
                text(("a b b a b a a b a b b a ".repeat(2) + "\n").repeat(1000)),
                "a a",
                Path.of("examples/copy.tag"),
                "--inside",
                "--some",
                "S & <down>\"b\" & <up>(S & <down>\"a\")"));
  }

  private ReleaseBench.Task parse(Path grammar, String... options) throws IOException {
    return parse(sentences, "the", grammar, options);
  }

  private static ReleaseBench.Task parse(Path input, String word, Path grammar, String... options)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("parse", "--json", "--threads", "1", "-g", grammar.toString()));
    arguments.addAll(List.of(options));
    arguments.add("-i");
    Path least = text(word);
    return ReleaseBench.command(arguments, build -> input, build -> least);
  }

  /** Returns a Kaldi archive with one path for each sentence. */
  private static Path lattices(List<String> sentences) throws IOException {
    StringBuilder archive = new StringBuilder();
    for (int number = 0; number < sentences.size(); number++) {
      String[] words = sentences.get(number).split(" ", -1);
      archive.append("sentence" + number + "\n");
      for (int i = 0; i < words.length; i++) {
        archive.append(i + " " + (i + 1) + " " + words[i] + " 0,0\n");
      }
      archive.append(words.length + "\n\n");
    }
    return text(archive.toString());
  }

  private static Path text(String content) throws IOException {
    return Files.writeString(Bench.temporary(".txt"), content);
  }

  /** Prints the time of a task of the library after a warm-up, and the sum of its answers. */
  public static void main(String[] arguments) throws IOException {
    Workloads inputs = new Workloads(Path.of(arguments[0]));
    Grammar grammar = Grammar.read(inputs.gum);
    boolean prefixes = arguments[1].equals("prefixes");
    List<String> all = Files.readAllLines(inputs.sentences).subList(0, prefixes ? 200 : 40);
    ToDoubleFunction<String> task =
        sentence ->
            prefixes
                ? grammar.logPrefixes(List.of(sentence.split(" ", -1))).stream()
                    .mapToDouble(each -> each)
                    .sum()
                : grammar.parse(sentence).evaluate(Semirings.TROPICAL);
    Bench.keep(all.stream().limit(20).mapToDouble(task).sum());
    long start = System.nanoTime();
    double sum = all.stream().mapToDouble(task).sum();
    System.out.println((System.nanoTime() - start) / 1e9 + " " + sum);
  }
}
