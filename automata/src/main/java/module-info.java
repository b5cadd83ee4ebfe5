/** Tree automata for PDL and wMSO, and the decision procedures that rest on them. */
module sylva.automata {
  requires transitive sylva.logic;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;
  requires automaton;

  exports sylva.automata;
  exports sylva.automata.engine to
      sylva.treebanks,
      sylva.parser;
  exports sylva.automata.alphabet to
      sylva.treebanks,
      sylva.parser;
  exports sylva.automata.bdd to
      sylva.parser;
  exports sylva.automata.run to
      sylva.treebanks,
      sylva.parser;
}
