package sylva.logic.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import sylva.logic.core.Source;
import sylva.logic.formula.PathFormula;

/** The {@code .syl} libraries that come with Sylva. */
public final class Libraries {
  private static final String HEAD_CHILD = "head_child";

  private Libraries() {}

  /**
   * Tells whether an include names a library. A file of one's own called {@code ud} or {@code
   * ud.syl} comes first.
   */
  static boolean isMeant(String name, Source includer) {
    Path beside = includer.path().orElse(Path.of("here"));
    return name.equals("collins")
        || (name.equals("ud")
            && Stream.of("ud", "ud.syl")
                .noneMatch(
                    file ->
                        !includer.isConfined()
                            && Files.isRegularFile(beside.resolveSibling(file))));
  }

  static Source source(String name) {
    return Source.of(name, requireNonNull(Libraries.class.getResourceAsStream(name + ".syl")));
  }

  /** Returns the path that Tregex's head relations follow: the user's own, or that of Collins. */
  public static PathFormula headChild(Scope scope) {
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
