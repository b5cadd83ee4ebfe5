package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;

/**
 * The one way in for text: a source as valid UTF-8 whose lines end in LF, with gzip undone and no
 * byte-order mark. A file of unknown encoding is UTF-8, unless its first non-ASCII bytes are not:
 * then it is Windows-1252, with a note. Undecodable bytes are an error with their place.
 */
public final class Utf8Stream extends InputStream {
  private static final int CHUNK = 1 << 16;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long ONES = 0x0101010101010101L;

  private final Source source;
  private final InputStream in;
  // Both grow with the input, since a treebank may be thousands of tiny files.
  private ByteBuffer raw = ByteBuffer.allocate(CHUNK / 8).order(ByteOrder.LITTLE_ENDIAN).flip();
  private CharBuffer chars = CharBuffer.allocate(0);

  private CharsetDecoder decoder;
  private boolean mayBeLegacy;
  private boolean started;
  private boolean ended;
  private boolean afterReturn;
  private boolean undecodable;
  private byte[] ready = new byte[0];
  private int position;
  private int limit;
  private long line = 1;
  private int column = 1;

  private Utf8Stream(Source source, InputStream in, @Nullable Charset charset) {
    this.source = source;
    this.in = in;
    this.decoder = (charset == null ? UTF_8 : charset).newDecoder();
    this.mayBeLegacy = charset == null;
  }

  public static Utf8Stream open(Source source) throws IOException {
    BufferedInputStream in = unzipped(source);
    try {
      Optional<String> binary = BinaryFormats.describe(head(in));
      if (binary.isPresent()) throw new InputException(source.name() + ": this is " + binary.get());
      return of(source, in);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  /** Returns as many first bytes as tell an encoding or a binary format, without using them up. */
  public static byte[] head(BufferedInputStream in) throws IOException {
    return peek(in, Encodings.HEAD);
  }

  /** Decodes what {@link #unzipped} gave. */
  public static Utf8Stream of(Source source, BufferedInputStream in) throws IOException {
    return new Utf8Stream(source, in, source.encoding().orElse(Encodings.detect(head(in))));
  }

  /** Opens the bytes of a source, with gzip undone. */
  public static BufferedInputStream unzipped(Source source) throws IOException {
    if (source.path().filter(Files::isDirectory).isPresent()) {
      throw new IOException("it is a directory");
    }
    BufferedInputStream in = new BufferedInputStream(neverAvailable(source.open()));
    try {
      return isZipped(peek(in, 2)) ? new BufferedInputStream(new Gunzip(in)) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Tells whether a regular file is compressed with gzip. */
  public static boolean isZipped(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return isZipped(in.readNBytes(2));
    }
  }

  private static boolean isZipped(byte[] head) {
    return Encodings.starts(head, 0x1f, 0x8b);
  }

  /**
   * Asking a pipe what is available fails on some systems, and a buffer takes more than 0 as leave
   * to wait for more.
   */
  private static InputStream neverAvailable(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int available() {
        return 0;
      }
    };
  }

  /** Returns the first bytes without using them up. It waits for no more than a first line. */
  public static byte[] peek(BufferedInputStream in, int length) throws IOException {
    in.mark(length);
    byte[] head = new byte[length];
    int have = 0;
    while (have < length && (have == 0 || head[have - 1] != '\n')) {
      int count = in.read(head, have, length - have);
      if (count < 0) break;
      have += count;
    }
    in.reset();
    return Arrays.copyOf(head, have);
  }

  /** Tells whether the bytes so far were read as UTF-8. */
  public boolean isUtf8() {
    return decoder.charset().equals(UTF_8);
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) return 0;
    if (!fill()) return -1;
    int count = Math.min(length, limit - position);
    System.arraycopy(ready, position, into, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean fill() throws IOException {
    for (boolean starved = !raw.hasRemaining(); position == limit; starved = true) {
      if (undecodable) {
        String problem = "these bytes are not " + decoder.charset() + "; " + Remedy.NAME_ENCODING;
        throw new InputException(problem, new Place(source.name(), line, column), "");
      }
      if (ended && !raw.hasRemaining()) return false;
      if (!ended && starved) {
        boolean outgrown = raw.limit() == raw.capacity() && raw.capacity() < CHUNK;
        raw = outgrown ? ByteBuffer.allocate(CHUNK).order(raw.order()).put(raw) : raw.compact();
        int count = in.read(raw.array(), raw.position(), raw.remaining());
        ended = count < 0;
        raw.position(raw.position() + Math.max(count, 0)).flip();
      }
      position = 0;
      if (!passThrough()) decode();

      int start = limit;
      while (start > 0 && ready[start - 1] != '\n') start--;
      if (start > 0) column = 1;
      for (int i = start; i < limit; i++) {
        if ((ready[i] & 0xc0) != 0x80) column++;
      }
    }
    return true;
  }

  /** The fast path: hands on a chunk of UTF-8 that needs no change, scanning eight bytes a step. */
  private boolean passThrough() {
    boolean mayHaveMark = !started && raw.hasRemaining() && raw.get(0) < 0;
    if (mayHaveMark || afterReturn || raw.position() > 0 || !isUtf8()) return false;
    byte[] bytes = raw.array();
    int end = raw.limit();
    int lines = 0;
    int i = 0;
    while (i + Long.BYTES <= end) {
      long word = raw.getLong(i);
      if (((word & HIGH_BITS) | equalBytes(word, '\r')) == 0) {
        lines += Long.bitCount(equalBytes(word, '\n'));
        i += Long.BYTES;
      } else if (bytes[i] >= 0) {
        if (bytes[i] == '\r') return false;
        if (bytes[i++] == '\n') lines++;
      } else {
        int length = commonSequence(bytes, i);
        if (length == 0) return false;
        mayBeLegacy = false;
        i += length;
      }
    }
    if (i == 0) return false;
    started = true;
    ready = bytes;
    limit = i;
    line += lines;
    raw.position(i);
    return true;
  }

  /** Returns the length of a valid sequence of two or three bytes, or 0 for anything else. */
  private static int commonSequence(byte[] bytes, int at) {
    int lead = bytes[at] & 0xff;
    int second = bytes[at + 1] & 0xff;
    if ((second & 0xc0) != 0x80) return 0;
    if (lead >= 0xc2 && lead <= 0xdf) return 2;
    return lead > 0xe0 && lead <= 0xef && lead != 0xed && (bytes[at + 2] & 0xc0) == 0x80 ? 3 : 0;
  }

  /** Sets the high bit of each byte that equals c; exact where the word is ASCII. */
  private static long equalBytes(long word, char c) {
    return ~((word ^ (ONES * c)) + ~HIGH_BITS) & HIGH_BITS;
  }

  private void decode() {
    if (chars.capacity() < raw.remaining() + 2) chars = CharBuffer.allocate(raw.remaining() + 2);
    chars.clear();
    CoderResult result = decoder.decode(raw, chars, ended);
    char[] text = chars.array();
    int length = 0;
    for (int i = 0; i < chars.position(); i++) {
      char c = text[i];
      boolean dropped = (c == '\n' && afterReturn) || (c == 0xfeff && !started);
      started = true;
      afterReturn = c == '\r';
      mayBeLegacy &= c < 0x80;
      if (dropped) continue;
      text[length++] = afterReturn ? '\n' : c;
      if (c == '\n' || afterReturn) line++;
    }
    ready = new String(text, 0, length).getBytes(UTF_8);
    limit = ready.length;
    if (result.isError() && mayBeLegacy) {
      mayBeLegacy = false;
      decoder = Charset.forName("windows-1252").newDecoder();
      source
          .notes()
          .accept(
              source.name()
                  + ":"
                  + line
                  + ": not UTF-8, so read as Windows-1252; "
                  + Remedy.OTHER_ENCODING);
    } else {
      undecodable = result.isError();
    }
  }
}
