package sylva.treebanks.read.brackets;

import java.io.IOException;
import java.util.BitSet;

/**
 * The first line of a tree that is, or may prove, broken. Its brackets cannot then say where the
 * next tree starts, so this tells that from the layout, for lines that are indented further.
 */
final class TreeStart {
  private final String label;

  /** The columns of the line's opening brackets, under which its own later lines would start. */
  private final BitSet openings = new BitSet();

  private boolean closes;
  private final boolean blankFollows;

  /** Looks at the line from the window's mark on, which is indented so far. */
  TreeStart(Window window, int indent) throws IOException {
    int from = window.mark - window.position;
    label = Extent.labelAt(window, from + BracketReader.idLength(window, from));
    int at = from;
    for (int next = window.peek(at); next >= 0 && next != '\n'; next = window.peek(++at)) {
      if (next == '(') openings.set(indent + at - from);
      closes |= next == ')';
    }
    blankFollows = window.peek(Extent.skipBlanks(window, at + 1)) == '\n';
  }

  /**
   * Tells whether the bracket at the window's position, which starts an indented line, is another
   * tree rather than a piece of this one.
   *
   * @param adjacent whether that line comes right after the first one
   */
  boolean isFollowedByTree(Window window, int column, boolean afterBlank, boolean adjacent)
      throws IOException {
    boolean sameLabel = Extent.labelAt(window, 0).equals(label);
    if (Extent.OUTERMOST.contains(label) && sameLabel) return true;
    if (afterBlank) {
      // A file with a blank line after every line has them within its trees too.
      boolean doubleSpaced = blankFollows && (!closes || (!sameLabel && openings.get(column)));
      return !doubleSpaced && !Extent.OUTERMOST.contains(label);
    }
    return adjacent && sameLabel && closes && !openings.get(column) && isBalanced(window);
  }

  private static boolean isBalanced(Window window) throws IOException {
    int depth = 0;
    for (int at = 0, next = window.peek(0); next >= 0 && next != '\n'; next = window.peek(++at)) {
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
    }
    return depth == 0;
  }
}
