package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import sylva.logic.core.InputException;

/**
 * Reads a block of an index, and trusts nothing in it, though its checksum is right. Not
 * thread-safe.
 */
final class IndexBlock {
  private final String name;
  private final byte[] bytes;
  private int at;

  private IndexBlock(String name, byte[] bytes, int start) {
    this.name = name;
    this.bytes = bytes;
    at = start;
  }

  /** Returns a reader from the start, after checking the checksum. The name is the file's. */
  static IndexBlock checked(String name, byte[] bytes, int checksum) {
    CRC32C actual = new CRC32C();
    actual.update(bytes);
    check(name, (int) actual.getValue() == checksum);
    return new IndexBlock(name, bytes, 0);
  }

  static void check(String name, boolean sound) {
    if (!sound) throw corrupt(name);
  }

  private static InputException corrupt(String name) {
    return new InputException(
        name + ": this index is truncated or corrupt; make it again with sylva index");
  }

  void check(boolean sound) {
    if (!sound) throw corrupt(name);
  }

  /**
   * Returns another reader of the block. This method and {@link #charAt} may be called from any
   * thread.
   */
  IndexBlock at(int start) {
    return new IndexBlock(name, bytes, start);
  }

  /** Returns one of the little-endian numbers of 16 bits that start at an offset. */
  char charAt(int start, int index) {
    return (char) ((bytes[start + 2 * index] & 0xff) | (bytes[start + 2 * index + 1] << Byte.SIZE));
  }

  int position() {
    return at;
  }

  int remaining() {
    return bytes.length - at;
  }

  /** Moves past some bytes, and returns where they start. */
  int skip(long length) {
    check(length <= remaining());
    at += (int) length;
    return at - (int) length;
  }

  byte[] bytes(int length) {
    int start = skip(length);
    return Arrays.copyOfRange(bytes, start, at);
  }

  long number() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 7 && at < bytes.length; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) return value;
    }
    throw corrupt(name);
  }

  int below(long bound) {
    long value = number();
    check(value < bound);
    return (int) value;
  }

  /** Reads how many things follow, each of which takes a byte at least. */
  int count() {
    return below(remaining());
  }

  /** Reads little-endian numbers of 32 bits. */
  int[] ints(int count) {
    int start = skip((long) Integer.BYTES * count);
    int[] values = new int[count];
    ByteBuffer.wrap(bytes, start, at - start)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer()
        .get(values);
    return values;
  }

  String text() {
    return new String(bytes(count()), UTF_8);
  }
}
