package sylva.logic.dialect.grew;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.List;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;

/** What a request says of the positions of words and arcs. The anchor is at position 0. */
final class Order {
  /** An edge, by its ends. */
  record Arc(Point head, Point dependent) {
    List<Point> ends() {
      return List.of(head, dependent);
    }
  }

  private Order() {}

  /** The position of {@code b} less that of {@code a} lies in a range. */
  static Formula delta(Point a, Point b, Range range) {
    if (range.isEmpty() || a.equals(b)) return Connectives.constant(range.has(0));
    if (b.isAnchor()) return delta(b, a, range.negated());
    if (a.isAnchor()) {
      return at(
          b.word(),
          range.holds(
              n -> Formula.diamond(PathFormula.PREVIOUS_WORD.times(n - 1, n - 1), Formula.TRUE)));
    }
    return or(
        ahead(a, b, range.from(1)),
        ahead(b, a, range.negated().from(1)),
        range.has(0) ? a.is(b) : Formula.FALSE);
  }

  private static Formula ahead(Point a, Point b, Range steps) {
    return steps.isEmpty()
        ? Formula.FALSE
        : Formula.reaches(
            a.word(), PathFormula.NEXT_WORD.times(steps.least(), steps.most()), b.word());
  }

  static Formula length(Point a, Point b, Range range) {
    return or(delta(a, b, range.from(0)), delta(b, a, range.from(0)));
  }

  static Formula before(Point a, Point b) {
    return delta(a, b, new Range(1, Range.ENDLESS));
  }

  static Formula between(Point point, Arc arc) {
    return or(
        and(before(arc.head(), point), before(point, arc.dependent())),
        and(before(arc.dependent(), point), before(point, arc.head())));
  }

  private static Formula outside(Point point, Arc arc) {
    return or(
        and(before(point, arc.head()), before(point, arc.dependent())),
        and(before(arc.head(), point), before(arc.dependent(), point)));
  }

  /** In a tree, two edges with the same span are one. */
  static Formula within(Arc inner, Arc outer) {
    return and(
        not(outside(inner.head(), outer)),
        not(outside(inner.dependent(), outer)),
        not(inner.dependent().is(outer.dependent())));
  }

  static Formula cross(Arc e, Arc f) {
    return or(
        and(between(e.head(), f), outside(e.dependent(), f)),
        and(between(e.dependent(), f), outside(e.head(), f)));
  }

  static Formula apart(Arc e, Arc f) {
    return or(endsBy(e, f), endsBy(f, e));
  }

  private static Formula endsBy(Arc first, Arc second) {
    return and(
        first.ends().stream()
            .flatMap(end -> second.ends().stream().map(start -> not(before(start, end))))
            .toList());
  }

  /**
   * Two edges cross, the anchor's included, just if some edge spans a word that is not below its
   * head.
   */
  static Formula isProjective() {
    Point gap = new Point("gap");
    Arc arc = new Arc(new Point("head"), new Point("dependent"));
    return not(
        Connectives.exists(
            List.of("head", "dependent", "gap"),
            and(
                Formula.reaches("head", PathFormula.DOWN, "dependent"),
                between(gap, arc),
                not(Formula.reaches("head", PathFormula.DOWN.plus(), "gap")))));
  }
}
