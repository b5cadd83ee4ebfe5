package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import sylva.logic.formula.LabelTest;
import sylva.treebanks.store.Vocabulary.Entry;

/**
 * A vocabulary entry as bytes: flags, then the key and the value, each as a length in LEB128 and
 * UTF-8.
 */
final class EntryBytes {
  private static final int LEAF = 1;

  /**
   * The value is in UTF-16, since it has half a surrogate pair, which UTF-8 would lose. No file has
   * such a one.
   */
  private static final int UTF_16 = 2;

  private static final byte[] NONE = {};

  private EntryBytes() {}

  static byte[] of(Entry entry) {
    int flags = entry.leaf() ? LEAF : 0;
    byte[] value = entry.value().getBytes(UTF_8);
    if (hasLoneSurrogate(entry.value())) {
      flags |= UTF_16;
      value = new byte[Character.BYTES * entry.value().length()];
      ByteBuffer.wrap(value).asCharBuffer().put(entry.value());
    }
    return join(flags, entry.key().getBytes(UTF_8), value, 0, value.length);
  }

  private static boolean hasLoneSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) return !UTF_8.newEncoder().canEncode(text);
    }
    return false;
  }

  static byte[] ofLabel(byte[] text, int from, int to, boolean leaf) {
    return join(leaf ? LEAF : 0, NONE, text, from, to - from);
  }

  private static byte[] join(int flags, byte[] key, byte[] value, int from, int length) {
    byte[] entry = new byte[1 + width(key.length) + key.length + width(length) + length];
    entry[0] = (byte) flags;
    put(value, from, length, entry, put(key, 0, key.length, entry, 1));
    return entry;
  }

  private static int width(int number) {
    return 1 + (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number | 1)) / 7;
  }

  /** Writes a text, and returns its end. */
  private static int put(byte[] text, int from, int length, byte[] entry, int start) {
    int at = start;
    int rest = length;
    for (; rest >= 0x80; rest >>>= 7) entry[at++] = (byte) (rest | 0x80);
    entry[at++] = (byte) rest;
    System.arraycopy(text, from, entry, at, length);
    return at + length;
  }

  /** Returns where the entry at an offset ends; -1 if it is malformed or cut short. */
  static int end(byte[] bytes, int start) {
    if (start >= bytes.length || (bytes[start] & ~LEAF) != 0) return -1;
    int value = textEnd(bytes, start + 1);
    return value < 0 ? -1 : textEnd(bytes, value);
  }

  private static int textEnd(byte[] bytes, int at) {
    int content = content(bytes, at);
    if (content > bytes.length || content - at > width(Integer.MAX_VALUE)) return -1;
    int length = length(bytes, at);
    return length < 0 || length > bytes.length - content ? -1 : content + length;
  }

  /** Returns the offset after the length of the text at an offset. */
  private static int content(byte[] bytes, int start) {
    int at = start;
    while (at < bytes.length && bytes[at] < 0) at++;
    return at + 1;
  }

  private static int length(byte[] bytes, int at) {
    return bytes[at] >= 0 ? bytes[at] : (bytes[at] & 0x7f) | (length(bytes, at + 1) << 7);
  }

  /** Returns where the value of the entry at an offset starts. It ends with the entry. */
  static int value(byte[] bytes, int start) {
    return content(bytes, content(bytes, start + 1) + length(bytes, start + 1));
  }

  static Entry decode(byte[] bytes, int start) {
    int keyLength = length(bytes, start + 1);
    int key = content(bytes, start + 1);
    int length = length(bytes, key + keyLength);
    int value = content(bytes, key + keyLength);
    return new Entry(
        keyLength == 0 ? LabelTest.LABEL : new String(bytes, key, keyLength, UTF_8),
        (bytes[start] & UTF_16) == 0
            ? new String(bytes, value, length, UTF_8)
            : ByteBuffer.wrap(bytes, value, length).asCharBuffer().toString(),
        isLeaf(bytes, start));
  }

  static boolean isLeaf(byte[] bytes, int start) {
    return (bytes[start] & LEAF) != 0;
  }

  /** Tells whether an entry has a key, and a value that may start with a prefix. */
  static boolean mayStartWith(byte[] bytes, int start, byte[] key, byte[] prefix) {
    int at = content(bytes, start + 1);
    if (length(bytes, start + 1) != key.length || !has(bytes, at, key)) return false;
    at += key.length;
    return (bytes[start] & UTF_16) != 0
        || (length(bytes, at) >= prefix.length && has(bytes, content(bytes, at), prefix));
  }

  private static boolean has(byte[] bytes, int at, byte[] text) {
    for (int i = 0; i < text.length; i++) {
      if (bytes[at + i] != text[i]) return false;
    }
    return true;
  }
}
