package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.regex.Pattern;

/** The formats of treebanks, told apart by how a file starts. */
enum Format {
  BRACKETS,
  CONLLU,
  EXPORT,
  TIGER,
  /** Nothing but space and comments. */
  EMPTY,
  /**
   * Brackets among much other text: as a named file an error with a place, in a directory no
   * treebank.
   */
  DOUBTFUL,
  UNKNOWN;

  /** How many bytes are looked at. */
  static final int HEAD = 1 << 16;

  static Format of(byte[] head) throws IOException {
    Window window = new Window(new ByteArrayInputStream(head));
    int first = new Interlude(window).skip();
    String text = new String(head, ISO_8859_1);
    String rest =
        new String(window.bytes, window.position, window.limit - window.position, ISO_8859_1);
    String line =
        rest.substring(0, rest.indexOf('\n') < 0 ? rest.length() : rest.indexOf('\n')).strip();
    if (first == '(' && isTree(line) && (!finds("^\\([^(]*\\)$", line) || isMostlyBrackets(rest))) {
      return BRACKETS;
    }
    if (text.stripLeading().startsWith("<")
        && (text.contains("<terminals")
            || text.contains("<corpus")
            || text.contains("<subcorpus"))) {
      return TIGER;
    }
    if (finds(
        "(?m)^[ \\t]*#(BOS|FORMAT|BOT)\\s", text.substring(0, text.length() - rest.length()))) {
      return EXPORT;
    }
    if (finds("^[01]([-.]\\d+)?\\s*\t", line)
        && (line.split("\t", -1).length >= 8 || text.contains("# sent_id"))) {
      return CONLLU;
    }
    boolean longComment =
        head.length == HEAD && (first < 0 || rest.startsWith("/*") || rest.startsWith("/~*"));
    if (longComment) return text.startsWith("#") && text.contains("# sent_id") ? CONLLU : BRACKETS;
    if (first < 0) return text.contains("<") ? UNKNOWN : EMPTY;
    if (finds("(?m)^[ \\t]*\\([^\\s()]*\\s*\\(", text)) {
      return isMostlyBrackets(rest) ? BRACKETS : DOUBTFUL;
    }
    return first == '(' || first == ')' ? DOUBTFUL : UNKNOWN;
  }

  /** Tells a treebank with a faulty start from prose that quotes a tree. Comments do not count. */
  private static boolean isMostlyBrackets(String text) {
    return text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && "#%*/<".indexOf(line.charAt(0)) < 0)
            .mapToInt(line -> line.startsWith("(") || line.endsWith(")") ? 1 : -1)
            .sum()
        > 0;
  }

  /** Tells {@code (S (NP} and {@code (S word)} from prose such as {@code (c) The authors}. */
  private static boolean isTree(String line) {
    int close = line.indexOf(')');
    int open = line.indexOf('(', 1);
    if (close < 0 || (open >= 0 && open < close)) return true;
    String after = line.substring(close + 1).strip();
    return after.isEmpty() || "()</#".indexOf(after.charAt(0)) >= 0;
  }

  private static boolean finds(String regex, String text) {
    return Pattern.compile(regex).matcher(text).find();
  }
}
