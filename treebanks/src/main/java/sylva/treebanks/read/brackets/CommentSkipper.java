package sylva.treebanks.read.brackets;

import java.io.IOException;
import java.util.List;
import sylva.logic.unicode.Unicode;

/** Skips what may stand between bracketed trees: space, comments, banners and SGML. */
public final class CommentSkipper {
  private static final int LONGEST_SPACE = 3;
  private static final int TAB = 8;
  private static final int END_OF_FILE_MARK = 0x1a;

  private final Window window;

  /** The line of the window's position. */
  long line = 1;

  /**
   * By how many columns the position is indented, or -1 if something else precedes it in its line.
   */
  int indent;

  /** Whether the last {@link #skip} passed the end of a line with nothing in it. */
  boolean passedBlankLine;

  /** The first comment that looks like an id, a tab and a tree; or 0. */
  long hiddenTreeLine;

  public CommentSkipper(Window window) {
    this.window = window;
  }

  /** Moves to the next byte that matters, and returns it, or -1 at the end. */
  public int skip() throws IOException {
    passedBlankLine = false;
    boolean blank = indent == 0;
    while (true) {
      int next = window.peek(0);
      if (next == '(' || next == ')' || next < 0) return next;
      window.peek(LONGEST_SPACE);
      int space = next == END_OF_FILE_MARK ? 1 : window.spaceAt(window.position);
      if (space > 0) {
        // A byte-order mark, left by joining files, is no indentation.
        if (indent >= 0 && next != 0xef) indent += next == '\t' ? TAB - indent % TAB : 1;
        if (next == '\n') {
          passedBlankLine |= blank;
          blank = true;
        }
        step(space);
      } else if (comment()) {
        blank = window.bytes[window.position - 1] == '\n';
      } else {
        return next;
      }
    }
  }

  private boolean comment() throws IOException {
    if (window.startsWith("/*")) return skipPast("*/");
    if (window.startsWith("/~*")) return skipPast("*~/");
    if (window.startsWith("<!--")) return skipPast("-->");
    if (window.startsWith("<")) return markup();
    for (String start : List.of("*x*", "//", "#", "%")) {
      if (window.startsWith(start)) {
        if (hiddenTreeLine == 0 && hidesTree()) hiddenTreeLine = line;
        skipLine();
        return true;
      }
    }
    return false;
  }

  private boolean hidesTree() throws IOException {
    int end = 0;
    while (window.peek(end) >= ' ') end++;
    if (window.peek(end) != '\t' || window.peek(end + 1) != '(') return false;
    while (window.peek(end) >= 0 && window.peek(end) != '\n') end++;
    return window.peek(end - 1) == ')' && window.peek(end - 2) == ')';
  }

  /** Skips a tag that a tree follows, or else a line that ends in a tag. */
  private boolean markup() throws IOException {
    int last = -1;
    for (int i = 0; window.peek(i) >= 0 && window.peek(i) != '\n'; i++) {
      int next = window.peek(i);
      if (next == '(' && last >= 0 && window.peek(last) == '>') break;
      if (!Unicode.isSeparator(next)) last = i;
    }
    if (window.peek(last) != '>') return false;
    window.position += last + 1;
    return true;
  }

  private boolean skipPast(String end) throws IOException {
    int start = window.position - window.mark;
    long firstLine = line;
    for (step(2); !window.startsWith(end); step(1)) {
      if (window.peek(0) < 0) {
        window.position = window.mark + start;
        line = firstLine;
        return false;
      }
    }
    window.position += end.length();
    return true;
  }

  /** Moves to the start of the next line. */
  void skipLine() throws IOException {
    int next;
    do {
      next = window.peek(0);
      if (next >= 0) step(1);
    } while (next >= 0 && next != '\n');
  }

  private void step(int length) {
    if (window.bytes[window.position] == '\n') {
      line++;
      indent = 0;
    }
    window.position += length;
  }
}
