package sylva.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Formula.Sort;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.support.Handle;
import sylva.logic.support.Handles;

/**
 * A formula of PDL or wMSO, and the nodes or tuples of nodes that it selects. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * Query parsed = Query.parse("PP & <up>NP");
 * Query built = Query.category("PP").and(Axis.UP.some(Query.category("NP")));
 * }</pre>
 *
 * <p>Building in code throws {@link InputException} where parsing the same formula would. Only
 * labels, regexes and variables are strings, so nothing needs quoting.
 */
@SuppressWarnings("exports")
public final class Query extends Handle<Selection> {
  private final @Nullable String text;

  Query(Selection selection, @Nullable String text) {
    super(selection);
    this.text = text;
  }

  /** Parses a query that uses only the standard definitions. */
  public static Query parse(String text) {
    return Definitions.standard().parse(text);
  }

  /**
   * Returns the query that finds what is like some nodes of a tree: nodes with the same labels, as
   * far below one another and in the same order. It holds at the lowest node above them all. In a
   * dependency tree, a word below that also keeps its relation.
   *
   * @param nodes numbers in pre-order, from 1
   * @param words the nodes of a dependency tree whose forms count, whether or not their labels do
   */
  public static Query like(Tree example, Collection<Integer> nodes, Collection<Integer> words) {
    return new Example(example, nodes, words).query();
  }

  /**
   * Holds at a node with this label, or an inner node of this category with these tags: {@code NP}.
   */
  public static Query category(String name) {
    return of(Formula.passes(LabelTest.category(name)));
  }

  /** Holds at a node with just this label: {@code "the"}. */
  public static Query label(String label) {
    return attribute(LabelTest.LABEL, label);
  }

  /** Holds at a node in whose label this Java regex is found: {@code /^VB/}. */
  public static Query regex(String regex) {
    return attributeRegex(LabelTest.LABEL, regex);
  }

  /** Holds at a node whose attribute has this value: {@code lemma="go"}. */
  public static Query attribute(String name, String value) {
    return of(Keys.holds(LabelTest.exact(name, value)));
  }

  /** Holds at a node in whose attribute this Java regex is found: {@code deprel=/^nsubj/}. */
  public static Query attributeRegex(String name, String regex) {
    try {
      return of(Keys.holds(LabelTest.regex(name, regex, false)));
    } catch (PatternSyntaxException e) {
      throw new InputException("bad regex /" + regex + "/: " + e.getDescription());
    }
  }

  /** True when a node variable is in a set variable: {@code x in X}. */
  public static Query in(String node, String set) {
    return of(Formula.in(variable(node, false), variable(set, true)));
  }

  /** Returns {@code !this}. */
  public Query not() {
    return new Query(checked(Handles.open(this).complement()), null);
  }

  /** Returns {@code this & other}. */
  public Query and(Query other) {
    return join(Op.AND, other);
  }

  /** Returns {@code this | other}. */
  public Query or(Query other) {
    return join(Op.OR, other);
  }

  /** Returns {@code this -> other}. */
  public Query implies(Query other) {
    return join(Op.IMPLIES, other);
  }

  /** Returns {@code this <-> other}. */
  public Query iff(Query other) {
    return join(Op.IFF, other);
  }

  /**
   * Returns {@code within(this)}, for a node formula: it holds in the tree cut down to the node's
   * subtree.
   */
  public Query within() {
    if (Keys.usesMetadata(nodeFormula())) throw new InputException(Keys.NO_METADATA_WITHIN);
    return of(Formula.of(Op.WITHIN, nodeFormula()));
  }

  /** Returns {@code variable:this}, for a node formula. */
  public Query at(String variable) {
    return of(Formula.at(variable(variable, false), nodeFormula()));
  }

  /** Returns {@code exists variable. this}, for a wMSO formula. */
  public Query exists(String variable) {
    return bind(Op.EXISTS, variable);
  }

  /** Returns {@code forall variable. this}, for a wMSO formula. */
  public Query forall(String variable) {
    return bind(Op.FORALL, variable);
  }

  /**
   * Returns the variables whose tuples are selected; for a node formula, just {@code node}. Those
   * of a Grew request are bound once it is part of a larger query.
   */
  public List<String> variables() {
    return Handles.open(this).cases().get(0).names();
  }

  /**
   * Returns {@code x.key = y.otherKey}. A key is an attribute, {@code label} or {@code category}.
   */
  public static Query same(String x, String key, String y, String otherKey) {
    return compare(x, key, true, y, otherKey);
  }

  /** Returns {@code x.key != y.otherKey}: both nodes have their keys, with different values. */
  public static Query different(String x, String key, String y, String otherKey) {
    return compare(x, key, false, y, otherKey);
  }

  private static Query compare(String x, String key, boolean equal, String y, String otherKey) {
    return of(
        Formula.same(
            variable(x, false),
            Comparison.of(Comparison.Datum.named(key), equal, Comparison.Datum.named(otherKey)),
            variable(y, false)));
  }

  /** Tells whether the other is the same formula, once definitions are written out. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that && Handles.open(this).equals(Handles.open(that));
  }

  @Override
  public int hashCode() {
    return Handles.open(this).hashCode();
  }

  /**
   * Returns the query as written, or in the query language if it was built in code. A Grew request
   * stays in Grew's syntax.
   */
  @Override
  public String toString() {
    return text != null ? text : formula().toString();
  }

  static Query of(Formula formula) {
    return new Query(checked(Selection.of(formula)), null);
  }

  static String variable(String name, boolean set) {
    if (!Names.isVariable(name) || Names.isSet(name) != set) {
      throw new InputException(name + " is not a " + (set ? "set" : "node") + " variable");
    }
    return name;
  }

  static void checkDepth(Term term) {
    if (term.depth() > Term.MAX_DEPTH + 1) {
      throw new InputException(
          "nested more than " + Term.MAX_DEPTH + " levels deep, which is the limit");
    }
  }

  Formula nodeFormula() {
    if (formula().sort() == Sort.MSO) {
      throw new InputException("a node formula is needed, but this is wMSO: " + formula().brief());
    }
    return formula();
  }

  Formula msoFormula() {
    if (formula().sort() == Sort.NODE) {
      throw new InputException(
          "say with at(variable) which node this is about: " + formula().brief());
    }
    return formula();
  }

  private static Selection checked(Selection selection) {
    checkDepth(selection.formula());
    return selection;
  }

  private Formula formula() {
    return Handles.open(this).formula();
  }

  private Query bind(Op quantifier, String variable) {
    String name = variable(variable, !variable.isEmpty() && Names.isSet(variable));
    return of(Formula.quantified(quantifier, List.of(name), msoFormula()));
  }

  private Query join(Op op, Query other) {
    boolean mso = formula().sort() == Sort.MSO || other.formula().sort() == Sort.MSO;
    Formula left = mso ? msoFormula() : formula();
    // A chain of calls makes one flat junction, so that its length is no depth.
    List<Formula> operands =
        new ArrayList<>(op == Op.AND || op == Op.OR ? left.operandsOf(op) : List.of(left));
    operands.add(mso ? other.msoFormula() : other.formula());
    return of(Formula.junction(op, operands));
  }
}
