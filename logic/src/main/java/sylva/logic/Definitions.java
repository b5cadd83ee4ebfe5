package sylva.logic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.dialect.grew.Grew;
import sylva.logic.dialect.semgrex.SemgrexParser;
import sylva.logic.dialect.tregex.TregexParser;
import sylva.logic.support.Handle;
import sylva.logic.support.Handles;
import sylva.logic.syntax.ColumnParser;
import sylva.logic.syntax.DialectAdvice;
import sylva.logic.syntax.FormulaParser;
import sylva.logic.syntax.Libraries;
import sylva.logic.syntax.Scope;
import sylva.logic.syntax.StatementParser;
import sylva.logic.syntax.Statements;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.Text;
import sylva.logic.text.TypedText;
import sylva.logic.unicode.Unicode;

/** Named formulas, paths and rules, as {@code .syl} files state them. Immutable and thread-safe. */
@SuppressWarnings("exports")
public final class Definitions extends Handle<Scope> {
  /** The names that {@link #withLibrary} takes. */
  public static final List<String> LIBRARIES = List.of("collins", "ud");

  private static final Definitions STANDARD = new Definitions(Scope.standard());

  Definitions(Scope scope) {
    super(scope);
  }

  /**
   * Returns what is always defined: {@code preterminal}, {@code sibling}, {@code next}, {@code
   * later}, {@code next_word}.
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

  /** Returns these definitions and those of a bundled library: {@code collins} or {@code ud}. */
  public Definitions withLibrary(String name) {
    if (!LIBRARIES.contains(name)) {
      throw new InputException(
          "there is no library " + name + "; there are " + String.join(" and ", LIBRARIES));
    }
    return new Definitions(StatementParser.extendByLibrary(Handles.open(this), name));
  }

  /** Returns these definitions and the rule that a tree has a match of a query. */
  public Definitions withSome(String query) {
    return with(Source.of("rule", Statements.some(Handles.open(parse(query)), query)));
  }

  /** Returns these definitions and the rule that a tree has no match of a query. */
  public Definitions withNone(String query) {
    return withRule("none", query, "!" + Statements.bracketed(query));
  }

  /** Returns these definitions and the rule that a tree has nothing but matches of a query. */
  public Definitions withEvery(String query) {
    return withRule("every", query, query);
  }

  private Definitions withRule(String reading, String query, String body) {
    // Parsed alone first, so that an error has its place in what was written.
    parse(query);
    return with(Source.of("rule", Statements.rule(reading + " " + query, body)));
  }

  /**
   * Returns the statements in order, with those of an included file in the place of the include.
   */
  public List<Statement> statements() {
    return Handles.open(this).statements().stream().map(Statement::new).toList();
  }

  /**
   * Returns these definitions without the {@link #statements} at some indices, from 0. It is an
   * error if a later one uses them.
   */
  public Definitions without(IntPredicate indices) {
    return new Definitions(Statements.without(Handles.open(this), indices));
  }

  /** Returns the names of the formulas and paths that are defined. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(Handles.open(this).formulas().keySet());
    names.addAll(Handles.open(this).paths().keySet());
    return names;
  }

  /** Returns the statements as a {@code .syl} file, without comments. */
  public String toText() {
    return Statements.text(Handles.open(this));
  }

  /**
   * Writes {@link #toText}, whole or not at all. It is an error if a name is used before it is
   * defined, which a file does not allow.
   */
  public void write(Path file) {
    String text = toText();
    STANDARD.with(Source.of(file.toString(), text));
    AtomicFile.writeText(file, out -> out.write(text));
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
    Text query = new Text(file, line, Unicode.nfc(text));
    try {
      return new Query(FormulaParser.query(query, Handles.open(this)), text.strip());
    } catch (InputException e) {
      throw DialectAdvice.improve(e, query, Handles.open(this));
    }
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
        TregexParser.query(
            new Text(file, line, Unicode.nfc(pattern)),
            () -> Libraries.headChild(Handles.open(this))),
        null);
  }

  /**
   * Parses a Grew request. A search gives each occurrence as a match, with the request's names; a
   * name that falls on Grew's anchor has no node. Everywhere else the query says that a tree has an
   * occurrence.
   */
  public Query parseGrew(String request) {
    return parseGrew(request, "request", 1);
  }

  /** Parses a Grew request that starts at a line of a file, so that an error names that place. */
  public Query parseGrew(String request, String file, long line) {
    return new Query(Grew.query(new Text(file, line, Unicode.nfc(request))), request.strip());
  }

  /** Reads a Grew request from a file, in whatever encoding that has. */
  public Query parseGrew(Source request) {
    return parseGrew(TypedText.read(request).content(), request.name(), 1);
  }

  /** Parses a Semgrex pattern, as {@code semgrex{pattern}} would. */
  public Query parseSemgrex(String pattern) {
    return parseSemgrex(pattern, "pattern", 1);
  }

  /**
   * Parses a Semgrex pattern that starts at a line of a file, so that an error names that place.
   */
  public Query parseSemgrex(String pattern, String file, long line) {
    return new Query(SemgrexParser.query(new Text(file, line, Unicode.nfc(pattern))), null);
  }

  /**
   * Parses a query that starts at a line of a file, in the dialect {@code sylva}, {@code tregex},
   * {@code grew} or {@code semgrex}. Any other name is bad input; {@link CorpusSearch} reads whole
   * files.
   */
  public Query parseDialect(String dialect, String text, String file, long line) {
    return switch (dialect) {
      case "sylva" -> parse(text, file, line);
      case "tregex" -> parseTregex(text, file, line);
      case "grew" -> parseGrew(text, file, line);
      case "semgrex" -> parseSemgrex(text, file, line);
      default ->
          throw new InputException(
              "the dialects are sylva, tregex, grew, semgrex and, for a command file, corpussearch");
    };
  }

  /**
   * Parses a column: a key, a formula whose value is {@code true} or {@code false}, or named
   * values, as after the {@code =} of a statement {@code column}.
   */
  public Column parseColumn(String name, String specification) {
    return new Column(
        ColumnParser.column(
            name, new Text("column " + name, Unicode.nfc(specification)), Handles.open(this)));
  }

  /** Returns the study of some rows, with the columns that are stated here. */
  public Study study(Query rows) {
    return new Study(
        rows, Handles.open(this).columns().values().stream().map(Column::new).toList(), false);
  }

  /** Returns the study that is stated here; empty without a statement {@code rows}. */
  public Optional<Study> study() {
    return Optional.ofNullable(Handles.open(this).rows()).map(rows -> study(new Query(rows, null)));
  }

  /** Returns the rules, in the order stated. */
  public List<Rule> rules() {
    return rules(true);
  }

  /**
   * Returns the rules without those of bundled libraries, which are about treebanks and not about a
   * grammar.
   */
  public List<Rule> ownRules() {
    return rules(false);
  }

  private List<Rule> rules(boolean withBundled) {
    List<Rule> rules = new ArrayList<>();
    for (Scope.Stated stated : Handles.open(this).rules()) {
      if (stated.bundled() && !withBundled) continue;
      Query query = new Query(stated.query(), stated.text());
      Double weight = stated.weight();
      rules.add(
          weight == null
              ? Rule.hard(stated.name(), query)
              : stated.each()
                  ? Rule.softEach(stated.name(), query, weight)
                  : Rule.soft(stated.name(), query, weight));
    }
    return List.copyOf(rules);
  }
}
