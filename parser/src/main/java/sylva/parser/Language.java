package sylva.parser;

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
import sylva.parser.analysis.GrammarNames;
import sylva.parser.analysis.Sentences;
import sylva.parser.analysis.WordClasses;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.weights.Viterbi;

/**
 * The sentences of a grammar, length by length. Weights and soft constraints play no part in which
 * there are. Not thread-safe.
 */
final class Language {
  private final PreparedGrammar grammar;
  private final List<Constraint> hard;
  private final WordClasses classes;
  private final int longest;
  private final Budget budget;

  Language(PreparedGrammar grammar, List<Constraint> constraints, int maxLength, Budget budget) {
    if (maxLength < 0) {
      throw new IllegalArgumentException("a length is never negative: " + maxLength);
    }
    this.grammar = grammar;
    this.budget = budget;
    hard = constraints.stream().filter(constraint -> constraint.condition.isHard()).toList();
    classes =
        new WordClasses(
            grammar.binarized(),
            new GrammarNames(grammar.rules).names(Wta.Kind.WORD).toList(),
            Forest.conditions(hard),
            budget);
    // With a weight for each word, the best derivation is the longest.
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
                Viterbi.of(rules, lengths, budget)[rules.root()]);
  }

  private Iterator<Sentences> byLength() {
    return Lazy.map(
        IntStream.rangeClosed(0, longest).iterator(),
        length ->
            new Sentences(
                Reading.PLAIN.parse(grammar, classes.lattice(length), hard, budget).graph(),
                grammar.binarized().multiwords().addTo(classes.lattice(length)),
                classes,
                length,
                budget));
  }

  Stream<List<String>> sentences() {
    return InOrder.stream(Lazy.flatMap(byLength(), Sentences::all));
  }

  Optional<Ambiguity> ambiguity() {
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
      if (other.isPresent()) return Optional.of(new Ambiguity(words, trees.get(0), other.get()));
    }
    return Optional.empty();
  }

  private Stream<Tree> parses(List<String> words, List<Constraint> constraints) {
    return Reading.PLAIN.parse(grammar, words, constraints, budget).parses().map(Parse::tree);
  }

  private static Constraint otherThan(Tree tree) {
    return new Constraint(
        new Condition(
            "another tree",
            Formula.not(Selection.of(Formula.and(Formula.ROOT, is(tree))).some()),
            Double.POSITIVE_INFINITY));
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
