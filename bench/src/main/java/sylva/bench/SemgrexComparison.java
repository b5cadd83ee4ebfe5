package sylva.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Definitions;
import sylva.treebanks.Treebank;

/**
 * Random patterns, run by Semgrex and by Sylva on Latin trees, many of which cross: the matched
 * words must be the same. The patterns avoid the defects that {@code docs/dependencies.md} lists.
 */
final class SemgrexComparison {
  private static final int PATTERNS = 3000;
  private static final int SENTENCES = 120;
  private static final List<String> NODES =
      List.of(
          "{}",
          "{}",
          "{}",
          "{}",
          "{$}",
          "{cpos:NOUN}",
          "{cpos:/VERB|AUX/}",
          "{cpos!:NOUN}",
          "!{cpos:VERB}",
          "{idx:/[1-4]/}",
          "{lemma:/.*o/}",
          "{tag:__}",
          "{morphofeatures:{Number:Sing;Case!:Nom}}",
          "{morphofeatures:{/Ge.*/:/F.*/}}",
          "{morphofeatures:{/T.*/!:Past}}",
          "{morphofeatures:/.*Plur.*/}",
          "{is_mwt:true}",
          "{after://}",
          "{after:/ /}",
          "{before://;idx!:1}",
          "{is_first_mwt:false}",
          "{mwt_text:/.*que/}");
  private static final List<String> EDGES =
      List.of(">", ">", "<", "<>", ">++", ">--", "<++", "<--");
  private static final List<String> OTHERS =
      List.of(
          ">>", "<<", "2,3>>", "1,2<<", "2>>", "0,1<<", ".", "-", "..", "--", "$+", "$-", "$++",
          "$--", "==");
  private static final List<String> LABELS =
      List.of("", "", "", "obj", "/nsubj.*/", "/a.*/", "conj");

  private final Random random = new Random(1);
  private final List<String> names = new ArrayList<>();
  private int fresh;

  private SemgrexComparison() {}

  static void run(Path data) throws IOException {
    String text =
        Stream.of(
                Bench.gunzipped(data.resolve("corpora/ud-more/la_circse-ud-test.conllu.gz"))
                    .split("\n\n", -1))
            .limit(SENTENCES)
            .collect(Collectors.joining("\n\n", "", "\n\n"));
    Semgrex semgrex = new Semgrex(text);
    Treebank treebank = Treebank.parse(text).withThreads(1);
    SemgrexComparison generator = new SemgrexComparison();
    int[] tally = new int[3];
    for (int i = 0; i < PATTERNS; i++) {
      generator.names.clear();
      String pattern = generator.node(true) + generator.relations(2, true);
      Set<String> ours =
          treebank
              .search(Definitions.standard().parseSemgrex(pattern))
              .map(
                  match ->
                      match.sentence().number() + ":" + (match.node().position().orElseThrow() + 1))
              .collect(Collectors.toSet());
      Set<String> theirs = semgrex.matches(pattern);
      tally[!ours.equals(theirs) ? 2 : ours.isEmpty() ? 1 : 0]++;
      if (!ours.equals(theirs)) Bench.row("differs", pattern, theirs.size(), ours.size());
    }
    Bench.row("Patterns", "Same words", "No match in either", "Different");
    Bench.row(PATTERNS, tally[0], tally[1], tally[2]);
    Bench.check(tally[2] == 0, "some patterns differ");
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String node(boolean mayName) {
    if (!names.isEmpty() && random.nextInt(4) == 0) {
      return (random.nextBoolean() ? "{}=" + oneOf(names) : "({} !== {}=" + oneOf(names) + ")");
    }
    String node = oneOf(NODES);
    if (!mayName || node.startsWith("!") || random.nextInt(3) > 0) return node;
    names.add("n" + ++fresh);
    return node + "=n" + fresh;
  }

  private String relations(int depth, boolean mayName) {
    return IntStream.range(0, 1 + random.nextInt(depth))
        .mapToObj(
            i ->
                switch (random.nextInt(8)) {
                  case 0, 1 -> " !" + relation(depth, false);
                  case 2 ->
                      mayName
                          ? " [" + relation(depth, false) + " | " + relation(depth, false) + "]"
                          : " " + relation(depth, false);
                  case 3 -> mayName ? optional() : " " + relation(depth, false);
                  default -> " " + relation(depth, mayName);
                })
        .collect(Collectors.joining());
  }

  private String optional() {
    String name = "n" + ++fresh;
    return " ?"
        + oneOf(List.of(">", ">--", "<", "."))
        + oneOf(LABELS)
        + " {}="
        + name
        + " "
        + oneOf(EDGES)
        + oneOf(LABELS)
        + " {}="
        + name;
  }

  private String relation(int depth, boolean mayName) {
    String edge = oneOf(EDGES);
    String symbol =
        random.nextBoolean()
            ? oneOf(OTHERS) + oneOf(LABELS)
            : edge
                + oneOf(LABELS)
                + (mayName && !edge.equals("<>") ? oneOf(List.of("", "", "", "~r", "=e")) : "");
    return symbol
        + (depth > 1 && random.nextInt(3) == 0
            ? " (" + node(mayName) + relations(depth - 1, mayName) + ")"
            : " " + node(mayName));
  }
}
