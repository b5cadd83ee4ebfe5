package sylva.parser.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Hypergraph;

/**
 * What the labels of a hypergraph's edges are to some conditions: a tuple with a letter for each.
 * Not thread-safe.
 */
final class Letters {
  private final Hypergraph graph;
  private final List<Condition> conditions;
  private final List<Run> runs;
  private final Budget budget;
  private final boolean hasSpans;
  private final List<String> testedKeys;
  private final Numbering<Ints> tuples = new Numbering<>();
  private final Numbering<Ints> chains = new Numbering<>();

  /** By a label and the values of the tested keys. */
  private final Map<List<@Nullable String>, Integer> ofLabel = new HashMap<>();

  /**
   * A result of {@link #of} plus one, so that 0 is "not known yet"; likewise in {@link #atSpan}.
   */
  private final int[] ofOp;

  private final IntIntHashMap spanOfVertex = new IntIntHashMap();
  private final LongIntHashMap atSpan = new LongIntHashMap();

  Letters(Hypergraph graph, List<Condition> conditions, List<Run> runs, Budget budget) {
    this.graph = graph;
    this.conditions = conditions;
    this.runs = runs;
    this.budget = budget;
    hasSpans = conditions.stream().anyMatch(Condition::isSpan);
    testedKeys =
        conditions.stream().flatMap(condition -> condition.keys().stream()).distinct().toList();
    ofOp = new int[graph.ops().size()];
  }

  /** Returns a condition's own letter. */
  int get(int letter, int condition) {
    return tuples.get(letter).values()[condition];
  }

  /**
   * Returns the letters of a label's state: the innermost node as a leaf, then each node from there
   * outwards.
   */
  int[] chain(int state) {
    return chains.get(state).values();
  }

  /**
   * Returns the letter of the node that an edge makes; for a choice of label, a state for {@link
   * #chain}.
   */
  int of(int head, int number, EdgeOp op) {
    int span = hasSpans && !op.isLeaf() ? span(head) : 0;
    int known = span == 0 ? ofOp[number] : atSpan.get(Ints.pair(span, number));
    if (known > 0) return known - 1;
    int letter =
        span > 0 || op.isLeaf()
            ? made(op, span > 0 ? head : -1)
            : ofLabel.computeIfAbsent(key(op), key -> made(op, -1));
    if (span == 0) {
      ofOp[number] = letter + 1;
    } else {
      atSpan.put(Ints.pair(span, number), letter + 1);
    }
    return letter;
  }

  private List<@Nullable String> key(EdgeOp op) {
    List<@Nullable String> key = new ArrayList<>(1 + testedKeys.size());
    key.add(op.label());
    for (int i = 0; op.labelling() != null && i < testedKeys.size(); i++) {
      key.add(op.attribute(testedKeys.get(i)));
    }
    // A tag and a choice of label may be spelt alike.
    if (op.labelling() != null) key.add(null);
    return key;
  }

  /** {@code vertex} is -1 unless some condition speaks of its span. */
  private int made(EdgeOp op, int vertex) {
    if (op.labelling() == null) return letter(op, op.label(), op.isLeaf(), vertex);
    List<String> labels = op.labelling().labels();
    int[] chain = new int[labels.size() + 1];
    Arrays.setAll(
        chain, i -> letter(op, labels.get(labels.size() - Math.max(1, i)), i == 0, vertex));
    return chains.add(new Ints(chain));
  }

  private int letter(EdgeOp op, String label, boolean leaf, int vertex) {
    int[] tuple = new int[runs.size()];
    for (int i = 0; i < tuple.length; i++) {
      boolean covers = vertex >= 0 && conditions.get(i).covers(graph, vertex);
      tuple[i] =
          runs.get(i)
              .letter(label, leaf, covers ? Condition::attributeOfSpan : op::attribute, budget);
    }
    return tuples.add(new Ints(tuple));
  }

  /**
   * Returns one more than the index of the first condition that speaks of a vertex's span, or 0.
   */
  private int span(int vertex) {
    return spanOfVertex.getIfAbsentPut(
        vertex,
        () ->
            1
                + IntStream.range(0, runs.size())
                    .filter(i -> conditions.get(i).covers(graph, vertex))
                    .findFirst()
                    .orElse(-1));
  }
}
