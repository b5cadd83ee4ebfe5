package sylva.logic;

import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.logic.syntax.FormulaParser;
import sylva.logic.syntax.Scope;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/** A path of PDL, for building queries in code. Immutable and thread-safe. */
public final class Axis {
  /** To any child. */
  public static final Axis DOWN = new Axis(PathFormula.DOWN);

  /** To the parent. */
  public static final Axis UP = new Axis(PathFormula.UP);

  /** To the next sibling. */
  public static final Axis RIGHT = new Axis(PathFormula.RIGHT);

  /** To the previous sibling. */
  public static final Axis LEFT = new Axis(PathFormula.LEFT);

  /** To the node itself. */
  public static final Axis SELF = new Axis(PathFormula.SELF);

  /** From a word to the next one in the sentence. */
  public static final Axis NEXT_WORD = new Axis(PathFormula.NEXT_WORD);

  private final PathFormula path;

  private Axis(PathFormula path) {
    Query.checkDepth(path);
    this.path = path;
  }

  /** Parses a path that uses only the standard definitions. */
  public static Axis parse(String text) {
    return new Axis(FormulaParser.path(new Text("path", Unicode.nfc(text)), Scope.standard()));
  }

  /** Returns {@code this;next}. */
  public Axis then(Axis next) {
    return new Axis(PathFormula.sequence(path, next.path));
  }

  /** Returns {@code this;condition?}. */
  public Axis where(Query condition) {
    return then(new Axis(PathFormula.test(condition.nodeFormula())));
  }

  /** Returns {@code this | other}. */
  public Axis or(Axis other) {
    return new Axis(PathFormula.union(path, other.path));
  }

  /** Returns {@code this*}. */
  public Axis star() {
    return new Axis(path.star());
  }

  /** Returns {@code this+}. */
  public Axis plus() {
    return new Axis(path.plus());
  }

  /** Returns {@code this^-1}. */
  public Axis converse() {
    return new Axis(path.converse());
  }

  /** Returns the node formula {@code <this>body}. */
  public Query some(Query body) {
    return Query.of(Formula.diamond(path, body.nodeFormula()));
  }

  /** Returns the node formula {@code [this]body}. */
  public Query all(Query body) {
    return Query.of(Formula.box(path, body.nodeFormula()));
  }

  /** Returns the wMSO formula {@code from <this> to}. */
  public Query leads(String from, String to) {
    return Query.of(Formula.reaches(Query.variable(from, false), path, Query.variable(to, false)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axis that && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
