package sylva.automata.engine;

/** Where a node stands among its siblings. */
public enum Position {
  /** A first child: its state sums up all the children of its parent. */
  FIRST,
  /** Any other child: its state sums up itself and its later siblings. */
  LATER,
  /** The root, whose state is {@link TreeAutomaton#ACCEPT} or {@link TreeAutomaton#REJECT}. */
  ROOT
}
