package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import sylva.logic.core.InputException;
import sylva.logic.support.Limits;

/**
 * Reads a block of an index, and trusts nothing in it, though its checksum is right. Not
 * thread-safe.
 */
final class IndexBlock {
  /** No deflated stream grows by more than this factor. */
  private static final long MOST_INFLATION = 1040;

  private final String name;
  private final byte[] bytes;
  private int at;

  private IndexBlock(String name, byte[] bytes, int start) {
    this.name = name;
    this.bytes = bytes;
    at = start;
  }

  static IndexBlock of(String name, byte[] bytes) {
    return new IndexBlock(name, bytes, 0);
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
    long count = number();
    check(count <= remaining());
    return (int) count;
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

  /** Reads little-endian numbers of 64 bits, into an array with some zeros after them. */
  long[] longs(int count, int spare) {
    int start = skip((long) Long.BYTES * count);
    long[] values = new long[count + spare];
    ByteBuffer.wrap(bytes, start, at - start)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(values, 0, count);
    return values;
  }

  String text() {
    int start = skip(count());
    return new String(bytes, start, at - start, UTF_8);
  }

  List<String> texts() {
    String[] texts = new String[count()];
    for (int i = 0; i < texts.length; i++) texts[i] = text();
    return List.of(texts);
  }

  /** Reads what {@link BlockWriter#deflated} wrote. */
  IndexBlock inflated() {
    long length = number();
    int start = skip(count());
    check(length <= Math.min(Integer.MAX_VALUE - Long.BYTES, MOST_INFLATION * (at - start)));
    Limits.memory(length);
    byte[] plain = new byte[(int) length];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(bytes, start, at - start);
      check(inflater.inflate(plain) == length);
    } catch (DataFormatException e) {
      throw corrupt(name);
    } finally {
      inflater.end();
    }
    return of(name, plain);
  }

  /**
   * Returns a reader of a copy of what lies between an offset and here, which does not keep the
   * rest alive.
   */
  IndexBlock since(int start) {
    return of(name, Arrays.copyOfRange(bytes, start, at));
  }

  /** Returns all the bytes, which must not be changed. */
  byte[] array() {
    return bytes;
  }
}
