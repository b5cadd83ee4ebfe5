package sylva.automata.engine;

import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Accepts the trees that another automaton rejects. */
final class Complement extends TreeAutomaton {
  private final TreeAutomaton inner;
  private final IntIntHashMap flipped = new IntIntHashMap();

  Complement(TreeAutomaton inner) {
    super(inner.space);
    this.inner = inner;
  }

  @Override
  int transition(Position position, int letter, int child, int sibling) {
    return space.bdd.map(
        inner.transition(position, letter, child, sibling), Complement::flip, flipped);
  }

  @Override
  boolean dominates(Position position, int better, int worse) {
    return inner.dominates(position, flip(worse), flip(better));
  }

  private static int flip(int state) {
    return isDecided(state) ? ACCEPT + REJECT - state : state;
  }
}
