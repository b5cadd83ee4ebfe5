package sylva.automata.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.formula.Closure;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.WordPaths;

/**
 * Compiles wMSO in normal form to deterministic automata. Atoms are PDL over marks, and go through
 * {@link Summaries}; above them come product, complement and projection. Each result is minimised,
 * unless that takes too much work: then it, and all above it, stay lazy.
 *
 * <p>The automaton of a formula accepts only trees in which each free node variable marks exactly
 * one node. Not thread-safe.
 */
public final class FormulaCompiler {
  /** Work to spend on minimising one subformula where real trees will reach few of its states. */
  public static final long EFFORT_FOR_RUNS = 1 << 20;

  private static final int WORK_PER_PAIR = 32;

  /** An automaton, and whether it is free of lazy parts. */
  private record Part(TreeAutomaton automaton, boolean explicit) {}

  private final Workspace space;
  private final long effort;
  private final Unfolding unfolding = new Unfolding();
  private final Map<Formula, Part> compiled = new LinkedHashMap<>();

  /** {@code effort} is the work that minimising one subformula may take; with 0, all stays lazy. */
  public FormulaCompiler(Workspace space, long effort) {
    this.space = space;
    this.effort = effort;
  }

  /** Compiles a formula, which then accepts only trees that mark one node with each variable. */
  public TreeAutomaton compile(Formula normal, List<String> variables) {
    return restrict(
            normal,
            part(normal),
            variables.stream().filter(name -> !normal.free().contains(name)).toList())
        .automaton();
  }

  /** Returns the subformulas compiled so far, innermost first. */
  public Map<Formula, TreeAutomaton> subformulas() {
    Map<Formula, TreeAutomaton> all = new LinkedHashMap<>();
    compiled.forEach((formula, part) -> all.put(formula, part.automaton()));
    return all;
  }

  /**
   * Returns the lazy automaton of a sentence that PDL can say of the root, or null if it cannot.
   */
  public static @Nullable TreeAutomaton lazyPdl(Workspace space, Formula sentence) {
    Formula atRoot = atRoot(sentence);
    return atRoot == null ? null : summaries(space, sentence, atRoot);
  }

  private static @Nullable Formula atRoot(Formula f) {
    return switch (f.op()) {
      case TRUE, FALSE -> f;
      case AND, OR, IFF -> {
        List<Formula> operands = new ArrayList<>();
        for (Formula operand : f.operands()) {
          Formula plain = atRoot(operand);
          if (plain == null) yield null;
          operands.add(plain);
        }
        yield f.with(operands, List.of());
      }
      case EXISTS, FORALL -> {
        Formula body = NormalForm.asNodeFormula(f.body(), f.variable());
        yield body == null || !body.isPurePdl()
            ? null
            : Formula.of(f.op() == Op.EXISTS ? Op.DIAMOND : Op.BOX, Closure.BELOW, body);
      }
      default -> null;
    };
  }

  private static TreeAutomaton summaries(Workspace space, Formula meaning, Formula atRoot) {
    return new Summaries(space, meaning, new TwoWayAutomaton(atRoot, space.bdd.budget()), true);
  }

  private Part part(Formula f) {
    Part part = compiled.get(f);
    if (part == null) {
      try {
        space.bdd.budget().check();
        part = build(f);
      } catch (BudgetException e) {
        throw e.blaming(f.brief());
      }
      compiled.put(f, part);
    }
    return part;
  }

  private Part build(Formula f) {
    return switch (f.op()) {
      case TRUE, FALSE -> finish(true, () -> new Constant(space, f.op() == Op.TRUE));
      case AT, REACHES -> atom(f);
      case SAME ->
          throw new InputException(
              "this query compares data, in "
                  + f.brief()
                  + ", which no finite automaton can; search and lint take that anywhere but under a quantifier over sets");
      case NOT -> restrict(f, complement(part(f.body())), f.freeNodes());
      case AND -> junction(f, f.operands());
      case OR, IFF -> restrict(f, junction(f, f.operands()), f.freeNodes());
      case EXISTS, FORALL -> quantified(f);
      default -> throw new IllegalArgumentException("not wMSO in normal form: " + f.brief());
    };
  }

  private Part atom(Formula f) {
    if (f.op() == Op.AT && f.body().op() == Op.WITHIN) return within(f);
    Counting count =
        f.op() == Op.AT && f.body().op() == Op.DEFINED ? f.body().definition().count() : null;
    if (count != null) return atLeast(f, count);
    Formula unfolded = unfolding.of(f);
    if (unfolded != null) return part(unfolded);
    Formula body =
        f.op() == Op.AT ? f.body() : Formula.diamond(f.path(), Formula.marked(f.other()));
    Formula atRoot =
        Formula.diamond(Closure.BELOW, Formula.and(Formula.marked(f.variable()), body));
    // The restriction goes in before any exploring, or trees with many marks would be explored too.
    return finish(
        true,
        () -> {
          TreeAutomaton automaton = summaries(space, f, atRoot);
          for (String variable : f.freeNodes()) {
            automaton = new Product(f, Op.AND, new Singleton(space, variable), automaton);
          }
          return automaton;
        });
  }

  /**
   * The counted nodes become a set that is tied to their formula, and is projected away once it has
   * been counted.
   */
  private Part atLeast(Formula f, Counting count) {
    Formula counted = new NormalForm(space.bdd.budget()).of(WordPaths.onLeaves(count.counted()));
    String set = "Counted'";
    Part tie =
        part(
            Formula.forall(
                "z'",
                Formula.of(
                    Op.IFF, Formula.at("z'", Formula.marked(set)), Formula.at("z'", counted))));
    Part both =
        finish(
            tie.explicit(),
            () ->
                new Product(
                    f,
                    Op.AND,
                    tie.automaton(),
                    new Counter(space, f, f.variable(), count.least(), set)));
    return restrict(
        f, finish(both.explicit(), () -> new Projection(f, set, both.automaton())), f.freeNodes());
  }

  private Part within(Formula f) {
    Part sentence =
        part(
            Formula.exists(
                f.variable(),
                Formula.at(f.variable(), Formula.and(Formula.ROOT, f.body().body()))));
    return finish(
        sentence.explicit(),
        () ->
            new Product(
                f,
                Op.AND,
                new Singleton(space, f.variable()),
                new Within(f, f.variable(), sentence.automaton())));
  }

  /** Joins by halves, so that a long junction of lazy parts stays shallow. */
  private Part junction(Formula f, List<Formula> operands) {
    if (operands.size() == 1) return part(operands.get(0));
    int half = (operands.size() + 1) / 2;
    Part left = junction(f, operands.subList(0, half));
    Part right = junction(f, operands.subList(half, operands.size()));
    return finish(
        left.explicit() && right.explicit(),
        () -> new Product(f, f.op(), left.automaton(), right.automaton()));
  }

  private Part quantified(Formula f) {
    Formula atRoot = atRoot(f);
    if (atRoot != null) return finish(true, () -> summaries(space, f, atRoot));
    boolean universal = f.op() == Op.FORALL;
    Part body = part(universal ? Formula.not(f.body()) : f.body());
    Part some = finish(body.explicit(), () -> new Projection(f, f.variable(), body.automaton()));
    return universal ? restrict(f, complement(some), f.freeNodes()) : some;
  }

  private Part complement(Part part) {
    return finish(part.explicit(), () -> new Complement(part.automaton()));
  }

  private Part restrict(Formula f, Part part, List<String> variables) {
    Part result = part;
    for (String variable : variables) {
      TreeAutomaton before = result.automaton();
      result =
          finish(
              result.explicit(),
              () -> new Product(f, Op.AND, new Singleton(space, variable), before));
    }
    return result;
  }

  private Part finish(boolean explicitParts, Supplier<TreeAutomaton> construction) {
    if (explicitParts && effort > 0) {
      try {
        return new Part(
            space.bdd.within(
                effort, () -> Minimizer.minimize(construction.get(), effort / WORK_PER_PAIR)),
            true);
      } catch (BudgetException e) {
        if (e.reason() == BudgetException.Reason.TIME
            || e.reason() == BudgetException.Reason.CANCELLED) {
          throw e;
        }
      }
    }
    // A fresh one, since the states of a failed exploration would count against the budget.
    return new Part(construction.get(), false);
  }
}
