package sylva.automata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.run.NodeSelector;
import sylva.automata.run.TupleSelector;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Semantics;
import sylva.logic.testing.Samples;
import sylva.logic.trees.Shape;

class EnginesTest {
  private static final Budget BUDGET = Budget.standard();

  private static List<List<Integer>> tuples(
      Selection query, Formula normal, long effort, List<Tree> trees) {
    Alphabet alphabet = new Alphabet(normal.tests());
    TupleSelector selector = new TupleSelector(alphabet, normal, query.variables(), BUDGET, effort);
    List<List<Integer>> found = new ArrayList<>();
    for (Tree tree : trees) {
      List<Tree> nodes = tree.nodes();
      IntUnaryOperator letters = node -> alphabet.letter(nodes.get(node), BUDGET);
      int before = found.size();
      selector
          .list(Shape.of(nodes), 0, letters, BUDGET)
          .forEachRemaining(tuple -> found.add(Arrays.stream(tuple).boxed().toList()));
      assertThat(selector.count(Shape.of(nodes), 0, letters, BUDGET))
          .isEqualTo(found.size() - before);
    }
    return found;
  }

  private static List<List<Integer>> expected(Selection query, List<Tree> trees) {
    return trees.stream().flatMap(tree -> new Semantics(tree).select(query).stream()).toList();
  }

  @Property(tries = 1500, seed = "1")
  void summariesSelectWhatTheSemanticsDoes(
      @ForAll("pdl") Formula formula, @ForAll("largeTrees") List<Tree> trees) {
    Alphabet alphabet = new Alphabet(formula.tests());
    NodeSelector selector = new NodeSelector(alphabet, new NormalForm(BUDGET).of(formula), BUDGET);
    for (Tree tree : trees) {
      List<Tree> nodes = tree.nodes();
      List<List<Integer>> found = new ArrayList<>();
      selector.select(
          Shape.of(nodes),
          0,
          node -> alphabet.letter(nodes.get(node), BUDGET),
          BUDGET,
          node -> found.add(List.of(node)));
      assertThat(found)
          .as("%s on %s", formula, nodes.get(0))
          .isEqualTo(new Semantics(nodes.get(0)).select(Selection.of(formula)));
    }
  }

  @Property(tries = 500, seed = "2")
  void compiledAndLazyAutomataSelectWhatTheSemanticsDoes(
      @ForAll("queries") Formula formula, @ForAll("smallTrees") List<Tree> trees) {
    Selection query = Selection.of(formula);
    Formula normal = new NormalForm(BUDGET).of(query.asMso());

    for (long effort : new long[] {0, 1 << 17}) {
      assertThat(tuples(query, normal, effort, trees))
          .as("%s", query)
          .isEqualTo(expected(query, trees));
    }
  }

  @Property(tries = 150, seed = "3")
  void pdlAgreesWithItsStandardTranslation(
      @ForAll("shallowPdl") Formula formula, @ForAll("smallTrees") List<Tree> trees) {
    Selection translated = new Selection(translate(formula, "x", new int[1]), List.of("x"));

    // No normal form here, since it would turn the translation back into PDL.
    assertThat(tuples(translated, translated.formula(), 1 << 18, trees))
        .as("%s", formula)
        .isEqualTo(expected(Selection.of(formula), trees));
  }

  private static Formula translate(Formula f, String x, int[] fresh) {
    String y = "y" + fresh[0]++;
    return switch (f.op()) {
      case NOT, AND, OR, IFF ->
          f.with(
              f.operands().stream().map(operand -> translate(operand, x, fresh)).toList(),
              List.of());
      case IMPLIES -> translate(Formula.or(Formula.not(f.operands().get(0)), f.body()), x, fresh);
      case BOX ->
          translate(Formula.not(Formula.diamond(f.path(), Formula.not(f.body()))), x, fresh);
      case DIAMOND ->
          Formula.exists(
              y, Formula.and(translate(f.path(), x, y, fresh), translate(f.body(), y, fresh)));
      default -> Formula.at(x, f);
    };
  }

  private static Formula translate(PathFormula p, String x, String y, int[] fresh) {
    String z = "z" + fresh[0]++;
    return switch (p.op()) {
      case TEST ->
          Formula.and(Formula.reaches(x, PathFormula.SELF, y), translate(p.formula(), x, fresh));
      case SEQUENCE ->
          Formula.exists(
              z,
              Formula.and(
                  translate(p.operands().get(0), x, z, fresh),
                  translate(p.operands().get(1), z, y, fresh)));
      case UNION ->
          Formula.junction(
              Op.OR, p.operands().stream().map(choice -> translate(choice, x, y, fresh)).toList());
      case CONVERSE -> translate(p.inner(), y, x, fresh);
      case PLUS -> translate(PathFormula.sequence(p.inner(), p.inner().star()), x, y, fresh);
      case STAR ->
          Formula.reaches(
              x,
              PathFormula.tc("u" + z, "v" + z, translate(p.inner(), "u" + z, "v" + z, fresh)),
              y);
      default -> Formula.reaches(x, p, y);
    };
  }

  @Provide
  Arbitrary<Formula> pdl() {
    return Samples.STANDARD.pdl(4);
  }

  @Provide
  Arbitrary<Formula> shallowPdl() {
    return Samples.STANDARD.pdl(2);
  }

  @Provide
  Arbitrary<Formula> queries() {
    return Samples.STANDARD.queries();
  }

  @Provide
  Arbitrary<List<Tree>> largeTrees() {
    return Samples.STANDARD.treebanks(14, 10);
  }

  @Provide
  Arbitrary<List<Tree>> smallTrees() {
    return Samples.STANDARD.treebanks(6, 10);
  }
}
