package sylva.logic.dialect.corpussearch;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.diamond;
import static sylva.logic.formula.Connectives.exists;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.PathFormula.UP;
import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;

/**
 * The results of one call in the making: its nodes, what holds of them, and at last its anchor,
 * which decides the boundary. Not thread-safe.
 */
final class CallResults {
  private final Model model;
  private final Function<Argument, String> sharedVariable;
  private final Function<Argument, String> freshVariable;
  private final Map<Argument, String> shared = new LinkedHashMap<>();
  private final List<String> variables = new ArrayList<>();
  private final List<Formula> parts = new ArrayList<>();

  CallResults(
      Model model,
      Function<Argument, String> sharedVariable,
      Function<Argument, String> freshVariable) {
    this.model = model;
    this.sharedVariable = sharedVariable;
    this.freshVariable = freshVariable;
  }

  /** Returns the variable of a node that fits an argument, or if that is negated does not. */
  String node(Argument argument) {
    return node(argument, model.fits(argument.patterns()));
  }

  /**
   * As {@link #node(Argument)}, given what it is to fit. The second of two equal arguments is a
   * node of its own.
   */
  String node(Argument argument, Formula fits) {
    String variable = (shares(argument) ? sharedVariable : freshVariable).apply(argument);
    share(argument, variable);
    variables.add(variable);
    parts.add(at(variable, argument.negated() ? not(fits) : fits));
    return variable;
  }

  /** An argument is {@link Results#ID_TAG} or {@link Results#ID_WORD}, which need no variable. */
  CallResults absent(Argument argument, String node) {
    share(argument, node);
    return this;
  }

  private boolean shares(Argument argument) {
    return !argument.negated() && !shared.containsKey(argument);
  }

  private void share(Argument argument, String node) {
    if (!shares(argument)) return;
    shared.forEach(
        (other, known) -> {
          if (argument.differsJustInIndex(other)) parts.add(Results.differ(known, node));
        });
    shared.put(argument, node);
  }

  CallResults requireOfRoot(Formula formula) {
    return require(Model.ofRoot(formula));
  }

  CallResults require(Formula formula) {
    parts.add(formula);
    return this;
  }

  /** The anchor is a node. */
  Results anchoredAt(String variable) {
    return anchoredAt(variable, PathFormula.SELF);
  }

  /** The anchor is the one node that a path leads to. */
  Results anchoredAt(String variable, PathFormula way) {
    PathFormula nearest =
        sequence(sequence(test(not(model.boundary)), UP).star(), test(model.boundary));
    Formula enclosed = diamond(UP.star(), model.boundary);
    boolean direct = way.equals(PathFormula.SELF);
    Formula inner =
        model.boundary.equals(Formula.FALSE)
            ? Formula.FALSE
            : Formula.reaches(variable, direct ? nearest : sequence(way, nearest), Results.HIT);
    return results(
        inner, at(variable, direct ? enclosed : diamond(way, enclosed)), model.metarootIsBoundary);
  }

  /** The anchor is the lowest node above two, which with {@code orSelf} may be one of them. */
  Results anchoredAbove(String x, String y, boolean orSelf) {
    PathFormula above = orSelf ? UP.star() : UP.plus();
    Function<String, Formula> encloses =
        node ->
            and(
                Formula.reaches(x, above, node),
                Formula.reaches(y, above, node),
                at(node, model.boundary));
    Formula nearer =
        exists(
            List.of("nearer"),
            and(encloses.apply("nearer"), Formula.reaches("nearer", UP.plus(), Results.HIT)));
    return results(
        and(encloses.apply(Results.HIT), not(nearer)),
        exists(List.of("above"), encloses.apply("above")),
        model.metarootIsBoundary);
  }

  Results ofWholeTree() {
    return results(Formula.FALSE, Formula.FALSE, true);
  }

  /** The anchor is a node's parent, and with no boundary there the metaroot. */
  Results anchoredAtParentOrOutside(String variable) {
    Results inside = anchoredAt(variable, UP);
    return results(inside.inner(), at(variable, diamond(UP.plus(), model.boundary)), true);
  }

  private Results results(Formula inner, Formula enclosed, boolean orMetaroot) {
    return new Results(
        shared,
        variables,
        and(parts),
        inner,
        orMetaroot ? not(enclosed) : Formula.FALSE,
        orMetaroot ? Formula.TRUE : enclosed);
  }
}
