package sylva.automata.engine;

import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.automata.bdd.Bdd;
import sylva.logic.formula.Formula;

/**
 * Accepts the trees in which the subtree of each marked node is one that a sentence's automaton
 * accepts. That automaton is deterministic and works bottom-up, so the state of a node's children
 * already tells what it would say if the node were the root: {@code within} costs no new states.
 */
final class Within extends LazyAutomaton {
  private final TreeAutomaton sentence;
  private final int mark;

  Within(Formula meaning, String variable, TreeAutomaton sentence) {
    super(sentence.space, meaning, NIL);
    this.sentence = sentence;
    this.mark = space.mark(variable);
  }

  @Override
  int compute(Position position, int letter, int[] child, int[] sibling) {
    Bdd bdd = space.bdd;
    int allowed =
        bdd.zip(
            bdd.node(mark, ~ACCEPT, ~REJECT),
            sentence.step(Position.ROOT, letter, child[0], NIL),
            (unmarked, verdict) -> unmarked == ACCEPT ? ACCEPT : verdict,
            new LongIntHashMap());
    if (position == Position.ROOT) return allowed;
    return bdd.zip(
        allowed,
        sentence.step(position, letter, child[0], sibling[0]),
        (verdict, next) -> verdict == ACCEPT ? state(next) : REJECT,
        new LongIntHashMap());
  }
}
