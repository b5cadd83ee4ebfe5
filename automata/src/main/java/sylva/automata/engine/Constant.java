package sylva.automata.engine;

/** Accepts every tree, or none. */
final class Constant extends TreeAutomaton {
  private final boolean accepts;

  Constant(Workspace space, boolean accepts) {
    super(space);
    this.accepts = accepts;
  }

  @Override
  int transition(Position position, int letter, int child, int sibling) {
    return ~(accepts ? ACCEPT : REJECT);
  }
}
