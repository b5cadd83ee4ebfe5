package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.streams.InOrder;
import sylva.logic.testing.Coverage;
import sylva.logic.trees.IndexedTree;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.Tails;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;
import sylva.parser.formalism.cftg.TreeGrammars;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.learn.GoldTree;
import sylva.parser.product.FilteredGraph;
import sylva.parser.product.HoleUsage;
import sylva.parser.search.KBest;

/**
 * Holds every algebra to one law, from which those of {@link TreeAlgebra} follow: however a tree is
 * spelt as a term, the term means what the tree does.
 */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class AlgebraLawsTest implements GrammarSamples {
  private static final Budget BUDGET = Budget.standard();

  /** Spells one tree as a term, by random choices, in a hypergraph with just that derivation. */
  private static final class Speller {
    private final List<EdgeOp> ops = new ArrayList<>();
    private final Edges edges = new Edges();
    private final Random random;

    /** The trees that are plugged in around the part at hand, the nearest first. */
    private final List<Tree> arguments = new ArrayList<>();

    final Set<Class<?>> kinds = new HashSet<>();
    final StoredGraph graph;

    Speller(Tree tree, int seed) {
      random = new Random(seed);
      int root = tree(tree);
      graph = new StoredGraph(ops.size(), root, new EdgeOps(ops), edges);
    }

    private int add(TreeOp op, int left, int right) {
      kinds.add(op.getClass());
      edges.add(ops.size(), ops.size(), left, right);
      ops.add(EdgeOp.of(op, 0));
      return ops.size() - 1;
    }

    private int tree(Tree tree) {
      int index = arguments.indexOf(tree);
      if (index >= 0 && random.nextInt(4) > 0) {
        return add(new TreeOp.Hole(index, String.valueOf(index)), -1, -1);
      }
      if (arguments.size() < 3 && random.nextInt(12) == 0) {
        List<Tree> below = tree.nodes();
        Tree argument =
            below.size() == 1
                ? Tree.of("B", tree)
                : below.get(1 + random.nextInt(below.size() - 1));
        int right =
            below.size() == 1
                ? add(new TreeOp.Node(Label.of("B"), Tails.TREE), plain(tree), -1)
                : tree(argument);
        arguments.add(0, argument);
        int left = tree(tree);
        arguments.remove(0);
        return add(new TreeOp.Plug(), left, right);
      }
      return random.nextInt(8) == 0 ? add(new TreeOp.Chain(), plain(tree), -1) : plain(tree);
    }

    private int plain(Tree tree) {
      if (random.nextBoolean()) {
        return tree.isLeaf()
            ? add(TreeOp.Leaf.word(tree.label()), -1, -1)
            : join(tree.children(), tails -> new TreeOp.Node(Label.of(tree.label()), tails));
      }
      List<String> names = new ArrayList<>(List.of(tree.label()));
      Tree inner = tree;
      while (inner.children().size() == 1 && random.nextBoolean()) {
        inner = inner.children().get(0);
        names.add(inner.label());
      }
      int label = add(new TreeOp.Choice(new Label(names, Label.NO_ATTRIBUTES)), -1, -1);
      return add(
          new TreeOp.Parent(!inner.isLeaf()),
          label,
          inner.isLeaf() ? -1 : join(inner.children(), tails -> new TreeOp.Siblings(tails, true)));
    }

    private int join(List<Tree> trees, Function<Tails, TreeOp> op) {
      if (trees.size() == 1) return add(op.apply(Tails.TREE), tree(trees.get(0)), -1);
      int split = random.nextInt(4) == 0 ? 1 + random.nextInt(trees.size() - 1) : 1;
      boolean secondIsList = split < trees.size() - 1 || random.nextBoolean();
      return add(
          op.apply(Tails.of(split > 1, secondIsList)),
          split > 1 ? list(trees.subList(0, split)) : tree(trees.get(0)),
          secondIsList ? list(trees.subList(split, trees.size())) : tree(trees.get(split)));
    }

    private int list(List<Tree> trees) {
      return join(trees, tails -> new TreeOp.Siblings(tails, false));
    }
  }

  @Provide
  Arbitrary<Tree> trees() {
    return choice().map(seed -> randomTree(new Random(seed), 3));
  }

  private static Tree randomTree(Random random, int depth) {
    if (depth == 0 || random.nextInt(2 + depth * depth) == 0) {
      return Tree.of(Listed.WORDS.get(random.nextInt(2)));
    }
    return Tree.of(
        Listed.SYMBOLS.get(random.nextInt(3)),
        Stream.generate(() -> randomTree(random, depth - 1)).limit(1 + random.nextInt(3)).toList());
  }

  private static StoredGraph spelt(Tree tree, int seed) {
    Speller speller = new Speller(tree, seed);
    Coverage.atLeast(
        15,
        "every kind of operation",
        speller.kinds.size() == TreeOp.class.getPermittedSubclasses().length);
    Coverage.atLeast(10, "a list stands first", speller.graph.ops().appends());
    Coverage.atLeast(5, "an argument is copied", new HoleUsage(speller.graph, BUDGET).copies());
    return speller.graph;
  }

  private static List<Derivation> derivations(Hypergraph graph) {
    return InOrder.stream(KBest.of(graph, graph.ops().logWeights(), BUDGET)).toList();
  }

  @Property(tries = 300, seed = "1")
  void aFoldGivesTheTree(@ForAll("trees") Tree tree, @ForAll("choice") int seed) {
    assertThat(derivations(spelt(tree, seed)).stream().map(Derivation::tree)).containsExactly(tree);
  }

  @Property(tries = 300, seed = "2")
  void automataGiveItsViolations(
      @ForAll("trees") Tree tree,
      @ForAll("choice") int seed,
      @ForAll("regularRules") List<Rule> rules) {
    Hypergraph product =
        FilteredGraph.of(
            spelt(tree, seed),
            Forest.conditions(rules.stream().map(Constraint::of).toList()),
            BUDGET);
    double[] expected =
        Listed.filter(List.of(new Listed.Weighted(tree, 1)), rules).stream()
            .mapToDouble(each -> Math.log(each.weight()))
            .toArray();
    Coverage.atLeast(8, "penalised", expected.length > 0 && expected[0] < 0);
    Coverage.atLeast(8, "forbidden", expected.length == 0);
    assertThat(derivations(product).stream().mapToDouble(Derivation::logWeight).toArray())
        .containsExactly(expected, within(1e-9));
  }

  @Property(tries = 300, seed = "3")
  void anExportedGrammarDerivesIt(@ForAll("trees") Tree tree, @ForAll("choice") int seed) {
    Wta grammar =
        GraphExport.of(spelt(tree, seed), "term", TreeGrammars.FORMALISM, rule -> Map.of(), BUDGET);
    assertThat(derivations(new Binarized(grammar).graph()).stream().map(Derivation::tree))
        .containsExactly(tree);
  }

  @Property(tries = 300, seed = "4")
  void itMatchesJustThatGoldTree(@ForAll("trees") Tree tree, @ForAll("choice") int seed) {
    StoredGraph term = spelt(tree, seed);
    assertThat(derivations(GoldTree.derivations(term, new IndexedTree(tree), BUDGET))).hasSize(1);
    IndexedTree nodes = new IndexedTree(tree);
    Tree other =
        nodes.rebuild(
            (node, children) ->
                Tree.of(node == seed % tree.size() ? "c" : nodes.label(node), children));
    assertThat(GoldTree.derivations(term, new IndexedTree(other), BUDGET).isEmpty()).isTrue();
    assertThat(GoldTree.derivations(term, new IndexedTree(Tree.of("S", tree)), BUDGET).isEmpty())
        .isTrue();
  }
}
