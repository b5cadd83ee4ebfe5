package sylva.logic.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import sylva.logic.core.InputException;
import sylva.logic.dialect.grew.Grew;
import sylva.logic.dialect.semgrex.SemgrexParser;
import sylva.logic.dialect.tregex.TregexParser;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Formula.Sort;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Names;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Substitution;
import sylva.logic.syntax.Scope.Definition;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Numbers;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;

/** Parses one formula or path, expands definitions, and checks sorts and variables. */
public final class FormulaParser {
  private static final List<String> CONNECTIVES = List.of("<->", "->", "|", "&");
  private static final List<Op> OPERATORS = List.of(Op.IFF, Op.IMPLIES, Op.OR, Op.AND);
  private static final Map<String, Formula> CONSTANTS =
      Map.of(
          "true",
          Formula.TRUE,
          "false",
          Formula.FALSE,
          "root",
          Formula.ROOT,
          "leaf",
          Formula.LEAF,
          "first",
          Formula.FIRST,
          "last",
          Formula.LAST);

  private final Tokens tokens;
  private final Scope scope;
  private final Variables variables;
  private final PathParser paths;

  /** Each name that was read as a label, at its first use. */
  private final Map<String, Token> labels = new LinkedHashMap<>();

  /** Whether the text is a bundled library. */
  boolean bundled;

  FormulaParser(Tokens tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
    this.variables = new Variables(tokens);
    this.paths = new PathParser(tokens, scope, this);
  }

  /** Parses a whole text as a query. */
  public static Selection query(Text text, Scope scope) {
    Tokens tokens = new Tokens(text);
    FormulaParser parser = new FormulaParser(tokens, scope);
    Formula formula = parser.formula();
    if (!tokens.atEnd()) throw parser.unfinished();
    return parser.selection(formula);
  }

  /** Parses a whole text as a path. */
  public static PathFormula path(Text text, Scope scope) {
    Tokens tokens = new Tokens(text);
    PathFormula path = new FormulaParser(tokens, scope).paths.path();
    if (!tokens.atEnd()) throw tokens.expected("; or | or the end of the path");
    return path;
  }

  Variables variables() {
    return variables;
  }

  PathParser paths() {
    return paths;
  }

  Map<String, Token> labels() {
    return labels;
  }

  InputException unfinished() {
    return tokens.peek().is(")")
        ? tokens.error(tokens.peek(), "this ) closes nothing")
        : tokens.expected("&, |, -> or <->");
  }

  Selection selection(Formula formula) {
    List<String> free = variables.ofQuery();

    if (formula.sort() != Sort.MSO) return Selection.of(formula);
    // An argument that a definition ignores is still a variable of the query.
    List<Formula> parts = new ArrayList<>(List.of(formula));
    for (String name : free) {
      if (!formula.free().contains(name)) parts.add(Formula.at(name, Formula.TRUE));
    }
    return new Selection(Formula.junction(Op.AND, parts), free);
  }

  Formula formula() {
    return binary(0);
  }

  /** Precedence climbing over the connectives from index {@code loosest} on. */
  private Formula binary(int loosest) {
    Formula left = unary();
    for (int level = connective(); level >= loosest; level = connective()) {
      Op op = OPERATORS.get(level);
      List<Formula> operands = new ArrayList<>(List.of(left));
      Formula sorted = left;
      do {
        Token connective = tokens.next();
        if (op == Op.IMPLIES) tokens.enter();
        Formula right = op == Op.IMPLIES ? tokens.leave(binary(level)) : binary(level + 1);
        sorted = sameSort(sorted, right, connective);
        operands.add(right);
      } while ((op == Op.AND || op == Op.OR) && connective() == level);
      left = tokens.shallow(Formula.junction(op, operands));
    }
    return left;
  }

  private int connective() {
    Token token = tokens.peek();
    return token.kind() != Kind.SYMBOL
        ? -1
        : CONNECTIVES.indexOf(token.is("→") ? "->" : token.value());
  }

  /** Returns whichever of the two has a definite sort. */
  private Formula sameSort(Formula left, Formula right, Token connective) {
    if (left.sort() == Sort.EITHER) return right;
    if (right.sort() == Sort.EITHER || right.sort() == left.sort()) return left;
    Formula node = left.sort() == Sort.NODE ? left : right;
    Formula other = left.sort() == Sort.NODE ? right : left;
    String variable = other.freeNodes().isEmpty() ? "x" : other.freeNodes().get(0);
    throw tokens.error(
        connective,
        "this joins a node formula to a wMSO formula; say which node is meant, as in "
            + Formula.at(variable, node).brief());
  }

  Formula unary() {
    Token token = tokens.peek();
    if (token.kind() == Kind.NAME) return named();
    if (token.kind() == Kind.TREGEX || token.kind() == Kind.GREW || token.kind() == Kind.SEMGREX) {
      return tokens.shallow(pattern(tokens.next()));
    }
    if (token.kind() == Kind.STRING && tokens.peek(1).is("=") && !token.value().isEmpty()) {
      return attribute();
    }
    if (token.kind() == Kind.STRING || token.isRegex()) return value(LabelTest.LABEL);
    Formula constant = token.kind() == Kind.KEYWORD ? CONSTANTS.get(token.value()) : null;
    if (constant != null) {
      tokens.next();
      return constant;
    }
    tokens.enter();
    if (tokens.accept("!")) return tokens.leave(Formula.not(unary()));
    if (tokens.accept("(")) {
      Formula inner = formula();
      tokens.expect(")", "or a connective");
      return tokens.leave(inner);
    }
    if (tokens.accept("<") || tokens.accept("[")) {
      PathFormula path = paths.path();
      tokens.expect(token.is("<") ? ">" : "]", "to end the path");
      return tokens.leave(
          Formula.of(token.is("<") ? Op.DIAMOND : Op.BOX, path, nodeFormula("after a path")));
    }
    if (tokens.accept("exists") || tokens.accept("forall")) {
      List<String> bound = variables.bind();
      tokens.expect(".", "after the variables");
      Formula body = msoFormula(bound.get(0));
      variables.unbind(bound);
      return tokens.leave(
          Formula.quantified(token.is("exists") ? Op.EXISTS : Op.FORALL, bound, body));
    }
    throw tokens.expected("a formula");
  }

  private Formula pattern(Token token) {
    int to = token.end() - 1;
    int from = to - token.value().length();
    return switch (token.kind()) {
      case GREW -> Grew.formula(tokens.text(), from, to);
      case SEMGREX -> SemgrexParser.formula(tokens.text(), from, to);
      default -> TregexParser.formula(tokens.text(), from, to, () -> Libraries.headChild(scope));
    };
  }

  /** Parses what {@code !} can take, which must not be wMSO. */
  Formula nodeFormula(String where) {
    Token start = tokens.peek();
    Formula formula = unary();
    if (formula.sort() == Sort.MSO) {
      throw tokens.error(
          start,
          "wMSO cannot stand "
              + where
              + "; name it, as in def name(x) = ..., and use that name here");
    }
    return formula;
  }

  /** Parses a formula that must not be a node formula. */
  Formula msoFormula(String variable) {
    Token start = tokens.peek();
    Formula formula = formula();
    if (formula.sort() == Sort.NODE) {
      throw tokens.error(
          start,
          "say which node this is about, as in "
              + Formula.at(Names.isSet(variable) ? "x" : variable, formula).brief());
    }
    return formula;
  }

  private Formula named() {
    Token after = tokens.peek(1);
    if (after.is(".")) return new DottedParser(tokens, this).formula();
    if (after.is("=") && (tokens.peek(2).kind() == Kind.STRING || tokens.peek(2).isRegex())) {
      return attribute();
    }
    if (after.is("=") || after.is("!=")) return variables.comparison();
    if (after.is("(")) return call();
    if (after.is(":") || after.is("<") || after.is("in")) return atom();
    Token name = tokens.next();
    Definition definition = scope.formulas().get(name.value());
    if (definition == null) {
      labels.putIfAbsent(name.value(), name);
      return Formula.passes(
          bundled ? LabelTest.category(name.value()).bundled() : LabelTest.category(name.value()));
    }
    List<String> parameters = definition.parameters();
    Formula body = (Formula) definition.body();
    if (parameters.isEmpty()) return body;
    if (parameters.size() == 1 && !Names.isSet(parameters.get(0))) {
      return tokens.shallow(
          Formula.defined(new Formula.Definition(name.value(), null), parameters.get(0), body));
    }
    throw tokens.error(
        name, name.value() + " needs its arguments: " + signature(name.value(), parameters));
  }

  private Formula atom() {
    String variable = variables.use(false);
    if (tokens.accept("in")) return Formula.in(variable, variables.use(true));
    tokens.enter();
    if (tokens.accept(":")) {
      return tokens.leave(Formula.at(variable, nodeFormula("after " + variable + ":")));
    }
    tokens.next();
    PathFormula path = paths.path();
    tokens.expect(">", "to end the path");
    return tokens.leave(Formula.reaches(variable, path, variables.use(false)));
  }

  private Formula call() {
    Token name = tokens.next();
    Definition definition = scope.formulas().get(name.value());
    if (definition == null && (name.value().equals("within") || name.value().equals("at_least"))) {
      return ofSubtree(name);
    }
    Comparison comparison = Comparison.NAMED.get(name.value());
    if (definition == null && comparison != null) {
      List<String> pair = arguments(name, List.of("x", "y"));
      return Formula.same(pair.get(0), comparison, pair.get(1));
    }
    if (definition == null) {
      String argument = tokens.peek(1).kind() == Kind.NAME ? tokens.peek(1).value() : "x";
      String near = Spelling.suggestion(name.value(), scope.formulas().keySet());
      throw tokens.error(
          name,
          name.value()
              + " is not defined"
              + (near.isEmpty()
                  ? "; to test a node's label, write " + argument + ":" + name.value()
                  : near));
    }
    Formula body = (Formula) definition.body();
    boolean onNode = definition.parameters().isEmpty() && body.sort() != Sort.MSO;
    List<String> arguments = arguments(name, onNode ? List.of("x") : definition.parameters());
    if (onNode) return tokens.shallow(Formula.at(arguments.get(0), body));
    return Substitution.apply(body, definition.parameters(), arguments);
  }

  /** Parses what follows {@code within} or {@code at_least}. */
  private Formula ofSubtree(Token name) {
    boolean counts = name.value().equals("at_least");
    tokens.enter();
    tokens.next();
    int least = counts ? Numbers.parseNatural(tokens.peek().value()) : 0;
    if (least < 0 || least > Counting.MOST) {
      throw tokens.expected("a number up to " + Counting.MOST + ", as in at_least(3, leaf)");
    }
    if (counts) {
      tokens.next();
      tokens.expect(",", "after the number");
    }
    Token start = tokens.peek();
    Formula body = formula();
    if (body.sort() == Sort.MSO) {
      throw tokens.error(
          start,
          "wMSO cannot stand in "
              + name.value()
              + "(...); name it, as in def name(x) = ..., and use that name here");
    }
    if (!counts && Keys.usesMetadata(body)) throw tokens.error(start, Keys.NO_METADATA_WITHIN);
    tokens.expect(")", "or a connective");
    return tokens.leave(counts ? Counting.atLeast(least, body) : Formula.of(Op.WITHIN, body));
  }

  private List<String> arguments(Token name, List<String> parameters) {
    String purpose = "as in " + signature(name.value(), parameters);
    tokens.expect("(", purpose);
    List<String> arguments = new ArrayList<>();
    for (String parameter : parameters) {
      if (!arguments.isEmpty()) tokens.expect(",", purpose);
      arguments.add(variables.use(Names.isSet(parameter)));
    }
    tokens.expect(")", purpose);
    return arguments;
  }

  private static String signature(String name, List<String> parameters) {
    return name + "(" + String.join(", ", parameters) + ")";
  }

  private Formula attribute() {
    String key = tokens.next().value();
    tokens.next();
    return value(key);
  }

  /** Parses a string or a regex, as a test of a key. */
  Formula value(String key) {
    Token token = tokens.peek();
    if (!token.isRegex()) {
      LabelTest exact =
          LabelTest.exact(key, tokens.expect(Kind.STRING, "a string or a regex").value());
      return Keys.holds(bundled ? exact.bundled() : exact);
    }
    tokens.next();
    try {
      LabelTest regex = LabelTest.regex(key, token.value(), token.kind() == Kind.CASELESS_REGEX);
      return Keys.holds(bundled ? regex.bundled() : regex);
    } catch (PatternSyntaxException e) {
      throw tokens
          .text()
          .error(token.start() + 1 + Math.max(0, e.getIndex()), "bad regex: " + e.getDescription());
    }
  }
}
