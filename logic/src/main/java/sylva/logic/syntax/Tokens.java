package sylva.logic.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import sylva.logic.core.InputException;
import sylva.logic.formula.Term;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Text;

/** A cursor over tokens, with the checks and messages that the parsers share. */
final class Tokens {
  private final Text text;
  private final List<Token> tokens;
  private final int[] closing;
  private int position;
  private int nesting;

  Tokens(Text text) {
    this.text = text;
    this.tokens = Lexer.tokens(text);
    this.closing = new int[tokens.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      closing[i] = i;
      if (tokens.get(i).is("(")) {
        open.push(i);
      } else if (tokens.get(i).is(")") && !open.isEmpty()) {
        closing[open.pop()] = i;
      }
    }
  }

  public Text text() {
    return text;
  }

  Token peek() {
    return peek(0);
  }

  /** Looks ahead, or with a negative distance back. */
  Token peek(int distance) {
    return tokens.get(Math.min(position + distance, tokens.size() - 1));
  }

  /** Returns the token after the parenthesis that closes the next one. */
  Token afterGroup() {
    return peek(closing[position] - position + 1);
  }

  Token next() {
    Token token = peek();
    if (token.kind() != Kind.END) position++;
    return token;
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  boolean accept(String spelling) {
    boolean found = peek().is(spelling);
    if (found) position++;
    return found;
  }

  void expect(String spelling, String purpose) {
    if (!accept(spelling)) throw expected(spelling + " " + purpose);
  }

  Token expect(Kind kind, String what) {
    if (peek().kind() != kind) throw expected(what);
    return next();
  }

  InputException expected(String what) {
    Token found = peek();
    String reserved =
        found.kind() == Kind.KEYWORD
            ? " (a reserved word; as a label, write \"" + found.value() + "\")"
            : "";
    return error(
        found,
        "expected "
            + what
            + ", but "
            + (atEnd() ? "the text ends" : "found " + source(found, found) + reserved));
  }

  InputException error(Token token, String problem) {
    return text.error(token.start(), problem);
  }

  String source(Token first, Token last) {
    return text.content().substring(first.start(), last.end());
  }

  /** Enters one level of nesting, which {@link #leave} ends. */
  void enter() {
    if (++nesting > Term.MAX_DEPTH) throw tooDeep();
  }

  <T extends Term> T leave(T term) {
    nesting--;
    return shallow(term);
  }

  /** Checks the depth of a term with its definitions written out. */
  <T extends Term> T shallow(T term) {
    if (term.depth() > Term.MAX_DEPTH + 1) throw tooDeep();
    return term;
  }

  private InputException tooDeep() {
    return error(peek(), "nested more than " + Term.MAX_DEPTH + " levels deep, which is the limit");
  }
}
