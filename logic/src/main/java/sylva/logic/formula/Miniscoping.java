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

  /**
   * What binding a variable costs.
   *
   * @param rank what becomes of the variable, from the cheapest outcome on
   * @param neighbours for a projection, how many variables its automaton must track
   */
  private record Cost(int rank, int neighbours) {
    /** It is at the end of one path. Removing it leaves its neighbour with one link less. */
    static final int MODALITY = 0;

    /** It is linked to nothing, and becomes "somewhere in the tree". */
    static final int SENTENCE = 1;

    static final int JOINED_PATHS = 2;
    static final int NODE_PROJECTION = 3;
    static final int SET_PROJECTION = 4;

    boolean isAtMost(Cost other) {
      return rank != other.rank ? rank < other.rank : neighbours <= other.neighbours;
    }
  }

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

  /** Returns the variable to bind innermost; among equals, the last. */
  private String cheapest(List<String> variables, List<Formula> conjuncts) {
    String best = variables.get(0);
    Cost least = null;
    for (String variable : variables) {
      Cost cost = cost(variable, mentioning(variable, conjuncts));
      if (least == null || cost.isAtMost(least)) {
        least = cost;
        best = variable;
      }
    }
    return best;
  }

  private static Cost cost(String variable, List<Formula> conjuncts) {
    int neighbours = Formula.junction(Op.AND, conjuncts).free().size();
    if (Names.isSet(variable)) return new Cost(Cost.SET_PROJECTION, neighbours);
    if (!isRemovable(variable, conjuncts)) return new Cost(Cost.NODE_PROJECTION, neighbours);
    return new Cost(
        switch (links(conjuncts).size()) {
          case 1 -> Cost.MODALITY;
          case 0 -> Cost.SENTENCE;
          default -> Cost.JOINED_PATHS;
        },
        0);
  }

  private Formula bind(String variable, List<Formula> conjuncts, int cases) {
    Formula body = algebra.and(conjuncts);
    if (conjuncts.isEmpty()) return body;
    if (body.op() == Op.OR) return exists(List.of(variable), body, cases);
    if (Names.isSet(variable)) return Formula.exists(variable, body);
    for (Formula atom : conjuncts) {
      if (isLink(atom) && atom.path().op() == PathFormula.PathOp.SELF) {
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
