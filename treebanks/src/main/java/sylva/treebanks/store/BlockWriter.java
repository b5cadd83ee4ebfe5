package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;

/**
 * Bytes in the making, as {@link IndexBlock} reads them. Numbers are unsigned LEB128. Not
 * thread-safe.
 */
public final class BlockWriter {
  private byte[] bytes = new byte[1024];
  private int size;

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void put(byte one) {
    room(1);
    bytes[size++] = one;
  }

  public void bytes(byte[] more, int from, int to) {
    room(to - from);
    System.arraycopy(more, from, bytes, size, to - from);
    size += to - from;
  }

  public void bytes(byte[] more) {
    bytes(more, 0, more.length);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  void number(long value) {
    room(Long.BYTES + 2);
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) bytes[size++] = (byte) (rest | 0x80);
    bytes[size++] = (byte) rest;
  }

  void chars(char[] values) {
    next((long) Character.BYTES * values.length).asCharBuffer().put(values);
  }

  void ints(int[] values) {
    next((long) Integer.BYTES * values.length).asIntBuffer().put(values);
  }

  void longs(long[] values, int count) {
    next((long) Long.BYTES * count).asLongBuffer().put(values, 0, count);
  }

  private ByteBuffer next(long length) {
    room(Math.toIntExact(length));
    size += (int) length;
    return ByteBuffer.wrap(bytes, size - (int) length, (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  void text(String text) {
    counted(text.getBytes(UTF_8));
  }

  void texts(List<String> texts) {
    number(texts.size());
    texts.forEach(this::text);
  }

  /** Writes some bytes after their length. */
  void counted(byte[] more) {
    number(more.length);
    bytes(more);
  }

  /**
   * Writes the length of some bytes, and then, as {@link #counted}, those bytes in zlib's format.
   */
  void deflated(byte[] plain) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    BlockWriter packed = new BlockWriter();
    try {
      deflater.setInput(plain);
      deflater.finish();
      while (!deflater.finished()) {
        packed.room(plain.length / 4 + 1024);
        packed.size +=
            deflater.deflate(packed.bytes, packed.size, packed.bytes.length - packed.size);
      }
    } finally {
      deflater.end();
    }
    number(plain.length);
    counted(packed.toArray());
  }

  private void room(int length) {
    if (length > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, Math.addExact(size, length)));
    }
  }

  int checksum() {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, size);
    return (int) checksum.getValue();
  }

  void flush(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
    clear();
  }
}
