package sylva.logic.syntax;

import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.RIGHT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Coding;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.formula.WordPaths;

/** The definitions in force and the rules stated so far. Immutable once it has been handed out. */
public final class Scope {
  /**
   * A named formula or path.
   *
   * @param source the statement as written
   */
  public record Definition(String name, List<String> parameters, Term body, String source) {}

  /**
   * A rule as stated.
   *
   * @param weight null for a hard rule
   * @param each whether the weight counts for each violation
   * @param text the formula as written
   * @param bundled whether a bundled library states it
   */
  public record Stated(
      String name,
      @Nullable Double weight,
      boolean each,
      Selection query,
      String text,
      boolean bundled) {}

  /**
   * A statement as written, with those of included files in the place of the include.
   *
   * @param keyword def, path, rule, rows, column, or include for a bundled library
   */
  public record Statement(String keyword, String name, String source) {}

  private final List<Statement> statements = new ArrayList<>();
  private final Map<String, Definition> formulas = new LinkedHashMap<>();
  private final Map<String, Definition> paths = new LinkedHashMap<>();
  private final List<Stated> rules = new ArrayList<>();

  private final Map<String, Coding> columns = new LinkedHashMap<>();
  private @Nullable Selection rows;

  private Scope() {}

  /** Returns the definitions that are always there. */
  public static Scope standard() {
    Scope scope = new Scope();
    scope.builtIn("def", "preterminal", Formula.diamond(DOWN, Formula.LEAF));
    scope.builtIn("path", "sibling", PathFormula.union(PathFormula.LEFT.plus(), RIGHT.plus()));
    scope.builtIn("path", "next", WordPaths.NEXT);
    scope.builtIn("path", "later", WordPaths.LATER);
    scope.builtIn("path", "next_word", PathFormula.NEXT_WORD);
    return scope;
  }

  private void builtIn(String keyword, String name, Term body) {
    define(new Definition(name, List.of(), body, keyword + " " + name + " = " + body));
  }

  Scope copy() {
    Scope copy = new Scope();
    copy.formulas.putAll(formulas);
    copy.paths.putAll(paths);
    copy.rules.addAll(rules);
    copy.columns.putAll(columns);
    copy.rows = rows;
    copy.statements.addAll(statements);
    return copy;
  }

  /** Returns the definitions alone. */
  public Scope withoutRules() {
    Scope copy = copy();
    copy.rules.clear();
    copy.statements.removeIf(statement -> statement.keyword().equals("rule"));
    return copy;
  }

  void define(Definition definition) {
    (definition.body() instanceof Formula ? formulas : paths).put(definition.name(), definition);
  }

  /** A file that is included twice states its rules once. */
  boolean state(Stated rule) {
    return !rules.contains(rule) && rules.add(rule);
  }

  void log(Statement statement) {
    statements.add(statement);
  }

  public List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  public Map<String, Definition> formulas() {
    return Collections.unmodifiableMap(formulas);
  }

  public Map<String, Definition> paths() {
    return Collections.unmodifiableMap(paths);
  }

  public List<Stated> rules() {
    return Collections.unmodifiableList(rules);
  }

  /** A later column of the same name takes the earlier one's place. */
  void add(Coding column) {
    columns.put(column.name(), column);
  }

  public Map<String, Coding> columns() {
    return Collections.unmodifiableMap(columns);
  }

  void setRows(Selection query) {
    rows = query;
  }

  public @Nullable Selection rows() {
    return rows;
  }
}
