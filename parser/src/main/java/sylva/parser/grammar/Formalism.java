package sylva.parser.grammar;

import java.util.Optional;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.Derivation;
import sylva.parser.product.Condition;

/**
 * A kind of grammar. All kinds share one form of rules, a {@link Wta}. A formalism says which of
 * those it allows, how they are parsed, and what a derivation shows to a user. No code outside its
 * package asks which one it has. The defaults are those of a context-free grammar.
 */
public interface Formalism {
  /**
   * What a formalism's grammars use of Sylva's own format.
   *
   * @param name what the line {@code formalism} calls it
   * @param since the first version of the format that can hold it
   * @param yields whether rules state their yields, and a list may stand first in one
   * @param holes whether there are holes, and rules that plug them
   */
  record Syntax(String name, int since, boolean yields, boolean holes) {}

  /** Makes the error for a rule. */
  interface Blame {
    InputException of(Wta.Production rule, String problem);
  }

  Syntax syntax();

  /** Returns what parses with some rules. It does its work when first asked. */
  Parser parser(Binarized rules);

  /** Returns a grammar that has just been read, ready for use. Throws if it is not of this kind. */
  default Wta checked(Wta grammar, Blame blame) {
    return grammar;
  }

  /**
   * Returns why a state derives no whole sentence, such as {@code has parameters}, if that is so.
   */
  default Optional<String> whyNoStart(Wta grammar, int state) {
    return Optional.empty();
  }

  /** Returns the {@link TreeOp.Hole#index} of the hole that has a name. */
  default int holeIndex(String name) {
    return 0;
  }

  /**
   * Tells whether the branches of its trees may cross, so that those of a gold tree should stay.
   */
  default boolean keepsCrossingBranches() {
    return false;
  }

  /** Returns a condition as these trees need it. Throws if it cannot apply to them. */
  default Condition adapted(Condition condition) {
    return condition;
  }

  default Tree tree(Derivation derivation) {
    return derivation.tree();
  }

  /** Returns the tree that shows how a derivation went, if that is not just its own tree. */
  default Optional<Tree> derivationTree(Derivation derivation, Wta grammar) {
    return Optional.empty();
  }

  /** Returns what it means that a symbol has no rule, if that is more than a slip. */
  default Optional<String> whyUndefined(String symbol) {
    return Optional.empty();
  }

  /** Says how a grammar of infinite total weight can be given a finite one. */
  default String cureForDivergence() {
    return "give each symbol's rules weights that sum to 1, " + Remedy.PROPER_WEIGHTS;
  }
}
