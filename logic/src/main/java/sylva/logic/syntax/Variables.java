package sylva.logic.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Names;
import sylva.logic.formula.Term;
import sylva.logic.syntax.Token.Kind;

/** Reads the variables of one formula, and keeps track of which are bound and which are free. */
final class Variables {
  private final Tokens tokens;
  private final List<String> bound = new ArrayList<>();
  private final Map<String, Token> free = new LinkedHashMap<>();

  /** The free variables that something other than an equation mentions. */
  private final Set<String> grounded = new HashSet<>();

  /** A free variable in an equation, and the error to give if nothing else mentions it. */
  private record Compared(String variable, Token left, Token right, boolean equal) {}

  private final List<Compared> equations = new ArrayList<>();

  /** Whether the free variables are the names of a study's rows, which may come from a dialect. */
  private boolean inColumn;

  Variables(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Reads a list of variables and binds them. */
  List<String> bind() {
    List<String> names = new ArrayList<>();
    do {
      Token token = variable();
      if (names.contains(token.value())) {
        throw tokens.error(token, token.value() + " is listed twice");
      }
      if (bound.size() + names.size() >= Term.MAX_DEPTH) {
        throw tokens.error(token, "more than " + Term.MAX_DEPTH + " variables, which is the limit");
      }
      names.add(token.value());
    } while (tokens.accept(","));
    bound.addAll(names);
    return names;
  }

  void unbind(List<String> names) {
    bound.subList(bound.size() - names.size(), bound.size()).clear();
  }

  /** Reads a use of a node or set variable. */
  String use(boolean set) {
    if (!set && isForeign(tokens.peek())) {
      Token foreign = tokens.next();
      mention(standIn(foreign), foreign);
      return standIn(foreign);
    }
    Token token = variable();
    String name = token.value();
    if (Names.isSet(name) != set) {
      throw tokens.error(
          token,
          set
              ? "expected a set variable, which starts with a capital"
              : "expected a node variable, which starts with a lower-case letter, but found "
                  + name);
    }
    if (mention(name, token)) grounded.add(name);
    return name;
  }

  /** Reads {@code x = y} or {@code x != y}. */
  Formula comparison() {
    Token left = tokens.next();
    boolean equal = tokens.next().is("=");
    Token right = tokens.peek();
    if (!equal && right.kind() == Token.Kind.STRING) {
      throw tokens.error(
          left,
          "to deny an attribute's value, write !"
              + left.value()
              + "="
              + Names.quoted(right.value()));
    }
    if (!isNode(left) || !isNode(right)) throw needsQuotes(left, right, equal);
    tokens.next();
    for (Token side : List.of(left, right)) {
      if (mention(standIn(side), side)) {
        equations.add(new Compared(side.value(), left, right, equal));
      }
    }
    Formula same = Formula.equal(standIn(left), standIn(right));
    return equal ? same : Formula.not(same);
  }

  /** Returns the free variables of a query, in order of first appearance. */
  List<String> ofQuery() {
    checkEquations();
    free.forEach(
        (name, token) -> {
          if (Names.isSet(name)) {
            throw tokens.error(
                token, "the set variable " + name + " is free; bind it with exists or forall");
          }
        });
    if (free.size() > Term.MAX_DEPTH) {
      throw tokens.error(
          tokens.peek(), "more than " + Term.MAX_DEPTH + " variables, which is the limit");
    }
    return List.copyOf(free.keySet());
  }

  /** Lets {@code x = y} stand alone, where the variables are those of another formula. */
  void trustEquations() {
    equations.clear();
  }

  /** Returns a free variable's name as the text has it; any other name stays as it is. */
  String written(String variable) {
    Token token = free.get(variable);
    return token == null ? variable : token.value();
  }

  /**
   * Forgets the free variables, before a column's next formula. There a name such as {@code V},
   * which could be no node variable, stands for the node that the rows call so.
   */
  void startColumn() {
    inColumn = true;
    free.clear();
    grounded.clear();
    equations.clear();
  }

  /** Checks that the body of a definition has no free variable. */
  void requireAllBound() {
    checkEquations();
    if (free.isEmpty()) return;
    Token token = free.values().iterator().next();
    throw tokens.error(
        token,
        token.value() + " is not bound; make it a parameter, or bind it with exists or forall");
  }

  private void checkEquations() {
    for (Compared use : equations) {
      if (!grounded.contains(use.variable())) {
        throw needsQuotes(use.left(), use.right(), use.equal());
      }
    }
  }

  private InputException needsQuotes(Token first, Token second, boolean equal) {
    String left = first.value();
    String right = second.value();
    boolean label =
        Names.isSet(left) && !right.isEmpty() && right.chars().allMatch(Character::isDigit);
    String spelled = label ? Names.quoted(left + "=" + right) : left + "=" + Names.quoted(right);
    return tokens.error(
        first,
        (label ? "this label" : "an attribute's value")
            + " needs quotes: "
            + (equal ? "" : "!")
            + spelled
            + (label ? ", and an attribute's value too: " + left + "=" + Names.quoted(right) : "")
            + "; = and != otherwise compare node variables that the query uses elsewhere");
  }

  /** Returns whether the variable is free here. */
  private boolean mention(String variable, Token token) {
    if (bound.contains(variable)) return false;
    free.putIfAbsent(variable, token);
    return true;
  }

  private boolean isNode(Token token) {
    return isForeign(token)
        || (token.kind() == Kind.NAME
            && Names.isVariable(token.value())
            && !Names.isSet(token.value()));
  }

  /** Tells whether a token can only be the name of a row's node, if it stands for a node at all. */
  private boolean isForeign(Token token) {
    if (!inColumn || token.kind() != Kind.NAME || bound.contains(token.value())) return false;
    int initial = token.value().codePointAt(0);
    return !Character.isLowerCase(initial) && !Character.isDigit(initial);
  }

  /** Returns the node variable of a name: for a foreign one, a name that the text does not use. */
  private String standIn(Token node) {
    if (!isForeign(node)) return node.value();
    String variable = "n" + node.value();
    while (tokens.text().content().contains(variable)) variable = "n" + variable;
    return variable;
  }

  private Token variable() {
    if (tokens.peek().kind() != Kind.NAME || !Names.isVariable(tokens.peek().value())) {
      throw tokens.expected("a variable");
    }
    return tokens.next();
  }
}
