package sylva.logic.corpussearch;

import static java.util.Objects.requireNonNull;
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

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.WordPaths;

/**
 * Says what one call {@code X function n Z Y} means. A {@code !} means something else for nearly
 * every function. Not thread-safe.
 */
final class CallTranslator {
  private static final PathFormula SISTER = PathFormula.union(LEFT.plus(), RIGHT.plus());

  private final Model model;
  private final Call call;
  private final Argument x;
  private final int n;
  private final Argument z;
  private final Argument y;

  /** Where the function takes no Z or no Y, any argument will do. */
  CallTranslator(Model model, Call call, Argument x, int n, Argument z, Argument y) {
    this.model = model;
    this.call = call;
    this.x = x;
    this.n = n;
    this.z = z;
    this.y = y;
  }

  Results of(SearchFunction function) {
    if (isAboutTheId(function)) {
      return id(function == SearchFunction.EXISTS ? Argument.of("*", Map.of()) : y);
    }
    return switch (function) {
      case EXISTS -> x.negated() ? absent() : with(Formula.TRUE);
      case IS_ROOT -> call.require(at(call.node(x), model.top)).ofWholeTree();
      case IN_ID -> id(x);
      case I_DOMS -> below(DOWN, and(diamond(DOWN, model.kept), none(DOWN)));
      case DOMS ->
          x.negated() && !y.negated()
              ? lacking(UP.plus(), PathFormula.SELF)
              : below(DOWN.plus(), none(DOWN.plus()));
      case I_DOMS_FIRST -> child(model.outermostChild(LEFT));
      case I_DOMS_LAST -> child(model.outermostChild(RIGHT));
      case I_DOMS_ONLY ->
          child(sequence(DOWN, test(and(model.kept, not(diamond(SISTER, model.kept))))));
      case I_DOMS_NUMBER -> child(model.keptChild(n));
      case I_DOMS_MOD -> modified();
      case I_DOMS_VIA_TRACE -> viaTrace();
      case I_DOMS_TOTAL -> with(and(children(n), not(children(n + 1))));
      case I_DOMS_FEWER -> with(and(children(1), not(children(n))));
      case I_DOMS_MORE -> with(children(n + 1));
      case DOMS_WORDS -> with(and(words(n), not(words(n + 1))));
      case DOMS_FEWER_WORDS -> with(and(words(1), not(words(n))));
      case DOMS_MORE_WORDS -> with(words(n + 1));
      case HAS_SISTER -> across(SISTER, () -> pair(SISTER, (a, b) -> call.anchoredAt(a, UP)));
      case PRECEDES -> across(WordPaths.LATER, () -> pair(WordPaths.LATER, this::aboveBoth));
      case I_PRECEDES -> adjacent();
      case C_COMMANDS -> across(commanded(), () -> pair(commanded(), this::aboveBoth));
      case HAS_LABEL -> pair(PathFormula.SELF, (a, b) -> call.anchoredAt(a));
      case SAME_INDEX -> sameIndex();
      case COLUMN -> column();
      case NEIGHBORHOOD ->
          across(
              model.neighbours(RIGHT, n),
              () ->
                  pair(
                      PathFormula.union(model.neighbours(RIGHT, n), model.neighbours(LEFT, n)),
                      this::aboveBoth));
    };
  }

  /** A tree's {@code (ID ...)} is its id here, and no node. */
  private boolean isAboutTheId(SearchFunction function) {
    return !x.negated()
        && x.patterns().members().equals(List.of("ID"))
        && EnumSet.of(
                SearchFunction.EXISTS,
                SearchFunction.I_DOMS,
                SearchFunction.DOMS,
                SearchFunction.I_DOMS_FIRST,
                SearchFunction.I_DOMS_LAST,
                SearchFunction.I_DOMS_ONLY)
            .contains(function);
  }

  private Results id(Argument wanted) {
    Formula fits = wanted.patterns().of(Keys.SENTENCE_ID, false);
    return call.require(
            exists(
                List.of("whole"),
                at(
                    "whole",
                    and(
                        Formula.ROOT,
                        wanted.negated() ? and(Keys.has(Keys.SENTENCE_ID), not(fits)) : fits))))
        .ofWholeTree();
  }

  private Results absent() {
    Formula none = not(diamond(DOWN.plus(), model.fits(x.patterns())));
    return Results.ofBoundaries(
        at(Results.HIT, none),
        exists(List.of("whole"), at("whole", and(Formula.ROOT, none))),
        model);
  }

  /** Returns the formula that a path leads to no Y. */
  private Formula none(PathFormula path) {
    return not(diamond(path, model.fits(y.patterns())));
  }

  private Formula children(int least) {
    return least <= 0 ? Formula.TRUE : diamond(model.keptChild(least), Formula.TRUE);
  }

  private Formula words(int least) {
    return Counting.atLeast(least, model.countedWord);
  }

  /** An X with a property, which is the anchor. */
  private Results with(Formula property) {
    String a = call.node(x);
    return call.require(at(a, property)).anchoredAt(a);
  }

  /** A Y from which a path leads to no X. */
  private Results lacking(PathFormula back, PathFormula toAnchor) {
    String b = call.node(y);
    return call.require(at(b, not(diamond(back, model.fits(x.patterns())))))
        .anchoredAt(b, toAnchor);
  }

  private Results pair(PathFormula path, BiFunction<String, String, Results> anchor) {
    String a = call.node(x);
    String b = call.node(y);
    call.require(Formula.reaches(a, path, b));
    return anchor.apply(a, b);
  }

  private Results aboveBoth(String a, String b) {
    return call.anchoredAbove(a, b, false);
  }

  private Results below(PathFormula path, Formula ifNegated) {
    return y.negated() ? with(ifNegated) : pair(path, (a, b) -> call.anchoredAt(a));
  }

  /** The path leads to one child at most, which under {@code !} must be there and not fit. */
  private Results child(PathFormula path) {
    return pair(path, (a, b) -> call.anchoredAt(a));
  }

  /**
   * A relation between nodes side by side. Under {@code !} there is no partner, and the anchor is
   * the other node's parent.
   */
  private Results across(PathFormula path, Supplier<Results> plain) {
    if (!y.negated()) return x.negated() ? lacking(path.converse(), UP) : plain.get();
    String a = call.node(x);
    return call.require(at(a, none(path))).anchoredAt(a, UP);
  }

  private Formula between() {
    return z.negated() ? not(model.fits(z.patterns())) : model.fits(z.patterns());
  }

  private Results modified() {
    PathFormula path = sequence(sequence(DOWN, test(between())).star(), DOWN);
    return below(path, none(path));
  }

  private Results viaTrace() {
    String a = call.node(x);
    Formula trace =
        and(
            Formula.reaches(a, DOWN, "trace"),
            at("trace", between()),
            coindexed("trace", "source"));
    Formula found =
        y.negated()
            ? at("source", and(not(Formula.LEAF), none(DOWN)))
            : Formula.reaches("source", DOWN, call.node(y));
    return call.require(exists(List.of("trace", "source"), and(trace, found))).anchoredAt(a);
  }

  private static Formula coindexed(String a, String b) {
    return and(
        Formula.same(a, requireNonNull(Comparison.NAMED.get("same_index")), b),
        not(Formula.equal(a, b)));
  }

  private Results sameIndex() {
    String a = call.node(x);
    String b = call.node(y);
    Formula indexed = Formula.passes(LabelTest.regex(LabelTest.LABEL, "[-=]\\d+$", false));
    return call.require(and(at(a, indexed), at(b, indexed), coindexed(a, b)))
        .anchoredAbove(a, b, true);
  }

  private Results adjacent() {
    if (!x.negated() && !y.negated()) return pair(model.adjacent(RIGHT), this::aboveBoth);
    PathFormula side = y.negated() ? RIGHT : LEFT;
    String node = call.node(y.negated() ? x : y);
    Formula other = model.fits((y.negated() ? y : x).patterns());
    Formula beside =
        or(
            diamond(model.turn(side), Formula.TRUE),
            y.negated() && model.metarootIsBoundary
                ? and(model.keepsId, not(model.metaroot))
                : Formula.FALSE);
    return call.require(at(node, and(beside, not(diamond(model.adjacent(side), other)))))
        .anchoredAt(node, sequence(model.turn(side), UP));
  }

  /**
   * All below the first branching ancestor but the node's own subtree. With its ID, the metaroot
   * always branches.
   */
  private PathFormula commanded() {
    PathFormula unary =
        sequence(test(and(Formula.FIRST, Formula.LAST, not(diamond(UP, Formula.ROOT)))), UP);
    return PathFormula.union(sequence(unary.star(), SISTER, DOWN.star()), unary.plus());
  }

  private Results column() {
    String a = call.node(x, model.labelled(x.patterns()));
    String before = n == 1 ? "^" : "^([^:]*:){" + (n - 1) + "}";
    Formula fits =
        Formula.passes(
            LabelTest.regex(
                LabelTest.LABEL, before + "(" + y.patterns().regex("[^:]") + ")(:|$)", false));
    Formula word =
        y.negated()
            ? and(Formula.passes(LabelTest.regex(LabelTest.LABEL, before, false)), not(fits))
            : fits;
    return call.require(at(a, diamond(DOWN, and(Formula.LEAF, word)))).anchoredAtParentOrOutside(a);
  }
}
