package sylva.treebanks.search;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.NormalForm;

/**
 * Weakens a first-order formula to a node formula that one variable must meet: a semi-join on whole
 * sets, which spares a join most of its tries.
 */
final class Candidates {
  /** How many links away from the variable to look. */
  private static final int DEPTH = 2;

  private Candidates() {}

  /** The formula is in normal form, and so is the result. */
  static Formula of(String variable, Formula normal, NormalForm normalForm) {
    return normalForm.of(implied(variable, normal.operandsOf(Op.AND), DEPTH));
  }

  private static Formula implied(String variable, List<Formula> conjuncts, int depth) {
    List<Formula> parts = new ArrayList<>();
    for (Formula f : conjuncts) {
      if (!f.free().contains(variable)) continue;
      if (f.op() == Op.AT && f.free().size() == 1) {
        parts.add(f.body());
      } else if (f.op() == Op.OR && f.free().size() == 1 && depth == DEPTH) {
        parts.add(
            Connectives.or(
                f.operands().stream()
                    .map(arm -> implied(variable, arm.operandsOf(Op.AND), depth - 1))
                    .toList()));
      } else if (f.op() == Op.EXISTS && depth > 0) {
        parts.add(implied(variable, f.body().operandsOf(Op.AND), depth));
      } else if (f.op() == Op.REACHES && depth > 0 && f.path().isMove() && f.free().size() == 2) {
        boolean forward = f.variable().equals(variable);
        Formula there =
            implied(
                forward ? f.other() : f.variable(),
                conjuncts.stream().filter(other -> !other.equals(f)).toList(),
                depth - 1);
        if (!there.equals(Formula.TRUE)) {
          parts.add(Formula.diamond(forward ? f.path() : f.path().converse(), there));
        }
      }
    }
    return Connectives.and(parts);
  }
}
