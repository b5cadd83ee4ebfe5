package sylva.parser.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;
import sylva.parser.semiring.Step;

/** Values in any semiring. Not thread-safe. */
public final class SemiringValues<T> implements Values {
  /** Says what a semiring sees of an operation between two positions, which are -1 if unknown. */
  public interface Steps {
    List<Step> of(EdgeOp op, int start, int end);
  }

  private static final List<Semiring<?>> BLIND_TO_SPANS =
      List.of(
          Semirings.BOOLEAN,
          Semirings.COUNTING,
          Semirings.VITERBI,
          Semirings.TROPICAL,
          Semirings.LOG_INSIDE);

  private final Semiring<T> semiring;
  private final Hypergraph graph;
  private final EdgeOps ops;
  private final Steps steps;
  private final T zero;
  private final ArrayList<T> slots = new ArrayList<>();

  /** By operation; and after those, for the block at hand, by operation and span. */
  private final List<@Nullable T> weights;

  /** The operations that make a node, if the semiring may look at their spans. */
  private final BitSet placed = new BitSet();

  private final Edges renumbered = new Edges();

  public SemiringValues(Semiring<T> semiring, Hypergraph graph, Steps steps) {
    this.semiring = semiring;
    this.graph = graph;
    this.ops = graph.ops();
    this.steps = steps;
    this.zero = semiring.zero();
    this.weights = new ArrayList<>(Collections.nCopies(ops.size(), null));
    for (int op = BLIND_TO_SPANS.contains(semiring) ? ops.size() : 0; op < ops.size(); op++) {
      EdgeOp each = ops.get(op);
      if (each.label() != null || each.leaf() != null) placed.set(op);
    }
  }

  /** A node's step tells its span, so each pair of an operation and a head gets a number. */
  @Override
  public Edges renumbered(Edges block) {
    if (placed.isEmpty()) return block;
    weights.subList(ops.size(), weights.size()).clear();
    LongIntHashMap numbers = new LongIntHashMap();
    renumbered.cleared();
    for (int e = 0; e < block.size(); e++) {
      int head = block.head(e);
      int op = block.op(e);
      int number =
          placed.get(op) ? numbers.getIfAbsentPut(Ints.pair(head, op), weights.size()) : op;
      if (number == weights.size()) weights.add(lift(op, graph.from(head), graph.to(head)));
      renumbered.add(head, number, block.left(e), block.right(e));
    }
    return renumbered;
  }

  private T lift(int op, int start, int end) {
    List<Step> all = steps.of(ops.get(op), start, end);
    T product = semiring.lift(all.get(0));
    for (int i = 1; i < all.size(); i++) {
      product = semiring.times(product, semiring.lift(all.get(i)));
    }
    return product;
  }

  public T get(int slot) {
    return slots.get(slot);
  }

  private T weight(int op) {
    T weight = op < 0 ? semiring.one() : weights.get(op);
    if (weight == null) {
      weight = lift(op, -1, -1);
      weights.set(op, weight);
    }
    return weight;
  }

  @Override
  public void add(int slot, int op, int left, int right) {

    T product = weight(op);
    if (left >= 0) product = semiring.times(product, slots.get(left));
    if (right >= 0) product = semiring.times(product, slots.get(right));
    slots.set(slot, semiring.plus(slots.get(slot), product));
  }

  @Override
  public void solve(Cycle cycle, Budget budget) {
    List<T> constants = Arrays.stream(cycle.members).mapToObj(slots::get).toList();
    // Every member has a derivation, so a cycle makes them all countless.
    boolean countless =
        semiring.equals(Semirings.COUNTING) && !constants.stream().allMatch(zero::equals);
    List<T> solution =
        countless
            ? Collections.nCopies(constants.size(), semiring.star(semiring.one()))
            : new Newton<>(semiring, cycle, this::weight, slots::get, budget).solve(constants);
    for (int m = 0; m < cycle.members.length; m++) slots.set(cycle.members[m], solution.get(m));
  }

  @Override
  public boolean isZero(int slot) {
    return slots.get(slot).equals(zero);
  }

  @Override
  public void clear(int slot) {
    slots.set(slot, zero);
  }

  @Override
  public void reserve(int count) {
    if (count <= slots.size()) return;
    Limits.memory((long) Long.BYTES * count);
    slots.addAll(Collections.nCopies(count - slots.size(), zero));
  }
}
