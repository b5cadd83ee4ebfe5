package sylva.logic.dialect.corpussearch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.InputException;
import sylva.logic.text.Text;

/**
 * Reads a file of CorpusSearch word by word, past comments and revision commands. Not thread-safe.
 */
final class Words {
  /** A word; at the end of the file it is empty. */
  record Word(String text, int offset) {}

  /** What word processors put for a space, and the byte-order mark that joining files leaves. */
  private static final Pattern OTHER_SPACE = Pattern.compile("[\\p{Z}\\ufeff]");

  private static final Pattern WORD = Pattern.compile("\\S++");

  /**
   * A word of a query: a bracket or a brace, or all up to one. An escape and a revision mark stay
   * in their word.
   */
  private static final Pattern TOKEN = Pattern.compile("(?:\\\\\\S|\\{\\d+}|[^\\s(){}])++|\\S");

  /** A file's name runs to the end of its line, or up to a comment or the next command there. */
  private static final Pattern FILE_NAME =
      Pattern.compile("\\S++(?:\\h++(?!//|/\\*|\\w{2,}+\\h*+(?:\\{[\\d,\\h]*+}|:))\\S++)*+");

  private static final Pattern COMMAND = Pattern.compile("[^\\s:]*+:|\\S++");
  private static final Pattern REVISION =
      Pattern.compile(
          "(?:add_|delete_|replace_|append_|prepend_|pre_crop_|post_crop_|move_|make_daughter|trace|co_index|concat|extend_span)\\w*+\\h*+\\{[\\d,\\h]*+}.*");

  final Text text;
  private final String content;
  private int at;
  private int revisions;

  Words(Text text) {
    this.text = text;
    this.content = OTHER_SPACE.matcher(text.content().replace('\r', '\n')).replaceAll(" ");
  }

  /** Returns how many revision commands have been passed over. */
  int revisions() {
    return revisions;
  }

  Word word() {
    return read(WORD);
  }

  Word fileName() {
    return read(FILE_NAME);
  }

  /** Reads up to and with a colon, since no space need follow it. */
  Word command() {
    return read(COMMAND);
  }

  Word next() {
    return read(TOKEN);
  }

  Word peek() {
    Word next = next();
    at = next.offset();
    return next;
  }

  boolean accept(String token) {
    boolean found = peek().text().equals(token);
    if (found) next();
    return found;
  }

  void expect(String token, String what) {
    if (!accept(token)) throw expected(peek(), what);
  }

  /** Moves past the next occurrence of some text, which closes what starts at an offset. */
  void skipPast(String closing, int opening) {
    int found = content.indexOf(closing, at);
    if (found < 0) throw text.error(opening, "this is not closed; end it with " + closing);
    at = found + closing.length();
  }

  InputException expected(Word found, String what) {
    return error(
        found,
        "expected "
            + what
            + ", but "
            + (found.text().isEmpty() ? "the file ends" : "found " + found.text()));
  }

  InputException error(Word word, String problem) {
    return text.error(
        word.text().isEmpty() ? content.stripTrailing().length() : word.offset(), problem);
  }

  private Word read(Pattern pattern) {
    skip();
    Matcher found = pattern.matcher(content).region(at, content.length());
    Word word = new Word(found.lookingAt() ? found.group() : "", at);
    at += word.text().length();
    return word;
  }

  private void skip() {
    Matcher revision = REVISION.matcher(content);
    while (at < content.length()) {
      if (" \t\n\f\u000b".indexOf(content.charAt(at)) >= 0) {
        at++;
      } else if (content.startsWith("//", at)) {
        at = content.indexOf('\n', at) < 0 ? content.length() : content.indexOf('\n', at);
      } else if (content.startsWith("/*", at)) {
        at += 2;
        skipPast("*/", at - 2);
      } else if (revision.region(at, content.length()).lookingAt()) {
        revisions++;
        at = revision.end();
      } else {
        return;
      }
    }
  }
}
