package sylva.logic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Names;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.PathFormula.PathOp;
import sylva.logic.formula.Term;
import sylva.logic.support.Handles;

/**
 * The logics that a query's form can lie in, each listed after all that it contains. A query may
 * well have an equivalent in a weaker one.
 */
public enum Fragment {
  /**
   * PDL in which only a move between tests is repeated. It says just what first-order logic does.
   */
  CONDITIONAL_PDL("conditional PDL"),
  PDL("PDL"),
  PDL_WITH_WITHIN("PDL with within"),

  /** Variables over nodes, and the paths of conditional PDL. */
  FIRST_ORDER("first-order"),

  /** Variables over nodes, with {@code tc} or any path. */
  TRANSITIVE_CLOSURE("first-order with transitive closure"),
  WMSO("wMSO");

  private final String text;

  Fragment(String text) {
    this.text = text;
  }

  /**
   * Returns the weakest logic that a query is written in, with its definitions spelled out. {@code
   * next_word} counts as a move, and a comparison as an atom.
   */
  public static Fragment of(Query query) {
    Formula formula = Handles.open(query).formula();
    List<Term> terms = terms(formula);
    if (terms.stream().anyMatch(term -> term.variables().stream().anyMatch(Names::isSet))) {
      return WMSO;
    }
    boolean conditional =
        terms.stream().noneMatch(term -> term instanceof PathFormula path && !isConditional(path));
    // A definition that only says things of its own node is a node formula.
    Set<Op> ofVariables = EnumSet.of(Op.REACHES, Op.EQUAL, Op.SAME, Op.EXISTS, Op.FORALL);
    if (formula.sort() == Formula.Sort.MSO
        || terms.stream()
            .anyMatch(
                term ->
                    term instanceof Formula f
                        ? ofVariables.contains(f.op()) || counting(f) != null
                        : ((PathFormula) term).op() == PathOp.TC)) {
      return conditional ? FIRST_ORDER : TRANSITIVE_CLOSURE;
    }
    return terms.stream().anyMatch(term -> term instanceof Formula f && f.op() == Op.WITHIN)
        ? PDL_WITH_WITHIN
        : conditional ? CONDITIONAL_PDL : PDL;
  }

  /** Counting to a fixed number is first-order, however its definition spells it. */
  private static List<Term> terms(Formula formula) {
    Set<Term> all = new LinkedHashSet<>();
    for (Deque<Formula> pending = new ArrayDeque<>(List.of(formula)); !pending.isEmpty(); ) {
      for (Term term : pending.pop().subterms(part -> counting(part) != null)) {
        Counting count = counting(term);
        if (all.add(term) && count != null) pending.push(count.counted());
      }
    }
    return List.copyOf(all);
  }

  private static @Nullable Counting counting(Term term) {
    return term instanceof Formula f && f.op() == Op.DEFINED ? f.definition().count() : null;
  }

  private static boolean isConditional(PathFormula path) {
    return path.op() != PathOp.TC
        && ((path.op() != PathOp.STAR && path.op() != PathOp.PLUS) || isOneMove(path.inner()));
  }

  /** Tells whether a path is a chain of tests with at most one move in it. */
  private static boolean isOneMove(PathFormula path) {
    PathFormula rest = path;
    while (rest.op() == PathOp.SEQUENCE || rest.op() == PathOp.CONVERSE) {
      List<PathFormula> steps =
          rest.operands().stream()
              .filter(step -> step.op() != PathOp.TEST && step.op() != PathOp.SELF)
              .toList();
      if (steps.size() != 1) return steps.isEmpty();
      rest = steps.get(0);
    }
    return rest.isMove() || rest.op() == PathOp.TEST || rest.op() == PathOp.SELF;
  }

  /** Returns the name for people. */
  @Override
  public String toString() {
    return text;
  }
}
