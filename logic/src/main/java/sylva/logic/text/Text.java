package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;
import sylva.logic.unicode.Unicode;

/**
 * A piece of a source, which turns offsets into places.
 *
 * @param firstLine the number that its first line has in the source
 */
public record Text(String name, long firstLine, String content) {
  public Text(String name, String content) {
    this(name, 1, content);
  }

  /** Reads a whole source, in NFC. */
  public static Text read(Source source) {
    try (Utf8Stream in = Utf8Stream.open(source)) {
      return new Text(source.name(), Unicode.nfc(new String(in.readAllBytes(), UTF_8)));
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }

  /** Returns the lines, each with its own number. */
  public List<Text> lines() {
    List<Text> lines = new ArrayList<>();
    content.lines().forEach(line -> lines.add(new Text(name, firstLine + lines.size(), line)));
    return lines;
  }

  public Place place(int offset) {
    int at = Math.min(offset, content.length());
    int start = content.lastIndexOf('\n', at - 1) + 1;
    long line = firstLine;
    for (int i = 0; i < start; i++) {
      if (content.charAt(i) == '\n') line++;
    }
    return new Place(name, line, content.codePointCount(start, at) + 1);
  }

  public InputException error(int offset, String problem) {
    int at = Math.min(offset, content.length());
    int start = content.lastIndexOf('\n', at - 1) + 1;
    int end = content.indexOf('\n', at);
    return new InputException(
        problem, place(at), content.substring(start, end < 0 ? content.length() : end));
  }

  /** An error at the first place where a token stands as a whole, or at the start. */
  public InputException errorAt(String token, String problem) {
    Matcher whole = Pattern.compile("(?<!\\S)" + Pattern.quote(token) + "(?!\\S)").matcher(content);
    return error(whole.find() ? whole.start() : 0, problem);
  }

  /**
   * Returns the offset of the quote or slash that closes the one at {@code open}, in its line and
   * before {@code end}.
   */
  public int closing(int open, int end) {
    char mark = content.charAt(open);
    for (int i = open + 1;
        i < end && content.charAt(i) != '\n';
        i += content.charAt(i) == '\\' ? 2 : 1) {
      if (content.charAt(i) == mark) return i;
    }
    throw error(
        open, "this " + (mark == '"' ? "string" : "regex") + " is not closed; end it with " + mark);
  }
}
