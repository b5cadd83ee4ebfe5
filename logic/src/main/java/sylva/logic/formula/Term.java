package sylva.logic.formula;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;

/**
 * What formulas and paths share. Terms are immutable and interned, so equal ones are one object,
 * and definitions that use each other make a graph of linear size rather than a tree.
 */
public abstract sealed class Term permits Formula, PathFormula {
  /** The deepest nesting that a query may have, with its definitions written out. */
  public static final int MAX_DEPTH = 1000;

  private static final Map<Term, WeakReference<Term>> INTERNED = new WeakHashMap<>();

  private final Enum<?> operator;
  private final List<? extends Term> parts;
  private final List<String> variables;
  private final @Nullable Object payload;
  private final Set<String> free;
  private final int hash;
  private final int depth;

  Term(
      Enum<?> operator,
      List<? extends Term> parts,
      List<String> variables,
      @Nullable Object payload,
      boolean binds) {
    this.operator = operator;
    this.parts = List.copyOf(parts);
    this.variables = List.copyOf(variables);
    this.payload = payload;
    int mixed = Objects.hash(operator.name(), variables, payload);
    int deepest = 0;
    Set<String> names = new LinkedHashSet<>(variables);
    for (Term part : parts) {
      mixed = Integer.rotateLeft((mixed + part.hash) * 0x9e3779b1, 13);
      deepest = Math.max(deepest, part.depth);
      names.addAll(part.free);
    }
    if (binds) variables.forEach(names::remove);
    this.free = names.isEmpty() ? Set.of() : Collections.unmodifiableSet(names);
    this.hash = mixed;
    this.depth = deepest + 1;
  }

  static synchronized Term intern(Term term) {
    WeakReference<Term> reference = INTERNED.get(term);
    Term known = reference == null ? null : reference.get();
    if (known != null) return known;
    INTERNED.put(term, new WeakReference<>(term));
    return term;
  }

  /** Returns the direct subterms of either kind. */
  public final List<? extends Term> parts() {
    return parts;
  }

  /** Returns the variables that this operator itself names or binds. */
  public final List<String> variables() {
    return variables;
  }

  /** Returns the free variables, in order of first appearance. */
  public final Set<String> free() {
    return free;
  }

  public final int depth() {
    return depth;
  }

  final @Nullable Object payload() {
    return payload;
  }

  /** Returns the same operator over other parts and variables. */
  public abstract Term with(List<? extends Term> newParts, List<String> newVariables);

  /**
   * Returns each distinct subterm once, outermost and leftmost first, not entering {@code opaque}
   * ones.
   */
  public final List<Term> subterms(Predicate<Term> opaque) {
    Set<Term> seen = new LinkedHashSet<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (seen.add(term) && !opaque.test(term)) {
        for (int i = term.parts.size() - 1; i >= 0; i--) pending.push(term.parts.get(i));
      }
    }
    return List.copyOf(seen);
  }

  public final List<Term> subterms() {
    return subterms(term -> false);
  }

  /** Compares one level deep, which suffices since parts are interned. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public final boolean equals(@Nullable Object object) {
    if (this == object) return true;
    if (!(object instanceof Term other)
        || hash != other.hash
        || operator != other.operator
        || parts.size() != other.parts.size()) {
      return false;
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) != other.parts.get(i)) return false;
    }
    return variables.equals(other.variables) && Objects.equals(payload, other.payload);
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  /** Returns text that parses back, given the same definitions. */
  @Override
  public final String toString() {
    return Printer.print(this, Printer.LONG);
  }

  /** Returns text of about two lines at most, for messages. */
  public final String brief() {
    return Printer.print(this, Printer.BRIEF);
  }

  /**
   * Refuses a translation that is too deep, with the error that {@code fault} makes of the end of a
   * sentence.
   */
  public final void requireShallow(Function<String, InputException> fault) {
    if (depth() > MAX_DEPTH) {
      throw fault.apply(
          "becomes a formula more than " + MAX_DEPTH + " levels deep, which is the limit");
    }
  }
}
