package sylva.treebanks.read.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Keys;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.AttributeColumn;
import sylva.treebanks.store.Vocabulary;

/**
 * Numbers the distinct fields of one column by their bytes. Most fields recur, so each is decoded,
 * split and looked up once. Reading is bound by memory, so all that a known field needs lies in a
 * few arrays of numbers. Not thread-safe.
 */
final class FieldCache {

  /** Past so many fields, or words in its pool, it starts afresh, which bounds its memory. */
  private static final int MOST_FIELDS = 1 << 16;

  private static final int MOST_WORDS = 1 << 19;
  private static final int FIRST_SLOTS = 1 << 5;

  /**
   * A field that is not found so soon is numbered again, so that no file can make the search long.
   */
  private static final int MOST_PROBES = 256;

  private final Vocabulary vocabulary;
  private final List<String> columns;
  private final String name;
  private final int column;

  /**
   * Two longs a slot: the key, or 0 if it is free; then where the bytes are, and what {@link #find}
   * returns.
   */
  private long[] slots = new long[2 * FIRST_SLOTS];

  /** Of each field of eight bytes or more, its length and then its {@link #word words}. */
  private long[] pool = {};

  private int poolSize;
  private final List<Field> fields = new ArrayList<>();

  /**
   * By field, where its entries start in {@link #entries}, after their count; 0 until a tree uses
   * it.
   */
  private int[] bundles = {};

  private int[] entries = new int[1];
  private int entriesSize = 1;

  /** By field, the keys of those entries, unless the column's name is the only one. */
  private final IntObjectHashMap<List<String>> keys = new IntObjectHashMap<>();

  /** The column of the segment that is being built; and by field, its code there, or 0. */
  private AttributeColumn.@Nullable Builder target;

  private int[] codes = {};

  FieldCache(int column, List<String> columns, Vocabulary vocabulary) {
    this.column = column;
    this.columns = columns;
    this.vocabulary = vocabulary;
    name = columns.get(column);
  }

  Field get(int field) {
    return fields.get(field);
  }

  /** Returns the number of a field. */
  int of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int found =
        find(
            ByteBuffer.allocate(bytes.length + Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes),
            0,
            bytes.length);
    return found < 0 ? ~found : found;
  }

  /**
   * Returns the number of a field; or its complement, unless a line surely means just these bytes
   * by them. The buffer is little-endian, and has eight bytes after the field.
   */
  int find(ByteBuffer bytes, int from, int to) {
    // The key of a short field is its bytes and a 1 after them, and of any other a negative hash.
    long one = 1L << (Byte.SIZE * (to - from));
    long key =
        to - from < Long.BYTES
            ? (bytes.getLong(from) & (one - 1)) | one
            : hash(bytes, from, to) | Long.MIN_VALUE;
    int at = slot(key);
    for (int probes = 0;
        slots[at] != 0 && probes < MOST_PROBES;
        probes++, at = (at + 2) & (slots.length - 1)) {
      if (slots[at] == key
          && (key > 0 || holds((int) (slots[at + 1] >>> Integer.SIZE), bytes, from, to))) {
        return (int) slots[at + 1];
      }
    }
    return add(at, key, bytes, from, to);
  }

  private int slot(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) << 1 & (slots.length - 1);
  }

  /** Returns eight bytes of a long field. Its last ones overlap those before. */
  private static long word(ByteBuffer bytes, int at, int to) {
    return bytes.getLong(Math.min(at, to - Long.BYTES));
  }

  private static long hash(ByteBuffer bytes, int from, int to) {
    long hash = (long) to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ word(bytes, at, to)) * 0x9e3779b97f4a7c15L, 29);
    }
    return hash;
  }

  private boolean holds(int start, ByteBuffer bytes, int from, int to) {
    if (pool[start] != to - from) return false;
    long differences = 0;
    for (int at = from, i = start + 1; at < to; at += Long.BYTES, i++) {
      differences |= pool[i] ^ word(bytes, at, to);
    }
    return differences == 0;
  }

  private int add(int at, long key, ByteBuffer bytes, int from, int to) {
    String text = new String(bytes.array(), bytes.arrayOffset() + from, to - from, UTF_8);
    int found = text.equals(meaning(text)) ? fields.size() : ~fields.size();
    fields.add(new Field(text, vocabulary));
    bundles = Limits.grow(bundles, fields.size());
    codes = Limits.grow(codes, fields.size());
    if (slots[at] != 0) return found;
    slots[at] = key;
    slots[at + 1] = (long) poolSize << Integer.SIZE | Integer.toUnsignedLong(found);
    if (key < 0) {
      int end = poolSize + 2 + (to - from) / Long.BYTES;
      if (end > pool.length) pool = Arrays.copyOf(pool, Math.multiplyExact(2, end));
      pool[poolSize++] = (long) to - from;
      for (int next = from; next < to; next += Long.BYTES) pool[poolSize++] = word(bytes, next, to);
    }
    if (4 * fields.size() > slots.length) grow();
    return found;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] == 0) continue;
      int at = slot(old[from]);
      while (slots[at] != 0) at = (at + 2) & (slots.length - 1);
      System.arraycopy(old, from, slots, at, 2);
    }
  }

  /**
   * Returns what a line means by a field: that in NFC, without spaces around it. Returns null if
   * the line needs a closer look, since the field is blank or could be a sign of a spreadsheet's
   * quotes.
   */
  @Nullable String meaning(String field) {
    String plain = Unicode.strip(Unicode.nfc(field));
    return plain.isEmpty() || (column == Cells.FEATS && Cells.isQuoted(plain)) ? null : plain;
  }

  /** Tells whether it is time for a new cache. */
  boolean isFull() {
    return fields.size() > MOST_FIELDS || poolSize > MOST_WORDS;
  }

  /**
   * Returns the code of a field's attributes in a column of a segment, to which it adds them if
   * they are new.
   */
  int code(int field, AttributeColumn.Builder into) {
    if (into != target) aimAt(into);
    return codes[field] != 0 ? codes[field] : newCode(field, into);
  }

  private void aimAt(AttributeColumn.Builder into) {
    target = into;
    Arrays.fill(codes, 0);
    if (!name.equals("head")) into.noteKeys(List.of(Unicode.nfc(name)));
  }

  private int newCode(int field, AttributeColumn.Builder into) {
    if (bundles[field] == 0) bundles[field] = split(field);
    int start = bundles[field] + 1;
    if (entries[start - 1] > 1) into.noteKeys(keys.get(field));
    codes[field] = into.add(entries, start, start + entries[start - 1]);
    return codes[field];
  }

  /**
   * Makes the entries of a field: in FEATS and MISC each {@code Name=Value}, and then itself. HEAD
   * has none, since the tree records it.
   */
  private int split(int field) {
    String text = get(field).text;
    Map<String, String> parts =
        name.equals("feats") || name.equals("misc") ? items(text) : Map.of();
    if (!parts.isEmpty()) keys.put(field, List.copyOf(parts.keySet()));
    int start = entriesSize++;
    entries = Limits.grow(entries, entriesSize + parts.size() + 1L);
    for (Map.Entry<String, String> part : parts.entrySet()) {
      entries[entriesSize++] = vocabulary.attribute(part.getKey(), part.getValue());
    }
    if (!name.equals("head")) entries[entriesSize++] = vocabulary.attribute(name, text);
    entries[start] = entriesSize - start - 1;
    return start;
  }

  /** A name that is repeated has its values between commas, as UD writes several. */
  private Map<String, String> items(String field) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String item : field.split("\\|", -1)) {
      int equals = item.indexOf('=');
      if (equals > 0) {
        values.merge(
            (name.equals("misc") ? Keys.MISC : "") + item.substring(0, equals),
            item.substring(equals + 1),
            FieldCache::both);
      }
    }
    // A column comes before a feature of its name.
    values
        .keySet()
        .removeIf(key -> key.equals(Keys.FORM) || (columns.contains(key) && !key.equals("head")));
    return values;
  }

  private static String both(String values, String more) {
    return ("," + values + ",").contains("," + more + ",") ? values : values + "," + more;
  }
}
