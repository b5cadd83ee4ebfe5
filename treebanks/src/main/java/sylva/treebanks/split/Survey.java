package sylva.treebanks.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.Utf8Stream;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.Cutting;
import sylva.treebanks.store.Ranges;

/**
 * Counts the trees and lines of a part of a file, several times as fast as reading them. It vouches
 * only for plain text in UTF-8: brackets in which just the trees start at the margin and nothing
 * stands between them, or CoNLL with its usual columns.
 *
 * @param from where the part starts, which like its end is a place between trees if all parts are
 *     plain
 */
public record Survey(long from, long to, long trees, long lines, boolean plain)
    implements Serializable {
  private static final int CHUNK = 1 << 16;
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

  /** Surveys the part between the first places to cut from two offsets on. */
  static Survey of(String name, SeekableByteChannel file, Cutting cutting, long start, long end)
      throws IOException {
    long from = cutting.cut(file, start, file.size());
    long to = from >= end ? from : cutting.cut(file, end, file.size());
    Source source = Source.of(name, Ranges.stream(file, from, to)).withEncoding(UTF_8);
    Counter counter = cutting == Cutting.CONLL ? new Sentences() : new Brackets();
    try (Utf8Stream text = Utf8Stream.of(source, new BufferedInputStream(source.open()))) {
      ByteBuffer bytes = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
      for (int count = 0; count >= 0 && counter.plain; count = text.read(bytes.array())) {
        counter.take(bytes, count);
      }
    } catch (InputException e) {
      counter.plain = false;
    }
    return new Survey(
        from, to, counter.trees, counter.lines, counter.plain && counter.isBetweenTrees());
  }

  private abstract static class Counter {
    long trees;
    long lines;
    boolean plain = true;
    boolean atMargin = true;

    abstract void take(ByteBuffer bytes, int count);

    boolean isBetweenTrees() {
      return true;
    }
  }

  private static final class Brackets extends Counter {
    private long depth;

    @Override
    void take(ByteBuffer bytes, int count) {
      for (int at = 0; at < count; ) {
        at = atMargin ? at : pastInside(bytes, at, count);
        for (int end = Math.min(count, at + Long.BYTES); at < end; at++) take(bytes.get(at));
      }
    }

    /** Goes eight bytes at a time while those can end neither the tree nor the line. */
    private int pastInside(ByteBuffer bytes, int from, int count) {
      int at = from;
      for (; at + Long.BYTES <= count; at += Long.BYTES) {
        long word = bytes.getLong(at);
        int closing = Long.bitCount(equal(word, ')'));
        if (closing >= depth || equal(word, '\n') != 0) break;
        depth += Long.bitCount(equal(word, '(')) - closing;
      }
      return at;
    }

    /** Sets the high bit of just the bytes that equal a character. */
    private static long equal(long word, char c) {
      long other = word ^ (ONES * c);
      return ~(((other & LOW_BITS) + LOW_BITS) | other | LOW_BITS);
    }

    private void take(byte next) {
      if (next == '(') {
        plain &= atMargin == (depth == 0);
        if (depth++ == 0) trees++;
      } else if (depth == 0) {
        plain &= Unicode.isSeparator(next);
      } else if (next == ')') {
        depth--;
      }
      atMargin = next == '\n';
      if (atMargin) lines++;
    }

    @Override
    boolean isBetweenTrees() {
      return depth == 0;
    }
  }

  private static final class Sentences extends Counter {
    private static final String DECLARATION = "global.columns";
    private static final int TABS = 9;

    private final StringBuilder comment = new StringBuilder();
    private boolean inSentence;
    private boolean inComment;
    private boolean inFirstRow;
    private int tabs;

    @Override
    void take(ByteBuffer bytes, int count) {
      for (int at = 0; at < count; at++) {
        if (atMargin) start(bytes.get(at));
        while (!inComment && !inFirstRow && at < count - 1 && bytes.get(at) != '\n') at++;
        if (inComment && comment.length() < 2 * DECLARATION.length()) {
          comment.append((char) bytes.get(at));
        }
        if (bytes.get(at) == '\t') tabs++;
        atMargin = bytes.get(at) == '\n';
        if (atMargin) end();
      }
    }

    private void start(byte first) {
      inComment = first == '#';
      inFirstRow = !inSentence && first >= '0' && first <= '9';
      plain &= inComment || first == '\n' || (first >= '0' && first <= '9');
      if (inFirstRow) trees++;
      inSentence = first != '\n' && (inSentence || inFirstRow);
      tabs = 0;
    }

    /**
     * A reader takes the columns from a declaration or from its first sentence, so those must be
     * the same in each part.
     */
    private void end() {
      lines++;
      plain &= comment.indexOf(DECLARATION) < 0 && (!inFirstRow || tabs == TABS);
      comment.setLength(0);
    }
  }
}
