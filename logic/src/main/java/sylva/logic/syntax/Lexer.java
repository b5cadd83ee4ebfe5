package sylva.logic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sylva.logic.dialect.grew.Grew;
import sylva.logic.formula.Names;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/** Splits the query language into tokens. */
public final class Lexer {
  private static final List<String> SYMBOLS =
      List.of(
          "<->", "^-1", "->", "!=", "!", "&", "|", "<", ">", "[", "]", "(", ")", "?", "*", "+", ";",
          ":", ",", ".", "=", "→", "←");
  private static final String TEXTBOOK = "¬∧∨↔∃∀∈≠⊤⊥⟨⟩〈〉↓↑";
  private static final List<String> PLAIN =
      List.of(
          "!", "&", "|", "<->", "exists", "forall", "in", "!=", "true", "false", "<", ">", "<", ">",
          "down", "up");

  private static final Map<String, Kind> DIALECTS =
      Map.of("tregex", Kind.TREGEX, "grew", Kind.GREW, "semgrex", Kind.SEMGREX);

  private final Text text;
  private final String content;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  private Lexer(Text text) {
    this.text = text;
    this.content = text.content();
  }

  static List<Token> tokens(Text text) {
    Lexer lexer = new Lexer(text);
    while (lexer.skipSpace()) lexer.token();
    int end = lexer.tokens.isEmpty() ? 0 : lexer.tokens.get(lexer.tokens.size() - 1).end();
    lexer.tokens.add(new Token(Kind.END, "", end, end));
    return lexer.tokens;
  }

  private boolean skipSpace() {
    boolean comment = false;
    for (; at < content.length(); at++) {
      char c = content.charAt(at);
      comment = c == '#' || (comment && c != '\n');
      if (!comment && !Unicode.isSpace(c)) return true;
    }
    return false;
  }

  private void token() {
    char c = content.charAt(at);
    int nameEnd = Names.end(content, at);
    if (!tokens.isEmpty()
        && tokens.get(tokens.size() - 1).is("weight")
        && "0123456789.-+".indexOf(c) >= 0) {
      int end = at;
      while (end < content.length() && "0123456789.eE-+".indexOf(content.charAt(end)) >= 0) end++;
      add(Kind.NUMBER, content.substring(at, end), end);
    } else if (nameEnd > at) {
      word(content.substring(at, nameEnd), nameEnd);
    } else if (c == '"') {
      string();
    } else if (c == '/') {
      regex();
    } else if (TEXTBOOK.indexOf(c) >= 0) {
      String plain = PLAIN.get(TEXTBOOK.indexOf(c));
      add(Names.RESERVED.contains(plain) ? Kind.KEYWORD : Kind.SYMBOL, plain, at + 1);
    } else {
      symbol(c);
    }
  }

  private void word(String word, int end) {
    int open = end;
    while (open < content.length() && Unicode.isSpace(content.charAt(open))) open++;
    Kind dialect = content.startsWith("{", open) ? DIALECTS.get(word) : null;
    if (dialect == Kind.GREW) {
      int close = Grew.closingBrace(text, open);
      add(dialect, content.substring(open + 1, close), close + 1);
    } else if (dialect != null) {
      pattern(dialect, open);
    } else {
      add(Names.RESERVED.contains(word) ? Kind.KEYWORD : Kind.NAME, word, end);
    }
  }

  private void pattern(Kind dialect, int open) {
    int depth = 0;
    for (int i = open;
        i < content.length();
        i = content.charAt(i) == '/' ? closing(text, i) + 1 : i + 1) {
      depth += content.charAt(i) == '{' ? 1 : content.charAt(i) == '}' ? -1 : 0;
      if (depth == 0) {
        add(dialect, content.substring(open + 1, i), i + 1);
        return;
      }
    }
    throw text.error(open, "this pattern is not closed; end it with }");
  }

  private void symbol(char c) {
    for (String symbol : SYMBOLS) {
      if (content.startsWith(symbol, at)) {
        add(Kind.SYMBOL, symbol, at + symbol.length());
        return;
      }
    }
    String advice =
        switch (c) {
          case '\'', '“', '”', '‘', '’', '„' ->
              "strings take straight double quotes, as in \"the\"";
          case '^' -> "the converse of a path is written p^-1";
          default -> "put a label with such a character in quotes, as in \"-NONE-\"";
        };
    throw text.error(
        at, "unexpected " + Character.toString(content.codePointAt(at)) + "; " + advice);
  }

  private void string() {
    int end = closing(text, at);
    StringBuilder value = new StringBuilder();
    for (int i = at + 1; i < end; ) {
      char c = content.charAt(i++);
      if (c == '\\') {
        c = content.charAt(i++);
        if (c != '"' && c != '\\') {
          throw text.error(
              i - 2, "only \\\" and \\\\ are escapes in a string; write \\\\ for a backslash");
        }
      }
      value.append(c);
    }
    add(Kind.STRING, value.toString(), end + 1);
  }

  private void regex() {
    int end = closing(text, at);
    int flagsEnd = Names.end(content, end + 1);
    String flags = content.substring(end + 1, flagsEnd);
    if (!flags.isEmpty() && !flags.equals("i")) {
      throw text.error(
          end + 1, "the only flag after a regex is i; a slash within one is written \\/");
    }
    add(
        flags.isEmpty() ? Kind.REGEX : Kind.CASELESS_REGEX,
        content.substring(at + 1, end),
        flagsEnd);
  }

  /** Returns the offset of the quote or slash that closes the one at {@code open}. */
  private static int closing(Text text, int open) {
    return text.closing(open, text.content().length());
  }

  private void add(Kind kind, String value, int end) {
    tokens.add(new Token(kind, value, at, end));
    at = end;
  }
}
