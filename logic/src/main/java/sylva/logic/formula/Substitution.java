package sylva.logic.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Renames free variables without capture. */
public final class Substitution {
  private final Map<String, String> renaming;
  private final Map<Term, Term> done = new HashMap<>();

  private Substitution(Map<String, String> renaming) {
    this.renaming = renaming;
  }

  /** Replaces all the free variables that are keys at once. */
  public static Formula rename(Formula formula, Map<String, String> renaming) {
    return (Formula) new Substitution(renaming).apply(formula);
  }

  /** Puts arguments in the places of parameters. */
  public static Formula apply(Formula body, List<String> parameters, List<String> arguments) {
    Map<String, String> renaming = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) renaming.put(parameters.get(i), arguments.get(i));
    return rename(body, renaming);
  }

  private Term apply(Term term) {
    if (term.free().stream().allMatch(name -> renaming.getOrDefault(name, name).equals(name))) {
      return term;
    }
    Term known = done.get(term);
    if (known != null) return known;
    // Definitions and tc are closed, so the only binders that get here are quantifiers.
    boolean binds =
        term instanceof Formula f && (f.op() == Formula.Op.EXISTS || f.op() == Formula.Op.FORALL);
    Substitution inner = binds ? under(term) : this;
    List<Term> parts = new ArrayList<>();
    for (Term part : term.parts()) parts.add(inner.apply(part));
    Term result =
        term.with(
            parts,
            term.variables().stream()
                .map(name -> inner.renaming.getOrDefault(name, name))
                .toList());
    done.put(term, result);
    return result;
  }

  private Substitution under(Term binder) {
    Map<String, String> inner = new HashMap<>(renaming);
    Set<String> taken = new HashSet<>();
    for (String name : binder.free()) taken.add(renaming.getOrDefault(name, name));
    Set<String> captured = Set.copyOf(taken);
    taken.addAll(binder.variables());
    for (String name : binder.variables()) {
      inner.remove(name);
      if (captured.contains(name)) {
        String fresh = Names.fresh(name, taken);
        taken.add(fresh);
        inner.put(name, fresh);
      }
    }
    return inner.equals(renaming) ? this : new Substitution(inner);
  }
}
