package sylva.logic.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A path of PDL: a binary relation on nodes. */
public final class PathFormula extends Term {
  /** The operators. */
  public enum PathOp {
    DOWN,
    UP,
    RIGHT,
    LEFT,
    SELF,
    TEST,
    SEQUENCE,
    UNION,
    STAR,
    PLUS,
    CONVERSE,
    TC,
    /** From a word to the one after it in the sentence. */
    NEXT_WORD,
    PREVIOUS_WORD
  }

  public static final PathFormula DOWN = of(PathOp.DOWN);
  public static final PathFormula UP = of(PathOp.UP);
  public static final PathFormula RIGHT = of(PathOp.RIGHT);
  public static final PathFormula LEFT = of(PathOp.LEFT);
  public static final PathFormula SELF = of(PathOp.SELF);

  public static final PathFormula NEXT_WORD = of(PathOp.NEXT_WORD);
  public static final PathFormula PREVIOUS_WORD = of(PathOp.PREVIOUS_WORD);

  private final PathOp op;

  private PathFormula(PathOp op, List<? extends Term> parts, List<String> variables) {
    super(op, parts, variables, null, op == PathOp.TC);
    this.op = op;
  }

  private static PathFormula make(PathOp op, List<? extends Term> parts, List<String> variables) {
    return (PathFormula) intern(new PathFormula(op, parts, variables));
  }

  private static PathFormula of(PathOp op, Term... parts) {
    return make(op, List.of(parts), List.of());
  }

  public static PathFormula test(Formula condition) {
    return of(PathOp.TEST, condition);
  }

  /** A sequence or union of one or more paths. */
  public static PathFormula junction(PathOp op, List<PathFormula> operands) {
    return operands.size() == 1 ? operands.get(0) : make(op, operands, List.of());
  }

  public static PathFormula sequence(PathFormula... steps) {
    return junction(PathOp.SEQUENCE, List.of(steps));
  }

  public static PathFormula union(PathFormula... choices) {
    return junction(PathOp.UNION, List.of(choices));
  }

  /** The reflexive and transitive closure of a wMSO relation. */
  public static PathFormula tc(String from, String to, Formula step) {
    return make(PathOp.TC, List.of(step), List.of(from, to));
  }

  public PathFormula star() {
    return of(PathOp.STAR, this);
  }

  public PathFormula plus() {
    return of(PathOp.PLUS, this);
  }

  public PathFormula converse() {
    return of(PathOp.CONVERSE, this);
  }

  @Override
  public PathFormula with(List<? extends Term> newParts, List<String> newVariables) {
    return make(op, newParts, newVariables);
  }

  public PathOp op() {
    return op;
  }

  /** Tells whether this is one step in the tree or along the sentence. */
  public boolean isMove() {
    return isWordMove()
        || op == PathOp.DOWN
        || op == PathOp.UP
        || op == PathOp.RIGHT
        || op == PathOp.LEFT;
  }

  /** Tells whether this is one step along the sentence. */
  public boolean isWordMove() {
    return op == PathOp.NEXT_WORD || op == PathOp.PREVIOUS_WORD;
  }

  /**
   * Returns from {@code least} to {@code most} steps of this path; {@link Integer#MAX_VALUE} is any
   * number.
   */
  public PathFormula times(int least, int most) {
    List<PathFormula> steps = new ArrayList<>(Collections.nCopies(least, this));
    if (most < Integer.MAX_VALUE) {
      steps.addAll(Collections.nCopies(most - least, union(SELF, this)));
    } else if (least == 0) {
      steps.add(star());
    } else {
      steps.set(least - 1, plus());
    }
    return steps.isEmpty() ? SELF : junction(PathOp.SEQUENCE, steps);
  }

  /** Returns the operands of a sequence or union. */
  @SuppressWarnings("unchecked")
  public List<PathFormula> operands() {
    return (List<PathFormula>) parts();
  }

  /** Returns the path under a postfix operator. */
  public PathFormula inner() {
    return (PathFormula) parts().get(0);
  }

  /** Returns the formula of a test or of {@code tc}. */
  public Formula formula() {
    return (Formula) parts().get(0);
  }
}
