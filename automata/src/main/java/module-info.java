/** Tree automata for PDL and wMSO, and the decision procedures that rest on them. */
module sylva.automata {
  requires transitive sylva.logic;
  requires com.carrotsearch.hppc;
  requires automaton;

  exports sylva.automata;
  exports sylva.automata.engine to
      sylva.treebanks,
      sylva.parser;
  exports sylva.automata.alphabet to
      sylva.treebanks,
      sylva.parser;
  exports sylva.automata.run to
      sylva.treebanks,
      sylva.parser;
}
