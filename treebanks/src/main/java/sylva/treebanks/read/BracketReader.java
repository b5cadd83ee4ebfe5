package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.SegmentBuilder;

/**
 * Reads Penn-style brackets from bytes. A quick pass takes the ordinary trees, and hands any other
 * to {@link Extent} and {@link IrregularTree}.
 *
 * <p>A surplus {@code )} shows only after the tree that it broke seemed complete. So trees are read
 * in groups, each up to the next one that starts a line, and a fault takes back the whole group.
 */
final class BracketReader extends TreeReader {

  private static final long ID = 'I' | 'D' << 8;
  private static final long NODE = 'N' | 'O' << 8 | 'D' << 16 | 'E' << 24;
  private static final long ONES = 0x0101010101010101L;
  private static final int GROUP_NODES = 4 * SegmentBuilder.NODES;
  private static final boolean[] ENDS_TOKEN = new boolean[256];

  static {
    for (int c = 0; c < 0x80; c++) {
      ENDS_TOKEN[c] = c == 0 || c == '(' || c == ')' || Unicode.isSeparator(c);
    }
  }

  private enum Result {
    READ,
    NEEDS_INPUT,
    IRREGULAR
  }

  private final Scratch.Pool pool;
  private final Scratch scratch;
  private final Window window;
  private final CommentSkipper between;
  private final TokenCache innerLabels;
  private final TokenCache leafLabels;

  /** The last token as {@link TokenCache} wants it. */
  private long key;

  private int newlines;
  private int rootEntry = -1;
  private @Nullable String id;

  /** The id before the tree at the position. */
  private @Nullable String leadingId;

  private boolean notedLayout;
  private boolean notedNumbers;
  private boolean notedFragment;
  private boolean notedComment;

  BracketReader(Source source, InputStream in, Scratch.Pool pool, boolean skipInvalid) {
    super(source, pool.vocabulary, skipInvalid);
    this.pool = pool;
    scratch = pool.borrow();
    window = new Window(in, scratch.buffer);
    between = new CommentSkipper(window);
    innerLabels = scratch.innerLabels;
    leafLabels = scratch.leafLabels;
  }

  @Override
  void finished() {
    pool.giveBack(scratch);
  }

  /** Returns how many lines lie before the position. */
  long linesRead() {
    return between.line - 1;
  }

  /** Tells whether a line within some tree started with a bracket. */
  boolean sawUnindented() {
    return notedLayout;
  }

  @Override
  boolean advance() throws IOException {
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
        boolean startsLine = between.indent >= 0 && between.indent <= indent;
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
    if (!skipInvalid) problem += " (--skip-invalid reads on)";
    broken(window.error(source.name(), line, window.mark, problem));
    resume(line, indent);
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

  /** Moves to the first later line that starts a tree, indented no more than the broken tree. */
  private void resume(long line, int indent) throws IOException {
    window.position = window.mark;
    between.line = line;
    int column;
    do {
      between.skipLine();
      window.mark = window.position;
      column = 0;
      while (column < indent && (window.peek(column) == ' ' || window.peek(column) == '\t')) {
        column++;
      }
    } while (window.peek(0) >= 0 && window.peek(column) != '(' && idLength(window, 0) == 0);
  }

  /** Reads the tree at the position. Returns what is wrong with it, or null. */
  private @Nullable String tree() throws IOException {
    if (leadingId == null && quickly(false)) {
      finish();
      return null;
    }
    Extent extent = new Extent(window, leadingId != null);
    if (extent.problem != null) return extent.problem;
    if (extent.isDoubtful() || (extent.hasUnindented && !notedLayout && number > 0)) {
      note(
          between.line,
          "read as one tree, though a later line of it starts with (; if that is the next tree, a ) is misplaced");
    }
    notedLayout |= extent.hasUnindented;
    if (extent.literals.isEmpty() && quickly(true)) {
      finish();
    } else {
      irregular(extent);
    }
    return null;
  }

  private void irregular(Extent extent) throws IOException {
    byte[] text =
        Arrays.copyOfRange(window.bytes, window.position, window.position + extent.length);
    IrregularTree read = new IrregularTree(text, extent.literals);
    if (read.hasNumberedWords && !read.isDiscbracket && !notedNumbers) {
      notedNumbers = true;
      note(
          between.line,
          "the words look like discbracket's, but their numbers are not 0, 1, 2 and so on, so they are read as they stand");
    }
    id = read.id;
    newlines = (int) IntStream.range(0, text.length).filter(at -> text[at] == '\n').count();
    builder.add(read.tree, origin());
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
    builder.finishTree(origin());
  }

  /** Counts the tree just read, and its lines. */
  private Origin origin() {
    Origin origin = new Origin(++number, between.line, id != null ? id : leadingId);
    if (id != null) builder.markHistorical();
    leadingId = null;
    between.line += newlines;
    between.indent = -1;
    return origin;
  }

  /** Tries the quick pass. If the window ends within the tree, reads more and starts again. */
  private boolean quickly(boolean measured) throws IOException {
    int trees = builder.trees();
    int nodes = builder.size();
    for (Result result = nodes(measured); result != Result.READ; result = nodes(measured)) {
      builder.truncate(trees, nodes);
      if (result == Result.IRREGULAR || window.ended) return false;
      window.more();
    }
    return true;
  }

  /**
   * The quick pass. It gives up before a token could enter the vocabulary wrongly; {@code measured}
   * says that {@link Extent} found all parentheses to be brackets.
   */
  private Result nodes(boolean measured) {
    byte[] bytes = window.bytes;
    int at = window.position;
    int root = builder.size();
    int bareRoot = -1;
    boolean hasWord = false;
    newlines = 0;
    id = null;
    do {
      byte next = bytes[at];
      if (next == '(') {
        if (at > window.position && bytes[at - 1] == '\n' && !measured) return Result.IRREGULAR;
        int from = space(at + 1);
        int to = token(from);
        at = space(to);
        if (at == window.limit) return Result.NEEDS_INPUT;
        boolean leaf = bytes[at] == ')';
        if ((leaf || bytes[to - 1] == '\\') && !measured) return Result.IRREGULAR;
        if (builder.size() - root < 2
            && (isDigit(bytes[from]) || (key == NODE && builder.size() == root))) {
          return Result.IRREGULAR;
        }
        if (from == to) {
          if (builder.current() < 0) bareRoot = builder.size();
          builder.open(unlabelled(leaf));
        } else if (key == ID
            && to - from == 2
            && bareRoot >= 0
            && builder.current() == bareRoot
            && isId(at)) {
          at = id(at);
        } else {
          builder.open((leaf ? leafLabels : innerLabels).entry(bytes, from, to, key));
        }
      } else if (next == ')') {
        if (bareRoot == builder.size() - 1) {
          builder.relabel(bareRoot, builder.vocabulary().label("ROOT", true));
        }
        builder.close();
        if (builder.current() < 0) {
          window.position = at + 1;
          return Result.READ;
        }
        at = space(at + 1);
      } else {
        int to = token(at);
        if (to == window.limit) return Result.NEEDS_INPUT;
        if ((bytes[to - 1] == '\\' || bytes[to] == '(') && !measured) return Result.IRREGULAR;
        if (!hasWord && isNumberedWord(at)) return Result.IRREGULAR;
        hasWord = true;
        int entry = leafLabels.entry(bytes, at, to, key);
        if (entry != TokenCache.BLANK) builder.leaf(entry);
        at = space(to);
      }
    } while (at < window.limit);
    return Result.NEEDS_INPUT;
  }

  /**
   * Returns the entry for a bracket without a label, which most trees of the Penn Treebank have
   * around them.
   */
  private int unlabelled(boolean leaf) {
    if (leaf || builder.current() >= 0) {
      return builder.vocabulary().label(builder.current() < 0 ? "ROOT" : "", leaf);
    }
    if (rootEntry < 0) rootEntry = builder.vocabulary().label("ROOT", false);
    return rootEntry;
  }

  private boolean isNumberedWord(int from) {
    int at = from;
    while (isDigit(window.bytes[at])) at++;
    return at > from && window.bytes[at] == '=';
  }

  private static boolean isDigit(byte next) {
    return next >= '0' && next <= '9';
  }

  /** Tells whether this is the first {@code (ID} of its tree, and holds only words. */
  private boolean isId(int content) {
    int at = content;
    while (at < window.limit && window.bytes[at] != '(' && window.bytes[at] != ')') at++;
    return id == null && window.bytes[at] == ')';
  }

  private int id(int from) {
    int to = from;
    for (; window.bytes[to] != ')'; to++) {
      if (window.bytes[to] == '\n') newlines++;
    }
    id = String.join(" ", Unicode.tokens(new String(window.bytes, from, to - from, UTF_8)));
    return space(to + 1);
  }

  /** Skips space. One blank or none is nearly all there is, and takes no branch to tell apart. */
  private int space(int from) {
    int at = from + ((((window.bytes[from] & 0xff) ^ ' ') - 1) >>> 31);
    return window.bytes[at] > ' ' ? at : anySpace(at);
  }

  private int anySpace(int from) {
    byte[] bytes = window.bytes;
    for (int at = from; ; ) {
      byte next = bytes[at];
      if (next > ' ') return at;
      int length = next == ' ' ? 1 : window.spaceAt(at);
      if (length == 0) return at;
      if (next == '\n') newlines++;
      at += length;
    }
  }

  /** Returns the end of the token at an offset, and sets {@link #key}. Short ones take no loop. */
  private int token(int from) {
    long word = window.words.getLong(from);
    // The lowest set bit marks the first byte below '*', which all that end a token are.
    int length = Long.numberOfTrailingZeros((word - ONES * '*') & ~word & ONES << 7) >> 3;
    int next = window.bytes[from + length] & 0xff;
    if (length == Long.BYTES || next == 0 || !ENDS_TOKEN[next]) return anyToken(from);
    key = word & ~(-1L << (Byte.SIZE * length));
    return from + length;
  }

  private int anyToken(int from) {
    byte[] bytes = window.bytes;
    int at = from;
    while (!ENDS_TOKEN[bytes[at] & 0xff] || (bytes[at] == 0 && at < window.limit)) at++;
    key = 0;
    for (int i = from; i < at; i += Long.BYTES) {
      key =
          key * ONES * 31
              + (window.words.getLong(i)
                  & (at - i < Long.BYTES ? ~(-1L << (Byte.SIZE * (at - i))) : -1L));
    }
    return at;
  }
}
