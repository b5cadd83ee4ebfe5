package sylva.logic.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula.Op;

/**
 * Pushes existential quantifiers inward, and removes one wherever PDL can say the same: a variable
 * at the end of one path becomes a modality, and one between two paths joins them.
 */
final class Miniscoping {
  /** How many cases one block of quantifiers may split into, to remove a variable in each. */
  private static final int MAX_CASES = 64;

  private final Algebra algebra;
  private final Budget budget;
  private final Map<Formula, Formula> done = new HashMap<>();

  Miniscoping(Algebra algebra, Budget budget) {
    this.algebra = algebra;
    this.budget = budget;
  }

  /** The body is in normal form, and so is the result. */
  Formula exists(List<String> variables, Formula body) {
    return exists(variables, body, MAX_CASES);
  }

  private Formula exists(List<String> variables, Formula body, int cases) {
    budget.check();
    List<String> used = variables.stream().filter(body.free()::contains).distinct().toList();
    if (used.isEmpty()) return body;
    Formula key = Formula.quantified(Op.EXISTS, used, body);
    Formula result = done.get(key);
    if (result == null) {
      result = push(new ArrayList<>(used), body, cases);
      done.put(key, result);
    }
    return result;
  }

  private Formula push(List<String> variables, Formula body, int cases) {
    Formula rest = body;
    while (!variables.isEmpty()) {
      budget.check();
      if (rest.op() == Op.OR) {
        List<Formula> arms = new ArrayList<>();
        for (Formula arm : rest.operands()) arms.add(exists(variables, arm, cases));
        return algebra.or(arms);
      }
      List<Formula> conjuncts = rest.operandsOf(Op.AND);
      String variable = cheapest(variables, conjuncts);
      List<Formula> inside = mentioning(variable, conjuncts);
      List<Formula> outside = new ArrayList<>(conjuncts);
      outside.removeAll(Set.copyOf(inside));
      variables.remove(variable);
      outside.add(bind(variable, inside, cases));
      rest = algebra.and(outside);
    }
    return rest;
  }

  /** Prefers a variable that can be removed, then the one with the fewest neighbours. */
  private String cheapest(List<String> variables, List<Formula> conjuncts) {
    String best = variables.get(0);
    int least = Integer.MAX_VALUE;
    for (String variable : variables) {
      List<Formula> inside = mentioning(variable, conjuncts);
      int neighbours = Formula.junction(Op.AND, inside).free().size();
      int rank = Names.isSet(variable) ? 2 : isRemovable(variable, inside) ? 0 : 1;
      int cost = (rank << 20) + (rank == 0 ? links(inside).size() ^ 1 : neighbours);
      if (cost <= least) {
        least = cost;
        best = variable;
      }
    }
    return best;
  }

  private Formula bind(String variable, List<Formula> conjuncts, int cases) {
    Formula body = algebra.and(conjuncts);
    if (conjuncts.isEmpty()) return body;
    if (body.op() == Op.OR) return exists(List.of(variable), body, cases);
    if (Names.isSet(variable)) return Formula.exists(variable, body);
    for (Formula atom : conjuncts) {
      if (isLink(atom) && atom.path().op() == PathFormula.Op.SELF) {
        return new NormalForm(algebra, this)
            .of(Substitution.rename(body, Map.of(variable, far(variable, atom))));
      }
    }
    if (body.op() == Op.AT) return somewhere(variable, body.body());
    if (isRemovable(variable, conjuncts)) return remove(variable, conjuncts);
    Formula split = split(variable, conjuncts, cases);
    return split != null ? split : Formula.exists(variable, body);
  }

  /** Parts cases that speak of different sets, so that their quantifiers can part too. */
  private Formula somewhere(String variable, Formula condition) {
    Map<Set<String>, List<Formula>> bySets = new LinkedHashMap<>();
    for (Formula arm : condition.operandsOf(Op.OR)) {
      bySets.computeIfAbsent(arm.free(), key -> new ArrayList<>()).add(arm);
    }
    return algebra.or(
        bySets.values().stream()
            .map(arms -> Formula.exists(variable, Formula.at(variable, algebra.or(arms))))
            .toList());
  }

  /** Distributes over a disjunction, if that lets the variable go in every case. */
  private @Nullable Formula split(String variable, List<Formula> conjuncts, int cases) {
    List<Formula> others = new ArrayList<>(conjuncts);
    Formula choice =
        others.stream().filter(f -> !isLink(f) && f.op() != Op.AT).findFirst().orElse(Formula.TRUE);
    List<Formula> arms =
        switch (choice.op()) {
          case OR -> choice.operands();
          case IFF -> {
            Formula a = choice.operands().get(0);
            Formula b = choice.body();
            yield List.of(
                algebra.and(List.of(a, b)), algebra.and(List.of(algebra.not(a), algebra.not(b))));
          }
          default -> List.of();
        };
    if (arms.isEmpty() || arms.size() > cases) return null;
    others.remove(choice);
    List<Formula> results = new ArrayList<>();
    for (Formula arm : arms) {
      Formula result =
          exists(
              List.of(variable),
              algebra.and(List.of(algebra.and(others), arm)),
              cases / arms.size());
      boolean stays =
          result
              .subterms(term -> term instanceof Formula f && f.op() != Op.AND && f.op() != Op.OR)
              .stream()
              .anyMatch(
                  term ->
                      term instanceof Formula f
                          && f.op() == Op.EXISTS
                          && f.variable().equals(variable)
                          && !f.freeNodes().isEmpty());
      if (stays) return null;
      results.add(result);
    }
    return algebra.or(results);
  }

  private static boolean isRemovable(String variable, List<Formula> conjuncts) {
    List<Formula> links = links(conjuncts);
    if (conjuncts.stream().anyMatch(f -> !isLink(f) && f.op() != Op.AT)) return false;
    return links.size() < 2
        || (links.size() == 2 && !far(variable, links.get(0)).equals(far(variable, links.get(1))));
  }

  private Formula remove(String variable, List<Formula> conjuncts) {
    List<Formula> links = links(conjuncts);
    Formula condition =
        algebra.and(conjuncts.stream().filter(f -> f.op() == Op.AT).map(Formula::body).toList());
    String from = far(variable, links.get(0));
    PathFormula there = algebra.from(from, links.get(0));
    if (links.size() == 1) return algebra.at(from, algebra.diamond(there, condition));
    PathFormula through =
        algebra.sequence(
            List.of(there, algebra.test(condition), algebra.from(variable, links.get(1))));
    return algebra.reaches(from, through, far(variable, links.get(1)));
  }

  private static List<Formula> mentioning(String variable, List<Formula> conjuncts) {
    return conjuncts.stream().filter(f -> f.free().contains(variable)).toList();
  }

  private static List<Formula> links(List<Formula> conjuncts) {
    return conjuncts.stream().filter(Miniscoping::isLink).toList();
  }

  private static boolean isLink(Formula f) {
    return f.op() == Op.REACHES && !f.variable().equals(f.other());
  }

  private static String far(String variable, Formula link) {
    return link.variable().equals(variable) ? link.other() : link.variable();
  }
}
