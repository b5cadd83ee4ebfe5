package sylva.logic.dialect.corpussearch;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.diamond;
import static sylva.logic.formula.Connectives.exists;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;
import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.LEFT;
import static sylva.logic.formula.PathFormula.RIGHT;
import static sylva.logic.formula.PathFormula.UP;
import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;

/**
 * How CorpusSearch sees a tree under some settings, as node formulas and paths. The formulas have
 * names, so that a translation can be read.
 */
final class Model {
  /** The named formulas, each after those that it uses. */
  final List<Formula> named = new ArrayList<>();

  final Formula metaroot =
      name(
          "metaroot",
          and(
              Formula.ROOT,
              Formula.passes(LabelTest.regex(LabelTest.LABEL, "^(ROOT|NODE)$", false))));

  /** A tag over a word. */
  final Formula tag = name("tag", diamond(DOWN, and(Formula.LEAF, Formula.FIRST, Formula.LAST)));

  final Formula top;
  final Formula ignored;
  final Formula kept;
  final Formula countedWord;

  /** The boundary nodes other than the metaroot, which agrees with any of them. */
  final Formula boundary;

  final boolean metarootIsBoundary;

  /**
   * The metaroot over an {@code (ID ...)} that is not ignored. All that involves the ID belongs to
   * the metaroot, so unless that is a boundary node this is false.
   */
  final Formula idParent;

  /** The same, whatever the boundary nodes are: an ID takes up room even where it gives no hit. */
  final Formula anyIdParent;

  /** As {@link #idParent}, where {@code domsWords} counts the ID's word. */
  final Formula idWordParent;

  Model(Settings settings, Patterns boundaries) {
    Formula phrase = name("phrase", and(not(Formula.LEAF), not(tag)));
    Formula chosen =
        or(
            and(phrase, not(diamond(LEFT.plus(), phrase))),
            and(Formula.FIRST, not(diamond(RIGHT.star(), phrase))));
    top = name("top", or(and(diamond(UP, metaroot), chosen), and(Formula.ROOT, not(metaroot))));
    Formula listed = name("on_ignore_list", settings.ignoredNodes.of(LabelTest.LABEL, false));
    ignored = name("ignored", and(not(metaroot), or(listed, and(tag, diamond(DOWN, listed)))));
    kept = name("kept", not(or(ignored, and(Formula.LEAF, diamond(UP, and(tag, ignored))))));
    Formula unwanted = name("on_word_list", settings.ignoredWords.of(LabelTest.LABEL, false));
    countedWord =
        name(
            "counted_word", and(Formula.LEAF, not(unwanted), not(diamond(UP, and(tag, unwanted)))));
    boundary = name("boundary", inner(boundaries));
    metarootIsBoundary = boundaries.members().contains(Patterns.METAROOT);
    Formula identified =
        metarootIsBoundary ? and(metaroot, Keys.has(Keys.SENTENCE_ID)) : Formula.FALSE;
    idParent = name("over_id", and(identified, not(hidesId(settings.ignoredNodes))));
    anyIdParent = and(metaroot, Keys.has(Keys.SENTENCE_ID), not(hidesId(settings.ignoredNodes)));
    idWordParent = name("over_id_word", and(identified, not(hidesId(settings.ignoredWords))));
  }

  private static Formula hidesId(Patterns list) {
    return list.accepts("ID") ? Formula.TRUE : list.of(Keys.SENTENCE_ID, false);
  }

  /** Returns the sentence that the root satisfies a node formula. */
  static Formula ofRoot(Formula formula) {
    return exists(List.of("whole"), at("whole", and(Formula.ROOT, formula)));
  }

  private Formula name(String name, Formula meaning) {
    if (meaning.sort() == Formula.Sort.EITHER) return meaning;
    Formula formula =
        Formula.defined(new Formula.Definition(name, null), "x", Formula.at("x", meaning));
    named.add(formula);
    return formula;
  }

  private Formula inner(Patterns patterns) {
    boolean fitsMetaroot = patterns.accepts("ROOT") || patterns.accepts("NODE");
    return or(
        and(patterns.of(LabelTest.LABEL, true), fitsMetaroot ? not(metaroot) : Formula.TRUE),
        patterns.members().contains(Patterns.ROOT) ? top : Formula.FALSE);
  }

  /** Returns the formula that a node's label fits, whether or not it is ignored. */
  Formula labelled(Patterns patterns) {
    return or(
        inner(patterns), patterns.members().contains(Patterns.METAROOT) ? metaroot : Formula.FALSE);
  }

  Formula fits(Patterns patterns) {
    return and(labelled(patterns), not(ignored));
  }

  /** To the first kept child for {@code LEFT}, and the last for {@code RIGHT}. */
  PathFormula outermostChild(PathFormula side) {
    return sequence(DOWN, test(and(kept, not(diamond(side.plus(), kept)))));
  }

  /** Holds of a node with at least so many kept children, the ID among them. */
  Formula children(int least) {
    return or(childrenBesideId(least), and(idParent, childrenBesideId(least - 1)));
  }

  Formula childrenBesideId(int least) {
    return least <= 0 ? Formula.TRUE : diamond(keptChild(least), Formula.TRUE);
  }

  /** Holds of a node with at least so many counted words below it. */
  Formula words(int least) {
    return or(wordsBesideId(least), and(idWordParent, wordsBesideId(least - 1)));
  }

  /**
   * "More than n" needs n + 1, which may be one more than {@code at_least} can say. Then the words
   * after the first are counted, so that the translation can still be read back.
   */
  private Formula wordsBesideId(int least) {
    if (least <= Counting.MOST) return Counting.atLeast(least, countedWord);
    PathFormula earlier = sequence(UP.star(), LEFT.plus(), DOWN.star());
    return and(
        wordsBesideId(least - 1),
        Formula.of(
            Formula.Op.WITHIN,
            Counting.atLeast(least - 1, and(countedWord, diamond(earlier, countedWord)))));
  }

  /** To the nearest kept sister on one side. */
  PathFormula keptSister(PathFormula side) {
    return sequence(side, sequence(test(not(kept)), side).star(), test(kept));
  }

  /** To the nth kept child, from 1. */
  PathFormula keptChild(int n) {
    return n == 1
        ? outermostChild(LEFT)
        : sequence(outermostChild(LEFT), keptSister(RIGHT).times(n - 1, n - 1));
  }

  /** To the node itself or its nearest ancestor that has a kept sister on one side. */
  PathFormula turn(PathFormula side) {
    Formula hasSister = diamond(side.plus(), kept);
    return sequence(sequence(test(not(hasSister)), UP).star(), test(hasSister));
  }

  /**
   * To the nodes that come directly after for {@code RIGHT}, and directly before for {@code LEFT}.
   */
  PathFormula adjacent(PathFormula side) {
    return sequence(
        turn(side), keptSister(side), outermostChild(side.equals(RIGHT) ? LEFT : RIGHT).star());
  }
}
