package sylva.logic.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.unicode.Unicode;

/** A place in a stretch of text, for parsers that need no separate lexer. Not thread-safe. */
public final class Cursor {
  private final Text text;
  private final String content;
  private final int end;
  private final String comment;
  private int at;

  /** {@code comment} holds the character that starts a comment, or is empty. */
  public Cursor(Text text, int from, int to, String comment) {
    this.text = text;
    this.content = text.content();
    this.at = from;
    this.end = to;
    this.comment = comment;
  }

  /** Skips white space and comments, and returns the offset of what follows. */
  public int offset() {
    for (boolean skipping = false; at < end; at++) {
      char c = content.charAt(at);
      skipping = comment.indexOf(c) >= 0 || (skipping && c != '\n');
      if (!skipping && !Unicode.isSpace(c)) break;
    }
    return at;
  }

  public void moveTo(int offset) {
    at = offset;
  }

  public boolean atEnd() {
    return offset() >= end;
  }

  public boolean sees(String symbol) {
    return content.startsWith(symbol, offset()) && at + symbol.length() <= end;
  }

  public boolean accept(String symbol) {
    boolean found = sees(symbol);
    if (found) at += symbol.length();
    return found;
  }

  /** Reads the first of some symbols that stands here, or returns null. */
  public @Nullable String acceptAny(List<String> symbols) {
    for (String symbol : symbols) {
      if (accept(symbol)) return symbol;
    }
    return null;
  }

  /** Reads what a pattern matches here, or returns null. */
  public @Nullable String accept(Pattern pattern) {
    Matcher found = pattern.matcher(content).region(offset(), end);
    if (!found.lookingAt()) return null;
    at = found.end();
    return found.group();
  }

  public void expect(String symbol) {
    if (!accept(symbol)) throw expected(symbol);
  }

  public String expect(Pattern pattern, String what) {
    String found = accept(pattern);
    if (found == null) throw expected(what);
    return found;
  }

  /**
   * Reads from the quote or slash that stands here to its partner, and returns what is between
   * them, with its backslashes.
   */
  public String delimited() {
    int open = offset();
    at = text.closing(open, end) + 1;
    return content.substring(open + 1, at - 1);
  }

  public InputException expected(String what) {
    return error(
        offset(),
        "expected "
            + what
            + ", but "
            + (atEnd() ? "the text ends" : "found " + Character.toString(content.codePointAt(at))));
  }

  public InputException error(int offset, String problem) {
    return text.error(offset, problem);
  }
}
