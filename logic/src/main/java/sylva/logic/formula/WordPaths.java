package sylva.logic.formula;

import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.RIGHT;
import static sylva.logic.formula.PathFormula.UP;
import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;

/**
 * {@code next_word} for automata. Where the words are the leaves in order, or the nodes of a
 * projective tree, it is plain PDL; in general it is not regular.
 */
public final class WordPaths {
  /** To each node that starts where this one ends. */
  public static final PathFormula NEXT =
      sequence(
          sequence(test(Formula.LAST), UP).star(),
          RIGHT,
          sequence(DOWN, test(Formula.FIRST)).star());

  /** To each node that starts at or after the end of this one. */
  public static final PathFormula LATER = sequence(UP.star(), RIGHT.plus(), DOWN.star());

  /** The attribute of the words that stand before their heads. No query can spell it. */
  public static final String BEFORE_HEAD = "\nbefore";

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
    return (Formula) stepping(step).rewrite(formula);
  }

  /**
   * As {@link #onLeaves}, for projective dependency trees whose words have the attribute {@link
   * #BEFORE_HEAD}.
   */
  public static Formula onProjectiveTrees(Formula formula) {
    Formula before = Keys.is(BEFORE_HEAD, "");
    Formula after = Formula.not(before);
    PathFormula toFirstWord =
        sequence(
            sequence(DOWN, test(Formula.and(Formula.FIRST, before))).star(),
            test(Formula.box(DOWN, after)));
    PathFormula intoDependent =
        sequence(
            DOWN, test(Formula.and(after, Formula.box(PathFormula.LEFT, before))), toFirstWord);
    PathFormula outOfPhrases =
        sequence(
            test(Formula.box(DOWN, before)),
            sequence(test(Formula.and(after, Formula.LAST)), UP).star());
    Formula nextIsHead = Formula.and(before, Formula.box(RIGHT, after));
    WordPaths rewriter =
        stepping(
            PathFormula.union(
                intoDependent,
                sequence(
                    outOfPhrases,
                    PathFormula.union(
                        sequence(test(nextIsHead), UP),
                        sequence(test(Formula.not(nextIsHead)), RIGHT, toFirstWord)))));

    // The closure of that step would make a far larger automaton.
    PathFormula later =
        PathFormula.union(
            sequence(DOWN, test(after), DOWN.star()), sequence(UP.star(), test(before), UP), LATER);
    rewriter.done.put(PathFormula.NEXT_WORD.plus(), later);
    rewriter.done.put(PathFormula.NEXT_WORD.star(), PathFormula.union(PathFormula.SELF, later));
    for (PathFormula back : List.of(PathFormula.PREVIOUS_WORD, PathFormula.NEXT_WORD.converse())) {
      rewriter.done.put(back.plus(), later.converse());
    }
    return (Formula) rewriter.rewrite(formula);
  }

  private static WordPaths stepping(PathFormula step) {
    WordPaths rewriter = new WordPaths();
    rewriter.done.put(PathFormula.NEXT_WORD, step);
    rewriter.done.put(PathFormula.PREVIOUS_WORD, step.converse());
    return rewriter;
  }

  private Term rewrite(Term term) {
    Term result = done.get(term);
    Counting count =
        term instanceof Formula f && f.op() == Formula.Op.DEFINED ? f.definition().count() : null;
    if (result == null && count != null) {
      // What is counted stands beside the body, too.
      result = Counting.atLeast(count.least(), (Formula) rewrite(count.counted()));
    } else if (result == null) {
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
