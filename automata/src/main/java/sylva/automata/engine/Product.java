package sylva.automata.engine;

import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;

/** Runs two automata side by side, for a conjunction, disjunction or equivalence. */
final class Product extends LazyAutomaton {
  private final Op op;
  private final TreeAutomaton left;
  private final TreeAutomaton right;
  private final LongIntHashMap zipped = new LongIntHashMap();

  Product(Formula meaning, Op op, TreeAutomaton left, TreeAutomaton right) {
    super(left.space, meaning, NIL, NIL);
    this.op = op;
    this.left = left;
    this.right = right;
  }

  @Override
  int compute(Position position, int letter, int[] child, int[] sibling) {
    int first = left.step(position, letter, child[0], sibling[0]);
    if (first < 0 && settles(~first)) return first;
    return space.bdd.zip(
        first, right.step(position, letter, child[1], sibling[1]), this::pair, zipped);
  }

  private boolean settles(int state) {
    return op == Op.AND ? state == REJECT : op == Op.OR && state == ACCEPT;
  }

  private int pair(int a, int b) {
    if (settles(a)) return a;
    if (settles(b)) return b;
    if (!isDecided(a) || !isDecided(b)) return state(a, b);
    return op != Op.IFF ? a : a == b ? ACCEPT : REJECT;
  }

  @Override
  boolean dominates(Position position, int better, int worse) {
    if (op == Op.IFF || isDecided(better) || isDecided(worse)) {
      return super.dominates(position, better, worse);
    }
    int[] a = tuple(better);
    int[] b = tuple(worse);
    return left.dominates(position, a[0], b[0]) && right.dominates(position, a[1], b[1]);
  }
}
