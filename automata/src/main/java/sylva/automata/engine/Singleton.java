package sylva.automata.engine;

/** Accepts the trees in which a variable marks exactly one node. */
final class Singleton extends TreeAutomaton {
  private static final int SEEN = FIRST_FREE_STATE;

  private final int mark;

  Singleton(Workspace space, String variable) {
    super(space);
    this.mark = space.mark(variable);
  }

  @Override
  int transition(Position position, int letter, int child, int sibling) {
    int below = (child == SEEN ? 1 : 0) + (sibling == SEEN ? 1 : 0);
    return space.bdd.node(mark, ~state(position, below), ~state(position, below + 1));
  }

  private static int state(Position position, int marked) {
    if (position == Position.ROOT) return marked == 1 ? ACCEPT : REJECT;
    return marked == 0 ? NIL : marked == 1 ? SEEN : REJECT;
  }
}
