package sylva.logic.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node formula of PDL or a formula of wMSO. The two share their connectives and differ in their
 * atoms. The factories here build just what they are told; {@link NormalForm} simplifies.
 */
public final class Formula extends Term {
  /** Which logic a formula belongs to. Constants, and connectives over them, fit either. */
  public enum Sort {
    NODE,
    MSO,
    EITHER
  }

  /** The operators, each with its sort; that of a connective follows from its operands. */
  public enum Op {
    TRUE(Sort.EITHER),
    FALSE(Sort.EITHER),
    NOT(Sort.EITHER),
    AND(Sort.EITHER),
    OR(Sort.EITHER),
    IMPLIES(Sort.EITHER),
    IFF(Sort.EITHER),
    ROOT(Sort.NODE),
    LEAF(Sort.NODE),
    FIRST(Sort.NODE),
    LAST(Sort.NODE),
    TEST(Sort.NODE),
    DIAMOND(Sort.NODE),
    BOX(Sort.NODE),
    /** The node is, or is in, a variable's value. Only rewriting makes this. */
    MARKED(Sort.NODE),
    /** A wMSO formula of one variable, used as a node formula. */
    DEFINED(Sort.NODE),
    /** A node formula holds in the tree cut down to the node's subtree. */
    WITHIN(Sort.NODE),
    AT(Sort.MSO),
    REACHES(Sort.MSO),
    EQUAL(Sort.MSO),
    IN(Sort.MSO),
    /** A {@link Comparison} of two nodes' data. No automaton can test this. */
    SAME(Sort.MSO),
    EXISTS(Sort.MSO),
    FORALL(Sort.MSO);

    private final Sort sort;

    Op(Sort sort) {
      this.sort = sort;
    }
  }

  /**
   * What a {@link Op#DEFINED} formula prints as.
   *
   * @param witness for a pattern with named nodes, an equivalent body that binds a variable,
   *     starting with {@link #SHOWN}, for each of them
   * @param count if the body just counts nodes, what it counts, so that a search need not evaluate
   *     it
   */
  public record Definition(String name, @Nullable Formula witness, @Nullable Counting count) {
    public Definition(String name, @Nullable Formula witness) {
      this(name, witness, null);
    }

    public static final String SHOWN = "named_";
  }

  public static final Formula TRUE = of(Op.TRUE);
  public static final Formula FALSE = of(Op.FALSE);
  public static final Formula ROOT = of(Op.ROOT);
  public static final Formula LEAF = of(Op.LEAF);
  public static final Formula FIRST = of(Op.FIRST);
  public static final Formula LAST = of(Op.LAST);

  private final Op op;
  private final Sort sort;

  private Formula(
      Op op, List<? extends Term> parts, List<String> variables, @Nullable Object payload) {
    super(op, parts, variables, payload, op == Op.EXISTS || op == Op.FORALL || op == Op.DEFINED);
    this.op = op;
    Sort found = op.sort;
    for (int i = 0; found == Sort.EITHER && i < parts.size(); i++) {
      found = ((Formula) parts.get(i)).sort;
    }
    this.sort = found;
  }

  private static Formula make(
      Op op, List<? extends Term> parts, List<String> variables, @Nullable Object payload) {
    return (Formula) intern(new Formula(op, parts, variables, payload));
  }

  /** A constant, a connective, or a modality over its path and body. */
  public static Formula of(Op op, Term... parts) {
    return make(op, List.of(parts), List.of(), null);
  }

  /** A conjunction or disjunction of any number of operands. */
  public static Formula junction(Op op, List<Formula> operands) {
    if (operands.isEmpty()) return op == Op.AND ? TRUE : FALSE;
    return operands.size() == 1 ? operands.get(0) : make(op, operands, List.of(), null);
  }

  public static Formula not(Formula operand) {
    return of(Op.NOT, operand);
  }

  public static Formula and(Formula... operands) {
    return junction(Op.AND, List.of(operands));
  }

  public static Formula or(Formula... operands) {
    return junction(Op.OR, List.of(operands));
  }

  public static Formula passes(LabelTest test) {
    return make(Op.TEST, List.of(), List.of(), test);
  }

  public static Formula diamond(PathFormula path, Formula body) {
    return of(Op.DIAMOND, path, body);
  }

  public static Formula box(PathFormula path, Formula body) {
    return of(Op.BOX, path, body);
  }

  public static Formula marked(String variable) {
    return make(Op.MARKED, List.of(), List.of(variable), null);
  }

  /** The nodes that satisfy a body with one free variable. It prints as its name. */
  public static Formula defined(Definition definition, String variable, Formula body) {
    return make(Op.DEFINED, List.of(body), List.of(variable), definition);
  }

  public static Formula at(String variable, Formula body) {
    return make(Op.AT, List.of(body), List.of(variable), null);
  }

  public static Formula reaches(String from, PathFormula path, String to) {
    return make(Op.REACHES, List.of(path), List.of(from, to), null);
  }

  public static Formula equal(String left, String right) {
    return make(Op.EQUAL, List.of(), List.of(left, right), null);
  }

  public static Formula in(String node, String set) {
    return make(Op.IN, List.of(), List.of(node, set), null);
  }

  public static Formula same(String left, Comparison comparison, String right) {
    return make(Op.SAME, List.of(), List.of(left, right), comparison);
  }

  /** {@link Op#EXISTS} or {@link Op#FORALL} over a block of variables, which may be empty. */
  public static Formula quantified(Op op, List<String> variables, Formula body) {
    return variables.isEmpty() ? body : make(op, List.of(body), variables, null);
  }

  public static Formula exists(String variable, Formula body) {
    return quantified(Op.EXISTS, List.of(variable), body);
  }

  public static Formula forall(String variable, Formula body) {
    return quantified(Op.FORALL, List.of(variable), body);
  }

  @Override
  public Formula with(List<? extends Term> newParts, List<String> newVariables) {
    return make(op, newParts, newVariables, payload());
  }

  public Op op() {
    return op;
  }

  public Sort sort() {
    return sort;
  }

  /** Returns the operands of a connective. */
  @SuppressWarnings("unchecked")
  public List<Formula> operands() {
    return (List<Formula>) parts();
  }

  /** Returns the operands if this has the operator, and otherwise just this. */
  public List<Formula> operandsOf(Op junction) {
    return op == junction ? operands() : List.of(this);
  }

  /** Returns the formula under a negation, modality, quantifier, definition or {@code x:}. */
  public Formula body() {
    return (Formula) parts().get(parts().size() - 1);
  }

  public PathFormula path() {
    return (PathFormula) parts().get(0);
  }

  public String variable() {
    return variables().get(0);
  }

  /** Returns the second variable of a binary atom. */
  public String other() {
    return variables().get(1);
  }

  public LabelTest test() {
    return (LabelTest) requireNonNull(payload());
  }

  public Comparison comparison() {
    return (Comparison) requireNonNull(payload());
  }

  /** Tells whether this, or a subformula, has the operator. */
  public boolean uses(Op wanted) {
    return subterms().stream()
        .anyMatch(term -> term instanceof Formula formula && formula.op == wanted);
  }

  public Definition definition() {
    return (Definition) requireNonNull(payload());
  }

  /** Returns the free variables that range over nodes. */
  public List<String> freeNodes() {
    return free().stream().filter(variable -> !Names.isSet(variable)).toList();
  }

  /** Returns the atomic tests, in order of first appearance. */
  public List<LabelTest> tests() {
    List<LabelTest> tests = new ArrayList<>();
    for (Term term : subterms()) {
      if (term instanceof Formula formula && formula.op == Op.TEST) tests.add(formula.test());
    }
    return tests;
  }

  /** Tells whether this is PDL with no wMSO and no {@code within} inside it. */
  public boolean isPurePdl() {
    return subterms().stream()
        .noneMatch(
            term ->
                term instanceof Formula formula
                    ? formula.sort == Sort.MSO
                        || formula.op == Op.DEFINED
                        || formula.op == Op.WITHIN
                    : ((PathFormula) term).op() == PathFormula.PathOp.TC);
  }
}
