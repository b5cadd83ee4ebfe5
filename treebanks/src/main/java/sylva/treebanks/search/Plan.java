package sylva.treebanks.search;

/** Which engines evaluate a query. The choice may change the speed, never the answer. */
public enum Plan {
  /** Whatever should be fastest: sets for PDL, joins for first-order formulas, else automata. */
  BEST,
  /** Automata, wherever one exists. */
  AUTOMATA
}
