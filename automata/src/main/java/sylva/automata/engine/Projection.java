package sylva.automata.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Ints;
import sylva.logic.formula.Formula;

/** Guesses where a variable marks, by the subset construction: existential quantification. */
final class Projection extends LazyAutomaton {
  private final TreeAutomaton inner;
  private final int mark;
  private final Map<Ints, Integer> merged = new HashMap<>();

  Projection(Formula meaning, String variable, TreeAutomaton inner) {
    super(inner.space, meaning, NIL);
    this.inner = inner;
    this.mark = space.mark(variable);
  }

  @Override
  int compute(Position position, int letter, int[] children, int[] siblings) {
    space.bdd.charge((long) children.length * siblings.length);
    IntHashSet transitions = new IntHashSet();
    for (int child : children) {
      for (int sibling : siblings) transitions.add(inner.step(position, letter, child, sibling));
    }
    return union(transitions.toArray());
  }

  /** Merges diagrams into one whose leaves are sets of their leaves, dropping the mark. */
  private int union(int[] diagrams) {
    Bdd bdd = space.bdd;
    Arrays.sort(diagrams);
    int count = 0;
    int top = Bdd.LEAF;
    for (int diagram : diagrams) {
      if (diagram == ~ACCEPT) return diagram;
      if (diagram != ~REJECT && (count == 0 || diagram != diagrams[count - 1])) {
        diagrams[count++] = diagram;
      }
      top = Math.min(top, bdd.variable(diagram));
    }
    if (count == 0) return ~REJECT;
    bdd.charge(count + 4L);
    int[] distinct = Arrays.copyOf(diagrams, count);
    if (top == Bdd.LEAF) {
      Arrays.setAll(distinct, i -> ~distinct[i]);
      return ~state(distinct);
    }
    Ints key = new Ints(distinct);
    Integer known = merged.get(key);
    if (known != null) return known;
    int[] both = new int[2 * count];
    for (int i = 0; i < count; i++) {
      both[i] = bdd.low(distinct[i], top);
      both[count + i] = bdd.high(distinct[i], top);
    }
    int result =
        top == mark
            ? union(both)
            : bdd.node(
                top,
                union(Arrays.copyOf(both, count)),
                union(Arrays.copyOfRange(both, count, 2 * count)));
    merged.put(key, result);
    return result;
  }

  @Override
  boolean dominates(Position position, int better, int worse) {
    if (isDecided(better) || isDecided(worse)) return super.dominates(position, better, worse);
    int[] more = tuple(better);
    int at = 0;
    // Both tuples fall, so one walk tells whether one holds the other.
    for (int state : tuple(worse)) {
      while (at < more.length && more[at] > state) at++;
      if (at == more.length || more[at] != state) return false;
    }
    return true;
  }
}
