package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.SegmentBuilder;

/**
 * Reads Penn-style brackets from bytes. {@link QuickPass} takes the ordinary trees, and any other
 * goes to {@link Extent} and {@link IrregularTree}.
 *
 * <p>A surplus {@code )} shows only after the tree that it broke seemed complete. So trees are read
 * in groups, each up to the next one that starts a line, and a fault takes back the whole group.
 */
public final class BracketReader extends TreeReader {

  private static final int GROUP_NODES = 4 * SegmentBuilder.NODES;

  private final Caches caches;
  private final Scratch scratch;
  private final Window window;
  private final CommentSkipper between;
  private final QuickPass quick;
  private final BracketDialect dialect;

  /** An id of the tree at the position that is no sign of a Penn historical corpus. */
  private @Nullable String leadingId;

  private boolean notedLayout;
  private boolean notedNumbers;
  private boolean notedFragment;
  private boolean notedComment;

  public BracketReader(
      Source source, InputStream in, Caches caches, boolean skipInvalid, BracketDialect dialect) {
    super(source, caches.vocabulary, skipInvalid);
    this.caches = caches;
    this.dialect = dialect;
    scratch = Scratch.from(caches);
    window = new Window(in, scratch.buffer);
    between = new CommentSkipper(window);
    quick = new QuickPass(window, scratch, builder);
  }

  @Override
  protected void finished() {
    caches.giveBack(scratch);
  }

  @Override
  public long linesRead() {
    return between.line - 1;
  }

  /** Not if a line within some tree started with a bracket. */
  @Override
  public boolean endsAfresh() {
    return !notedLayout;
  }

  @Override
  protected boolean advance() throws IOException {
    window.mark = window.position;
    int next = skip();
    if (next < 0) return false;
    window.mark = window.position;
    int trees = builder.trees();
    int nodes = builder.size();
    long first = number;
    long line = between.line;
    int indent = Math.max(0, between.indent);
    next = pastId(next);
    boolean isTree = next == '(';
    long fragmentLine = 0;
    String problem = null;
    while (problem == null) {
      if (next == ')') {
        problem = "this tree has a surplus ) in line " + between.line + "; remove it";
      } else if (next != '(') {
        problem =
            "text outside a tree"
                + (number == first ? "" : ", after this one, in line " + between.line)
                + "; remove it, or put it in /* */";
      } else {
        boolean indented = between.indent > indent;
        long start = between.line;
        int before = builder.size();
        problem = tree();
        if (problem != null) break;
        boolean isFragment = indented || (builder.size() - before <= 2 && before - nodes > 2);
        if (before > nodes && isFragment && fragmentLine == 0) fragmentLine = start;
        next = skip();
        boolean startsLine =
            between.indent >= 0
                && (between.indent <= indent
                    || (next == '('
                        && before == nodes
                        && startsTree(new TreeStart(window, indent), line)));
        if (next < 0
            || (next != ')' && startsLine)
            || (next == '(' && builder.size() - nodes > GROUP_NODES)) {
          if (fragmentLine > 0 && !notedFragment) {
            notedFragment = true;
            note(
                fragmentLine,
                "read as a tree of its own, though it may be a piece of the one before; if so, a ) is misplaced");
          }
          return true;
        }
      }
    }
    int parts = builder.trees() - trees;
    if (parts > 1) {
      problem +=
          "; the "
              + parts
              + " brackets from here to there may be pieces of one tree, and count as one";
    }
    builder.truncate(trees, nodes);
    number = first + (isTree ? 1 : 0);
    if (!skipInvalid) problem += " (" + Remedy.SKIP_TREES + ")";
    InputException error = window.error(source.name(), line, window.mark, problem);
    long last = skipInvalid ? resume(line, indent) : line;
    broken(error, last > line ? "; all up to line " + last + " is skipped with it" : "");
    return true;
  }

  /** Moves past an id and a tab, if they start the line, and returns the next byte. */
  private int pastId(int next) throws IOException {
    int length = between.indent == 0 ? idLength(window, 0) : 0;
    leadingId =
        length == 0
            ? null
            : Unicode.strip(new String(window.bytes, window.position, length, UTF_8));
    window.position += length;
    return length == 0 ? next : '(';
  }

  /**
   * Returns the length of an id and its tab that stand before a bracket, this far past the
   * position; otherwise 0.
   */
  static int idLength(Window window, int from) throws IOException {
    if (window.peek(from) <= ' ') return 0;
    int at = from;
    for (int next = window.peek(at);
        next >= ' ' && next != '(' && next != ')';
        next = window.peek(at)) {
      at++;
    }
    return window.peek(at) == '\t' && window.peek(at + 1) == '(' ? at + 1 - from : 0;
  }

  /**
   * Moves from the broken tree at the mark to the first later line that starts a tree. Returns the
   * last line that it passed, other than space and comments.
   */
  private long resume(long line, int indent) throws IOException {
    window.position = window.mark;
    between.line = line;
    TreeStart broken = new TreeStart(window, indent);
    boolean isTree = window.peek(idLength(window, 0)) == '(';
    while (true) {
      long last = between.line;
      between.skipLine();
      window.mark = window.position;
      int next = between.skip();
      if (next < 0
          || (between.indent == 0 && idLength(window, 0) > 0)
          || (next == '('
              && (between.indent <= indent
                  || (isTree
                      ? startsTree(broken, line)
                      : last == line || between.passedBlankLine)))) {
        return last;
      }
    }
  }

  /** Tells whether the indented bracket at the position is no piece of a tree from some line. */
  private boolean startsTree(TreeStart before, long line) throws IOException {
    return before.isFollowedByTree(
        window, between.indent, between.passedBlankLine, between.line == line + 1);
  }

  /** Reads the tree at the position. Returns what is wrong with it, or null. */
  private @Nullable String tree() throws IOException {
    if (leadingId == null && dialect.isPlain() && quick.read(false)) {
      finish();
      return null;
    }
    Extent extent = Extent.of(window, leadingId != null);
    if (extent.problem != null) return extent.problem;
    if (extent.isDoubtful() || (extent.hasUnindented && !notedLayout && number > 0)) {
      note(
          between.line,
          "read as one tree, though a later line of it starts with (; if that is the next tree, a ) is misplaced");
    }
    notedLayout |= extent.hasUnindented;
    if (extent.literals.isEmpty() && dialect.isPlain() && quick.read(true)) {
      finish();
    } else {
      irregular(extent);
    }
    return null;
  }

  private void irregular(Extent extent) throws IOException {
    byte[] text =
        Arrays.copyOfRange(window.bytes, window.position, window.position + extent.length);
    IrregularTree read = new IrregularTree(text, extent.literals, dialect);
    if (leadingId == null) leadingId = BracketAnnotations.id(read.tree);
    if (read.hasNumberedWords && !read.isDiscbracket && !notedNumbers) {
      notedNumbers = true;
      note(
          between.line,
          "the words look like discbracket's, but their numbers are not 0, 1, 2 and so on, so they are read as they stand");
    }
    int newlines = (int) IntStream.range(0, text.length).filter(at -> text[at] == '\n').count();
    builder.add(read.tree, origin(read.id, newlines));
    window.position += text.length;
    if (read.isDiscbracket && window.peek(0) == '\t') between.skipLine();
  }

  private int skip() throws IOException {
    int next = between.skip();
    if (between.hiddenTreeLine > 0 && !notedComment) {
      notedComment = true;
      note(
          between.hiddenTreeLine,
          "this line starts as a comment does, so the tree after its tab is not read, nor any other such");
    }
    return next;
  }

  private void note(long line, String remark) {
    source.notes().accept(source.name() + ":" + line + ": " + remark);
  }

  private void finish() {
    builder.finishTree(origin(quick.id(), quick.newlines()));
  }

  /** Counts the tree just read, and its lines. */
  private Origin origin(@Nullable String id, int newlines) {
    Origin origin = new Origin(++number, between.line, id != null ? id : leadingId);
    if (id != null) builder.markHistorical();
    leadingId = null;
    between.line += newlines;
    between.indent = -1;
    return origin;
  }
}
