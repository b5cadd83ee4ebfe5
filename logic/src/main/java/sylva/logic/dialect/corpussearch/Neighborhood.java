package sylva.logic.dialect.corpussearch;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.diamond;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;
import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.LEFT;
import static sylva.logic.formula.PathFormula.RIGHT;
import static sylva.logic.formula.PathFormula.SELF;
import static sylva.logic.formula.PathFormula.UP;
import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;
import static sylva.logic.formula.PathFormula.union;

import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.PathFormula;

/**
 * The relation of {@code X neighborhood n Y}. A node's neighbours are the n kept tags before it and
 * the n after it in pre-order, with their words. So a phrase's own first tag is the first after it,
 * and a word's own tag is the first before it. The paths here move from word to word.
 */
final class Neighborhood {
  private static final PathFormula TO_FIRST_LEAF =
      sequence(sequence(DOWN, test(Formula.FIRST)).star(), test(Formula.LEAF));

  private final Model model;
  private final int n;

  /** The word under a kept tag. */
  private final Formula word;

  Neighborhood(Model model, int n) {
    this.model = model;
    this.n = n;
    this.word = diamond(UP, and(model.tag, model.kept));
  }

  /** To the neighbours on both sides. The metaroot has none, since no node is above it. */
  Link around() {
    Formula nearId = and(diamond(UP.plus(), model.idParent), not(isFollowedBy(n)));
    return new Link(
        sequence(test(not(model.metaroot)), union(neighbours(RIGHT), neighbours(LEFT))),
        /* toId= */ nearId,
        /* fromId= */ and(nearId, or(word, diamond(DOWN, word))));
  }

  /** To the neighbours after a node, which are all that a call with {@code !} looks at. */
  Link ahead() {
    return new Link(neighbours(RIGHT), Formula.FALSE);
  }

  /**
   * Holds where n kept tags follow, and neither they nor their words fit some patterns. The ID may
   * be the last of them.
   */
  Formula isClearOf(Patterns patterns) {
    Formula idFits = patterns.accepts("ID") ? Formula.TRUE : patterns.of(Keys.SENTENCE_ID, false);
    return and(
        not(diamond(neighbours(RIGHT), model.fits(patterns))),
        or(
            isFollowedBy(n),
            and(isFollowedBy(n - 1), diamond(UP.star(), and(model.anyIdParent, not(idFits))))));
  }

  private Formula isFollowedBy(int tags) {
    return tags == 0
        ? Formula.TRUE
        : diamond(sequence(nearest(RIGHT), step(RIGHT).times(tags - 1, tags - 1)), Formula.TRUE);
  }

  private PathFormula neighbours(PathFormula side) {
    return sequence(nearest(side), step(side).times(0, n - 1), union(SELF, UP));
  }

  /** From any node to the word of the nearest kept tag on one side. */
  private PathFormula nearest(PathFormula side) {
    Formula ownCounts = side.equals(RIGHT) ? not(or(Formula.LEAF, model.tag)) : Formula.LEAF;
    return sequence(
        union(
            sequence(test(ownCounts), TO_FIRST_LEAF),
            sequence(test(not(ownCounts)), TO_FIRST_LEAF, nextLeaf(side))),
        onToWord(side));
  }

  private PathFormula step(PathFormula side) {
    return sequence(nextLeaf(side), onToWord(side));
  }

  /** From a leaf to itself if it is a word, or else to the next leaf that is. */
  private PathFormula onToWord(PathFormula side) {
    return sequence(sequence(test(not(word)), nextLeaf(side)).star(), test(word));
  }

  private static PathFormula nextLeaf(PathFormula side) {
    Formula near = side.equals(RIGHT) ? Formula.FIRST : Formula.LAST;
    Formula far = side.equals(RIGHT) ? Formula.LAST : Formula.FIRST;
    return sequence(
        sequence(test(far), UP).star(),
        side,
        sequence(DOWN, test(near)).star(),
        test(Formula.LEAF));
  }
}
