/** Weighted grammars: parsing under constraints, proofs about all their trees, and training. */
module sylva.parser {
  requires transitive sylva.logic;
  requires transitive sylva.automata;
  requires transitive sylva.treebanks;
  requires com.carrotsearch.hppc;

  exports sylva.parser;
  exports sylva.parser.semiring;
}
