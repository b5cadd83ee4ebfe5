/** The command line and the REPL. It exports nothing. */
module sylva.repl {
  requires sylva.treebanks;
  requires sylva.parser;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires org.jline.reader;
  requires org.jline.terminal;

  opens sylva.repl.command to
      info.picocli;
}
