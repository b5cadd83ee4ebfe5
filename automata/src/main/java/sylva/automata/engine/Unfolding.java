package sylva.automata.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Term;

/**
 * Takes the wMSO out of PDL atoms. A definition or {@code within} becomes a set variable that is
 * tied to its body, and a path through {@code tc} becomes its standard translation.
 */
final class Unfolding {
  private final Map<Formula, String> sets = new HashMap<>();
  private int fresh;

  /**
   * Returns a formula equivalent to an atom, {@code x:f} or {@code x <p> y}, or null if it is
   * plain.
   */
  @Nullable Formula of(Formula atom) {
    if (atom.op() == Op.REACHES && runsThroughTc(atom.path())) {
      return path(atom.variable(), atom.path(), atom.other());
    }
    Set<Formula> foreign = new LinkedHashSet<>();
    Formula result = (Formula) replace(atom, foreign, new HashMap<>());
    for (Formula part : foreign) {
      String node = part.op() == Op.DEFINED ? part.variable() : variable("z");
      Formula tie =
          Formula.forall(node, Formula.of(Op.IFF, member(node, set(part)), meaning(part, node)));
      result = Formula.exists(set(part), Formula.and(tie, result));
    }
    return foreign.isEmpty() ? null : result;
  }

  private Term replace(Term term, Set<Formula> foreign, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result != null) return result;
    if (term instanceof Formula f
        && (f.op() == Op.DEFINED
            || f.op() == Op.WITHIN
            || ((f.op() == Op.DIAMOND || f.op() == Op.BOX) && runsThroughTc(f.path())))) {
      foreign.add(f);
      result = Formula.marked(set(f));
    } else {
      List<Term> parts = new ArrayList<>();
      for (Term part : term.parts()) parts.add(replace(part, foreign, done));
      result = term.with(parts, term.variables());
    }
    done.put(term, result);
    return result;
  }

  private Formula meaning(Formula part, String node) {
    if (part.op() == Op.DEFINED && part.definition().count() == null) return part.body();
    if (part.op() == Op.DEFINED || part.op() == Op.WITHIN) return Formula.at(node, part);
    String end = variable("z");
    Formula reaches = Formula.reaches(node, part.path(), end);
    Formula there = Formula.at(end, part.body());
    return part.op() == Op.DIAMOND
        ? Formula.exists(end, Formula.and(reaches, there))
        : Formula.forall(end, Formula.or(Formula.not(reaches), there));
  }

  private Formula path(String from, PathFormula path, String to) {
    return switch (path.op()) {
      case UNION ->
          Formula.junction(
              Op.OR,
              path.operands().stream().map(choice -> Formula.reaches(from, choice, to)).toList());
      case SEQUENCE -> {
        List<PathFormula> steps = path.operands();
        int half = steps.size() / 2;
        yield through(
            from,
            PathFormula.junction(path.op(), steps.subList(0, half)),
            PathFormula.junction(path.op(), steps.subList(half, steps.size())),
            to);
      }
      case PLUS -> through(from, path.inner(), path.inner().star(), to);
      case STAR -> closure(from, "u", "v", Formula.reaches("u", path.inner(), "v"), to);
      default ->
          closure(from, path.variables().get(0), path.variables().get(1), path.formula(), to);
    };
  }

  private Formula through(String from, PathFormula first, PathFormula second, String to) {
    String middle = variable("z");
    return Formula.exists(
        middle,
        Formula.and(Formula.reaches(from, first, middle), Formula.reaches(middle, second, to)));
  }

  /** No set that holds the start and is closed under the step lacks the end. */
  private Formula closure(String from, String u, String v, Formula step, String to) {
    String set = variable("Z");
    Formula leaks =
        Formula.exists(
            u,
            Formula.exists(
                v,
                Formula.and(
                    step, member(u, set), Formula.at(v, Formula.not(Formula.marked(set))))));
    return Formula.not(
        Formula.exists(
            set,
            Formula.and(
                Formula.not(leaks),
                member(from, set),
                Formula.at(to, Formula.not(Formula.marked(set))))));
  }

  private static Formula member(String node, String set) {
    return Formula.at(node, Formula.marked(set));
  }

  private static boolean runsThroughTc(PathFormula path) {
    return path.subterms(term -> term instanceof Formula).stream()
        .anyMatch(term -> term instanceof PathFormula p && p.op() == PathFormula.PathOp.TC);
  }

  private String set(Formula part) {
    return sets.computeIfAbsent(part, key -> variable("Z"));
  }

  /** Returns a name that no query can spell. */
  private String variable(String letter) {
    return letter + "'" + ++fresh;
  }
}
