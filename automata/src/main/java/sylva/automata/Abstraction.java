package sylva.automata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.automata.run.TupleSelector;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Labels;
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
 * got wrong are put back, and the search runs again. A table of cases comes back piecemeal: first
 * the cases that applied get attributes of their own, and only then their tests.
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

  private final int large;

  /** The tests that were put back, and the cases that were taken out of their tables. */
  private final Set<Formula> revealed = new HashSet<>();

  private final Set<PathFormula> apart = new HashSet<>();

  /** The tests that this round leaves out. Of a test and its negation, just one is here. */
  private final Map<Formula, StandIn> hidden = new LinkedHashMap<>();

  /**
   * What a test is replaced by.
   *
   * @param cases for a step to a child, the paths whose union it is
   */
  private record StandIn(Formula attribute, List<PathFormula> cases) {
    /** The attribute of a step counts only below a node where the step can start. */
    Formula formula() {
      return cases.isEmpty()
          ? attribute
          : Formula.and(Formula.diamond(PathFormula.UP, guard(cases)), attribute);
    }
  }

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
    this.large = large;
  }

  private boolean isLarge(PathFormula path) {
    return path.free().isEmpty()
        && path.subterms().size() > large
        && Formula.diamond(path, Formula.TRUE).isPurePdl();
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
    while (true) {
      hidden.clear();
      Formula abstracted = (Formula) replace(normal, new HashMap<>());
      if (hidden.isEmpty()) break;
      Optional<Tree> model;
      try {
        model = solver.apply(normalForm.of(abstracted));
      } catch (BudgetException e) {
        // A free attribute can cost more states than the test that it stands for.
        if (e.reason() != BudgetException.Reason.STATES) throw e;
        break;
      }
      if (model.isEmpty()) return model;
      if (model.get().size() > LARGEST_MODEL) break;
      Tree tree = withoutStandIns(model.get());
      if (!putBackWrongTests(model.get(), tree) || isModel(tree)) return Optional.of(plainer(tree));
    }
    return solver.apply(normal);
  }

  private boolean isModel(Tree tree) {
    return TupleSelector.first(new Selection(Formula.exists("x", normal), List.of()), tree, budget)
        != null;
  }

  /**
   * A table's guards tell labels apart that the question does not, such as NP and NP#, so the plain
   * one is tried too.
   */
  private Tree plainer(Tree model) {
    Tree tree = model;
    for (int node = 0; node < model.size(); node++) {
      IndexedTree nodes = new IndexedTree(tree);
      int changed = node;
      String plain = Labels.basicCategory(nodes.label(node));
      if (plain.equals(nodes.label(node))) continue;
      Tree other =
          requireNonNull(
              nodes.rebuild(
                  (each, children) ->
                      each == changed
                          ? Tree.of(plain, children).withAttributes(nodes.node(each).attributes())
                          : nodes.copy(each, children)));
      if (isModel(other)) tree = other;
    }
    return tree;
  }

  private Term replace(Term term, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result != null) return result;
    result =
        term instanceof PathFormula path
            ? abstracted(path)
            : term instanceof Formula f ? known(f) : null;
    if (result == null) {
      List<Term> parts = new ArrayList<>();
      for (Term part : term.parts()) parts.add(replace(part, done));
      result = term.with(parts, term.variables());
    }
    done.put(term, result);
    return result;
  }

  /**
   * Returns the stand-in of a test that is left out already, or of its negation; otherwise null.
   */
  private @Nullable Formula known(Formula f) {
    StandIn own = hidden.get(f);
    if (own != null) return own.formula();
    StandIn opposite =
        f.sort() == Formula.Sort.NODE && !hidden.isEmpty() ? hidden.get(normalForm.not(f)) : null;
    return opposite == null ? null : Formula.not(opposite.formula());
  }

  /**
   * Returns what stands in for a large test, or a large step between parent and child; otherwise
   * null.
   */
  private @Nullable PathFormula abstracted(PathFormula path) {
    if (path.op() == PathFormula.PathOp.TEST) {
      Formula test = path.formula();
      if (revealed.contains(test) || revealed.contains(normalForm.not(test)) || !isLarge(path)) {
        return null;
      }
      Formula standIn = known(test);
      return PathFormula.test(standIn != null ? standIn : hide(test, List.of()));
    }
    boolean descends = reach(path) == Reach.CHILD;
    PathFormula down = descends ? path : normalForm.converse(path);
    if (reach(down) != Reach.CHILD || !isLarge(path)) return null;
    List<PathFormula> choices = new ArrayList<>();
    List<PathFormula> together = new ArrayList<>();
    for (PathFormula each :
        down.op() == PathFormula.PathOp.UNION ? down.operands() : List.of(down)) {
      if (apart.contains(each)) {
        choices.add(step(List.of(each)));
      } else {
        together.add(each);
      }
    }
    if (!together.isEmpty()) choices.add(step(together));
    PathFormula union = PathFormula.junction(PathFormula.PathOp.UNION, choices);
    return descends ? union : union.converse();
  }

  /**
   * A node has one parent, so a path that always leads to a child is a step down and a test of that
   * child.
   */
  private PathFormula step(List<PathFormula> cases) {
    PathFormula union = PathFormula.junction(PathFormula.PathOp.UNION, cases);
    Formula test = Formula.diamond(normalForm.converse(union), Formula.TRUE);
    return revealed.contains(test)
        ? union
        : PathFormula.sequence(
            PathFormula.test(guard(cases)), PathFormula.DOWN, PathFormula.test(hide(test, cases)));
  }

  private Formula hide(Formula test, List<PathFormula> cases) {
    return hidden
        .computeIfAbsent(
            test,
            key -> new StandIn(Formula.passes(LabelTest.exact(PREFIX + hidden.size(), "")), cases))
        .attribute();
  }

  /** Returns a small test that holds wherever one of some paths starts. */
  private static Formula guard(List<PathFormula> cases) {
    return Formula.junction(
        Formula.Op.OR,
        cases.stream()
            .map(
                each -> {
                  PathFormula first =
                      each.op() == PathFormula.PathOp.SEQUENCE ? each.operands().get(0) : each;
                  return first.op() == PathFormula.PathOp.TEST
                          && first.formula().subterms().stream()
                              .noneMatch(PathFormula.class::isInstance)
                      ? first.formula()
                      : Formula.TRUE;
                })
            .toList());
  }

  /** Returns whether the model got any test wrong. */
  private boolean putBackWrongTests(Tree model, Tree tree) {
    Semantics claimed = new Semantics(model);
    Semantics real = new Semantics(tree);
    boolean anyWrong = false;
    for (Map.Entry<Formula, StandIn> entry : hidden.entrySet()) {
      List<PathFormula> cases = entry.getValue().cases();
      for (PathFormula each : cases.isEmpty() ? List.of(PathFormula.SELF) : cases) {
        Formula applies =
            cases.isEmpty() ? Formula.TRUE : Formula.diamond(PathFormula.UP, guard(List.of(each)));
        if (claimed
            .select(Selection.of(Formula.and(applies, entry.getValue().attribute())))
            .equals(real.select(Selection.of(Formula.and(applies, entry.getKey()))))) {
          continue;
        }
        anyWrong = true;
        if (cases.size() > 1) {
          apart.add(each);
        } else {
          revealed.add(entry.getKey());
        }
      }
    }
    return anyWrong;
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
