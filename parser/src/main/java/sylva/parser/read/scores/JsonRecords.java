package sylva.parser.read.scores;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/**
 * Cuts a file into its JSON objects, without parsing them: one to a line, pretty-printed, or in one
 * list. A line that opens an object no further in than the last one did starts a new one, so one
 * that is cut short takes no other with it. Not thread-safe.
 */
public final class JsonRecords extends Lazy<JsonRecords.Item> {
  /**
   * An object, or some text that stands in the place of one.
   *
   * @param indent how many characters of its first line come before it
   */
  public record Item(Text text, int indent) {
    /** Returns an error in the text with its place in the file. */
    public InputException placed(InputException error) {
      Place place = error.place().orElse(null);
      return indent == 0 || place == null || place.line() != text.firstLine()
          ? error
          : new InputException(
              error.problem(), new Place(text.name(), place.line(), place.column() + indent), "");
    }
  }

  private final Iterator<Text> lines;
  private Text line = new Text("", "");
  private int at;

  /** The bracket of the list that the objects are in, if that is open. */
  private @Nullable Item list;

  public JsonRecords(Iterator<Text> lines) {
    this.lines = lines;
  }

  @Override
  protected @Nullable Item advance() {
    for (; skipSpace(); at++) {
      char next = line.content().charAt(at);
      if (list == null
          && next == '['
          && line.content().substring(at + 1).stripLeading().matches("(?s)(\\{.*|]\\s*)?")) {
        list = new Item(new Text(line.name(), line.firstLine(), "["), at);
      } else if (list != null && next == ']') {
        list = null;
      } else if (list == null || next != ',') {
        return object();
      }
    }
    Item unclosed = list;
    list = null;
    return unclosed;
  }

  /** Moves to the next character that is no space, and tells whether there is one. */
  private boolean skipSpace() {
    while (true) {
      while (at < line.content().length()
          && (Unicode.isSpace(line.content().charAt(at)) || line.content().charAt(at) == 0x1a)) {
        at++;
      }
      if (at < line.content().length()) return true;
      if (!nextLine()) return false;
    }
  }

  private boolean nextLine() {
    if (!lines.hasNext()) return false;
    line = lines.next();
    at = 0;
    return true;
  }

  private Item object() {
    Text first = line;
    int indent = at;
    String content = line.content();
    // The usual line is one whole object, and is not even scanned.
    if (content.charAt(at) != '{' || (list == null && content.endsWith("]}"))) {
      at = content.length();
      return new Item(first, 0);
    }
    StringBuilder text = new StringBuilder();
    for (int depth = scan(0, text);
        depth > 0 && nextLine();
        depth = scan(depth, text.append('\n'))) {
      int brace = line.content().indexOf('{');
      if (brace >= 0 && brace <= indent && line.content().substring(0, brace).isBlank()) break;
    }
    return new Item(
        new Text(first.name(), first.firstLine(), text.toString().stripTrailing()), indent);
  }

  /** Copies this line up to where the object closes, and returns how many braces are still open. */
  private int scan(int open, StringBuilder text) {
    String content = line.content();
    int from = at;
    int depth = open;
    for (boolean quoted = false; at < content.length() && (depth > 0 || at == from); at++) {
      char c = content.charAt(at);
      if (c == '"') quoted = !quoted;
      if (quoted && c == '\\' && at + 1 < content.length()) at++;
      if (!quoted) depth += c == '{' ? 1 : c == '}' ? -1 : 0;
    }
    text.append(content, from, at);
    return depth;
  }
}
