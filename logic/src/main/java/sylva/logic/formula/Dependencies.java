package sylva.logic.formula;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.not;

/** What the dialects for dependency trees say in the same way. */
public final class Dependencies {
  /** The node that stands above a sentence with several roots, and is no word. */
  public static final Formula EXTRA_ROOT =
      and(Formula.ROOT, Keys.is(LabelTest.LABEL, "ROOT"), not(Keys.has(Keys.FORM)));

  public static final Formula WORD = not(EXTRA_ROOT);

  /** A word without a head. */
  public static final Formula TOP =
      Formula.or(and(Formula.ROOT, WORD), Formula.diamond(PathFormula.UP, EXTRA_ROOT));

  private Dependencies() {}

  /**
   * Returns the attribute that holds a column. UPOS is the label, so that a pattern can also speak
   * of a parser's trees.
   */
  public static String keyOf(String column) {
    return column.equals("upos") ? LabelTest.LABEL : column;
  }
}
