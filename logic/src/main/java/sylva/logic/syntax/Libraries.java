package sylva.logic.syntax;

import static java.util.Objects.requireNonNull;

import sylva.logic.core.Source;
import sylva.logic.formula.PathFormula;

/** The {@code .syl} libraries that come with Sylva. */
final class Libraries {
  private static final String HEAD_CHILD = "head_child";

  private Libraries() {}

  static boolean has(String name) {
    return name.equals("collins");
  }

  static Source source(String name) {
    return Source.of(name, requireNonNull(Libraries.class.getResourceAsStream(name + ".syl")));
  }

  /** Returns the path that Tregex's head relations follow: the user's own, or that of Collins. */
  static PathFormula headChild(Scope scope) {
    Scope.Definition own = scope.paths().get(HEAD_CHILD);
    return (PathFormula)
        (own != null ? own : requireNonNull(Collins.SCOPE.paths().get(HEAD_CHILD))).body();
  }

  /** Read on first use. */
  private static final class Collins {
    static final Scope SCOPE =
        StatementParser.extend(Scope.standard(), Source.of("heads", "include \"collins\""));
  }
}
