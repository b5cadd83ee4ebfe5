package sylva.parser.chart.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.parser.chart.dense.Updates.Update;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.LinearSystem;

/**
 * A grammar without empty rules, as sparse matrices over the {@link Slots} of a cell. A cell is
 * made in four steps:
 *
 * <ol>
 *   <li>For each split and each first child, its value times the right cell's <em>waiting</em>
 *       values is added to a range of pairs. This is the cubic part, and runs on vector
 *       instructions.
 *   <li>The pairs are merged into their parents.
 *   <li>The unary rules are applied, cycles included, as a system of equations that was solved
 *       beforehand.
 *   <li>The rules turn the cell into waiting values: for each pair, the sum of rule weight times
 *       rest.
 * </ol>
 *
 * <p>Thread-safe.
 */
public final class DenseGrammar {
  /**
   * The solved unary rules: all of them for a cell of one word, and those that matter in a wider
   * one.
   */
  record Closure(Updates ofWord, Updates ofPhrase) {}

  final EdgeOps ops;
  final Slots slots;
  final int root;

  /** From rests to pairs, in blocks that {@link #block} finds. */
  final Updates rules;

  final int[] blockStarts;
  final Groups rulesByPair;

  /**
   * From pairs to parents, in the order of the pairs. Those of group g start at {@code
   * mergeStarts[g]}.
   */
  final Updates merges;

  final int[] mergeStarts;
  final Groups mergesByParent;

  /**
   * From children that are no leaves to parents; first the {@link #wideUnary} rules whose child is
   * wide.
   */
  final Updates unary;

  final int wideUnary;

  final Groups unaryByParent;

  /**
   * From leaves to parents, sorted by the leaf's operation, by which {@link #byLeaf} gives their
   * range.
   */
  final Updates lexical;

  final Groups byLeaf;

  /** Null if a cycle gains weight. */
  final @Nullable Closure maxima;

  /** Solved when sums are first asked for. */
  private @Nullable Closure sums;

  private boolean triedSums;

  private final IntIntHashMap slotOfLeaf = new IntIntHashMap();
  private final LongIntHashMap blocks = new LongIntHashMap();

  /**
   * The graph is a binarised grammar, or its product with conditions. It must have no leaf {@code
   * ε}.
   */
  public DenseGrammar(StoredGraph graph, Budget budget) {
    Edges edges = graph.edges();
    ops = graph.ops();
    slots = new Slots(graph);
    root = slots.ofVertex[graph.root()];
    int[] leafOps = new int[graph.vertices()];
    Arrays.fill(leafOps, -1);
    for (int e = 0; e < edges.size(); e++) {
      if (edges.left(e) >= 0) continue;
      leafOps[edges.head(e)] = edges.op(e);
      if (slots.ofVertex[edges.head(e)] != slots.word) {
        slotOfLeaf.put(edges.op(e), slots.ofVertex[edges.head(e)]);
      }
    }
    IntUnaryOperator onlyChild = e -> edges.right(e) < 0 ? edges.left(e) : -1;
    IntFunction<Update> raising =
        e -> update(slots.ofVertex[edges.head(e)], slots.ofVertex[edges.left(e)], edges.op(e));
    byLeaf =
        new Groups(
            ops.size(),
            edges.size(),
            e -> onlyChild.applyAsInt(e) < 0 ? -1 : leafOps[edges.left(e)]);
    lexical = updates(byLeaf, raising);
    Groups byWidth =
        new Groups(
            2,
            edges.size(),
            e ->
                onlyChild.applyAsInt(e) < 0 || leafOps[edges.left(e)] >= 0
                    ? -1
                    : slots.wide.get(edges.left(e)) ? 0 : 1);
    unary = updates(byWidth, raising);
    wideUnary = byWidth.to(0);
    unaryByParent = new Groups(slots.size, unary.size(), rule -> unary.to[rule]);

    // Within a block the rules go by their rest, so that successive updates seldom wait for one
    // another.
    Groups byRest =
        new Groups(
            slots.size,
            edges.size(),
            e -> edges.right(e) < 0 ? -1 : slots.ofVertex[edges.right(e)]);
    int[] blockOf = new int[byRest.size()];
    Arrays.setAll(blockOf, i -> blockOf(edges, byRest.member(i)));
    Groups byBlock = new Groups(blocks.size(), blockOf.length, i -> blockOf[i]);
    blockStarts = IntStream.rangeClosed(0, blocks.size()).map(byBlock::from).toArray();
    IntFunction<Update> waiting =
        e -> update(slots.ofEdge[e], slots.ofVertex[edges.right(e)], edges.op(e));
    rules = updates(byBlock, i -> waiting.apply(byRest.member(i)));
    rulesByPair = new Groups(slots.pairs(), rules.size(), rule -> rules.to[rule]);

    mergeStarts = new int[slots.groups + 1];
    merges = merges(edges);
    mergesByParent = new Groups(slots.size, merges.size(), merge -> merges.to[merge]);

    maxima = closure(Semirings.VITERBI, budget);
  }

  /**
   * Returns the unary rules solved for sums; null if a cycle diverges, or a weight is not moderate.
   */
  synchronized @Nullable Closure sums(Budget budget) {
    if (!triedSums) {
      Closure solved = closure(Semirings.LOG_INSIDE, budget);
      sums =
          solved != null
                  && Stream.of(solved.ofWord(), unary, rules)
                      .allMatch(all -> all.areModerate(0, all.size()))
              ? solved
              : null;
      triedSums = true;
    }
    return sums;
  }

  /** Returns the number of values in a cell. */
  public int cellSize() {
    return slots.phraseSize;
  }

  private static Updates updates(Groups order, IntFunction<Update> update) {
    return new Updates(
        IntStream.range(0, order.size()).map(order::member).mapToObj(update).toList());
  }

  private Update update(int to, int from, int op) {
    return new Update(to, from, ops.logWeights()[op], op);
  }

  private int blockOf(Edges edges, int e) {
    int rest = slots.ofVertex[edges.right(e)];
    int starter = rest < slots.pairs() ? slots.groupOf[rest] : slots.groupOfLeft[edges.right(e)];
    return blocks.getIfAbsentPut(
        Ints.pair(narrow(slots.groupOf[slots.ofEdge[e]]), narrow(starter)), blocks.size());
  }

  private int narrow(int group) {
    return group < slots.wideGroups ? -1 : group;
  }

  /**
   * Returns the block of the rules that need one narrow symbol just before their split and one just
   * after it, or -1 if there are none. A symbol is given by its group, or as -1 for the rules that
   * need none. Between two words only the blocks of their tags can apply, which on a treebank
   * grammar is a fifth of the rules.
   */
  int block(int before, int after) {
    return blocks.getIfAbsent(Ints.pair(before, after), -1);
  }

  /** Returns the slot of the leaf that an operation makes. */
  int leafSlot(int op) {
    return slotOfLeaf.getIfAbsent(op, slots.word);
  }

  /**
   * Fills {@link #mergeStarts}. A merge carries the operation of one rule of its pair, for the
   * label.
   */
  private Updates merges(Edges edges) {
    int[] example = new int[slots.pairs()];
    for (int e = 0; e < edges.size(); e++) {
      if (edges.right(e) >= 0) example[slots.ofEdge[e]] = e;
    }
    List<Update> all = new ArrayList<>();
    for (int group = 0; group < slots.groups; group++) {
      for (int pair = slots.firstMerged[group]; pair < slots.starts[group + 1]; pair++) {
        all.add(
            new Update(
                slots.ofVertex[edges.head(example[pair])], pair, 0, edges.op(example[pair])));
      }
      mergeStarts[group + 1] = all.size();
    }
    return new Updates(all);
  }

  private @Nullable Closure closure(Semiring<Double> logs, Budget budget) {
    // The unknowns are the symbols' slots, counted from the first.
    int first = slots.pairs();
    LinearSystem<Double> system = new LinearSystem<>(logs, slots.size - first);
    for (int rule = 0; rule < unary.size(); rule++) {
      system.add(unary.to[rule] - first, unary.from[rule] - first, unary.logWeights[rule]);
    }
    List<Update> all =
        system.updates(budget).stream()
            .map(step -> new Update(first + step.to(), first + step.from(), step.factor(), -1))
            .toList();
    if (all.stream().anyMatch(step -> !Double.isFinite(step.logWeight()))) return null;
    BitSet wide = new BitSet();
    slots.wide.stream().forEach(vertex -> wide.set(slots.ofVertex[vertex]));
    return new Closure(
        new Updates(all), new Updates(all.stream().filter(step -> wide.get(step.from())).toList()));
  }
}
