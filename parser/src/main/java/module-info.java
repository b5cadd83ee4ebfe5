/** Weighted grammars: parsing under constraints, proofs about all their trees, and training. */
module sylva.parser {
  requires transitive sylva.logic;
  requires transitive sylva.automata;
  requires transitive sylva.treebanks;
  requires com.fasterxml.jackson.core;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;

  exports sylva.parser;
  exports sylva.parser.semiring;
}
