package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sylva.logic.Definitions;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Samples;

class SearchTest {
  static List<String> found(Treebank treebank, Query query) {
    return found(treebank.search(query), query);
  }

  private static List<String> found(Stream<Match> matches, Query query) {
    return matches
        .map(
            match ->
                match.sentence().number()
                    + ":"
                    + query.variables().stream()
                        .map(name -> match.nodes().get(name).number() - 1)
                        .toList())
        .toList();
  }

  static List<String> expected(List<Tree> trees, Query query) {
    return IntStream.range(0, trees.size())
        .boxed()
        .flatMap(
            i -> Queries.select(query, trees.get(i)).stream().map(tuple -> (i + 1) + ":" + tuple))
        .toList();
  }

  private static void check(Query query, List<Tree> trees) {
    List<String> expected = expected(trees, query);
    for (Engine engine : Engine.values()) {
      Treebank treebank = Treebank.of(trees).withEngine(engine);
      if (engine == Engine.AUTOMATON && query.toString().contains("same_label")) {
        assertThatThrownBy(() -> treebank.count(query))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("compares data");
        continue;
      }
      assertThat(found(treebank, query)).as("%s by %s", query, engine).isEqualTo(expected);
      if (expected.size() < 200) {
        // A sample finds each match from its rank.
        assertThat(found(treebank.sample(query, 200, 0).stream(), query)).isEqualTo(expected);
      }
      int skip = expected.size() / 3;
      Page page = treebank.page(query, BigInteger.valueOf(skip), 7);
      assertThat(page.total()).isEqualTo(expected.size());
      assertThat(found(page.matches().stream(), query))
          .isEqualTo(expected.stream().skip(skip).limit(7).toList());
      Count count = treebank.load().count(query);
      assertThat(page.trees()).isEqualTo(count.trees());
      assertThat(count.matches()).isEqualTo(expected.size());
      assertThat(count.trees())
          .isEqualTo(expected.stream().map(match -> match.split(":")[0]).distinct().count());
    }
  }

  @Property(tries = 1000, seed = "1")
  void everyPlanEqualsTheSemanticsOnPdl(
      @ForAll("pdl") Formula formula, @ForAll("largeTrees") List<Tree> trees) {
    check(Queries.of(formula), trees);
  }

  @Property(tries = 300, seed = "2")
  void everyPlanEqualsTheSemanticsOnAnyQuery(
      @ForAll("queries") Formula formula, @ForAll("smallTrees") List<Tree> trees) {
    check(Queries.of(formula), trees);
  }

  @Property(tries = 4, seed = "3")
  void threadsFilesAndTheIndexAgree(
      @ForAll("plainPdl") Formula formula,
      @ForAll("plainTrees") List<Tree> distinct,
      @ForAll @IntRange(min = 1, max = 4) int threads)
      throws IOException {
    // Enough trees for several segments.
    List<Tree> trees =
        IntStream.range(0, 15_000).mapToObj(i -> distinct.get(i % distinct.size())).toList();
    Path text = Files.createTempFile("trees", ".mrg");
    Path index = Files.createTempFile("trees", ".sylva");
    try {
      Files.write(text, trees.stream().map(Tree::toString).toList());
      Treebank.open(text).writeIndex(index);
      for (Query query :
          List.of(Queries.of(formula), Query.parse("x:a & x <right> y & y:<down>b"))) {
        List<String> expected = found(Treebank.of(trees).withThreads(1), query);
        for (Treebank other :
            List.of(Treebank.open(text), Treebank.open(index), Treebank.open(index).load())) {
          assertThat(found(other.withThreads(threads), query)).isEqualTo(expected);
        }
      }
    } finally {
      Files.delete(text);
      Files.delete(index);
    }
  }

  @Test
  void comparesData() {
    Tree tree =
        Treebank.parse("(S (WHNP-1 who) (NP=2 IL-2) (NP (-NONE- *T*-1)) (NP who))")
            .sentences()
            .findFirst()
            .orElseThrow()
            .tree();
    check(Query.parse("x:leaf & y:leaf & same_label(x, y) & x != y"), List.of(tree));
    assertThat(found(Treebank.of(List.of(tree)), Query.parse("coindexed(x, y) & x <later> y")))
        .containsExactly("1:[1, 7]");
    check(Query.parse("x:NP | same_label(x, y)"), List.of(tree));
    check(
        Query.parse(
            "same_label(x, y) & exists X. x in X & !y in X & forall z. z in X -> z <right*> y"),
        List.of(tree));
  }

  @Test
  void unrelatedVariablesMultiply() {
    Treebank treebank = Treebank.parse("(a (b a a) (a b) b)\n(b b)\n(a (a b b))");
    List<Tree> trees = treebank.sentences().map(Sentence::tree).toList();
    for (String query :
        List.of(
            "x:a & y:b & z:true",
            "x <down> y & z:b & u <right> v",
            "x:a & y:b & x <down> z",
            "x:true & y:leaf & z:leaf & same_label(y, z)",
            "x:b & y:b & (exists z. z:a)")) {
      check(Query.parse(query), trees);
    }
    Query many =
        Query.parse(
            IntStream.range(0, 30)
                .mapToObj(i -> "v" + i + ":true")
                .collect(Collectors.joining(" & ")));
    assertThat(treebank.count(many).matches())
        .isEqualTo(
            Stream.of(7, 2, 4)
                .map(size -> BigInteger.valueOf(size).pow(30))
                .reduce(BigInteger.ZERO, BigInteger::add));
    assertThat(treebank.search(many).limit(3)).hasSize(3);
  }

  @Test
  void depthAndWidthHaveNoSmallLimit() {
    int size = 100_000;
    for (Engine engine : Engine.values()) {
      Treebank deep =
          Treebank.parse("(A ".repeat(size) + "x" + ")".repeat(size)).withEngine(engine);
      assertThat(deep.count(Query.parse("A & <(up;up)+>root & <down+>\"x\"")).matches())
          .isEqualTo(size / 2 - 1);
      assertThat(deep.count(Query.parse("x <down+> y")).matches())
          .isEqualTo(size * (size + 1L) / 2);
      Treebank wide = Treebank.parse("(A" + " x".repeat(size) + ")").withEngine(engine);
      assertThat(wide.search(Query.parse("x <right+> y & y <right+> z")).limit(2)).hasSize(2);
    }
  }

  @Test
  void oneFailingQueryLeavesTheOthers() {
    Treebank treebank =
        Treebank.parse("(a (b (a (b a))))").within(Budget.standard().withMaxStates(2));
    List<Count> counts =
        treebank.count(
            List.of(
                Query.parse(
                    "exists X. forall x, y. x <down> y -> (x in X <-> !y in X) & x <down+> z"),
                Query.parse("a")));
    assertThat(counts.get(0).failure()).containsInstanceOf(BudgetException.class);
    assertThat(counts.get(1).matches()).isEqualTo(3);
  }

  @Test
  void warnsOfLabelsThatAreNotThere() {
    assertThat(
            Treebank.parse("(S (NP-SBJ dog))")
                .warnings(Query.parse("NPP | NP | \"dgo\" | lemma=\"x\"")))
        .containsExactly(
            "the treebank has no label NPP; did you mean NP?",
            "the treebank has no label \"dgo\"; did you mean dog?",
            "the treebank has no attribute lemma");
  }

  @Test
  void gradesSumEachViolatedRuleOnce() {
    List<Rule> rules =
        Definitions.standard().with("rule \"no a\" weight 2.5 = !a\nrule \"no b\" = !b").rules();
    List<Grade> grades = Treebank.parse("(a a b) (c c)").lint(rules).toList();
    assertThat(grades).extracting(Grade::score).containsExactly(3.5, 0.0);
    assertThat(grades.get(0).violations(rules.get(0)).map(match -> match.node().number()))
        .containsExactly(1, 2);
  }

  @Test
  void eachKindOfQueryHasItsPlan() {
    assertThat(
            Stream.of(
                    "a & <down+>b",
                    "x:a & y:b",
                    "x <down+> y & y <right> z",
                    "exists X. x in X & forall y, z. y <down> z -> (y in X <-> !z in X) & x <up*> w")
                .map(text -> Engine.FASTEST.plan(Query.parse(text), Budget.standard())))
        .containsExactly(Plan.SETS, Plan.PRODUCT, Plan.JOIN, Plan.AUTOMATON);
    assertThat(Engine.AUTOMATON.plan(Query.parse("a & <down+>b"), Budget.standard()))
        .isEqualTo(Plan.AUTOMATON);
  }

  @Test
  void onlyTheAutomatonNeedsStates() {
    Treebank treebank =
        Treebank.parse("(b ".repeat(12) + "a" + ")".repeat(12))
            .within(Budget.standard().withMaxStates(5));
    Query query = Query.parse("<down>".repeat(10) + "a");
    assertThat(treebank.count(query).matches()).isEqualTo(1);
    assertThatThrownBy(() -> treebank.withEngine(Engine.AUTOMATON).count(query))
        .isInstanceOf(BudgetException.class);
  }

  @Provide
  Arbitrary<Formula> pdl() {
    return Samples.STANDARD.pdl(4);
  }

  @Provide
  Arbitrary<Formula> plainPdl() {
    return Samples.PLAIN.pdl(3);
  }

  @Provide
  Arbitrary<Formula> queries() {
    return Samples.STANDARD.queries();
  }

  @Provide
  Arbitrary<List<Tree>> largeTrees() {
    return Samples.STANDARD.treebanks(16, 20);
  }

  @Provide
  Arbitrary<List<Tree>> smallTrees() {
    return Samples.STANDARD.treebanks(6, 10);
  }

  @Provide
  Arbitrary<List<Tree>> plainTrees() {
    return Samples.PLAIN.treebanks(30, 1000);
  }

  @Provide
  Arbitrary<Formula> onSubtrees() {
    return Samples.STANDARD.withSubtrees().queries();
  }

  @Property(tries = 300, seed = "4")
  void everyPlanEqualsTheSemanticsOnSubtrees(
      @ForAll("onSubtrees") Formula formula, @ForAll("smallTrees") List<Tree> trees) {
    check(Queries.of(formula), trees);
  }

  /**
   * The automaton merges these boxes and takes these steps along the siblings, and the sets do
   * neither.
   */
  @Property(tries = 100, seed = "4")
  void rankingsAndDetoursKeepTheirMeaning(
      @ForAll("plainPdl") Formula other, @ForAll("largeTrees") List<Tree> trees) {
    for (String query :
        List.of(
            "[up;down]!a & (b | [up;down]!b & (%s))",
            "<up;(%s)?;down>a | leaf & (<down>a | <down>b | [down]a & [down]!b)",
            "<down>a | (%s) & (<down>b | [down]a)",
            "[right+]a & (<right+>b | [right+]!b & (%s))")) {
      check(Query.parse(query.formatted(Queries.of(other))), trees);
    }
  }

  /** The query is read back from its text, as the workbench does. */
  @Property(tries = 60, seed = "19")
  void whatIsLikeSomeNodesIncludesThem(@ForAll("plainTrees") List<Tree> trees, @ForAll long seed) {
    for (Tree tree : trees) {
      List<Tree> nodes = tree.nodes();
      List<Integer> chosen = new Random(seed).ints(3, 1, tree.size() + 1).boxed().toList();
      int above =
          IntStream.rangeClosed(1, tree.size())
              .filter(
                  number ->
                      chosen.stream()
                          .allMatch(
                              each ->
                                  each >= number && each < number + nodes.get(number - 1).size()))
              .max()
              .orElseThrow();
      Query like = Query.parse(Query.like(tree, chosen, List.of()).toString());
      assertThat(Treebank.of(List.of(tree)).search(like).map(match -> match.node().number()))
          .contains(above);
    }
  }

  @Test
  void aQueryByExampleKeepsDepthAndOrderButNoIndex() {
    Tree tree =
        Treebank.parse("(S (NP-SBJ-1 (DT the) (NN owl)) (, ,) (VP (VBZ sees)))")
            .sentences()
            .toList()
            .get(0)
            .tree();
    assertThat(Query.like(tree, List.of(2, 7, 11), List.of()))
        .hasToString("<down>(NP-SBJ & <right+>(\",\" & <right+><down><down>\"sees\"))");
  }
}
