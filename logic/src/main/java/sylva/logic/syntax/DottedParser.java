package sylva.logic.syntax;

import java.util.StringJoiner;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Comparison.Datum;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.syntax.Token.Kind;

/**
 * Parses what starts with a name and a dot, on behalf of a {@link FormulaParser}: {@code
 * misc.K="v"}, {@code x.K="v"} or {@code x.K = y.L}.
 */
final class DottedParser {
  private final Tokens tokens;
  private final FormulaParser formulas;

  DottedParser(Tokens tokens, FormulaParser formulas) {
    this.tokens = tokens;
    this.formulas = formulas;
  }

  Formula formula() {
    Token first = tokens.peek();
    int length = 1;
    while (tokens.peek(length).is(".") && isPart(tokens.peek(length + 1))) length += 2;
    Token right = tokens.peek(length + 1);
    boolean literal = right.kind() == Kind.STRING || right.isRegex();
    if (Keys.isDotted(first.value() + ".") && (literal || !tokens.peek(length + 2).is("."))) {
      return ofNode();
    }
    String variable = formulas.variables().use(false);
    tokens.next();
    Datum left = Datum.named(key());
    boolean equal = sign();
    if (literal) return Formula.at(variable, withValue(left, equal));
    if (!tokens.peek(1).is(".")) {
      throw tokens.expected("a value in quotes, a regex, or another node's key such as y.Number");
    }
    String other = formulas.variables().use(false);
    tokens.next();
    return Formula.same(variable, Comparison.of(left, equal, Datum.named(key())), other);
  }

  private Formula ofNode() {
    Token first = tokens.peek();
    String key = key();
    if (!sign()) {
      throw tokens.error(
          first, "to deny an attribute's value, write !" + Keys.spelled(key) + "=...");
    }
    return formulas.value(key);
  }

  /** As between two nodes, {@code !=} asks for the key too. */
  private Formula withValue(Datum datum, boolean equal) {
    if (datum.part() == Comparison.Part.CATEGORY) {
      throw tokens.error(tokens.peek(), "to test a node's category, write it bare, as in x:NP");
    }
    Formula test = formulas.value(datum.key());
    return equal ? test : Formula.and(Keys.has(datum.key()), Formula.not(test));
  }

  private boolean sign() {
    if (tokens.accept("!=")) return false;
    tokens.expect("=", "or != after the key");
    return true;
  }

  private String key() {
    StringJoiner key = new StringJoiner(".");
    do {
      if (!isPart(tokens.peek())) {
        throw tokens.expected("a key, such as Number or \"Number[psor]\"");
      }
      key.add(tokens.next().value());
    } while (tokens.accept("."));
    return key.toString();
  }

  private static boolean isPart(Token token) {
    return token.kind() == Kind.NAME
        || token.kind() == Kind.KEYWORD
        || (token.kind() == Kind.STRING && !token.value().isEmpty());
  }
}
