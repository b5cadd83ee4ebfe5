/** Reads, indexes, searches and lints treebanks. */
module sylva.treebanks {
  requires transitive sylva.logic;
  requires sylva.automata;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;
  requires java.xml;

  exports sylva.treebanks;
}
