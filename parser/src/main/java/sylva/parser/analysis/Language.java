package sylva.parser.analysis;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.parser.algebra.TreeOp;
import sylva.parser.forest.Analysis;
import sylva.parser.forest.ParseOptions;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.grammar.GrammarNames;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.weights.Viterbi;

/**
 * The sentences of a grammar, length by length. Weights and soft constraints play no part in which
 * there are. Not thread-safe.
 */
public final class Language {
  /** A sentence with two different trees. */
  public record TwoTrees(List<String> words, Tree first, Tree second) {}

  private final PreparedGrammar grammar;
  private final List<Condition> hard;
  private final WordClasses classes;
  private final int longest;
  private final Budget budget;

  public Language(
      PreparedGrammar grammar, List<Condition> conditions, int maxLength, Budget budget) {
    if (maxLength < 0) {
      throw new IllegalArgumentException("a length is never negative: " + maxLength);
    }
    this.grammar = grammar;
    this.budget = budget;
    hard = conditions.stream().filter(Condition::isHard).toList();
    classes =
        new WordClasses(
            grammar.binarized(),
            new GrammarNames(grammar.rules).names(Wta.Kind.WORD).toList(),
            hard,
            grammar.copies(budget),
            budget);
    // With a weight for each word, the best derivation is the longest, unless words are copied.
    Hypergraph rules = grammar.binarized().graph();
    double[] lengths =
        IntStream.range(0, rules.ops().size())
            .mapToObj(rules.ops()::get)
            .mapToDouble(
                op ->
                    op.tree() instanceof TreeOp.Leaf leaf && leaf.kind() == TreeOp.Leaf.Kind.WORD
                        ? Multiwords.parts(leaf.name()).size()
                        : 0)
            .toArray();
    longest =
        (int)
            Math.min(
                Math.min(maxLength, Integer.MAX_VALUE - 1),
                grammar.copies(budget)
                    ? maxLength
                    : Viterbi.of(rules, lengths, budget)[rules.root()]);
  }

  private Iterator<Sentences> byLength() {
    return Lazy.map(
        IntStream.rangeClosed(0, longest).iterator(),
        length ->
            new Sentences(
                ParseOptions.PLAIN.parse(grammar, classes.lattice(length), hard, budget).graph(),
                grammar.binarized().multiwords().addTo(classes.lattice(length)),
                classes,
                length,
                budget));
  }

  public Stream<List<String>> sentences() {
    return InOrder.stream(Lazy.flatMap(byLength(), Sentences::all));
  }

  public Optional<TwoTrees> ambiguity() {
    for (Iterator<List<String>> doubtful =
            Lazy.flatMap(byLength(), Sentences::withSeveralDerivations);
        doubtful.hasNext(); ) {
      List<String> words = doubtful.next();
      List<Tree> trees = parses(words, hard).limit(2).toList();
      // Hidden states or a repeated rule can derive one tree twice.
      Optional<Tree> other =
          trees.get(0).toBrackets().equals(trees.get(1).toBrackets())
              ? parses(
                      words,
                      Stream.concat(hard.stream(), Stream.of(otherThan(trees.get(0)))).toList())
                  .findFirst()
              : Optional.of(trees.get(1));
      if (other.isPresent()) return Optional.of(new TwoTrees(words, trees.get(0), other.get()));
    }
    return Optional.empty();
  }

  private Stream<Tree> parses(List<String> words, List<Condition> conditions) {
    return ParseOptions.PLAIN.parse(grammar, words, conditions, budget).all().map(Analysis::tree);
  }

  private static Condition otherThan(Tree tree) {
    return new Condition(
        "another tree",
        Formula.not(Selection.of(Formula.and(Formula.ROOT, is(tree))).some()),
        Double.POSITIVE_INFINITY);
  }

  /** Returns the node formula that a subtree is just this one. */
  private static Formula is(Tree tree) {
    Formula children = Formula.LAST;
    for (int i = tree.children().size() - 1; i >= 0; i--) {
      children = Formula.and(is(tree.children().get(i)), children);
      if (i > 0) children = Formula.diamond(PathFormula.RIGHT, children);
    }
    return Formula.and(
        Keys.is(LabelTest.LABEL, tree.label()),
        tree.isLeaf()
            ? Formula.LEAF
            : Formula.diamond(PathFormula.DOWN, Formula.and(Formula.FIRST, children)));
  }
}
