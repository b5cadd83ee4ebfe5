package sylva.logic.dialect.grew;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;

/**
 * What a name of a request stands for in one case: a variable's word, or the anchor that Grew puts
 * before the first word.
 */
record Point(@Nullable String variable) {
  static final Point ANCHOR = new Point(null);

  boolean isAnchor() {
    return variable == null;
  }

  /** Returns the variable of a point that is no anchor. */
  String word() {
    return requireNonNull(variable);
  }

  Formula has(Formula ofWord, boolean ofAnchor) {
    return isAnchor() ? Connectives.constant(ofAnchor) : Connectives.at(word(), ofWord);
  }

  Formula is(Point other) {
    return isAnchor() || other.isAnchor() || equals(other)
        ? Connectives.constant(equals(other))
        : Formula.reaches(word(), PathFormula.SELF, other.word());
  }
}
