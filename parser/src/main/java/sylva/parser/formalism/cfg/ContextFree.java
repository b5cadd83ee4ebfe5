package sylva.parser.formalism.cfg;

import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Formalism;

/** Grammars in which each symbol derives one span of words, in the order of its tree. */
public enum ContextFree implements Formalism {
  FORMALISM;

  @Override
  public Syntax syntax() {
    return new Syntax("context-free", 1, false, false);
  }

  @Override
  public ContextFreeParser parser(Binarized rules) {
    return new ContextFreeParser(rules);
  }
}
