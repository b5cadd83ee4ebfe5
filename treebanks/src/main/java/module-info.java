/** Reads, indexes, searches and lints treebanks. */
module sylva.treebanks {
  requires transitive sylva.logic;
  requires sylva.automata;
  requires com.carrotsearch.hppc;
  requires java.xml;

  exports sylva.treebanks;
}
