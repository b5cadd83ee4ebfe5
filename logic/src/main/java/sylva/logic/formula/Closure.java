package sylva.logic.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula.Op;
import sylva.logic.support.Limits;

/**
 * The Fischer-Ladner closure of a PDL formula, on the first-child/next-sibling view of trees. Each
 * member has one equation over other members. A member is an int, and {@code member ^ 1} is its
 * negation, so a box is the negation of a diamond and only the even members need equations.
 *
 * <p>Every cycle of equations runs through diamonds alone, and so asks for a least fixed point.
 */
public final class Closure {
  public static final int TRUE = 0;
  public static final int FALSE = 1;

  /** The right sides of equations. The last four are the moves in a binary tree. */
  public enum Kind {
    TRUE,
    ATOM,
    AND,
    OR,
    IFF,
    CHILD,
    NEXT,
    PARENT,
    PREVIOUS;

    public boolean isMove() {
      return this == CHILD || this == NEXT || this == PARENT || this == PREVIOUS;
    }
  }

  /**
   * One equation. {@link Kind#PARENT} moves up only from a first child.
   *
   * @param formula what the member says; for an atom, the test
   * @param operands the members that it rests on
   */
  public record Equation(Kind kind, Formula formula, List<Integer> operands) {}

  private static final PathFormula TO_CHILD =
      PathFormula.sequence(PathFormula.DOWN, PathFormula.test(Formula.FIRST));
  private static final PathFormula TO_PARENT =
      PathFormula.sequence(PathFormula.test(Formula.FIRST), PathFormula.UP);

  /** A path to every node that comes, in pre-order, within the subtree or a later sibling's. */
  public static final PathFormula BELOW = PathFormula.union(TO_CHILD, PathFormula.RIGHT).star();

  private static final PathFormula SIBLING_OR_SELF =
      PathFormula.union(PathFormula.LEFT.plus(), PathFormula.RIGHT.star());

  private record Step(PathFormula path, int target) {}

  private final Budget budget;
  private final List<Equation> equations = new ArrayList<>();
  private final Map<Formula, Integer> formulas = new HashMap<>();
  private final Map<Step, Integer> steps = new HashMap<>();
  private final int initial;

  /** The formula is in normal form, with no wMSO inside it. */
  public Closure(Formula formula, Budget budget) {
    this.budget = budget;
    add(Kind.TRUE, Formula.TRUE, List.of());
    initial = member(BoxMerging.of(formula));
  }

  /** Returns the member that is the formula itself. */
  public int initial() {
    return initial;
  }

  /** Returns the equations; that of an even member is at index {@code member / 2}. */
  public List<Equation> equations() {
    return Collections.unmodifiableList(equations);
  }

  public Formula formula(int member) {
    Formula even = equations.get(member >> 1).formula();
    return (member & 1) == 0 ? even : Formula.not(even);
  }

  private int member(Formula f) {
    Integer known = formulas.get(f);
    if (known != null) return known;
    int member =
        switch (f.op()) {
          case TRUE -> TRUE;
          case FALSE -> FALSE;
          case NOT -> member(f.body()) ^ 1;
          case TEST, MARKED -> add(Kind.ATOM, f, List.of());
          case ROOT ->
              add(Kind.AND, f, List.of(diamond(TO_PARENT, TRUE) ^ 1, member(Formula.FIRST)));
          case LEAF -> diamond(TO_CHILD, TRUE) ^ 1;
          case FIRST -> diamond(PathFormula.LEFT, TRUE) ^ 1;
          case LAST -> diamond(PathFormula.RIGHT, TRUE) ^ 1;
          case AND, OR, IFF -> {
            List<Integer> operands = new ArrayList<>();
            for (Formula operand : f.operands()) operands.add(member(operand));
            yield add(
                f.op() == Op.AND ? Kind.AND : f.op() == Op.OR ? Kind.OR : Kind.IFF, f, operands);
          }
          case DIAMOND -> diamond(f.path(), member(f.body()));
          case BOX -> diamond(f.path(), member(f.body()) ^ 1) ^ 1;
          default -> throw new IllegalArgumentException("not PDL in normal form: " + f.brief());
        };
    formulas.put(f, member);
    return member;
  }

  private int diamond(PathFormula path, int target) {
    Step step = new Step(path, target);
    Integer known = steps.get(step);
    if (known != null) return known;
    int member = unfold(path, target, Formula.diamond(path, formula(target)));
    steps.put(step, member);
    return member;
  }

  private int unfold(PathFormula path, int target, Formula f) {
    if (path.equals(TO_CHILD)) return add(Kind.CHILD, f, List.of(target));
    if (path.equals(TO_PARENT)) return add(Kind.PARENT, f, List.of(target));
    return switch (path.op()) {
      case SELF -> target;
      case RIGHT -> add(Kind.NEXT, f, List.of(target));
      case LEFT -> add(Kind.PREVIOUS, f, List.of(target));
      case DOWN ->
          diamond(TO_CHILD, target == TRUE ? TRUE : diamond(PathFormula.RIGHT.star(), target));
      case UP -> diamond(PathFormula.LEFT.star(), diamond(TO_PARENT, target));
      case TEST -> add(Kind.AND, f, List.of(member(path.formula()), target));
      case SEQUENCE -> {
        int rest = target;
        List<PathFormula> parts = withoutDetours(path.operands());
        for (int i = parts.size() - 1; i >= 0; i--) rest = diamond(parts.get(i), rest);
        yield rest;
      }
      case UNION -> {
        List<Integer> choices = new ArrayList<>();
        for (PathFormula choice : path.operands()) choices.add(diamond(choice, target));
        yield add(Kind.OR, f, choices);
      }
      case STAR -> {
        int loop = add(Kind.OR, f, List.of());
        equations.set(
            loop >> 1, new Equation(Kind.OR, f, List.of(target, diamond(path.inner(), loop))));
        yield loop;
      }
      // The descendants are one binary subtree, which takes one member instead of two nested stars.
      case PLUS ->
          path.inner().equals(PathFormula.DOWN)
              ? diamond(TO_CHILD, diamond(BELOW, target))
              : diamond(path.inner(), diamond(path.inner().star(), target));
      case CONVERSE, TC, NEXT_WORD, PREVIOUS_WORD ->
          throw new IllegalArgumentException("not PDL in normal form: " + path.brief());
    };
  }

  /**
   * Replaces a step up and down again, with any tests of the parent between, by one along the
   * siblings. By way of the parent, what a list of siblings holds would be both part of its summary
   * and a question to its context, and the automaton would have states for every way in which those
   * two might disagree.
   */
  private static List<PathFormula> withoutDetours(List<PathFormula> steps) {
    List<PathFormula> direct = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      int end = i + 1;
      while (end < steps.size() && steps.get(end).op() == PathFormula.PathOp.TEST) end++;
      if (steps.get(i).equals(PathFormula.UP)
          && end < steps.size()
          && steps.get(end).equals(PathFormula.DOWN)) {
        Formula parent =
            Formula.junction(
                Op.AND, steps.subList(i + 1, end).stream().map(PathFormula::formula).toList());
        direct.add(
            PathFormula.test(
                end == i + 1
                    ? Formula.not(Formula.ROOT)
                    : Formula.diamond(PathFormula.UP, parent)));
        direct.add(SIBLING_OR_SELF);
        i = end;
      } else {
        direct.add(steps.get(i));
      }
    }
    return direct;
  }

  private int add(Kind kind, Formula f, List<Integer> operands) {
    if (equations.size() % 1024 == 0) {
      budget.check();
      Limits.states(budget, equations.size());
    }
    equations.add(new Equation(kind, f, operands));
    return 2 * (equations.size() - 1);
  }
}
