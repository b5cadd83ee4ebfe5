package sylva.logic.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.syntax.Scope.Definition;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.text.TypedText;

/** Parses the statements of a {@code .syl} file, and of those that it includes. */
public final class StatementParser {
  /** The version of the language. A file may state the one that it needs in its first line. */
  public static final int VERSION = 1;

  public static final String HEADER = "# sylva-definitions ";

  private static final int MAX_INCLUDES = 1000;
  private static final int MAX_INCLUDE_DEPTH = 100;

  /**
   * What may change when a file is written again: a soft rule's weight, or an included file's name.
   *
   * @param rule the rule's index in the scope, or -1
   */
  public record Passage(int start, int end, int rule, @Nullable Path included) {}

  /** A scope with a file's statements added, and the passages of that file itself, in order. */
  public record Read(Scope scope, List<Passage> passages) {}

  private final Scope scope;
  private final List<Passage> passages = new ArrayList<>();
  private final Deque<Path> including = new ArrayDeque<>();
  private int includes;
  private boolean inLibrary;

  private StatementParser(Scope scope) {
    this.scope = scope;
  }

  /** Returns the scope with a source's statements added. The given scope is not changed. */
  public static Scope extend(Scope scope, Source source) {
    return read(scope, source, TypedText.read(source)).scope();
  }

  /** As {@link #extend}, given the source's text. */
  public static Read read(Scope scope, Source source, Text text) {
    StatementParser parser = new StatementParser(scope.copy());
    parser.file(source, text);
    return new Read(parser.scope, List.copyOf(parser.passages));
  }

  /** Returns the scope with a bundled library added. */
  public static Scope extendByLibrary(Scope scope, String name) {
    StatementParser parser = new StatementParser(scope.copy());
    parser.scope.log(new Scope.Statement("include", name, "include " + Names.quoted(name)));
    parser.library(name);
    return parser.scope;
  }

  private void library(String name) {
    inLibrary = true;
    file(Libraries.source(name), Text.read(Libraries.source(name)));
    inLibrary = false;
  }

  private void file(Source source, Text text) {
    if (text.content().startsWith(HEADER)) {
      String version =
          text.content().lines().findFirst().orElseThrow().substring(HEADER.length()).strip();
      if (!version.equals(String.valueOf(VERSION))) {
        throw text.error(
            HEADER.length(),
            "this file needs version "
                + version
                + " of the language, and this Sylva reads version "
                + VERSION
                + "; upgrade Sylva");
      }
    }
    Tokens tokens = new Tokens(text);
    Map<String, Token> labels = new HashMap<>();
    while (!tokens.atEnd()) {
      Token start = tokens.peek();
      if (!startsStatement(tokens, 0)) {
        throw tokens.expected("def, path, rule, include, rows or column");
      }
      FormulaParser parser = new FormulaParser(tokens, scope);
      parser.bundled = inLibrary;
      tokens.next();
      if (start.is("include")) {
        include(start, source, tokens);
      } else if (start.kind() == Kind.NAME) {
        study(start, tokens, parser);
      } else if (start.is("rule")) {
        rule(start, tokens, parser);
      } else {
        definition(start, tokens, parser, labels);
      }
      parser.labels().forEach(labels::putIfAbsent);
      if (!tokens.atEnd() && !startsStatement(tokens, 0)) {
        throw start.is("include") || start.is("path")
            ? tokens.expected("the next statement")
            : parser.unfinished();
      }
    }
  }

  /** {@code rows} and {@code column} are not reserved, so what follows them tells. */
  static boolean startsStatement(Tokens tokens, int ahead) {
    Token token = tokens.peek(ahead);
    return (token.isName("rows") && tokens.peek(ahead + 1).is("="))
        || (token.isName("column") && tokens.peek(ahead + 2).is("="))
        || token.is("def")
        || token.is("path")
        || token.is("rule")
        || token.is("include");
  }

  private void definition(
      Token start, Tokens tokens, FormulaParser parser, Map<String, Token> labels) {
    String name = tokens.expect(Kind.NAME, "a name").value();
    List<String> parameters = List.of();
    if (start.is("def") && tokens.accept("(")) {
      parameters = parser.variables().bind();
      tokens.expect(")", "after the parameters");
    }
    tokens.expect("=", "after the name");
    Term body =
        start.is("path")
            ? parser.paths().path()
            : parameters.isEmpty() ? parser.formula() : parser.msoFormula(parameters.get(0));
    parser.variables().requireAllBound();
    if (start.is("def")) {
      Token recursive = parser.labels().get(name);
      if (recursive != null) {
        throw tokens.error(
            recursive,
            name
                + " is used in its own definition, and recursion is not allowed; repeat with a starred path, or write \""
                + name
                + "\" for the label");
      }
      Token early = labels.get(name);
      if (early != null) {
        throw tokens.error(
            early,
            name
                + " is used before its definition; move the definition up, or write \""
                + name
                + "\" for the label");
      }
    }
    // A constant with parameters is wMSO all the same.
    if (!parameters.isEmpty() && body instanceof Formula f && f.sort() == Formula.Sort.EITHER) {
      body = Formula.exists(Names.fresh("x", parameters), f);
    }
    scope.define(new Definition(name, parameters, body, tokens.source(start, tokens.peek(-1))));
    log(start, name, tokens);
  }

  private void rule(Token start, Tokens tokens, FormulaParser parser) {
    String name = tokens.expect(Kind.STRING, "the rule's name in quotes").value();
    Token number = tokens.accept("weight") ? tokens.expect(Kind.NUMBER, "a number") : null;
    Double weight = number == null ? null : weight(number, tokens);
    boolean each = tokens.peek().isName("each");
    if (each && weight == null) {
      throw tokens.error(tokens.peek(), "each goes with a weight, as in: weight 0.5 each");
    }
    if (each) tokens.next();
    tokens.expect("=", "after the rule's name");
    Token first = tokens.peek();
    Selection query = parser.selection(parser.formula());
    Scope.Stated stated =
        new Scope.Stated(
            name, weight, each, query, tokens.source(first, tokens.peek(-1)), inLibrary);
    if (scope.state(stated)) log(start, name, tokens);
    if (number != null && isInFirstFile()) {
      passages.add(new Passage(number.start(), number.end(), scope.rules().indexOf(stated), null));
    }
  }

  private void study(Token start, Tokens tokens, FormulaParser parser) {
    Token name = start.isName("rows") ? start : tokens.next();
    if (name.kind() == Kind.SYMBOL || name.value().isEmpty()) {
      throw tokens.error(name, "a column needs a name");
    }
    tokens.next();
    if (start.isName("rows")) {
      scope.setRows(parser.selection(parser.formula()));
    } else {
      scope.add(new ColumnParser(tokens, scope, parser).column(name.value()));
    }
    log(start, name.value(), tokens);
  }

  private void log(Token start, String name, Tokens tokens) {
    if (!inLibrary) {
      scope.log(new Scope.Statement(start.value(), name, tokens.source(start, tokens.peek(-1))));
    }
  }

  private boolean isInFirstFile() {
    return including.isEmpty() && !inLibrary;
  }

  private static Double weight(Token number, Tokens tokens) {
    double weight = Numbers.parse(number.value());
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw tokens.error(number, "a rule's weight is a number, never negative");
    }
    return weight;
  }

  private void include(Token start, Source source, Tokens tokens) {
    Token name = tokens.expect(Kind.STRING, "a file or library name in quotes");
    if (Libraries.isMeant(name.value(), source)) {
      log(start, name.value(), tokens);
      library(name.value());
      return;
    }
    if (source.isConfined()) {
      throw tokens.error(name, "no file can be included here, only the libraries collins and ud");
    }
    if (++includes > MAX_INCLUDES || including.size() >= MAX_INCLUDE_DEPTH) {
      throw tokens.error(
          name,
          "more than "
              + MAX_INCLUDES
              + " includes, or "
              + MAX_INCLUDE_DEPTH
              + " within each other, which is the limit");
    }
    try {
      Path file = source.path().orElse(Path.of("here")).resolveSibling(name.value());
      if (!Files.isRegularFile(file)) file = Path.of(file + ".syl");
      if (!Files.isRegularFile(file)) {
        throw tokens.error(name, "no such file or bundled library: " + name.value());
      }
      Path real = file.toRealPath();
      if (including.contains(real)) throw tokens.error(name, name.value() + " includes itself");
      if (isInFirstFile()) passages.add(new Passage(name.start(), name.end(), -1, file));
      including.push(real);
      Source included = source.at(file);
      file(included, TypedText.read(included));
      including.pop();
    } catch (IOException | InvalidPathException e) {
      throw tokens.error(name, "cannot open " + name.value() + ": " + e.getMessage());
    }
  }
}
