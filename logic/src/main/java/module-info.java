/** Trees, formulas of PDL and wMSO, and what the other modules share: input, errors, budgets. */
module sylva.logic {
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;

  exports sylva.logic;
  exports sylva.logic.core;
  exports sylva.logic.render;
  exports sylva.logic.advice to
      sylva.treebanks,
      sylva.parser,
      sylva.repl;
  exports sylva.logic.frontend to
      sylva.treebanks,
      sylva.repl;
  exports sylva.logic.collections to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.formula to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.streams to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.support to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.syntax to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.text to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.trees to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
  exports sylva.logic.unicode to
      sylva.automata,
      sylva.treebanks,
      sylva.parser;
}
