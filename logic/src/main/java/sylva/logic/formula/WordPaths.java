package sylva.logic.formula;

import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;

/**
 * {@code next_word} for automata. Where the words are the leaves in order it is plain PDL; in
 * general it is not regular.
 */
public final class WordPaths {
  /** To each node that starts where this one ends. */
  public static final PathFormula NEXT =
      sequence(
          sequence(test(Formula.LAST), PathFormula.UP).star(),
          PathFormula.RIGHT,
          sequence(PathFormula.DOWN, test(Formula.FIRST)).star());

  /** To each node that starts at or after the end of this one. */
  public static final PathFormula LATER =
      sequence(PathFormula.UP.star(), PathFormula.RIGHT.plus(), PathFormula.DOWN.star());

  private final Map<Term, Term> done = new HashMap<>();

  private WordPaths() {}

  /** Tells whether a formula steps from word to word. */
  public static boolean occurIn(Term formula) {
    for (Term term : formula.subterms()) {
      if (term instanceof PathFormula path && path.isWordMove()) return true;
    }
    return false;
  }

  /**
   * Returns a formula without such steps that means the same on trees whose words are their leaves,
   * in order.
   */
  public static Formula onLeaves(Formula formula) {
    if (!occurIn(formula)) return formula;
    Formula empty = Formula.or(Keys.is(LabelTest.LABEL, Tree.EMPTY), Keys.is(LabelTest.LABEL, ""));
    PathFormula word = test(Formula.and(Formula.LEAF, Formula.not(empty)));
    PathFormula nextLeaf = sequence(NEXT, test(Formula.LEAF));
    PathFormula step = sequence(word, nextLeaf, sequence(test(empty), nextLeaf).star(), word);
    WordPaths rewriter = new WordPaths();
    rewriter.done.put(PathFormula.NEXT_WORD, step);
    rewriter.done.put(PathFormula.PREVIOUS_WORD, step.converse());
    return (Formula) rewriter.rewrite(formula);
  }

  private Term rewrite(Term term) {
    Term result = done.get(term);
    if (result == null) {
      List<Term> parts = new ArrayList<>();
      for (Term part : term.parts()) parts.add(rewrite(part));
      result = term.with(parts, term.variables());
      done.put(term, result);
    }
    return result;
  }

  /** The refusal of an automaton for trees whose words have an order of their own. */
  public static InputException notRegular(String where) {
    return new InputException(
        "this query uses the order of words, which no tree automaton knows where branches may cross; "
            + where);
  }
}
