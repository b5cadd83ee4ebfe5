package sylva.automata.engine;

import sylva.logic.formula.Formula;

/**
 * Accepts the trees in which each node that a variable marks has so many members of a set strictly
 * below it. A state is a count, which stops at that number.
 */
final class Counter extends LazyAutomaton {
  private final int least;
  private final int node;
  private final int member;

  Counter(Workspace space, Formula meaning, String variable, int least, String set) {
    super(space, meaning, 0);
    this.least = least;
    this.node = space.mark(variable);
    this.member = space.mark(set);
  }

  @Override
  int compute(Position position, int letter, int[] child, int[] sibling) {
    int count = child[0] + sibling[0];
    int next =
        position == Position.ROOT
            ? ~ACCEPT
            : space.bdd.node(
                member, ~state(Math.min(least, count)), ~state(Math.min(least, count + 1)));
    return child[0] >= least ? next : space.bdd.ite(space.bdd.literal(node), ~REJECT, next);
  }
}
