package sylva.logic.collections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives values the dense numbers 0, 1, 2, ... in order of first sight. Not thread-safe. */
public final class Numbering<T> {
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> values = new ArrayList<>();

  /** Returns the value's number, which is new if the value is. */
  public int add(T value) {
    Integer known = numbers.get(value);
    if (known != null) return known;
    numbers.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  /** Returns the value's number, or -1. */
  public int find(T value) {
    return numbers.getOrDefault(value, -1);
  }

  public T get(int number) {
    return values.get(number);
  }

  public int size() {
    return values.size();
  }

  /** Returns a live view, in order of number. */
  public List<T> values() {
    return Collections.unmodifiableList(values);
  }
}
