package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;

/**
 * A grammar as sparse matrices over the {@link Slots} of a cell, with its {@link EmptyRules} folded
 * in. A cell is made in four steps:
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
 * <p>The matrices here have no weights; {@link CellRules} gives them those of one kind of pass.
 * Thread-safe.
 */
public final class DenseGrammar {
  /** How many {@link CellRules} are kept. */
  private static final int KEPT = 16;

  private record Purpose(Weighing weighing, List<Condition.Span> spans) {}

  final EdgeOps ops;
  final Slots slots;
  final int root;

  /** Null if the grammar has none. */
  final @Nullable EmptyRules empties;

  /** From rests to pairs, in blocks that {@link #block} finds. */
  final Updates rules;

  /**
   * Where each block's rules start. They go by the length of their rest, and this has an entry for
   * each length.
   */
  private final int[] blockStarts;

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
  private final Groups unaryByChild;

  /**
   * From leaves to parents, sorted by the leaf's operation, by which {@link #byLeaf} gives their
   * range.
   */
  final Updates lexical;

  final Groups byLeaf;

  /** No best derivation has a log weight of more than this for each word, whatever its sign. */
  final double mostPerWord;

  private final IntIntHashMap slotOfLeaf = new IntIntHashMap();
  private final LongIntHashMap blocks = new LongIntHashMap();

  /** In order of last use. */
  private final Map<Purpose, Optional<CellRules>> weighed = new LinkedHashMap<>(KEPT, 1, true);

  /**
   * Takes a binarised grammar, or its product with conditions. Returns null if the weights of the
   * empty string diverge.
   */
  public static @Nullable DenseGrammar of(StoredGraph graph, Budget budget) {
    if (!EmptyRules.occurIn(graph)) return new DenseGrammar(graph, null);
    EmptyRules empties = EmptyRules.of(graph, budget);
    return empties == null ? null : new DenseGrammar(empties.folded, empties);
  }

  private DenseGrammar(StoredGraph graph, @Nullable EmptyRules empties) {
    this.empties = empties;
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
    byLeaf =
        new Groups(
            ops.size(),
            edges.size(),
            e -> onlyChild.applyAsInt(e) < 0 ? -1 : leafOps[edges.left(e)]);
    lexical = raising(edges, byLeaf);
    Groups byWidth =
        new Groups(
            2,
            edges.size(),
            e ->
                onlyChild.applyAsInt(e) < 0 || leafOps[edges.left(e)] >= 0
                    ? -1
                    : slots.wide.get(edges.left(e)) ? 0 : 1);
    unary = raising(edges, byWidth);
    wideUnary = byWidth.to(0);
    unaryByParent = new Groups(slots.size, unary.size(), rule -> unary.to[rule]);
    unaryByChild = new Groups(slots.size, unary.size(), rule -> unary.from[rule]);

    // Within a block the rules go by their rest, so that successive updates seldom wait for one
    // another.
    Groups byRest =
        new Groups(
            slots.size,
            edges.size(),
            e -> edges.right(e) < 0 ? -1 : slots.ofVertex[edges.right(e)]);
    int[] blockOf = new int[byRest.size()];
    Arrays.setAll(blockOf, i -> blockOf(edges, byRest.member(i)));
    Groups byBlock =
        new Groups(
            Slots.LONG * blocks.size(),
            blockOf.length,
            i -> Slots.LONG * blockOf[i] + slots.lengths[edges.right(byRest.member(i))] - 1);
    blockStarts = IntStream.rangeClosed(0, Slots.LONG * blocks.size()).map(byBlock::from).toArray();
    Updates.Builder binary = new Updates.Builder();
    for (int i = 0; i < byBlock.size(); i++) {
      int e = byRest.member(byBlock.member(i));
      binary.add(slots.ofEdge[e], slots.ofVertex[edges.right(e)], edges.op(e), 0);
    }
    rules = binary.build();
    rulesByPair = new Groups(slots.pairs(), rules.size(), rule -> rules.to[rule]);
    mergeStarts = new int[slots.groups + 1];
    merges = merges(edges);
    mergesByParent = new Groups(slots.size, merges.size(), merge -> merges.to[merge]);
    mostPerWord = mostPerWord();
  }

  /**
   * A word brings one binary rule and two unary chains, and a best chain enters no symbol twice.
   */
  private double mostPerWord() {
    double[] logWeights = ops.logWeights();
    double[] byParent = new double[slots.size];
    for (int i = 0; i < unary.size(); i++) {
      byParent[unary.to[i]] = Math.max(byParent[unary.to[i]], Math.abs(logWeights[unary.ops[i]]));
    }
    double chain = 0;
    for (double most : byParent) chain += most;
    double rule = 0;
    for (double logWeight : logWeights) rule = Math.max(rule, Math.abs(logWeight));
    return 2 * (rule + chain);
  }

  /**
   * Returns the rules of a cell with some conditions on its span; null if this kind of pass cannot
   * have them.
   */
  synchronized @Nullable CellRules rules(
      Weighing weighing, List<Condition.Span> spans, Budget budget) {
    Optional<CellRules> known =
        weighed.computeIfAbsent(
            new Purpose(weighing, spans),
            key -> Optional.ofNullable(CellRules.of(this, weighing, spans, budget)));
    if (weighed.size() > KEPT) weighed.remove(weighed.keySet().iterator().next());
    return known.orElse(null);
  }

  /** Returns the number of values in a cell. */
  public int cellSize() {
    return slots.phraseSize;
  }

  private Updates raising(Edges edges, Groups order) {
    Updates.Builder all = new Updates.Builder();
    for (int i = 0; i < order.size(); i++) {
      int e = order.member(i);
      all.add(slots.ofVertex[edges.head(e)], slots.ofVertex[edges.left(e)], edges.op(e), 0);
    }
    return all.build();
  }

  private int blockOf(Edges edges, int e) {
    int rest = slots.ofVertex[edges.right(e)];
    int starter = rest < slots.pairs() ? slots.groupOf[rest] : slots.groupOfLeft[rest];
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

  /**
   * Returns the first rule of a block whose rest can have so many words; for one more than {@link
   * Slots#LONG}, its end.
   */
  int start(int block, int length) {
    return blockStarts[Slots.LONG * block + length - 1];
  }

  /** Returns the slot of the leaf that an operation makes. */
  int leafSlot(int op) {
    return slotOfLeaf.getIfAbsent(op, slots.word);
  }

  /** Returns the groups of the narrow first children that a leaf can be. */
  BitSet tags(int leaf) {
    IntArrayStack pending = IntArrayStack.newStackWith(leafSlot(leaf));
    for (int i = byLeaf.from(leaf); i < byLeaf.to(leaf); i++) pending.push(lexical.to[i]);
    BitSet seen = new BitSet();
    BitSet groups = new BitSet();
    while (!pending.isEmpty()) {
      int slot = pending.pop();
      if (slots.wideSlots.get(slot) || seen.get(slot - slots.pairs())) continue;
      seen.set(slot - slots.pairs());
      if (slots.groupOfLeft[slot] >= 0) groups.set(slots.groupOfLeft[slot]);
      for (int i = unaryByChild.from(slot); i < unaryByChild.to(slot); i++) {
        pending.push(unary.to[unaryByChild.member(i)]);
      }
    }
    return groups;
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
    Updates.Builder all = new Updates.Builder();
    for (int group = 0; group < slots.groups; group++) {
      for (int pair = slots.firstMerged[group]; pair < slots.starts[group + 1]; pair++) {
        all.add(slots.ofVertex[edges.head(example[pair])], pair, edges.op(example[pair]), 0);
      }
      mergeStarts[group + 1] = all.size();
    }
    return all.build();
  }
}
