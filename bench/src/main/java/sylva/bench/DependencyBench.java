package sylva.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.treebanks.Treebank;

/**
 * Search of dependency trees beside Semgrex, on EWT dev ten times over, with equal counts asserted.
 * Then the cost of long sentences.
 */
final class DependencyBench {
  private DependencyBench() {}

  static void run(Path data) throws IOException {
    String text = Bench.gunzipped(data.resolve("corpora/ud/en_ewt-ud-dev.conllu.gz")).repeat(10);
    Treebank treebank = Treebank.parse(text).withThreads(1);
    Semgrex semgrex = new Semgrex(text);
    List<List<String>> searches = Bench.table(data.resolve("dependency-benchmark.tsv"));
    Definitions standard = Definitions.standard();
    double[] logs = new double[3];
    Bench.row(
        "Search",
        "Matches",
        "Semgrex, s",
        "Ratio for the query",
        "For the request",
        "For the pattern");
    for (List<String> search : searches) {
      long matches = semgrex.count(search.get(3));
      double theirs = Bench.median(1, 5, () -> semgrex.count(search.get(3)));
      List<Query> queries =
          List.of(
              standard.parse(search.get(1)),
              standard.parseGrew(search.get(2)),
              standard.parseSemgrex(search.get(3)));
      List<Object> row = new ArrayList<>(List.of(search.get(0), matches, theirs));
      for (int i = 0; i < queries.size(); i++) {
        Query query = queries.get(i);
        Bench.check(
            treebank.count(query).matches().longValueExact() == matches,
            "the counts differ on " + query);
        double ratio = theirs / Bench.median(30, 21, () -> treebank.count(query));
        logs[i] += Math.log(ratio) / searches.size();
        row.add(ratio);
      }
      Bench.row(row.toArray());
    }
    Bench.row("geometric mean", "", "", Math.exp(logs[0]), Math.exp(logs[1]), Math.exp(logs[2]));
    lengths();
  }

  private static void lengths() {
    Definitions ud = Definitions.standard().withLibrary("ud");
    Bench.row("Query", "500 words, s", "4,000 words, s", "Exponent");
    for (Query query :
        List.of(
            ud.parse("X & [next_word+]X"),
            ud.parse("before_head"),
            ud.parse("nonprojective"),
            ud.parse("x <next_word+> y & x.form != y.form"),
            ud.parseGrew("pattern { A [upos=X]; global.is_projective }"),
            ud.parse("ud_in_the_way"))) {
      Treebank small = chain(500);
      Treebank large = chain(4000);
      double before = Bench.median(5, 5, () -> small.count(query));
      double after = Bench.median(1, 3, () -> large.count(query));
      Bench.row(query, before, after, Math.log(after / before) / Math.log(8));
    }
  }

  /** One sentence in which each word hangs on the one before it. */
  private static Treebank chain(int words) {
    return Treebank.parse(
            IntStream.rangeClosed(1, words)
                .mapToObj(i -> i + "\tw\t_\tX\t_\t_\t" + (i - 1) + "\tdep\t_\t_\n")
                .collect(Collectors.joining()))
        .withThreads(1);
  }
}
