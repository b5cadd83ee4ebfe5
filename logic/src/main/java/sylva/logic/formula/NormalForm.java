package sylva.logic.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula.Op;

/**
 * Rewrites a formula into an equivalent one with negation and converse pushed to the atoms and
 * quantifiers pushed inward, one variable each. What PDL can say is said in PDL. An instance
 * remembers its results, and is not thread-safe.
 */
public final class NormalForm {
  private final Algebra algebra;
  private final Miniscoping quantifiers;
  private final Map<Term, Term> done = new HashMap<>();

  public NormalForm(Budget budget) {
    this.algebra = new Algebra();
    this.quantifiers = new Miniscoping(algebra, budget);
  }

  NormalForm(Algebra algebra, Miniscoping quantifiers) {
    this.algebra = algebra;
    this.quantifiers = quantifiers;
  }

  public Formula of(Formula f) {
    Formula result = (Formula) done.get(f);
    if (result == null) {
      result = rewrite(f);
      done.put(f, result);
    }
    return result;
  }

  public PathFormula of(PathFormula p) {
    PathFormula result = (PathFormula) done.get(p);
    if (result == null) {
      result = rewrite(p);
      done.put(p, result);
    }
    return result;
  }

  /** Negates a formula that is in normal form. */
  public Formula not(Formula normal) {
    return algebra.not(normal);
  }

  /** Reverses a path that is in normal form. */
  public PathFormula converse(PathFormula normal) {
    return algebra.converse(normal);
  }

  /** Returns the node formula that a normal form says of a variable, or null if it says more. */
  public static @Nullable Formula asNodeFormula(Formula normal, String variable) {
    if (Algebra.isConstant(normal)) return normal;
    return normal.op() == Op.AT && normal.variable().equals(variable) ? normal.body() : null;
  }

  private Formula rewrite(Formula f) {
    return switch (f.op()) {
      case TRUE, FALSE, ROOT, LEAF, FIRST, LAST, TEST, MARKED, SAME -> f;
      case NOT -> not(of(f.body()));
      case AND, OR -> {
        List<Formula> operands = new ArrayList<>();
        for (Formula operand : f.operands()) operands.add(of(operand));
        yield algebra.junction(f.op(), operands);
      }
      case IMPLIES -> algebra.or(List.of(not(of(f.operands().get(0))), of(f.body())));
      case IFF -> algebra.iff(of(f.operands().get(0)), of(f.body()));
      case DIAMOND -> algebra.diamond(of(f.path()), of(f.body()));
      case BOX -> not(algebra.diamond(of(f.path()), not(of(f.body()))));
      case WITHIN ->
          Algebra.isConstant(of(f.body())) ? of(f.body()) : Formula.of(Op.WITHIN, of(f.body()));
      case DEFINED -> {
        Formula body = of(f.body());
        Formula plain = asNodeFormula(body, f.variable());
        yield plain != null ? plain : Formula.defined(f.definition(), f.variable(), body);
      }
      case AT -> algebra.at(f.variable(), of(f.body()));
      case IN -> algebra.at(f.variable(), Formula.marked(f.other()));
      case EQUAL -> algebra.reaches(f.variable(), PathFormula.SELF, f.other());
      case REACHES -> algebra.reaches(f.variable(), of(f.path()), f.other());
      case EXISTS, FORALL -> quantified(f);
    };
  }

  private Formula quantified(Formula f) {
    List<String> block = new ArrayList<>();
    Formula body = f;
    for (; body.op() == f.op(); body = body.body()) block.addAll(body.variables());
    return f.op() == Op.EXISTS
        ? quantifiers.exists(block, of(body))
        : not(quantifiers.exists(block, not(of(body))));
  }

  private PathFormula rewrite(PathFormula p) {
    return switch (p.op()) {
      case DOWN, UP, RIGHT, LEFT, SELF, NEXT_WORD, PREVIOUS_WORD -> p;
      case TEST -> algebra.test(of(p.formula()));
      case SEQUENCE, UNION -> {
        List<PathFormula> parts = new ArrayList<>();
        for (PathFormula part : p.operands()) parts.add(of(part));
        yield p.op() == PathFormula.PathOp.SEQUENCE
            ? algebra.sequence(parts)
            : PathFormula.junction(p.op(), parts.stream().distinct().toList());
      }
      case STAR -> algebra.star(of(p.inner()));
      case PLUS -> of(p.inner()).plus();
      case CONVERSE -> converse(of(p.inner()));
      case TC -> {
        String from = p.variables().get(0);
        String to = p.variables().get(1);
        Formula step = of(p.formula());
        PathFormula plain = asPath(step, from, to);
        yield plain != null ? algebra.star(plain) : PathFormula.tc(from, to, step);
      }
    };
  }

  /** Returns the relation as a path, if each of its cases is one path with tests at the ends. */
  private @Nullable PathFormula asPath(Formula relation, String from, String to) {
    List<PathFormula> cases = new ArrayList<>();
    for (Formula arm : relation.operandsOf(Op.OR)) {
      PathFormula before = PathFormula.SELF;
      PathFormula move = null;
      PathFormula after = PathFormula.SELF;
      for (Formula part : arm.operandsOf(Op.AND)) {
        if (part.op() == Op.AT && part.variable().equals(from)) {
          before = algebra.test(part.body());
        } else if (part.op() == Op.AT && part.variable().equals(to)) {
          after = algebra.test(part.body());
        } else if (part.op() == Op.REACHES && move == null && part.free().size() == 2) {
          move = algebra.from(from, part);
        } else {
          return null;
        }
      }
      if (move == null) return null;
      cases.add(algebra.sequence(List.of(before, move, after)));
    }
    return PathFormula.junction(PathFormula.PathOp.UNION, cases);
  }
}
