package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.SegmentBuilder;

/**
 * Reads one ordinary bracketed tree straight from bytes into columns, and makes no string for a
 * token that it has seen. Not thread-safe.
 */
final class QuickPass {
  private static final long ID = 'I' | 'D' << 8;
  private static final long NODE = 'N' | 'O' << 8 | 'D' << 16 | 'E' << 24;
  private static final long META = 'M' | 'E' << 8 | 'T' << 16 | 'A' << 24;
  private static final long ONES = 0x0101010101010101L;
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

  private final Window window;
  private final SegmentBuilder builder;
  private final TokenCache innerLabels;
  private final TokenCache leafLabels;

  /** The last token as {@link TokenCache} wants it. */
  private long key;

  private int newlines;
  private int rootEntry = -1;
  private @Nullable String id;

  QuickPass(Window window, Scratch scratch, SegmentBuilder builder) {
    this.window = window;
    this.builder = builder;
    innerLabels = scratch.innerLabels;
    leafLabels = scratch.leafLabels;
  }

  /** Returns the id of the tree last read, if it has one. */
  @Nullable String id() {
    return id;
  }

  /** Returns how many line ends that tree has within it. */
  int newlines() {
    return newlines;
  }

  /**
   * Adds the nodes of the tree at the position and moves past it, or returns false and adds none.
   * If the window ends within the tree, reads more and starts again.
   *
   * @param measured whether {@link Extent} found all its parentheses to be brackets
   */
  boolean read(boolean measured) throws IOException {
    int trees = builder.trees();
    int nodes = builder.size();
    for (Result result = nodes(measured); result != Result.READ; result = nodes(measured)) {
      builder.truncate(trees, nodes);
      if (result == Result.IRREGULAR || window.ended) return false;
      window.more();
    }
    return true;
  }

  /** Gives up before a token could enter the vocabulary wrongly. */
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
        if (key == META && builder.current() == root) return Result.IRREGULAR;
        if (from == to) {
          if (builder.current() < 0) bareRoot = builder.size();
          builder.open(unlabelled(leaf));
        } else if (key == ID
            && to - from == 2
            && bareRoot >= 0
            && builder.current() == bareRoot
            && isId(at)) {
          at = pastId(at);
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
        if (bytes[at] == '(' && isAnnotation(at)) return Result.IRREGULAR;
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

  /** Tells whether a bracket that follows a word is one such as {@code (lemma owl)}. */
  private boolean isAnnotation(int open) {
    int lines = newlines;
    int from = space(open + 1);
    newlines = lines;
    return BracketAnnotations.isOfWord(new String(window.bytes, from, token(from) - from, UTF_8));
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

  private int pastId(int from) {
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
