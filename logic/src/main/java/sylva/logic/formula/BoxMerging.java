package sylva.logic.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sylva.logic.formula.Formula.Op;

/**
 * Merges boxes that ask about labels along one path: where {@code [p]a} is a conjunct, a {@code
 * [p]b} beside or under it becomes {@code [p](a & b)}. Dually for diamonds in a disjunction.
 *
 * <p>An automaton keeps a bit for each box, so a ranking of n labels, such as a head rule, would
 * take 2^n states. The merged boxes imply one another in a chain, and take n. Not thread-safe.
 */
final class BoxMerging {
  /**
   * A shared subformula is rewritten once for each context, so past this many steps contexts are
   * dropped.
   */
  private static final int MOST_STEPS = 20_000;

  /** A modality, without its body. */
  private record Modality(Op op, PathFormula path) {}

  private final Map<Term, Term> done = new HashMap<>();
  private final Map<Formula, Boolean> local = new HashMap<>();
  private int steps;

  private BoxMerging() {}

  /** Takes PDL in normal form, and returns an equivalent formula. */
  static Formula of(Formula formula) {
    return (Formula) new BoxMerging().afresh(formula);
  }

  private Term afresh(Term term) {
    Term result = done.get(term);
    if (result == null) {
      if (term instanceof Formula f && isJunction(f)) {
        result = junction(f, Map.of());
      } else {
        List<Term> parts = new ArrayList<>();
        for (Term part : term.parts()) parts.add(afresh(part));
        result = parts.equals(term.parts()) ? term : term.with(parts, term.variables());
      }
      done.put(term, result);
    }
    return result;
  }

  /**
   * {@code outer} has the bodies of the boxes that may be taken as true here, and of the diamonds
   * as false.
   */
  private Formula junction(Formula f, Map<Modality, Formula> outer) {
    Op merging = f.op() == Op.AND ? Op.BOX : Op.DIAMOND;
    Map<Modality, Formula> known = new HashMap<>(outer);
    for (Formula operand : f.operands()) {
      if (operand.op() == merging && isLocal(operand.body())) {
        known.merge(
            new Modality(merging, operand.path()), operand.body(), (a, b) -> joined(f.op(), a, b));
      }
    }
    Set<Formula> operands = new LinkedHashSet<>();
    for (Formula operand : f.operands()) {
      if (operand.op() == merging && isLocal(operand.body())) {
        operands.add(
            (Formula)
                afresh(
                    Formula.of(
                        merging,
                        operand.path(),
                        requireNonNull(known.get(new Modality(merging, operand.path()))))));
      } else {
        operands.add(
            isJunction(operand) && !known.isEmpty() && ++steps < MOST_STEPS
                ? junction(operand, known)
                : (Formula) afresh(operand));
      }
    }
    return Formula.junction(f.op(), List.copyOf(operands));
  }

  private static Formula joined(Op op, Formula a, Formula b) {
    return Formula.junction(
        op,
        Stream.concat(a.operandsOf(op).stream(), b.operandsOf(op).stream()).distinct().toList());
  }

  private static boolean isJunction(Formula f) {
    return f.op() == Op.AND || f.op() == Op.OR;
  }

  /** Tells whether a formula speaks only of its own node's label and attributes. */
  private boolean isLocal(Formula f) {
    Boolean known = local.get(f);
    if (known == null) {
      known =
          f.op() == Op.TEST
              || ((isJunction(f) || f.op() == Op.NOT)
                  && f.operands().stream().allMatch(this::isLocal));
      local.put(f, known);
    }
    return known;
  }
}
