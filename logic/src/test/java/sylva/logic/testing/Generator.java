package sylva.logic.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.core.Tree;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;
import sylva.logic.trees.IndexedTree;

/** Draws the trees and formulas of {@link Samples}. */
final class Generator {
  private static final List<String> VALUES = List.of("u", "v");

  private final Random random;
  private final List<String> labels;
  private final boolean attributes;

  /** Whether words have an order of their own, and formulas follow it and compare data. */
  private final boolean words;

  /** Whether formulas have {@code within} and {@code at_least}. */
  private final boolean subtrees;

  Generator(
      Random random, List<String> labels, boolean attributes, boolean words, boolean subtrees) {
    this.subtrees = subtrees;
    this.words = words;
    this.random = random;
    this.labels = labels;
    this.attributes = attributes;
  }

  private int below(int bound) {
    return random.nextInt(bound);
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  Tree tree(int maxNodes) {
    Tree tree = treeOf(1 + below(maxNodes));
    return words && below(4) > 0 ? shuffled(tree, random.nextBoolean()) : tree;
  }

  /** Gives the leaves, or as in a dependency tree all nodes, a random order. */
  private Tree shuffled(Tree tree, boolean allNodes) {
    IndexedTree nodes = new IndexedTree(tree);
    List<Integer> positions = new ArrayList<>(IntStream.range(0, tree.size()).boxed().toList());
    Collections.shuffle(positions, random);
    return nodes.rebuild(
        (node, children) ->
            allNodes || children.isEmpty()
                ? nodes.copy(node, children).withPosition(positions.get(node))
                : nodes.copy(node, children));
  }

  private Comparison.Datum datum() {
    return Comparison.Datum.named(oneOf(List.of("k", "k", "label", "category")));
  }

  private Tree treeOf(int nodes) {
    List<Tree> children = new ArrayList<>();
    for (int left = nodes - 1; left > 0; left -= children.get(children.size() - 1).size()) {
      children.add(treeOf(1 + below(left)));
    }
    Tree tree = Tree.of(oneOf(labels), children);
    return attributes && below(2) == 0 ? tree.withAttributes(Map.of("k", oneOf(VALUES))) : tree;
  }

  Formula pdl(int depth) {
    return node(depth, false);
  }

  /** A node formula that may hold definitions and tc. */
  Formula mixed(int depth) {
    return node(depth, true);
  }

  private Formula node(int depth, boolean mixed) {
    if (subtrees && depth > 0 && below(3) == 0) {
      return below(5) == 0
          ? Counting.atLeast(1 + below(2), node(depth - 1, false))
          : Formula.of(
              Op.WITHIN,
              Formula.diamond(
                  PathFormula.DOWN.star(), Formula.and(node(0, false), node(depth - 1, mixed))));
    }
    if (depth <= 0) {
      return switch (below(attributes ? 10 : 8)) {
        case 8 -> Formula.passes(LabelTest.exact("k", oneOf(VALUES)));
        case 9 -> Formula.passes(LabelTest.regex("k", oneOf(List.of(".", "[^u]")), false));
        case 0, 1 ->
            oneOf(List.of(Formula.ROOT, Formula.LEAF, Formula.FIRST, Formula.LAST, Formula.TRUE));
        case 2 -> Formula.passes(LabelTest.exact("", oneOf(labels)));
        case 3 -> Formula.passes(LabelTest.regex("", "^[" + oneOf(labels).charAt(0) + "b]", false));
        default -> Formula.passes(LabelTest.category(oneOf(labels)));
      };
    }
    return switch (below(mixed ? 11 : 9)) {
      case 0 -> Formula.not(node(depth - 1, mixed));
      case 1, 2, 3 -> Formula.of(connective(), node(depth - 1, mixed), node(below(depth), mixed));
      case 4, 5, 6 -> Formula.diamond(path(below(depth + 1), mixed), node(depth - 1, mixed));
      case 7, 8 -> Formula.box(path(below(depth + 1), mixed), node(depth - 1, mixed));
      default ->
          Formula.defined(
              new Formula.Definition("d", null),
              "x",
              Formula.quantified(
                  oneOf(List.of(Op.EXISTS, Op.FORALL)),
                  List.of("y"),
                  mso(1, List.of("x", "y"), List.of())));
    };
  }

  private Op connective() {
    return oneOf(List.of(Op.AND, Op.AND, Op.AND, Op.OR, Op.OR, Op.IMPLIES, Op.IFF));
  }

  PathFormula path(int depth, boolean mixed) {
    if (depth <= 0 && words && below(2) == 0) {
      return oneOf(List.of(PathFormula.NEXT_WORD, PathFormula.NEXT_WORD.converse()));
    }
    if (depth == 1 && words && below(5) == 0) {
      return PathFormula.NEXT_WORD.times(below(3), oneOf(List.of(2, 3, Integer.MAX_VALUE)));
    }
    if (depth <= 0) {
      return oneOf(List.of(PathFormula.DOWN, PathFormula.UP, PathFormula.LEFT, PathFormula.RIGHT));
    }
    return switch (below(mixed ? 10 : 9)) {
      case 0, 1 -> PathFormula.sequence(path(depth - 1, mixed), path(below(depth), mixed));
      case 2 -> PathFormula.union(path(depth - 1, mixed), path(below(depth), mixed));
      case 3, 4 -> path(depth - 1, mixed).star();
      case 5 -> path(depth - 1, mixed).plus();
      case 6 -> path(depth - 1, mixed).converse();
      case 7 ->
          PathFormula.sequence(path(depth - 1, mixed), PathFormula.test(node(below(depth), mixed)));
      case 8 -> PathFormula.union(PathFormula.SELF, path(depth - 1, mixed));
      default ->
          PathFormula.tc(
              "u",
              "v",
              Formula.and(
                  Formula.reaches("u", path(1, false), "v"), mso(1, List.of("u", "v"), List.of())));
    };
  }

  /** A wMSO formula whose free variables are among those given. */
  Formula mso(int depth, List<String> nodes, List<String> sets) {
    if (nodes.isEmpty() || (depth > 0 && below(5) < 2)) {
      boolean set = !words && sets.size() < 2 && depth > 0 && below(3) == 0;
      String name = oneOf(set ? List.of("X", "Y") : List.of("x", "y", "z"));
      List<String> more =
          Stream.concat((set ? sets : nodes).stream(), Stream.of(name, name)).toList();
      return Formula.quantified(
          oneOf(List.of(Op.EXISTS, Op.FORALL)),
          List.of(name),
          mso(depth - 1, set ? nodes : more, set ? more : sets));
    }
    if (depth > 0) {
      return below(5) == 0
          ? Formula.not(mso(depth - 1, nodes, sets))
          : Formula.of(connective(), mso(depth - 1, nodes, sets), mso(below(depth), nodes, sets));
    }
    if (words && below(4) == 0) {
      return Formula.same(
          oneOf(nodes), Comparison.of(datum(), random.nextBoolean(), datum()), oneOf(nodes));
    }
    return switch (below(sets.isEmpty() ? 5 : 8)) {
      case 0, 1 -> Formula.at(oneOf(nodes), pdl(below(2)));
      case 2, 3 -> Formula.reaches(oneOf(nodes), path(below(2), false), oneOf(nodes));
      case 4 -> Formula.equal(oneOf(nodes), oneOf(nodes));
      default -> Formula.in(oneOf(nodes), oneOf(sets));
    };
  }

  /** A query of any kind: PDL, PDL with wMSO in it, or wMSO with up to three free variables. */
  Formula query() {
    return switch (below(4)) {
      case 0 -> pdl(3);
      case 1 -> mixed(2);
      default -> mso(3, List.of("x", "y", "z").subList(0, below(4)), List.of());
    };
  }
}
