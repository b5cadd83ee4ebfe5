/** The command line and the REPL. It exports nothing. */
module sylva.repl {
  requires sylva.treebanks;
  requires sylva.parser;
  requires java.management;
  requires jdk.httpserver;
  requires jdk.management;
  requires org.jline.reader;
  requires org.jline.terminal;
}
