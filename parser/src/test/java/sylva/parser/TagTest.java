package sylva.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.automata.Witness;
import sylva.logic.Queries;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Coverage;
import sylva.logic.testing.Samples;
import sylva.parser.Listed.Weighted;
import sylva.treebanks.Treebank;

/** Holds tree-adjoining grammars to derived trees that are listed by substituting and adjoining. */
class TagTest implements GrammarSamples {
  /** Each has a word, but the one that ends a derivation, so the lists are finite. */
  private static final List<String> CANDIDATES =
      List.of(
          "(S a)",
          "(S ε)",
          "(S (A a) S!)",
          "(S@NA A! (B b))",
          "(A b)",
          "(A@OA (S a))",
          "(S a S*)",
          "(S@NA b (S S* b))",
          "(S S* (B a))",
          "(A (B a) A* A!)",
          "(A@NA (A A* ε) b)",
          "(B (S@NA a (A B*)))",
          "(B@OA b B*)",
          "(B@NA B* a)");

  @Provide
  Arbitrary<Map<String, Double>> grammars() {
    return Samples.below(6)
        .list()
        .ofSize(CANDIDATES.size())
        .map(
            weights -> {
              Map<String, Double> trees = new LinkedHashMap<>();
              for (int i = 0; i < weights.size(); i++) {
                if (i == 0 || weights.get(i) > 1) {
                  trees.put(CANDIDATES.get(i), 0.3 * (1 + weights.get(i)));
                }
              }
              return trees;
            });
  }

  private static Grammar read(Map<String, Double> trees) {
    return Grammar.of(
        "sylva-tag 1\nstart S\n"
            + trees.keySet().stream()
                .map(
                    tree ->
                        "t"
                            + CANDIDATES.indexOf(tree)
                            + ": "
                            + tree
                            + " ["
                            + trees.get(tree)
                            + "]\n")
                .collect(Collectors.joining()));
  }

  /** Lists derived trees by the definition, up to a number of words. */
  private static final class Lister {
    private final Map<Tree, Double> trees = new LinkedHashMap<>();
    private final Map<String, List<Weighted>> known = new HashMap<>();

    Lister(Map<String, Double> grammar) {
      grammar.forEach(
          (text, weight) ->
              trees.put(Treebank.parse(text).sentences().findFirst().orElseThrow().tree(), weight));
    }

    static int words(Tree tree) {
      return (int) tree.words().stream().filter(Listed.WORDS::contains).count();
    }

    List<Weighted> rooted(String label, boolean auxiliary, int most) {
      String key = label + auxiliary + most;
      if (!known.containsKey(key)) {
        List<Weighted> found = new ArrayList<>();
        trees.forEach(
            (tree, weight) -> {
              if (tree.label().startsWith(label)
                  && tree.toString().contains("*") == auxiliary
                  && words(tree) <= most) {
                expand(tree, most - words(tree))
                    .forEach(each -> found.add(new Weighted(each.tree(), weight * each.weight())));
              }
            });
        known.put(key, found);
      }
      return known.get(key);
    }

    /** {@code spare} is how many words other trees may add. */
    List<Weighted> expand(Tree node, int spare) {
      String label = node.label().substring(0, 1);
      if (node.isLeaf()) {
        return node.label().endsWith("!")
            ? rooted(label, false, spare)
            : List.of(new Weighted(node, 1));
      }
      List<Weighted> bare = List.of(new Weighted(Tree.of(label), 1));
      for (Tree child : node.children()) {
        bare =
            bare.stream()
                .flatMap(
                    before ->
                        expand(child, spare).stream()
                            .map(
                                next ->
                                    new Weighted(
                                        Tree.of(
                                            label,
                                            Stream.concat(
                                                    before.tree().children().stream(),
                                                    Stream.of(next.tree()))
                                                .toList()),
                                        before.weight() * next.weight())))
                .filter(each -> words(each.tree()) <= spare + words(node))
                .toList();
      }
      List<Weighted> all = new ArrayList<>(node.label().endsWith("@OA") ? List.of() : bare);
      for (Weighted below : node.label().endsWith("@NA") ? List.<Weighted>of() : bare) {
        for (Weighted around : rooted(label, true, spare + words(node) - words(below.tree()))) {
          all.add(
              new Weighted(plug(around.tree(), below.tree()), around.weight() * below.weight()));
        }
      }
      return all;
    }

    static Tree plug(Tree context, Tree below) {
      return context.label().endsWith("*")
          ? below
          : Tree.of(
              context.label(),
              context.children().stream().map(child -> plug(child, below)).toList());
    }
  }

  @Property(tries = 110, seed = "1")
  void aFilteredForestIsTheListedAndFilteredParses(
      @ForAll("grammars") Map<String, Double> trees,
      @ForAll("rules") List<Rule> rules,
      @ForAll("choice") int choice) {
    List<Weighted> all = new Lister(trees).rooted("S", false, 4);
    List<String> words = all.get(choice % all.size()).tree().words();
    List<Weighted> expected =
        Listed.filter(
            all.stream().filter(each -> each.tree().words().equals(words)).toList(), rules);
    Coverage.atLeast(30, "several parses", expected.size() > 1);
    Grammar grammar = read(trees).where(rules.stream().map(Constraint::of).toList());
    ForestTest.assertSame(grammar.parse(words), expected);
    ForestTest.assertSame(
        Grammar.of(grammar.parse(words).toGrammar().toText()).parse(words), expected);
    CountingTest.assertLikelihood(grammar, expected);
    CountingTest.assertExpects(grammar.parse(words), expected, Query.parse("x:S & x <up+> y"));
    if (expected.isEmpty()) return;
    assertThat(grammar.generate(words.size())).contains(words);
    double inner =
        expected.stream()
            .mapToDouble(
                each ->
                    each.weight()
                        * each.tree().nodes().stream().filter(node -> !node.isLeaf()).count())
            .sum();
    assertThat(
            grammar.parse(words).posteriors().values().stream().mapToDouble(times -> times).sum())
        .isCloseTo(inner / Listed.total(expected), within(1e-9));
  }

  @Property(tries = 30, seed = "3")
  void latticesAndPrefixesAreThoseOfTheListedParses(
      @ForAll("grammars") Map<String, Double> trees,
      @ForAll("rules") List<Rule> rules,
      @ForAll("forwardArcs") List<ForestTest.Arc> forward,
      @ForAll("wordArcs") List<ForestTest.Arc> others) {
    List<Weighted> all = Listed.filter(new Lister(trees).rooted("S", false, 3), rules);
    Conformance.assertLatticesAndPrefixes(
        read(trees).where(rules.stream().map(Constraint::of).toList()),
        words -> all.stream().filter(each -> each.tree().words().equals(words)).toList(),
        forward,
        others);
  }

  @Property(tries = 50, seed = "2")
  void aCounterexampleIsDerivedAndNoListedOneIsSmaller(
      @ForAll("grammars") Map<String, Double> trees, @ForAll("disjunctions") Formula formula) {
    Query rule = Queries.of(formula);
    Grammar grammar = read(trees);
    OptionalInt smallest =
        new Lister(trees)
            .rooted("S", false, 3).stream()
                .map(Weighted::tree)
                .filter(tree -> !Queries.select(rule.not(), tree).isEmpty())
                .mapToInt(Tree::size)
                .min();
    Optional<Tree> found = grammar.check(rule).counterexample().map(Witness::tree);
    if (smallest.isPresent()) {
      assertThat(found.orElseThrow().size()).isLessThanOrEqualTo(smallest.getAsInt());
    }
    found.ifPresent(
        tree -> {
          assertThat(Queries.select(rule.not(), tree)).isNotEmpty();
          assertThat(grammar.parse(tree.words()).parses().map(Parse::tree)).contains(tree);
        });
  }

  @Test
  void aParseHasItsDerivationTree() {
    Parse parse =
        Grammar.read(Path.of("examples/english.tag"))
            .parse("who does Bill think mushrooms really likes")
            .best()
            .orElseThrow();
    assertThat(parse.derivationTree().orElseThrow())
        .hasToString("(likes-wh who:1 (think:2 does:0 Bill:1) mushrooms:2.1 really:2.2)");
  }

  @Test
  void aWrittenGrammarKeepsItsDerivationTrees() {
    Grammar copy = Grammar.read(Path.of("examples/copy.tag"));
    Tree derivation = copy.parse("a b a b").best().orElseThrow().derivationTree().orElseThrow();
    for (Grammar made :
        List.of(
            copy.where(Constraint.some(Query.parse("b"))).normalize(),
            copy.parse("a b a b").toGrammar(),
            copy.reestimateOnLines(List.of("a b a b"), 1).grammar())) {
      assertThat(Grammar.of(made.toText()).parse("a b a b").best().orElseThrow().derivationTree())
          .hasValue(derivation);
    }
  }

  @Test
  void aCycleOfEmptyArcsIsSummed() {
    Grammar copy = Grammar.read(Path.of("examples/copy.tag"));
    Lattice.Builder lattice = Lattice.builder().accept(4, 0).accept(2, 0);
    for (int i = 0; i < 4; i++) lattice.arc(i, i + 1, "a", 0).arc(i, i + 1, "b", 0);
    assertThat(copy.parse(lattice.build()).count()).hasToString("6");
    double plain = copy.parse(lattice.build()).logInside();
    Forest looped = copy.parse(lattice.emptyArc(2, 2, Math.log(0.75)).build());
    assertThat(looped.count()).hasToString("infinite");
    assertThat(looped.logInside()).isCloseTo(plain + Math.log(4), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      two: (S a => not closed
      two: (S a)) => closes nothing
      one: (S b) => of this name already
      (S b) => expected a name
      two: (S (A)) => no children
      two: (S@SA a) => selective adjunction
      two: (S a) 0.5 => square brackets
      """)
  void aFaultHasItsLine(String line, String problem) {
    assertThatThrownBy(
            () -> Grammar.read(Source.of("g", "sylva-tag 1\nstart S\none: (S a)\n" + line)))
        .hasMessageContaining("g:4:")
        .hasMessageContaining(problem);
  }
}
