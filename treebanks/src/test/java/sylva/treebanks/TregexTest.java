package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.support.Handles;

class TregexTest {
  private static final Treebank TREE =
      Treebank.parse("(R (A (B b) (C c)) (D-1 (E (F f)) (G g)) (H-1 h))");

  private static String labels(Treebank treebank, Query query) {
    return treebank
        .search(query)
        .map(match -> match.node().label())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
      __ >>, A => B b
      __ >>: E => F f
      B||C => B C
      (A < C|) => A
      __ , C => D-1 E F f
      __ . /H/ => D-1 G g
      __ ,+(E|F) C => D-1 E F f G g
      __ <<<2 g => D-1
      __ <<<-1 g => D-1 G g
      __ <+(@D) G => R D-1
      __ >-2 R => D-1
      __ <= b => B b
      __ <... { B ; (C < c) } => A
      R < A | @H => R H-1
      (R < A) < @/^D$/ => R
      R !!< A => R
      A : (/H/ < h) => A
      R ?< __=x <- =x | A => A
      R ?< /H/=x <- =x => R
      R [< Z=x | < A=x] <, =x => R
      __=x $+ (!=x < c) => B
      /-(\\d)/#1%i $++ /-(\\d)/#1%i => D-1
      __=x . (!~x < g) => E F f
      """)
  void matchesAsTregexDoes(String pattern, String expected) {
    Query query = Query.parse("tregex{" + pattern + "}");
    Tree tree = TREE.sentences().findFirst().orElseThrow().tree();
    boolean comparesData = Handles.open(query).formula().uses(Formula.Op.SAME);
    for (Engine engine : comparesData ? List.of(Engine.FASTEST) : List.of(Engine.values())) {
      assertThat(labels(TREE.withEngine(engine), query)).isEqualTo(expected);
    }
    assertThat(SearchTest.found(TREE, query)).isEqualTo(SearchTest.expected(List.of(tree), query));
  }

  @Test
  void showsOneWitnessOfTheNamedNodes() {
    Match match =
        TREE.search(
                Definitions.standard()
                    .parseTregex("R=top < (__=node <<: f) | < (A < __=child) ?<- __=end ?< Z=none"))
            .findFirst()
            .orElseThrow();
    assertThat(match.nodes()).hasToString("{node=R 0:5, top=R 0:5, child=B 0:1, end=H-1 4:5}");
  }

  @Test
  void limitsAreNamedAndTrue() {
    IntFunction<String> nested = levels -> "R" + " < (R".repeat(levels) + ")".repeat(levels);
    assertThat(TREE.count(Definitions.standard().parseTregex(nested.apply(250))).trees()).isZero();
    assertThatThrownBy(() -> Definitions.standard().parseTregex(nested.apply(251)))
        .hasMessageContaining("250 levels");
    assertThatThrownBy(
            () ->
                labels(
                    TREE.within(Budget.standard().withMaxStates(1)),
                    Definitions.standard().parseTregex("A=a < B=b")))
        .isInstanceOf(BudgetException.class);
  }

  @Test
  void headsFollowCollinsOrTheUsersLibrary() {
    Treebank clause =
        Treebank.parse(
            "(S (NP-SBJ (DT the) (NNS cats) (CC and) (NNS dogs)) (VP (MD will) (VP (VB run))) (. .))");
    assertThat(labels(clause, Query.parse("tregex{__ >># @S|NP}")))
        .isEqualTo("NNS cats VP MD will");
    assertThat(labels(clause, Query.parse("tregex{__ ># @NP}"))).isEqualTo("NNS");
    Definitions collins = Definitions.standard().with("include \"collins\"");
    assertThat(labels(clause, collins.parse("head & <lexical_head>\"run\""))).isEqualTo("VB run");
    assertThat(clause.warnings(collins.parse("head"))).isEmpty();
    assertThat(
            labels(
                clause,
                Definitions.standard().with("path head_child = down;last?").parseTregex("__ ># S")))
        .isEqualTo(".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      NP < (DT => pattern:1:9: expected )
      NP !< DT=d => cannot have a name
      NP=a < DT=a => bound twice
      NP < =a => not bound
      NP <0 DT => count from 1
      /a/#2%v => no group 2
      NP ?.. DT=d < =d => has no definition
      """)
  void explainsMistakes(String pattern, String message) {
    assertThatThrownBy(() -> Definitions.standard().parseTregex(pattern))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
