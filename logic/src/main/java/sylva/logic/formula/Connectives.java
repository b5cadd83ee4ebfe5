package sylva.logic.formula;

import java.util.List;

/** Connectives that fold constants, for translators, whose cases are often known in advance. */
public final class Connectives {
  private Connectives() {}

  public static Formula and(Formula... parts) {
    return and(List.of(parts));
  }

  public static Formula and(List<Formula> parts) {
    return junction(Formula.Op.AND, Formula.TRUE, Formula.FALSE, parts);
  }

  public static Formula or(Formula... parts) {
    return or(List.of(parts));
  }

  public static Formula or(List<Formula> parts) {
    return junction(Formula.Op.OR, Formula.FALSE, Formula.TRUE, parts);
  }

  private static Formula junction(Formula.Op op, Formula unit, Formula zero, List<Formula> parts) {
    if (parts.contains(zero)) return zero;
    return Formula.junction(
        op,
        parts.stream()
            .flatMap(part -> part.operandsOf(op).stream())
            .filter(part -> !part.equals(unit))
            .distinct()
            .toList());
  }

  public static Formula not(Formula f) {
    return Algebra.isConstant(f) ? constant(f.equals(Formula.FALSE)) : Formula.not(f);
  }

  public static Formula constant(boolean truth) {
    return truth ? Formula.TRUE : Formula.FALSE;
  }

  public static Formula at(String variable, Formula f) {
    return Algebra.isConstant(f) ? f : Formula.at(variable, f);
  }

  public static Formula diamond(PathFormula path, Formula f) {
    return f.equals(Formula.FALSE) ? f : Formula.diamond(path, f);
  }

  public static Formula exists(List<String> variables, Formula f) {
    return Algebra.isConstant(f) ? f : Formula.quantified(Formula.Op.EXISTS, variables, f);
  }
}
