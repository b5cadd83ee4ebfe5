package sylva.treebanks.store;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.LabelTest;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;

/** Numbers the distinct labels and attribute values of a treebank. It only grows. Thread-safe. */
public final class Vocabulary {
  /**
   * A label or an attribute's value.
   *
   * @param key the attribute's name, or {@link LabelTest#LABEL}
   * @param leaf whether this is a leaf's label; the same label on an inner node is another entry
   */
  public record Entry(String key, String value, boolean leaf) implements Comparable<Entry> {
    // Spelled out, since the generated methods are slow to start and this is on every run's path.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry that
          && leaf == that.leaf
          && value.equals(that.value)
          && key.equals(that.key);
    }

    @Override
    public int hashCode() {
      return (value.hashCode() * 31 + key.hashCode()) * 2 + (leaf ? 1 : 0);
    }

    @Override
    public int compareTo(Entry other) {
      int order = value.compareTo(other.value);
      if (order == 0) order = key.compareTo(other.key);
      return order != 0 ? order : Boolean.compare(leaf, other.leaf);
    }
  }

  private final Map<Entry, Integer> ids = new ConcurrentHashMap<>();
  private volatile Entry[] entries = new Entry[1024];
  private volatile int size;
  private final Traits traits = new Traits();

  public Traits traits() {
    return traits;
  }

  public int label(String label, boolean leaf) {
    return id(new Entry(LabelTest.LABEL, Unicode.nfc(label), leaf));
  }

  public int attribute(String key, String value) {
    return id(new Entry(Unicode.nfc(key), Unicode.nfc(value), false));
  }

  int id(Entry entry) {
    Integer id = ids.get(entry);
    return id != null ? id : add(entry);
  }

  private synchronized int add(Entry entry) {
    Integer known = ids.get(entry);
    if (known != null) return known;
    int id = size;
    if (id == entries.length) {
      Limits.memory(64L * id);
      entries = Arrays.copyOf(entries, 2 * id);
    }
    entries[id] = entry;
    size = id + 1;
    ids.put(entry, id);
    return id;
  }

  public Entry get(int id) {
    return entries[id];
  }

  public int size() {
    return size;
  }

  public Stream<Entry> entries() {
    return IntStream.range(0, size).mapToObj(this::get);
  }
}
