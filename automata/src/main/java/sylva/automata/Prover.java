package sylva.automata;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.Emptiness;
import sylva.automata.engine.FormulaCompiler;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.engine.Workspace;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;

/**
 * Decides questions about all finite trees. An answer that rests on a tree comes with a smallest
 * one, with the plainest labels; no tree means that there is none. Thread-safe.
 *
 * <p>Each method throws {@link BudgetException} if it cannot tell within the budget, and {@link
 * InputException} for a test that it cannot reason about, such as a regex with a back-reference.
 */
public final class Prover {
  /** Minimising one subformula may take this share of all the work that the budget allows. */
  private static final long EFFORT_PER_STATE = 200;

  private final Budget budget;

  private final int largeTest;

  private Prover(Budget budget) {
    this(budget, Abstraction.LARGE);
  }

  /** Tests of more than so many subterms are left out at first. */
  Prover(Budget budget, int largeTest) {
    this.budget = budget;
    this.largeTest = largeTest;
  }

  /** Returns a prover with the standard budget. */
  public static Prover standard() {
    return new Prover(Budget.standard());
  }

  /** Returns a prover that works within a budget. */
  public static Prover within(Budget budget) {
    return new Prover(budget);
  }

  /** Returns a match of the query; empty if it is unsatisfiable. */
  public Optional<Witness> witness(Query query) {
    return solve(Handles.open(query));
  }

  /** Returns a node or tuple that the query does not match; empty if it is valid. */
  public Optional<Witness> counterexample(Query query) {
    return solve(Handles.open(query).complement());
  }

  /**
   * Returns a match of the premise that is none of the conclusion; empty if the implication is
   * valid. Variables pair by name, and a node formula pairs with the other side's one variable.
   */
  public Optional<Witness> counterexampleToImplication(Query premise, Query conclusion) {
    return solve(joined(Op.IMPLIES, Handles.open(premise), Handles.open(conclusion)).complement());
  }

  /** Returns a match of just one of the queries; empty if they are equivalent. */
  public Optional<Witness> counterexampleToEquivalence(Query left, Query right) {
    return solve(joined(Op.IFF, Handles.open(left), Handles.open(right)).complement());
  }

  /** Shows how a query becomes an automaton. */
  public Explanation explain(Query query) {
    return Limits.withinHeap(() -> new Explanation(Handles.open(query), budget, effort()));
  }

  private long effort() {
    return Math.max(FormulaCompiler.EFFORT_FOR_RUNS, EFFORT_PER_STATE * budget.maxStates());
  }

  private static Selection joined(Op op, Selection left, Selection right) {
    List<String> variables = left.isNodeFormula() ? right.variables() : left.variables();
    return new Selection(Formula.of(op, paired(left, right), paired(right, left)), variables);
  }

  private static Formula paired(Selection side, Selection other) {
    if (side.formula().sort() == Formula.Sort.EITHER) return side.formula();
    if (side.isNodeFormula() && other.isNodeFormula()) return side.formula();
    if (side.isNodeFormula() && other.variables().size() == 1) {
      return Formula.at(other.variables().get(0), side.formula());
    }
    if (!side.isNodeFormula()
        && (other.isNodeFormula()
            || Set.copyOf(side.variables()).equals(Set.copyOf(other.variables())))) {
      return side.formula();
    }
    throw new InputException(
        "the two queries must select the same kind of thing, but one selects "
            + describe(side)
            + " and the other "
            + describe(other));
  }

  private static String describe(Selection query) {
    if (query.isNodeFormula()) return "nodes";
    return query.variables().isEmpty() ? "trees" : "(" + String.join(", ", query.variables()) + ")";
  }

  private Optional<Witness> solve(Selection query) {
    try {
      return Limits.withinHeap(
          () -> smallest(query.some()).map(tree -> Witness.in(tree, query, budget).orElseThrow()));
    } catch (BudgetException e) {
      throw e.blaming(query.formula().brief());
    }
  }

  private Optional<Tree> smallest(Formula sentence) {
    Formula normal = new NormalForm(budget).of(sentence);
    if (WordPaths.occurIn(normal)) {
      throw WordPaths.notRegular("for phrase trees, say it with next or later");
    }
    return new Abstraction(normal, largeTest, budget).smallest(this::smallestExactly);
  }

  private Optional<Tree> smallestExactly(Formula normal) {
    Workspace space = Workspace.forProofs(new Alphabet(normal.tests()), budget);
    TreeAutomaton automaton = FormulaCompiler.lazyPdl(space, normal);
    if (automaton == null) {
      // The search tries all marks anyway, so outer existential quantifiers need no projection.
      Formula body = normal;
      while (body.op() == Op.EXISTS) body = body.body();
      automaton = new FormulaCompiler(space, effort()).compile(body, List.of());
    }
    return Emptiness.smallest(automaton);
  }
}
