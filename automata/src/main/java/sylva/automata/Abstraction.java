package sylva.automata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.automata.run.TupleSelector;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Semantics;
import sylva.logic.formula.Term;
import sylva.logic.trees.IndexedTree;

/**
 * Finds a smallest tree for a sentence without looking into its large tests, such as a table of
 * heads, where they play no part.
 *
 * <p>Each such test becomes an attribute that any node may have or lack. Every real tree, with the
 * attributes where the tests hold, is then still a model. So if there is no model there is no tree,
 * and a smallest model that is real is a smallest tree. Of a model that is not, the tests that it
 * got wrong are put back, and the search runs again.
 */
final class Abstraction {
  /** The subterms from which a test is worth leaving out. */
  static final int LARGE = 60;

  /** Models are checked by the plain semantics, whose tables are quadratic. */
  private static final int LARGEST_MODEL = 100;

  /** No query can spell an attribute that starts so. */
  private static final String PREFIX = "\ntest";

  private final Formula normal;
  private final Budget budget;
  private final NormalForm normalForm;

  /**
   * The tests that are still left out, with their attributes. Of a test and its negation, just one
   * is here.
   */
  private final Map<Formula, String> hidden = new LinkedHashMap<>();

  /** The large paths between a node and its child, each with the test of the child. */
  private final Map<PathFormula, Formula> steps = new HashMap<>();

  private final Map<PathFormula, Reach> reaches = new HashMap<>();

  /** Where a path can end. A sibling may be the node itself. */
  private enum Reach {
    SELF,
    SIBLING,
    CHILD,
    OTHER;

    boolean staysLevel() {
      return this == SELF || this == SIBLING;
    }

    Reach then(Reach next) {
      return this == SELF ? next : next.staysLevel() ? this : OTHER;
    }

    Reach or(Reach other) {
      return this == other ? this : staysLevel() && other.staysLevel() ? SIBLING : OTHER;
    }
  }

  /** The sentence is in normal form. */
  Abstraction(Formula normal, int large, Budget budget) {
    this.normal = normal;
    this.budget = budget;
    this.normalForm = new NormalForm(budget);
    Predicate<Term> isLarge =
        term ->
            term instanceof PathFormula path
                && path.free().isEmpty()
                && testOf(path) != null
                && path.subterms().size() > large
                && requireNonNull(testOf(path)).isPurePdl();
    for (Term term : normal.subterms(isLarge)) {
      if (!isLarge.test(term)) continue;
      PathFormula path = (PathFormula) term;
      Formula test = requireNonNull(testOf(path));
      if (!hidden.containsKey(normalForm.not(test))) {
        hidden.putIfAbsent(test, PREFIX + hidden.size());
      }
      if (path.op() != PathFormula.PathOp.TEST) steps.put(path, test);
    }
  }

  /**
   * Returns all that there is to know of a path if that is one node formula, or null. A node has
   * one parent, so a path that always leads to a child is a step down and a test of that child.
   */
  private @Nullable Formula testOf(PathFormula path) {
    if (path.op() == PathFormula.PathOp.TEST) return path.formula();
    PathFormula converse = normalForm.converse(path);
    PathFormula upward =
        reach(path) == Reach.CHILD ? converse : reach(converse) == Reach.CHILD ? path : null;
    return upward == null ? null : Formula.diamond(upward, Formula.TRUE);
  }

  private Reach reach(PathFormula path) {
    Reach known = reaches.get(path);
    if (known == null) {
      known =
          switch (path.op()) {
            case SELF, TEST -> Reach.SELF;
            case LEFT, RIGHT -> Reach.SIBLING;
            case DOWN -> Reach.CHILD;
            case STAR, PLUS -> reach(path.inner()).staysLevel() ? reach(path.inner()) : Reach.OTHER;
            case SEQUENCE ->
                path.operands().stream().map(this::reach).reduce(Reach.SELF, Reach::then);
            case UNION -> path.operands().stream().map(this::reach).reduce(Reach::or).orElseThrow();
            default -> Reach.OTHER;
          };
      reaches.put(path, known);
    }
    return known;
  }

  /** {@code solver} finds a smallest tree for a sentence in normal form. */
  Optional<Tree> smallest(Function<Formula, Optional<Tree>> solver) {
    while (!hidden.isEmpty()) {
      Optional<Tree> model;
      try {
        model = solver.apply(normalForm.of((Formula) replace(normal, new HashMap<>())));
      } catch (BudgetException e) {
        // A free attribute can cost more states than the test that it stands for.
        if (e.reason() != BudgetException.Reason.STATES) throw e;
        break;
      }
      if (model.isEmpty()) return model;
      if (model.get().size() > LARGEST_MODEL) break;
      Tree tree = withoutStandIns(model.get());
      if (!putBackWrongTests(model.get(), tree)
          || TupleSelector.first(
                  new Selection(Formula.exists("x", normal), List.of()), tree, budget)
              != null) {
        return Optional.of(tree);
      }
    }
    return solver.apply(normal);
  }

  private Term replace(Term term, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result != null) return result;
    Formula standIn = term instanceof Formula f ? standInFor(f) : null;
    Formula child = steps.containsKey(term) ? standInFor(requireNonNull(steps.get(term))) : null;
    if (standIn != null) {
      result = standIn;
    } else if (child != null) {
      PathFormula down = PathFormula.sequence(PathFormula.DOWN, PathFormula.test(child));
      result = reach((PathFormula) term) == Reach.CHILD ? down : down.converse();
    } else {
      List<Term> parts = new ArrayList<>();
      for (Term part : term.parts()) parts.add(replace(part, done));
      result = term.with(parts, term.variables());
    }
    done.put(term, result);
    return result;
  }

  private @Nullable Formula standInFor(Formula f) {
    String attribute = hidden.get(f);
    if (attribute != null) return standIn(attribute);
    String ofNegation = f.sort() == Formula.Sort.NODE ? hidden.get(normalForm.not(f)) : null;
    return ofNegation == null ? null : Formula.not(standIn(ofNegation));
  }

  private static Formula standIn(String attribute) {
    return Formula.passes(LabelTest.exact(attribute, ""));
  }

  /** Returns whether the model got any test wrong. */
  private boolean putBackWrongTests(Tree model, Tree tree) {
    Semantics claimed = new Semantics(model);
    Semantics real = new Semantics(tree);
    return hidden
        .entrySet()
        .removeIf(
            test ->
                !claimed
                    .select(Selection.of(standIn(test.getValue())))
                    .equals(real.select(Selection.of(test.getKey()))));
  }

  private static Tree withoutStandIns(Tree model) {
    IndexedTree nodes = new IndexedTree(model);
    return requireNonNull(
        nodes.rebuild(
            (node, children) -> {
              Map<String, String> attributes = new HashMap<>(nodes.node(node).attributes());
              attributes.keySet().removeIf(name -> name.startsWith(PREFIX));
              return Tree.of(nodes.label(node), children).withAttributes(attributes);
            }));
  }
}
