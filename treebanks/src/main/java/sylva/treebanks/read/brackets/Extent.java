package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an irregular bracketed tree ends, by looking at its parentheses alone.
 *
 * <p>Some may belong to words: {@code \(}, {@code \)}, and the raw ones of {@code (-LRB- ()} and
 * {@code (-RRB- ))}. Since {@code (SYM \)} and {@code (S (X ))} look the same, the tree is counted
 * in both readings at once. The literal one wins if it balances. If it does not, and it took a raw
 * {@code )} for a word, the tree is counted once more with that as the end of an empty bracket.
 */
final class Extent {
  /** How far a tree may run on, once it has perhaps ended. */
  private static final int LOOK_AHEAD_MB = 8;

  private static final String UNCLOSED = "this tree is never closed; add the missing )";

  private static final String IN_WORD = "a parenthesis is part of a word, write it -LRB- or -RRB-";

  /** Labels that only a root has. */
  static final Set<String> OUTERMOST = Set.of("", "ROOT", "TOP", "VROOT", "S1");

  /** The offsets, from the tree's start, of the parentheses that belong to words. */
  final BitSet literals = new BitSet();

  /** The tree's length in bytes, unless there is a problem. */
  int length;

  @Nullable String problem;

  /** Whether a later line starts with a bracket. */
  boolean hasUnindented;

  /** Whether some such bracket has the root's label, and whether all do. */
  private boolean repeatsRoot;

  private boolean allRepeatRoot = true;

  private final Window window;
  private final boolean hasId;

  /** Whether the first {@code )} of {@code (X ))} is taken for a word, and whether one was. */
  private final boolean takesRawClosing;

  private boolean tookRawClosing;

  /** Whether the literal reading balances. */
  private final boolean isLiteral;

  private final String root;
  private int plainDepth;
  private int literalDepth;

  /** The length in the plain reading, once that has closed. */
  private int plainLength;

  private boolean hasEmptyBracket;
  private int brackets;
  private int doubtFrom = -1;
  private int firstClosing = -1;

  /** Whether each line so far could be a tree of its own, with one of them left open. */
  private boolean linesAreTrees = true;

  /**
   * Measures the tree at the window's position, which stays there. {@code hasId} says that an id
   * and a tab precede it.
   */
  static Extent of(Window window, boolean hasId) throws IOException {
    Extent first = new Extent(window, hasId, true);
    if (first.isLiteral || !first.tookRawClosing) return first;
    Extent second = new Extent(window, hasId, false);
    return second.isLiteral ? second : first;
  }

  private Extent(Window window, boolean hasId, boolean takesRawClosing) throws IOException {
    this.window = window;
    this.hasId = hasId;
    this.takesRawClosing = takesRawClosing;
    root = labelAt(window, 0);
    isLiteral = closesLiterally();
    if (!isLiteral) {
      if (plainLength > 0) {
        problem = null;
      } else if (problem == null) {
        problem = literals.isEmpty() ? UNCLOSED : UNCLOSED + ", or if " + IN_WORD;
      }
      literals.clear();
      length = plainLength;
    }
    // (TOP ()) is a failed parse, but elsewhere an empty bracket is made of words.
    if (problem == null && literals.isEmpty() && hasEmptyBracket && brackets > 2) {
      problem = "this tree has an empty bracket; if " + IN_WORD;
    }
    if (problem == null && hasUnindented && linesAreTrees && allRepeatRoot) {
      problem =
          "this tree is not closed in its line, and the next line starts another; add the missing ), or indent the lines that belong to it";
    }
  }

  /** Tells whether the tree may well be several, of which the first lacks a {@code )}. */
  boolean isDoubtful() {
    return repeatsRoot || (hasUnindented && linesAreTrees);
  }

  private boolean closesLiterally() throws IOException {
    boolean literalFailed = false;
    for (int at = 0, next = window.peek(0); next >= 0; next = window.peek(++at)) {
      if (next == '\n' && endsAtLine(at + 1)) return false;
      if (doubtFrom >= 0 && at - doubtFrom > LOOK_AHEAD_MB << 20) {
        problem =
            "this tree is still open "
                + LOOK_AHEAD_MB
                + " MB after a line that starts with (, which is the limit; add the missing ), or indent its lines";
        return false;
      }
      if (next != '(' && next != ')') continue;
      count(at, next == '(' ? 1 : -1);
      if (literalDepth == 0 && !literalFailed) {
        length = at + 1;
        if (plainLength == length || window.peek(skipBlanks(window, length)) != ')') return true;
        literalFailed = true;
      }
      if (literalFailed && plainLength > 0) return false;
    }
    return false;
  }

  private void count(int at, int step) throws IOException {
    if (step < 0 && firstClosing < 0) firstClosing = at;
    if (plainLength == 0) {
      plainDepth += step;
      if (step > 0) brackets++;
      hasEmptyBracket |= step > 0 && window.peek(skipBlanks(window, at + 1)) == ')';
      if (plainDepth == 0) {
        plainLength = at + 1;
        if (doubtFrom < 0) doubtFrom = at;
      }
    }
    if (at > 0 && window.peek(at - 1) == '\\') literals.set(at);
    if (literals.get(at)) return;
    literalDepth += step;
    if (step > 0) findRawWord(at);
  }

  /**
   * Marks the raw parentheses of a bracket such as {@code (-RRB- ))}, {@code (SYM :()}, {@code (NN
   * friend(s))}, {@code (( ()} or NEGRA's {@code ($( ")}.
   */
  private void findRawWord(int open) throws IOException {
    int first = window.peek(open + 1);
    int tagEnd = skipToken(window, open + 1);
    boolean isOwnTag =
        (first == '(' || first == ')')
            && window.peek(open + 2) == ' '
            && window.peek(open + 3) == first
            && window.peek(open + 4) == ')';
    if (isOwnTag
        || (first == '$' && window.peek(open + 2) == '(' && window.peek(open + 3) == ' ')) {
      literals.set(tagEnd++);
    }
    int word = skipBlanks(window, tagEnd);
    int end = skipToken(window, word);
    if (tagEnd == open + 1 || word == tagEnd || window.peek(end - 1) == '\\') return;
    int next = window.peek(end);
    if (window.peek(end + 1) == ')' && next == '(') {
      literals.set(end);
    } else if (window.peek(end + 1) == ')' && next == ')' && end == word) {
      // The Greynir corpus ends the metadata of most trees with an empty comment.
      if (!takesRawClosing || labelAt(window, open).equals("COMMENT")) return;
      literals.set(end);
      tookRawClosing = true;
    } else if (next == '(' && end > word) {
      int close = skipToken(window, end + 1);
      if (window.peek(close) == ')' && window.peek(skipToken(window, close + 1)) == ')') {
        literals.set(end);
        literals.set(close);
      }
    }
  }

  /** Tells whether the line at an offset shows that the tree has ended before it. */
  private boolean endsAtLine(int start) throws IOException {
    if (hasId && BracketReader.idLength(window, start) > 0) return true;
    int content = skipBlanks(window, start);
    if (window.peek(content) == '\n') {
      return !isBlankBefore(start - 1) && startsTreeAfterComments(content);
    }
    if (window.peek(start) != '(') {
      linesAreTrees &= plainLength > 0;
      return false;
    }
    boolean sameLabel = labelAt(window, start).equals(root);
    if (plainLength > 0 || (sameLabel && OUTERMOST.contains(root))) return true;
    if (doubtFrom < 0) doubtFrom = start;
    hasUnindented = true;
    repeatsRoot |= sameLabel;
    allRepeatRoot &= sameLabel;
    linesAreTrees &= firstClosing >= 0;
    return false;
  }

  /** Tells whether the line that ends at an offset is blank. */
  private boolean isBlankBefore(int end) throws IOException {
    int at = end - 1;
    while (isBlank(window.peek(at))) at--;
    return window.peek(at) == '\n';
  }

  private boolean startsTreeAfterComments(int from) throws IOException {
    int start = window.position - window.mark;
    window.position += from;
    CommentSkipper skipper = new CommentSkipper(window);
    boolean starts = skipper.skip() == '(' && skipper.indent == 0;
    window.position = window.mark + start;
    return starts;
  }

  /** Returns the label of the bracket that opens this far past the position. */
  static String labelAt(Window window, int open) throws IOException {
    int from = skipBlanks(window, open + 1);
    int length = skipToken(window, from) - from;
    return new String(window.bytes, window.position + from, length, UTF_8);
  }

  private static int skipToken(Window window, int from) throws IOException {
    int at = from;
    for (int next = window.peek(at);
        next > ' ' && next != '(' && next != ')';
        next = window.peek(at)) {
      at++;
    }
    return at;
  }

  static int skipBlanks(Window window, int from) throws IOException {
    int at = from;
    while (isBlank(window.peek(at))) at++;
    return at;
  }

  private static boolean isBlank(int next) {
    return next == ' ' || next == '\t';
  }
}
