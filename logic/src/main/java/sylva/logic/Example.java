package sylva.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Labels;
import sylva.logic.formula.Names;
import sylva.logic.trees.IndexedTree;

/** Writes the query that finds what is like some nodes of a tree. */
final class Example {
  private final IndexedTree tree;
  private final BitSet labelled = new BitSet();
  private final BitSet worded = new BitSet();

  /** The chosen nodes and all above them. */
  private final BitSet needed = new BitSet();

  Example(Tree example, Collection<Integer> nodes, Collection<Integer> words) {
    tree = new IndexedTree(example);
    nodes.forEach(number -> labelled.set(Objects.checkIndex(number - 1, tree.size())));
    words.forEach(number -> worded.set(Objects.checkIndex(number - 1, tree.size())));
    needed.or(labelled);
    needed.or(worded);
    if (needed.isEmpty()) throw new IllegalArgumentException("an example needs a node");
    for (int node = tree.size() - 1; node > 0; node--) {
      if (needed.get(node)) needed.set(tree.shape().parent(node));
    }
  }

  Query query() {
    int top = 0;
    while (!labelled.get(top) && !worded.get(top) && children(top).size() == 1) {
      top = children(top).get(0);
    }
    Query[] queries = new Query[tree.size()];
    for (int node = needed.previousSetBit(tree.size());
        node >= top;
        node = needed.previousSetBit(node - 1)) {
      List<Query> parts = tests(node, node != top);
      Query later = null;
      List<Integer> children = children(node);
      for (int i = children.size() - 1; i >= 0; i--) {
        later =
            later == null
                ? queries[children.get(i)]
                : queries[children.get(i)].and(Axis.RIGHT.plus().some(later));
      }
      if (later != null) parts.add(Axis.DOWN.some(later));
      queries[node] = parts.stream().reduce(Query::and).orElseThrow();
    }
    return queries[top];
  }

  private List<Integer> children(int node) {
    return IntStream.iterate(tree.shape().firstChild(node), child -> child >= 0, tree.shape()::next)
        .filter(needed::get)
        .boxed()
        .toList();
  }

  private List<Query> tests(int node, boolean hasHead) {
    List<Query> tests = new ArrayList<>();
    String label = tree.label(node);
    String deprel = tree.node(node).attributes().get(Keys.DEPREL);
    if (tree.isToken(node)) {
      if (labelled.get(node)) tests.add(named(label));
      if (labelled.get(node) && hasHead && deprel != null) {
        tests.add(Query.attribute(Keys.DEPREL, deprel));
      }
      if (worded.get(node)) tests.add(Query.attribute(Keys.FORM, tree.word(node)));
    } else if (labelled.get(node) || worded.get(node)) {
      tests.add(tree.shape().isLeaf(node) ? Query.label(label) : named(label));
    }
    return tests;
  }

  private static Query named(String label) {
    // An index ties a node to one tree alone.
    String name = label.replaceFirst("(?<=.)([-=]\\d+)+$", "");
    return Names.isPlain(name) && Labels.fits(label, name)
        ? Query.category(name)
        : Query.label(label);
  }
}
