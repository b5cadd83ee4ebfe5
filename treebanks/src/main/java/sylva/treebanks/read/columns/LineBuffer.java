package sylva.treebanks.read.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.support.Limits;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/**
 * The lines of a text: one by one in NFC, or as the bytes of all up to an empty one. Not
 * thread-safe.
 */
final class LineBuffer {
  private static final int FIRST_CAPACITY = 1 << 13;
  private static final int CAPACITY = 1 << 17;

  /** It looks no further than this for an empty line. */
  private static final int LONGEST_PARAGRAPH = 1 << 20;

  private final String name;
  private final InputStream in;

  /** The bytes from {@link #at} to {@link #end} are unread. Eight more follow them. */
  byte[] bytes = new byte[FIRST_CAPACITY];

  int at;
  private int end;

  /** Where the last empty line in the buffer is, or less than {@link #at}. */
  private int lastEmptyLine = -1;

  /** The number of lines that have been read. */
  long number;

  private String written = "";
  private boolean ended;

  /** The stream is UTF-8 with line feeds, as {@code Utf8Stream} gives it. */
  LineBuffer(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /**
   * Moves past empty lines, and tells whether the buffer then holds some text and an empty line
   * after it.
   */
  boolean hasParagraph() throws IOException {
    while (true) {
      for (; at < end && bytes[at] == '\n'; at++) number++;
      if (lastEmptyLine > at) return true;
      if (end - at >= LONGEST_PARAGRAPH || !fill()) return false;
    }
  }

  /** Returns the next line, or null at the end. */
  @Nullable Text next() throws IOException {
    int length = 0;
    while ((at + length < end || fill()) && bytes[at + length] != '\n') length++;
    if (at == end) return null;
    String line = new String(bytes, at, length, UTF_8);
    at = Math.min(end, at + length + 1);
    // Joining files leaves a byte-order mark at the start of a line.
    written = line.startsWith("\ufeff") ? line.substring(1) : line;
    return new Text(name, ++number, Unicode.nfc(written));
  }

  /** Returns the line that was read last as it was written, which need not be in NFC. */
  String asWritten() {
    return written;
  }

  /** Reads at least one more byte, unless the text has ended. */
  private boolean fill() throws IOException {
    if (ended) return false;
    if (end == bytes.length - Long.BYTES) {
      boolean grows = bytes.length < CAPACITY || at < end / 2;
      if (grows) Limits.memory(3L * bytes.length);
      byte[] next = grows ? new byte[Math.multiplyExact(2, bytes.length)] : bytes;
      System.arraycopy(bytes, at, next, 0, end - at);
      bytes = next;
      end -= at;
      lastEmptyLine = Math.max(-1, lastEmptyLine - at);
      at = 0;
    }
    int before = end;
    int count = in.read(bytes, end, bytes.length - Long.BYTES - end);
    ended = count < 0;
    end += Math.max(0, count);
    for (int i = end - 1; i >= Math.max(1, before); i--) {
      if (bytes[i] == '\n' && bytes[i - 1] == '\n') {
        lastEmptyLine = i;
        break;
      }
    }
    return !ended;
  }
}
