package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import sylva.logic.Query;
import sylva.logic.core.Budget;

class SampleTest {
  private static final Treebank TREES =
      Treebank.parse("(S a b c)\n(S d)\n(S e f g h)\n(S i j)").withThreads(1).load();
  private static final Query PAIRS = Query.parse("x <right+> y");

  private static String key(Match match) {
    return match.nodes().get("x").label() + match.nodes().get("y").label();
  }

  @Test
  void everyTupleIsDrawnAboutAsOften() {
    Map<String, Integer> drawn = new TreeMap<>();
    for (int seed = 0; seed < 2000; seed++) {
      List<String> sample = TREES.sample(PAIRS, 3, seed).stream().map(SampleTest::key).toList();
      assertThat(sample).hasSize(3).doesNotHaveDuplicates().isSorted();
      sample.forEach(key -> drawn.merge(key, 1, Integer::sum));
    }
    assertThat(drawn.values())
        .hasSize(10)
        .allSatisfy(times -> assertThat(times).isBetween(520, 680));
  }

  @Test
  void aSampleLargerThanTheMatchesHoldsThemAll() {
    assertThat(TREES.sample(PAIRS, 11, 0)).hasSize(10);
  }

  @Test
  void aPickAmongCountlessTuplesIsFoundFromItsRank() {
    Treebank wide =
        Treebank.parse("(S" + " w".repeat(3000) + ")")
            .within(Budget.standard().withTimeout(Duration.ofMinutes(1)));
    for (String query :
        List.of(
            "x <right+> y & y <right+> z & z <right+> u", "x:leaf & y:leaf & z:leaf & u:leaf")) {
      assertThat(
              wide.sample(Query.parse(query), 5, 1).stream()
                  .map(match -> match.nodes().get("x").number()))
          .hasSize(5)
          .doesNotHaveDuplicates()
          .isSorted();
    }
  }
}
