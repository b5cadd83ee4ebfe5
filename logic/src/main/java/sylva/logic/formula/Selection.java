package sylva.logic.formula;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Formula.Sort;

/**
 * A query: a formula and the variables whose tuples it selects.
 *
 * @param variables the free variables in order of first appearance, or {@link #NODE} alone for a
 *     node formula
 */
public record Selection(Formula formula, List<String> variables, Dialect dialect) {
  /** What the one variable of a node formula is called. */
  public static final String NODE = "node";

  public Selection(Formula formula, List<String> variables) {
    this(formula, variables, Dialect.NONE);
  }

  /** Returns the queries whose matches a search lists: mostly just this one. */
  public List<Dialect.Case> cases() {
    return dialect.cases().isEmpty() ? List.of(new Dialect.Case(this, variables)) : dialect.cases();
  }

  public static Selection of(Formula formula) {
    return new Selection(
        formula, formula.sort() == Sort.MSO ? List.copyOf(formula.free()) : List.of(NODE));
  }

  public boolean isNodeFormula() {
    return formula.sort() != Sort.MSO;
  }

  /** Returns the query as wMSO, with its variables free. */
  public Formula asMso() {
    for (String variable : variables) {
      if (Names.isSet(variable)) {
        throw new InputException(
            "the set variable " + variable + " is free; bind it with exists or forall");
      }
    }
    return isNodeFormula() ? Formula.at(NODE, formula) : formula;
  }

  /**
   * Returns the patterns with named nodes that stand, outside any negation or modality, at a
   * variable.
   */
  public List<Formula> patternsWithNames(String variable) {
    Predicate<Term> leadsOn =
        term ->
            term instanceof Formula f
                && (f.op() == Op.AND
                    || f.op() == Op.OR
                    || (f.op() == Op.AT && f.variable().equals(variable)));
    return formula.subterms(leadsOn.negate()).stream()
        .map(Formula.class::cast)
        .filter(f -> f.op() == Op.DEFINED && f.definition().witness() != null)
        .toList();
  }

  /** Returns the names that those patterns give to nodes, at any variable. */
  public List<String> namesInPatterns() {
    return variables.stream()
        .flatMap(variable -> patternsWithNames(variable).stream())
        .flatMap(pattern -> requireNonNull(pattern.definition().witness()).subterms().stream())
        .flatMap(term -> term.variables().stream())
        .filter(name -> name.startsWith(Formula.Definition.SHOWN))
        .map(name -> name.substring(Formula.Definition.SHOWN.length()))
        .distinct()
        .toList();
  }

  /** Returns the query that selects just the tuples that this one does not. */
  public Selection complement() {
    return new Selection(Formula.not(formula), variables);
  }

  /** Returns the sentence that says that a tree has a match. */
  public Formula some() {
    return Formula.quantified(Op.EXISTS, variables, asMso());
  }

  /** Returns the sentence that says that a tree has nothing but matches. */
  public Formula every() {
    return Formula.quantified(Op.FORALL, variables, asMso());
  }

  // Spelled out, since the generated methods are slow to start and these are on every search's
  // path.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that
        && formula.equals(that.formula)
        && variables.equals(that.variables)
        && Objects.equals(dialect, that.dialect);
  }

  @Override
  public int hashCode() {
    return formula.hashCode() * 31 + variables.hashCode();
  }
}
