package sylva.logic.dialect.corpussearch;

import static java.util.Objects.requireNonNull;
import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.constant;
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

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sylva.logic.formula.Comparison;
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

  private static final int UNBOUNDED = Integer.MAX_VALUE;

  private final Model model;
  private final CallResults call;
  private final IdCalls id;
  private final Argument x;
  private final int n;
  private final Argument z;
  private final Argument y;

  /** Where the function takes no Z or no Y, any argument will do. */
  CallTranslator(
      Model model, Supplier<CallResults> calls, Argument x, int n, Argument z, Argument y) {
    this.model = model;
    this.call = calls.get();
    this.id = new IdCalls(model, calls, x, y);
    this.x = x;
    this.n = n;
    this.z = z;
    this.y = y;
  }

  /** Returns the ways to satisfy the call: first by nodes of the tree, then by its ID. */
  List<Results> of(SearchFunction function) {
    Results ofNodes = ofNodes(function);
    return Stream.concat(Stream.of(ofNodes), id.ways().stream()).toList();
  }

  private Results ofNodes(SearchFunction function) {
    Formula belowId = diamond(UP.plus(), model.idParent);
    Formula besideId = diamond(UP, model.idParent);
    return switch (function) {
      case EXISTS -> x.negated() ? absent() : present();
      case IS_ROOT -> call.require(at(call.node(x), model.top)).ofWholeTree();
      case IN_ID -> inId();
      case I_DOMS -> below(new Link(DOWN, model.idParent), model.children(1));
      case DOMS -> dominated();
      case I_DOMS_FIRST -> nthChild(1);
      case I_DOMS_LAST -> lastChild(model.outermostChild(RIGHT), model.idParent);
      case I_DOMS_ONLY ->
          lastChild(
              sequence(DOWN, test(and(model.kept, not(diamond(SISTER, model.kept))))),
              and(model.idParent, not(model.childrenBesideId(1))));
      case I_DOMS_NUMBER -> nthChild(n);
      case I_DOMS_MOD ->
          below(
              new Link(sequence(sequence(DOWN, test(between())).star(), DOWN), model.idParent),
              Formula.TRUE);
      case I_DOMS_VIA_TRACE -> viaTrace();
      case I_DOMS_TOTAL -> counted(model::children, n, n + 1, Formula.TRUE);
      case I_DOMS_FEWER -> counted(model::children, 1, n, Formula.TRUE);
      case I_DOMS_MORE -> counted(model::children, n + 1, UNBOUNDED, Formula.TRUE);
      case DOMS_WORDS -> counted(model::words, n, n + 1, model.idWordParent);
      case DOMS_FEWER_WORDS -> counted(model::words, 1, n, model.idWordParent);
      case DOMS_MORE_WORDS -> counted(model::words, n + 1, UNBOUNDED, model.idWordParent);
      case HAS_SISTER ->
          across(new Link(SISTER, besideId, besideId), (a, b) -> call.anchoredAt(a, UP));
      case PRECEDES -> across(new Link(WordPaths.LATER, belowId), this::aboveBoth);
      case I_PRECEDES -> adjacent(belowId);
      case C_COMMANDS -> across(commanded(belowId), this::aboveBoth);
      case HAS_LABEL -> {
        id.idAsBoth();
        yield pair(PathFormula.SELF, (a, b) -> call.anchoredAt(a));
      }
      case SAME_INDEX -> sameIndex();
      case COLUMN -> column();
      case NEIGHBORHOOD -> near(new Neighborhood(model, n));
    };
  }

  private Results near(Neighborhood neighborhood) {
    if (y.negated()) return with(neighborhood.isClearOf(y.patterns()));
    return x.negated()
        ? lacking(neighborhood.ahead(), UP)
        : across(neighborhood.around(), this::aboveBoth);
  }

  private Results inId() {
    Formula fits = x.patterns().of(Keys.SENTENCE_ID, false);
    return call.requireOfRoot(x.negated() ? and(Keys.has(Keys.SENTENCE_ID), not(fits)) : fits)
        .ofWholeTree();
  }

  private Results present() {
    id.idAsX(Formula.TRUE);
    return with(Formula.TRUE);
  }

  private Results absent() {
    Formula none = none(new Link(DOWN.plus(), model.idParent), x);
    return Results.ofBoundaries(at(Results.HIT, none), Model.ofRoot(none), model);
  }

  /** Returns the formula that a relation leads to no node that fits an argument's patterns. */
  private Formula none(Link link, Argument sought) {
    return not(
        or(
            diamond(link.path(), model.fits(sought.patterns())),
            sought.patterns().accepts("ID") ? link.toId() : Formula.FALSE));
  }

  /**
   * An X whose count is at least {@code from} and less than {@code to}. That of the ID is 1 where
   * {@code idHasOne} holds of the root, and otherwise 0.
   */
  private Results counted(IntFunction<Formula> atLeast, int from, int to, Formula idHasOne) {
    id.idAsX(
        or(
            and(idHasOne, constant(from <= 1 && 1 < to)),
            and(not(idHasOne), constant(from <= 0 && 0 < to))));
    return with(and(atLeast.apply(from), to == UNBOUNDED ? Formula.TRUE : not(atLeast.apply(to))));
  }

  /** An X with a property, which is the anchor. */
  private Results with(Formula property) {
    String a = call.node(x);
    return call.require(at(a, property)).anchoredAt(a);
  }

  /** A Y to which a relation leads from no X. */
  private Results lacking(Link link, PathFormula toAnchor) {
    String b = call.node(y);
    return call.require(at(b, none(link.converse(), x))).anchoredAt(b, toAnchor);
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

  /** Under {@code !} there is no Y, and X has a further property. */
  private Results below(Link link, Formula ifNegated) {
    id.idOverWord();
    if (y.negated()) return with(and(ifNegated, none(link, y)));
    return child(link);
  }

  private Results dominated() {
    Link link = new Link(DOWN.plus(), model.idParent);
    if (!x.negated() || y.negated()) return below(link, Formula.TRUE);
    id.idLacksX(link);
    return lacking(link, PathFormula.SELF);
  }

  private Results nthChild(int place) {
    if (place == 1) id.idOverWord();
    Formula idIsThere =
        and(model.idParent, model.childrenBesideId(place - 1), not(model.childrenBesideId(place)));
    return child(new Link(model.keptChild(place), idIsThere));
  }

  /** Where there is an ID, no other child of the metaroot is its last. */
  private Results lastChild(PathFormula path, Formula toId) {
    id.idOverWord();
    return child(
        new Link(
            model.idParent.equals(Formula.FALSE) ? path : sequence(test(not(model.idParent)), path),
            toId));
  }

  /** A Y below X, which under {@code !} must be there and not fit. */
  private Results child(Link link) {
    id.metarootOverId(link);
    return pair(link.path(), (a, b) -> call.anchoredAt(a));
  }

  /** A relation between nodes side by side. */
  private Results across(Link link, BiFunction<String, String, Results> anchor) {
    id.beside(link);
    return x.negated() || y.negated() ? unmatched(link) : pair(link.path(), anchor);
  }

  /** The argument under {@code !} has no node, and the anchor is the other node's parent. */
  private Results unmatched(Link link) {
    if (!y.negated()) return lacking(link, UP);
    String a = call.node(x);
    return call.require(at(a, none(link, y))).anchoredAt(a, UP);
  }

  private Formula between() {
    return z.negated() ? not(model.fits(z.patterns())) : model.fits(z.patterns());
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
            ? at("source", and(not(Formula.LEAF), none(new Link(DOWN, Formula.FALSE), y)))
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

  private Results adjacent(Formula belowId) {
    Formula last = and(belowId, not(diamond(model.turn(RIGHT), Formula.TRUE)));
    Link forward = new Link(model.adjacent(RIGHT), last);
    if (!x.negated() && !y.negated()) return across(forward, this::aboveBoth);
    if (!y.negated()) id.idLacksX(forward);
    PathFormula side = y.negated() ? RIGHT : LEFT;
    Link link = y.negated() ? forward : new Link(model.adjacent(LEFT), Formula.FALSE);
    String node = call.node(y.negated() ? x : y);
    Formula beside = or(diamond(model.turn(side), Formula.TRUE), link.toId());
    return call.require(at(node, and(beside, none(link, y.negated() ? y : x))))
        .anchoredAt(node, sequence(model.turn(side), UP));
  }

  /**
   * All below the first branching ancestor but the node's own subtree. With its ID, the metaroot
   * always branches.
   */
  private Link commanded(Formula belowId) {
    PathFormula unary =
        sequence(test(and(Formula.FIRST, Formula.LAST, not(diamond(UP, Formula.ROOT)))), UP);
    return new Link(
        PathFormula.union(sequence(unary.star(), SISTER, DOWN.star()), unary.plus()),
        diamond(sequence(unary.star(), UP), model.idParent),
        belowId);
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
