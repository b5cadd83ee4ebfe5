package sylva.logic.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Undoes gzip (RFC 1952), member by member. The JDK's own stream takes a damaged header of a later
 * member for the end of the file, and so loses the rest without a word.
 */
final class Gunzip extends InputStream {
  private static final int MAGIC_AND_METHOD = 0x088b1f;
  private static final int HAS_CHECKSUM = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int RESERVED_FLAGS = 0xe0;

  /** The time, the extra flags and the operating system. */
  private static final int UNUSED_BYTES = 6;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private final ByteBuffer input = ByteBuffer.allocate(1 << 16).flip();
  private boolean inMember;

  Gunzip(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (length > 0) {
      if (!inMember && !header()) return -1;
      int count;
      try {
        count = inflater.inflate(into, offset, length);
      } catch (DataFormatException e) {
        throw new ZipException(e.getMessage());
      }
      checksum.update(into, offset, count);
      if (count > 0) return count;
      if (inflater.finished()) {
        trailer();
      } else if (!inflater.needsInput() || !fill()) {
        throw new EOFException();
      }
    }
    return 0;
  }

  /** Starts the next member, past any padding of zeros. Returns false at the end. */
  private boolean header() throws IOException {
    while (fill() && input.get(input.position()) == 0) input.get();
    if (!input.hasRemaining()) return false;
    check(number(3) == MAGIC_AND_METHOD);
    long flags = number(1);
    check((flags & RESERVED_FLAGS) == 0);
    number(UNUSED_BYTES);
    for (long left = (flags & HAS_EXTRA) == 0 ? 0 : number(2); left > 0; left--) number(1);
    if ((flags & HAS_NAME) != 0) skipText();
    if ((flags & HAS_COMMENT) != 0) skipText();
    if ((flags & HAS_CHECKSUM) != 0) number(2);
    inflater.reset();
    inflater.setInput(input);
    checksum.reset();
    inMember = true;
    return true;
  }

  private void trailer() throws IOException {
    check(number(Integer.BYTES) == checksum.getValue());
    check((int) number(Integer.BYTES) == (int) inflater.getBytesWritten());
    inMember = false;
  }

  private void skipText() throws IOException {
    long last;
    do {
      last = number(1);
    } while (last != 0);
  }

  /** Reads a little-endian number. */
  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      if (!fill()) throw new EOFException();
      value |= (input.get() & 0xffL) << (Byte.SIZE * i);
    }
    return value;
  }

  /** Tells whether there is more input, reading some if need be. The inflater shares the buffer. */
  private boolean fill() throws IOException {
    if (!input.hasRemaining()) input.limit(Math.max(0, in.read(input.array()))).rewind();
    return input.hasRemaining();
  }

  private static void check(boolean sound) throws ZipException {
    if (!sound) throw new ZipException();
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
