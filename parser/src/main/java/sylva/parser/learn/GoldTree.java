package sylva.parser.learn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Intersection;
import sylva.parser.product.Recognizer;

/**
 * The automaton of one tree: the algebra of the parts of it that a term matches. Its product with a
 * sentence's chart holds just the derivations of that tree. Immutable.
 */
public final class GoldTree implements TreeAlgebra<GoldTree.Matches>, Recognizer<GoldTree.Matches> {
  /** The siblings from one node to another, both included. */
  public record Range(int first, int last) {}

  /** The ranges that a tree or list equals; or a label; or, with neither, the list of no trees. */
  public record Matches(@Nullable List<Range> ranges, @Nullable Label label) {
    private List<Range> each() {
      return Objects.requireNonNull(ranges);
    }
  }

  private static final Matches NOTHING = new Matches(null, null);

  private final Hypergraph chart;
  private final IndexedTree tree;
  private final Shape shape;

  /** The words of each range of siblings, as a chart gives their bounds. */
  private final Set<Ints> places = new HashSet<>();

  GoldTree(Hypergraph chart, IndexedTree tree) {
    this.chart = chart;
    this.tree = tree;
    shape = tree.shape();
    for (int first = 0; first < tree.size(); first++) {
      BitSet words = new BitSet();
      for (int last = first; last >= 0; last = shape.next(last)) {
        IntStream.range(last, shape.end(last))
            .map(tree::rank)
            .filter(rank -> rank >= 0)
            .forEach(words::set);
        places.add(bounds(words));
      }
    }
  }

  /** Returns the part of the chart of a tree's words that derives that tree. */
  public static Hypergraph derivations(Hypergraph chart, IndexedTree tree, Budget budget) {
    return Intersection.of(chart, new GoldTree(chart, tree), Long.MAX_VALUE, budget);
  }

  private static Ints bounds(BitSet words) {
    IntArrayList bounds = new IntArrayList();
    for (int start = words.nextSetBit(0); start >= 0; start = words.nextSetBit(bounds.getLast())) {
      bounds.with(start, words.nextClearBit(start));
    }
    return new Ints(bounds.toArray());
  }

  private static Matches of(IntStream nodes) {
    return new Matches(nodes.mapToObj(node -> new Range(node, node)).toList(), null);
  }

  private IntStream leaves() {
    return IntStream.range(0, tree.size()).filter(shape::isLeaf);
  }

  @Override
  public Matches leaf(TreeOp.Leaf leaf) {
    return of(leaves().filter(node -> tree.label(node).equals(leaf.name())));
  }

  @Override
  public Matches label(Label label) {
    return new Matches(null, label);
  }

  @Override
  public Matches nothing() {
    return NOTHING;
  }

  @Override
  public Matches prepend(Matches first, Matches list) {
    return concat(first, list);
  }

  @Override
  public Matches concat(Matches first, Matches second) {
    if (second.ranges() == null) return first;
    List<Range> joined = new ArrayList<>(1);
    for (Range left : first.each()) {
      for (Range right : second.each()) {
        if (shape.next(left.last()) == right.first()) {
          joined.add(new Range(left.first(), right.last()));
        }
      }
    }
    return new Matches(joined, null);
  }

  @Override
  public Matches node(Matches label, Matches children) {
    List<String> names = Objects.requireNonNull(label.label()).names();
    Matches below = children;
    for (int i = names.size() - 1; i >= 0; i--) {
      String name = names.get(i);
      IntStream parents =
          below.ranges() == null
              ? leaves()
              : below.each().stream()
                  .filter(this::isAllChildren)
                  .mapToInt(range -> range.first() - 1);
      below = of(parents.filter(node -> tree.label(node).equals(name)));
    }
    return below;
  }

  private boolean isAllChildren(Range range) {
    return range.first() > 0
        && shape.parent(range.first()) == range.first() - 1
        && shape.next(range.last()) < 0;
  }

  @Override
  public Matches noTail() {
    return NOTHING;
  }

  /** A word that the chart has placed matches only the word in that place. */
  @Override
  public Matches step(int head, int number, EdgeOp op, Matches left, Matches right) {
    Matches all = op.tree().apply(this, left, right);
    int from = op.leaf() == null ? -1 : chart.from(head);
    return from < 0
        ? all
        : of(
            all.each().stream()
                .mapToInt(Range::first)
                .filter(node -> tree.rank(node) < 0 || tree.rank(node) == from));
  }

  @Override
  public boolean isEmpty(Matches runs) {
    return runs.ranges() != null && runs.each().isEmpty();
  }

  @Override
  public void separate(Matches runs, EdgeOp op, BiConsumer<Matches, EdgeOp> taker) {
    if (runs.ranges() == null) {
      taker.accept(runs, op);
    } else {
      runs.each().forEach(range -> taker.accept(new Matches(List.of(range), null), op));
    }
  }

  @Override
  public @Nullable EdgeOp accept(Matches run) {
    return run.each().get(0).first() == 0 ? EdgeOp.chain(0) : null;
  }

  @Override
  public int[] bounds(int vertex, Matches run) {
    return chart.bounds(vertex);
  }

  @Override
  public boolean admits(int vertex) {
    int[] bounds = chart.bounds(vertex);
    return bounds.length == 0
        || bounds[0] == bounds[bounds.length - 1]
        || places.contains(new Ints(bounds));
  }
}
