package sylva.logic.dialect.corpussearch;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.constant;
import static sylva.logic.formula.Connectives.exists;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;

/**
 * The ways to satisfy a query that has no {@code OR} outside a {@code NOT}, each with the boundary
 * node that it belongs to.
 *
 * @param shared the variables of the arguments that later calls can name again
 * @param variables all that are free in the formulas, but {@link #HIT}
 * @param body what holds of the variables
 * @param inner that the way belongs to {@link #HIT}, a boundary node other than the metaroot
 * @param outer that it belongs to the metaroot
 * @param anywhere that it belongs to some boundary node
 */
record Results(
    Map<Argument, String> shared,
    List<String> variables,
    Formula body,
    Formula inner,
    Formula outer,
    Formula anywhere) {
  static final String HIT = Selection.NODE;

  /** What stands in {@code shared} for the tree's {@code (ID ...)}, which is no node of ours. */
  static final String ID_TAG = "(ID)";

  static final String ID_WORD = "(ID's word)";

  /** Returns the formula that two values of {@code shared} are different nodes. */
  static Formula differ(String a, String b) {
    return a.startsWith("(") || b.startsWith("(")
        ? constant(!a.equals(b))
        : not(Formula.equal(a, b));
  }

  /** Tells whether an argument is the ID in one of two results, and something else in the other. */
  boolean conflictsWith(Results other) {
    return shared.entrySet().stream()
        .anyMatch(
            mine ->
                !other.shared.getOrDefault(mine.getKey(), mine.getValue()).equals(mine.getValue()));
  }

  /** Returns the results of {@code this AND other}. */
  Results join(Results other) {
    List<Formula> parts = new ArrayList<>(List.of(body, other.body));
    shared.forEach(
        (mine, variable) ->
            other.shared.forEach(
                (theirs, second) -> {
                  if (mine.differsJustInIndex(theirs)
                      && !(shared.containsKey(theirs) && other.shared.containsKey(mine))) {
                    parts.add(differ(variable, second));
                  }
                }));
    Map<Argument, String> both = new LinkedHashMap<>(shared);
    both.putAll(other.shared);
    boolean linked = both.size() < shared.size() + other.shared.size();
    Formula bothOuter = and(outer, other.outer);
    Formula bothInner =
        or(
            and(inner, linked ? other.anywhere : or(other.inner, other.outer)),
            and(outer, other.inner));
    List<String> all =
        Stream.concat(variables.stream(), other.variables.stream()).distinct().toList();
    Formula somewhere =
        linked ? and(anywhere, other.anywhere) : or(exists(List.of(HIT), bothInner), bothOuter);
    return new Results(both, all, and(parts), bothInner, bothOuter, somewhere);
  }

  /**
   * Returns the formula that {@link #HIT} is a hit, other than the metaroot, of one of some
   * alternatives.
   */
  static Formula innerHit(List<Results> alternatives) {
    return or(
        alternatives.stream()
            .map(each -> exists(each.variables, and(each.inner, each.body)))
            .toList());
  }

  /** Returns the sentence that the metaroot is a hit. */
  static Formula outerHit(List<Results> alternatives) {
    return or(
        alternatives.stream()
            .map(each -> exists(each.variables, and(each.body, each.outer)))
            .toList());
  }

  /** Returns the results of {@code NOT}, which share nothing. */
  static Results complement(List<Results> alternatives, Model model) {
    Formula outer = not(outerHit(alternatives));
    return ofBoundaries(and(not(innerHit(alternatives)), outer), outer, model);
  }

  /**
   * Returns as results the boundary nodes that meet a condition on {@link #HIT}, and the metaroot
   * if it is one and a sentence holds.
   */
  static Results ofBoundaries(Formula condition, Formula sentence, Model model) {
    Formula inner = and(at(HIT, model.boundary), condition);
    Formula outer = model.metarootIsBoundary ? sentence : Formula.FALSE;
    return new Results(
        Map.of(), List.of(), Formula.TRUE, inner, outer, or(exists(List.of(HIT), inner), outer));
  }
}
