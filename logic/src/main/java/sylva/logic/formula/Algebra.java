package sylva.logic.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.logic.formula.Formula.Op;

/**
 * Operations that keep formulas in negation normal form: negation only on atoms, no implication or
 * converse, junctions flat, constants folded, and all that a junction says of one variable, or of
 * one pair, in a single atom. Not thread-safe.
 */
final class Algebra {
  private final Map<Formula, Formula> negations = new HashMap<>();
  private final Map<PathFormula, PathFormula> converses = new HashMap<>();

  Formula not(Formula f) {
    Formula result = negations.get(f);
    if (result != null) return result;
    result =
        switch (f.op()) {
          case TRUE -> Formula.FALSE;
          case FALSE -> Formula.TRUE;
          case NOT -> f.body();
          case AND, OR -> {
            List<Formula> negated = new ArrayList<>();
            for (Formula operand : f.operands()) negated.add(not(operand));
            yield junction(f.op() == Op.AND ? Op.OR : Op.AND, negated);
          }
          case IFF -> iff(f.operands().get(0), not(f.body()));
          case DIAMOND -> Formula.box(f.path(), not(f.body()));
          case BOX -> Formula.diamond(f.path(), not(f.body()));
          case AT -> Formula.at(f.variable(), not(f.body()));
          case EXISTS -> Formula.quantified(Op.FORALL, f.variables(), not(f.body()));
          case FORALL -> Formula.quantified(Op.EXISTS, f.variables(), not(f.body()));
          default -> Formula.not(f);
        };
    negations.put(f, result);
    return result;
  }

  Formula and(List<Formula> operands) {
    return junction(Op.AND, operands);
  }

  Formula or(List<Formula> operands) {
    return junction(Op.OR, operands);
  }

  Formula junction(Op op, List<Formula> operands) {
    Formula unit = op == Op.AND ? Formula.TRUE : Formula.FALSE;
    Formula zero = not(unit);
    Map<Object, List<Formula>> groups = new LinkedHashMap<>();
    for (Formula operand : operands) {
      for (Formula part : operand.operandsOf(op)) {
        groups.computeIfAbsent(mergeKey(op, part), key -> new ArrayList<>()).add(part);
      }
    }
    Set<Formula> merged = new LinkedHashSet<>();
    for (List<Formula> group : groups.values()) merged.add(merge(op, group));
    merged.remove(unit);
    for (Formula part : merged) {
      if (part.equals(zero) || (part.op() == Op.NOT && merged.contains(part.body()))) return zero;
    }
    return Formula.junction(op, List.copyOf(merged));
  }

  private static Object mergeKey(Op op, Formula f) {
    if (f.op() == Op.AT) return f.variable();
    return f.op() == Op.REACHES && op == Op.OR ? Set.copyOf(f.variables()) : f;
  }

  private Formula merge(Op op, List<Formula> group) {
    Formula first = group.get(0);
    if (group.size() == 1) return first;
    if (first.op() == Op.AT) {
      return at(first.variable(), junction(op, group.stream().map(Formula::body).toList()));
    }
    if (first.op() != Op.REACHES || op == Op.AND) return first;
    List<PathFormula> paths =
        group.stream().map(atom -> from(first.variable(), atom)).distinct().toList();
    return Formula.reaches(
        first.variable(), PathFormula.junction(PathFormula.PathOp.UNION, paths), first.other());
  }

  Formula iff(Formula a, Formula b) {
    if (a.equals(b)) return Formula.TRUE;
    if (isConstant(a)) return a.op() == Op.TRUE ? b : not(b);
    if (isConstant(b)) return iff(b, a);
    if (a.op() == Op.AT && b.op() == Op.AT && a.variable().equals(b.variable())) {
      return at(a.variable(), iff(a.body(), b.body()));
    }
    return Formula.of(Op.IFF, a, b);
  }

  Formula at(String variable, Formula f) {
    return isConstant(f) ? f : Formula.at(variable, f);
  }

  Formula diamond(PathFormula path, Formula body) {
    if (body.op() == Op.FALSE || path.op() == PathFormula.PathOp.SELF) return body;
    if (body.op() == Op.TRUE && path.op() == PathFormula.PathOp.STAR) return body;
    return path.op() == PathFormula.PathOp.TEST
        ? and(List.of(path.formula(), body))
        : Formula.diamond(path, body);
  }

  Formula reaches(String from, PathFormula path, String to) {
    return from.equals(to) && path.op() == PathFormula.PathOp.SELF
        ? Formula.TRUE
        : Formula.reaches(from, path, to);
  }

  PathFormula test(Formula f) {
    return f.op() == Op.TRUE ? PathFormula.SELF : PathFormula.test(f);
  }

  PathFormula sequence(List<PathFormula> steps) {
    List<PathFormula> real =
        steps.stream().filter(step -> step.op() != PathFormula.PathOp.SELF).toList();
    return real.isEmpty()
        ? PathFormula.SELF
        : PathFormula.junction(PathFormula.PathOp.SEQUENCE, real);
  }

  PathFormula star(PathFormula p) {
    return switch (p.op()) {
      case SELF, TEST -> PathFormula.SELF;
      case STAR, TC -> p;
      case PLUS -> p.inner().star();
      default -> p.star();
    };
  }

  /** Returns the path of a binary atom as seen from one of its variables. */
  PathFormula from(String variable, Formula reaches) {
    return reaches.variable().equals(variable) ? reaches.path() : converse(reaches.path());
  }

  PathFormula converse(PathFormula p) {
    PathFormula result = converses.get(p);
    if (result != null) return result;
    result =
        switch (p.op()) {
          case DOWN -> PathFormula.UP;
          case UP -> PathFormula.DOWN;
          case RIGHT -> PathFormula.LEFT;
          case LEFT -> PathFormula.RIGHT;
          case NEXT_WORD -> PathFormula.PREVIOUS_WORD;
          case PREVIOUS_WORD -> PathFormula.NEXT_WORD;
          case SELF, TEST -> p;
          case CONVERSE -> p.inner();
          case TC -> PathFormula.tc(p.variables().get(1), p.variables().get(0), p.formula());
          case SEQUENCE, UNION, STAR, PLUS -> {
            List<PathFormula> parts = new ArrayList<>();
            for (PathFormula part : p.operands()) parts.add(converse(part));
            if (p.op() == PathFormula.PathOp.SEQUENCE) Collections.reverse(parts);
            yield p.with(parts, List.of());
          }
        };
    converses.put(p, result);
    return result;
  }

  static boolean isConstant(Formula f) {
    return f.op() == Op.TRUE || f.op() == Op.FALSE;
  }
}
