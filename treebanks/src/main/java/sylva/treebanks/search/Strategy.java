package sylva.treebanks.search;

import java.util.List;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Names;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.WordPaths;

/** The ways to evaluate a query, and the one place that chooses among them. */
public enum Strategy {
  /** {@link NodeSets}. */
  SETS,

  /** {@link CrossProduct}. */
  PRODUCT,

  /** {@link Join}, until it has cost as much as the automaton would. */
  JOIN,

  /** The two-pass automaton of a PDL formula. */
  NODE_AUTOMATON,

  /** The automaton of a wMSO formula, on all markings of a tree at once. */
  TUPLE_AUTOMATON;

  /**
   * The formula is wMSO in normal form. With {@code automaton}, the choice is one of the last two.
   */
  public static Strategy choose(Formula normal, List<String> variables, boolean automaton) {
    Formula ofNode =
        variables.size() == 1 ? NormalForm.asNodeFormula(normal, variables.get(0)) : null;
    if (automaton) {
      if (normal.uses(Op.SAME)) {
        throw new InputException(
            "this query compares data, which no finite automaton can; search it "
                + Remedy.OTHER_ENGINE);
      }
      return ofNode != null && ofNode.isPurePdl() ? NODE_AUTOMATON : TUPLE_AUTOMATON;
    }
    if (ofNode != null) return SETS;
    if (CrossProduct.cut(normal, variables) > 0) return PRODUCT;
    // Where only a join will do, it leaves just the set quantifiers to automata.

    return (isBeyondAutomata(normal) ? !Join.bindsSet(normal) : isFirstOrder(normal))
        ? JOIN
        : TUPLE_AUTOMATON;
  }

  /**
   * Tells whether a formula compares data or follows the words, which on some trees no automaton
   * can, or counts, which takes it many states.
   */
  static boolean isBeyondAutomata(Formula normal) {
    return normal.subterms().stream()
            .anyMatch(
                term ->
                    term instanceof Formula f
                        && f.op() == Op.DEFINED
                        && f.definition().count() != null)
        || normal.uses(Op.SAME)
        || WordPaths.occurIn(normal);
  }

  /** Sets within a node formula do not count, since that is evaluated apart. */
  private static boolean isFirstOrder(Formula normal) {
    return normal
        .subterms(term -> term instanceof PathFormula || ((Formula) term).op() == Op.AT)
        .stream()
        .noneMatch(term -> term.free().stream().anyMatch(Names::isSet));
  }
}
