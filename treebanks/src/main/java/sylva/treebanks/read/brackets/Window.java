package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;

/** A sliding view of a stream of UTF-8, which keeps all from a mark on. */
public final class Window {
  private static final int PADDING = 2 * Long.BYTES;
  private static final int EXCERPT = 200;

  /** The content, and after it zero bytes, so that scans need not test for the end. */
  public byte[] bytes;

  /** The same bytes, to be read eight at a time. */
  ByteBuffer words;

  public int limit;
  public int position;
  int mark;
  boolean ended;

  private final InputStream in;

  /** The column of the first byte, from 0. */
  private int firstColumn;

  /** The buffer may hold anything, and is replaced if it proves too small. */
  Window(InputStream in, byte[] buffer) {
    this.in = in;
    bytes = buffer;

    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a view that holds all of a text at once. */
  public static Window of(byte[] text) {
    Window window =
        new Window(InputStream.nullInputStream(), Arrays.copyOf(text, text.length + PADDING));

    window.limit = text.length;
    window.ended = true;
    return window;
  }

  /** Reads more, moving position and mark with their bytes. Returns false at the end. */
  boolean more() throws IOException {
    if (ended) return false;
    firstColumn = column(mark);
    System.arraycopy(bytes, mark, bytes, 0, limit - mark);
    limit -= mark;
    position -= mark;
    mark = 0;
    if (limit > bytes.length / 2) {
      if (bytes.length > Integer.MAX_VALUE / 2) throw Limits.outOfMemory();
      Limits.memory(2L * bytes.length);
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    int wanted = bytes.length - PADDING - limit;
    int count = in.readNBytes(bytes, limit, wanted);
    ended = count < wanted;
    limit += count;
    bytes[limit] = 0;
    return count > 0;
  }

  /** Returns the byte this far past the position, or -1 past the end. */
  int peek(int distance) throws IOException {
    while (position + distance >= limit) {
      if (!more()) return -1;
    }
    return bytes[position + distance] & 0xff;
  }

  boolean startsWith(String ascii) throws IOException {
    for (int i = 0; i < ascii.length(); i++) {
      if (peek(i) != ascii.charAt(i)) return false;
    }
    return true;
  }

  /** Returns the length of the space of any kind that stands at an offset, or 0. */
  int spaceAt(int offset) {
    if (bytes[offset] >= 0) return Unicode.isSeparator(bytes[offset]) ? 1 : 0;
    int length = (bytes[offset] & 0xe0) == 0xc0 ? 2 : 3;
    return offset + length <= limit
            && Unicode.isSpace(new String(bytes, offset, length, UTF_8).charAt(0))
        ? length
        : 0;
  }

  /** Returns how many code points precede an offset in its line. */
  int column(int offset) {
    int column = 0;
    for (int i = offset - 1; i >= 0; i--) {
      if (bytes[i] == '\n') return column;
      if ((bytes[i] & 0xc0) != 0x80) column++;
    }
    return firstColumn + column;
  }

  /** Makes an error at an offset, which lies in the given line. */
  InputException error(String file, long line, int offset, String problem) {
    int from = offset;
    int to = offset;
    while (from > 0 && bytes[from - 1] != '\n') from--;
    while (to < limit && to < offset + EXCERPT && bytes[to] != '\n') to++;
    String lost = from == 0 ? " ".repeat(Math.min(firstColumn, 1 << 20)) : "";
    return new InputException(
        problem,
        new Place(file, line, column(offset) + 1),
        lost + new String(bytes, from, to - from, UTF_8));
  }
}
