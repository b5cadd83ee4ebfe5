package sylva.automata.engine;

/**
 * A deterministic bottom-up automaton on the first-child/next-sibling view of trees. A first child
 * and a later one have states of different sorts, which keeps each sort small: a parent and a left
 * sibling ask different questions. Not thread-safe.
 */
public abstract class TreeAutomaton {
  /** The state of a missing child or sibling. A real node may have it too. */
  public static final int NIL = 0;

  /** The state of a subtree that makes any tree around it be rejected. */
  public static final int REJECT = 1;

  /** The state of a subtree that makes any tree around it be accepted. */
  public static final int ACCEPT = 2;

  /** In place of a letter: leave the tests open, as variables of the diagram. */
  public static final int ANY_LETTER = -1;

  static final int FIRST_FREE_STATE = 3;

  final Workspace space;

  TreeAutomaton(Workspace space) {
    this.space = space;
  }

  /**
   * Returns a node's state, as a diagram over the variables that may mark the node. For a sentence
   * and a real letter that is just a leaf, {@code ~state}.
   */
  public final int step(Position position, int letter, int child, int sibling) {
    if (isDecided(child)) return ~child;
    return isDecided(sibling) ? ~sibling : transition(position, letter, child, sibling);
  }

  public static boolean isDecided(int state) {
    return state == REJECT || state == ACCEPT;
  }

  abstract int transition(Position position, int letter, int child, int sibling);

  /** Tells whether every context that accepts {@code worse} is known to accept {@code better}. */
  boolean dominates(Position position, int better, int worse) {
    return better == worse || better == ACCEPT || worse == REJECT;
  }
}
