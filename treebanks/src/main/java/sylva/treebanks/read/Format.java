package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.brackets.CommentSkipper;
import sylva.treebanks.read.brackets.Window;
import sylva.treebanks.read.columns.ColumnLayout;
import sylva.treebanks.read.columns.ConllReader;
import sylva.treebanks.read.columns.OntoNotesReader;

/** The formats of treebanks, told apart by how a file starts. */
enum Format {
  BRACKETS(null),
  CONLL(null),

  /** Dependencies in a {@link ColumnLayout} other than CoNLL-U's. */
  OTHER_CONLL(null),

  CONLL_2012(null),
  EXPORT(null),
  TIGER(null),
  ALPINO(null),

  /** Nothing but space. */
  BLANK("empty"),

  /** Nothing but space and comments. */
  COMMENTS("nothing but comments"),

  /**
   * Brackets among much other text: as a named file an error with a place, in a directory no
   * treebank.
   */
  DOUBTFUL("no treebank"),

  CCGBANK("in CCGbank's format of derivations"),
  SINICA("in the Sinica Treebank's format"),
  UNKNOWN_COLUMNS(
      "in columns of an unknown order (a first line such as # global.columns = ID FORM UPOS HEAD DEPREL can name them)"),
  UNPARSED_2012("in the columns of CoNLL-2012 or OntoNotes, but without parse trees in the sixth"),
  OTHER_XML("XML, but neither TIGER's nor Alpino's"),
  UNKNOWN("no treebank");

  /** How many bytes are looked at. */
  static final int HEAD = 1 << 16;

  private final @Nullable String description;

  Format(@Nullable String description) {
    this.description = description;
  }

  /** Tells whether such a file is read even if it was only found in a directory. */
  boolean isRead() {
    return description == null;
  }

  /** Tells whether such a file is refused even if it was named. */
  boolean isRefused() {
    return !isRead() && this != BLANK && this != COMMENTS && this != DOUBTFUL;
  }

  /** Completes "it is", for a format that is not read. */
  String description() {
    return requireNonNull(description);
  }

  static Format of(byte[] head) throws IOException {
    Window window = Window.of(head);
    int first = new CommentSkipper(window).skip();
    String text = new String(head, ISO_8859_1);
    String rest =
        new String(window.bytes, window.position, window.limit - window.position, ISO_8859_1);
    String comments = text.substring(0, text.length() - rest.length());
    String line =
        rest.substring(0, rest.indexOf('\n') < 0 ? rest.length() : rest.indexOf('\n')).strip();
    if (comments.contains("#BOS") && finds("(?m)^[ \\t]*#BOS\\s", comments)) return EXPORT;
    // The text is bytes, so a no-break space is two characters.
    String opening = comments + line;
    if (opening.contains("global.columns")
        && finds("(?m)^\"?#[\\s\\xc2\\xa0]*global\\.columns[\\s\\xc2\\xa0]*=", opening)) {
      return CONLL;
    }
    // Before brackets, since where the word is the first column it may be one.
    ColumnLayout layout =
        line.startsWith("(") && text.indexOf('\t') < 0 && isTree(line)
            ? null
            : ColumnLayout.of(head);
    if (layout != null) return layout == ColumnLayout.CONLL_U ? CONLL : OTHER_CONLL;
    if (OntoNotesReader.isRow(line)) return CONLL_2012;
    // One rare character is found much faster than two of which the first is everywhere.
    if (text.indexOf('<') >= 0 && text.contains("(<") && finds("(?m)^\\(<[TL] \\S+ \\S+ ", text)) {
      return CCGBANK;
    }
    if (first == '('
        && isTree(line)
        && (line.indexOf('(', 1) > 0 || !line.endsWith(")") || isMostlyBrackets(rest))) {
      return BRACKETS;
    }
    Format other = text.stripLeading().startsWith("<") ? ofMarkup(text) : ofColumns(line, comments);
    if (other != null) return other;
    if (comments.contains("#begin document") && first >= 0) {
      return rest.lines().anyMatch(OntoNotesReader::isRow) ? CONLL_2012 : UNPARSED_2012;
    }
    // After a title or the like, which the reader then reports.
    if (finds("\\A(.*\\n){1,4}#BOS\\s+\\d", rest)) return EXPORT;
    if (finds("(?m)^#\\d+:\\S*\\[\\d+] \\S+\\(", comments)) return SINICA;
    if (finds("^[^\\t()]+\\t\\([^\\t]*[()]", line) || finds("^[^\\s()]+\\t\\(\\S*$", line)) {
      return BRACKETS;
    }
    boolean longComment =
        head.length == HEAD && (first < 0 || rest.startsWith("/*") || rest.startsWith("/~*"));
    if (longComment) return text.startsWith("#") && text.contains("# sent_id") ? CONLL : BRACKETS;
    if (finds("(?m)^[ \\t]*\\([^\\s()]*\\s*\\(", rest)) {
      return isMostlyBrackets(rest) ? BRACKETS : DOUBTFUL;
    }
    if (text.startsWith("<?xml")) return OTHER_XML;
    if (first < 0) {
      return Unicode.strip(new String(head, UTF_8).replace('\u001a', ' ')).isEmpty()
          ? BLANK
          : text.stripLeading().startsWith("<") ? UNKNOWN : COMMENTS;
    }
    return first == '(' || first == ')' ? DOUBTFUL : UNKNOWN;
  }

  private static @Nullable Format ofMarkup(String text) {
    if (text.contains("<alpino_ds")) return ALPINO;
    return text.contains("<terminals") || text.contains("<corpus") || text.contains("<subcorpus")
        ? TIGER
        : null;
  }

  /** Judges by the first line that is no comment. */
  private static @Nullable Format ofColumns(String line, String comments) {
    if (finds("(?m)^[ \\t]*#(FORMAT|BOT)\\s", comments)) return EXPORT;
    int columns = line.split("\t", -1).length;
    if (finds("^[01]([-.]\\d+)?\\s*\t", line)
        && (columns >= ConllReader.FEWEST_COLUMNS || comments.contains("# sent_id"))) {
      return columns >= 12 && !comments.contains("# sent_id") ? UNKNOWN_COLUMNS : CONLL;
    }
    if (columns > 3 ? finds("^1\t[^(]", line) : finds("^1\t[^(\t]+\t\\d+$", line)) {
      return UNKNOWN_COLUMNS;
    }
    // With spaces for tabs, which the reader then says.
    return finds("^1( +\\S+){5} +\\d+( +\\S+){3}$", line) ? CONLL : null;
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
