package sylva.logic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import sylva.logic.core.Source;
import sylva.logic.support.Handle;
import sylva.logic.support.Handles;
import sylva.logic.syntax.FormulaParser;
import sylva.logic.syntax.Scope;
import sylva.logic.syntax.StatementParser;
import sylva.logic.syntax.TregexParser;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/** Named formulas, paths and rules, as {@code .syl} files state them. Immutable and thread-safe. */
@SuppressWarnings("exports")
public final class Definitions extends Handle<Scope> {
  private static final Definitions STANDARD = new Definitions(Scope.standard());

  private Definitions(Scope scope) {
    super(scope);
  }

  /**
   * Returns what is always defined: {@code preterminal}, {@code sibling}, {@code next}, {@code
   * later}.
   */
  public static Definitions standard() {
    return STANDARD;
  }

  /** Returns the standard definitions and those of a file. */
  public static Definitions read(Path file) {
    return STANDARD.with(Source.of(file));
  }

  /** Returns these definitions and those of a source, which may shadow them. */
  public Definitions with(Source source) {
    return new Definitions(StatementParser.extend(Handles.open(this), source));
  }

  /** Returns these definitions and the given statements, which may shadow them. */
  public Definitions with(String statements) {
    return with(Source.of("definitions", statements));
  }

  /** Returns the named formulas and paths alone. */
  public Definitions withoutRules() {
    return new Definitions(Handles.open(this).withoutRules());
  }

  /** Parses a query that may use these definitions. */
  public Query parse(String text) {
    return parse(text, "query", 1);
  }

  /** Parses a query that starts at a line of a file, so that an error names that place. */
  public Query parse(String text, String file, long line) {
    return new Query(
        FormulaParser.query(new Text(file, line, Unicode.nfc(text)), Handles.open(this)),
        text.strip());
  }

  /**
   * Parses a Tregex pattern, as {@code tregex{pattern}} would. Heads follow any {@code head_child}
   * here.
   */
  public Query parseTregex(String pattern) {
    return parseTregex(pattern, "pattern", 1);
  }

  /** Parses a Tregex pattern that starts at a line of a file, so that an error names that place. */
  public Query parseTregex(String pattern, String file, long line) {
    return new Query(
        TregexParser.query(new Text(file, line, Unicode.nfc(pattern)), Handles.open(this)), null);
  }

  /** Returns the rules, in the order stated. */
  public List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    for (Scope.Stated stated : Handles.open(this).rules()) {
      Query query = new Query(stated.query(), stated.text());
      Double weight = stated.weight();
      rules.add(
          weight == null
              ? Rule.hard(stated.name(), query)
              : Rule.soft(stated.name(), query, weight));
    }
    return List.copyOf(rules);
  }
}
