package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Vocabulary;

/**
 * Reads Penn-style brackets from bytes.
 *
 * <p>A surplus {@code )} shows only after the tree that it broke seemed complete. So trees are read
 * in groups, each up to the next one that starts a line, and a fault takes back the whole group.
 */
final class BracketReader extends TreeReader {
  /** How far a tree may run on, once a {@code (} in column 1 suggests that it was left open. */
  private static final int LOOK_AHEAD = 8 << 20;

  private static final long ID = 'I' | 'D' << 8;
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
    UNCLOSED
  }

  private final Window window;
  private final Interlude between;
  private final TokenCache innerLabels;
  private final TokenCache leafLabels;

  /** The last token as {@link TokenCache} wants it. */
  private long key;

  private int newlines;
  private @Nullable String id;

  /** Whether the tree being read has a {@code (} in column 1, and is known to close even so. */
  private boolean unindented;

  private boolean warned;

  BracketReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid) {
    super(source, vocabulary, skipInvalid);
    window = new Window(in);
    between = new Interlude(window);
    innerLabels = new TokenCache(vocabulary, false);
    leafLabels = new TokenCache(vocabulary, true);
  }

  @Override
  boolean advance() throws IOException {
    window.mark = window.position;
    int next = between.skip();
    if (next < 0) return false;
    window.mark = window.position;
    int trees = builder.trees();
    int nodes = builder.size();
    long first = number;
    long line = between.line;
    int indent = Math.max(0, between.indent);
    String problem = null;
    while (problem == null) {
      if (next == ')') {
        problem = "this tree has a surplus ) in line " + between.line + "; remove it";
      } else if (next != '(') {
        problem =
            "text outside a tree"
                + (number == first ? "" : ", after this one, in line " + between.line)
                + "; remove it, or put it in /* */";
      } else if (!tree()) {
        problem = "this tree is never closed; add the missing )";
      } else {
        next = between.skip();
        boolean startsLine = between.indent >= 0 && between.indent <= indent;
        if (next < 0
            || (next != ')' && startsLine)
            || (next == '(' && builder.size() - nodes > GROUP_NODES)) {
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
    number = first + (window.bytes[window.mark] == '(' ? 1 : 0);
    if (!skipInvalid) problem += " (--skip-invalid reads on)";
    broken(window.error(source.name(), line, window.mark, problem));
    resume(line, indent);
    return true;
  }

  /**
   * Moves to the first later line that starts with a bracket, indented no more than the broken
   * tree.
   */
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
    } while (window.peek(0) >= 0 && window.peek(column) != '(');
  }

  /** Reads the tree at the position. If the window ends within it, reads more and starts again. */
  private boolean tree() throws IOException {
    int trees = builder.trees();
    int nodes = builder.size();
    unindented = false;
    for (Result result = nodes(); result != Result.READ; result = nodes()) {
      builder.truncate(trees, nodes);
      if (result == Result.UNCLOSED || window.ended) return false;
      window.more();
    }
    if (unindented && !warned && number > 0) {
      source
          .notes()
          .accept(
              source.name()
                  + ":"
                  + between.line
                  + ": read as one tree, though a later line of it starts with (; if that is the next tree, a ) is misplaced");
    }
    warned |= unindented;
    builder.finishTree(new Origin(++number, between.line, id));
    between.line += newlines;
    between.indent = -1;
    return true;
  }

  private Result nodes() {
    byte[] bytes = window.bytes;
    int at = window.position;
    int bareRoot = -1;
    newlines = 0;
    id = null;
    do {
      byte next = bytes[at];
      if (next == '(') {
        if (at > window.position && bytes[at - 1] == '\n' && !unindented) {
          Result outlook = outlook(at);
          if (outlook != Result.READ) return outlook;
        }
        int from = space(at + 1);
        int to = token(from);
        at = space(to);
        if (at == window.limit) return Result.NEEDS_INPUT;
        boolean leaf = bytes[at] == ')';
        if (from == to) {
          if (builder.current() < 0) bareRoot = builder.size();
          builder.open(builder.vocabulary().label(builder.current() < 0 ? "ROOT" : "", leaf));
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
        int entry = leafLabels.entry(bytes, at, to, key);
        if (entry != TokenCache.BLANK) builder.leaf(entry);
        at = space(to);
      }
    } while (at < window.limit);
    return Result.NEEDS_INPUT;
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

  /** Finds out, by counting brackets alone, whether the tree closes within the look-ahead. */
  private Result outlook(int suspect) {
    int depth = 0;
    for (int at = window.position; at < window.limit; at++) {
      if (window.bytes[at] == '(') {
        depth++;
      } else if (window.bytes[at] == ')' && --depth == 0) {
        unindented = true;
        return Result.READ;
      }
      if (at - suspect > LOOK_AHEAD) return Result.UNCLOSED;
    }
    return Result.NEEDS_INPUT;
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
