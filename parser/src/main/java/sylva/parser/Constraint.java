package sylva.parser;

import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;
import sylva.parser.product.Condition;

/** A demand on whole trees. It keeps its automaton, so reuse it. Immutable and thread-safe. */
public final class Constraint {
  final Condition condition;

  Constraint(Condition condition) {
    this.condition = condition;
  }

  private static Constraint hard(String name, Formula sentence) {
    return new Constraint(new Condition(name, sentence, Double.POSITIVE_INFINITY));
  }

  /** The tree has at least one match. */
  public static Constraint some(Query query) {
    return hard("some " + query, Handles.open(query).some());
  }

  /** The tree has no match. */
  public static Constraint none(Query query) {
    return hard("none " + query, Formula.not(Handles.open(query).some()));
  }

  /** Every node, or every tuple, is a match. */
  public static Constraint every(Query query) {
    return hard("every " + query, Handles.open(query).every());
  }

  /** The tree keeps a rule; if the rule is soft, a tree that does not only loses weight. */
  public static Constraint of(Rule rule) {
    String name = "rule " + Names.quoted(rule.name());
    Selection query = Handles.open(rule.query());
    double penalty = rule.weight().orElse(Double.POSITIVE_INFINITY);
    return new Constraint(
        rule.weighsEach()
            ? Condition.each(name, query, penalty)
            : new Condition(name, query.every(), penalty));
  }

  /** Some inner node covers just this span, and has its label as a bare name in a query would. */
  public static Constraint span(Span span) {
    return span("span ", span, true);
  }

  /** No inner node is as {@link #span} asks. */
  public static Constraint noSpan(Span span) {
    return span("no-span ", span, false);
  }

  private static Constraint span(String word, Span span, boolean required) {
    if (span.start() < 0 || span.end() < 0) {
      throw new IllegalArgumentException("a position is never negative: " + span);
    }
    return new Constraint(
        Condition.span(word + span, span.label(), span.start(), span.end(), required));
  }

  /** Returns a description, such as {@code none PP & <up>VP}. */
  @Override
  public String toString() {
    return condition.name();
  }
}
