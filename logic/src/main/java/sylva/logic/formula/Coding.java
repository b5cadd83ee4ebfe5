package sylva.logic.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one column of a table gets its value for a match: from a key, or from the first of some
 * formulas that holds.
 *
 * @param key as {@code --by} takes it, or null
 * @param otherwise the value if no formula holds
 */
public record Coding(String name, @Nullable String key, List<Value> values, String otherwise) {
  /**
   * A value, and when it is given.
   *
   * @param names for each variable of the condition, the name of the row's node as it was written
   */
  public record Value(String text, Selection condition, List<String> names) {
    public Value(String text, Selection condition) {
      this(text, condition, condition.variables());
    }
  }

  /** Tells whether nothing is said of this column but that it is there. */
  public boolean isGap() {
    return key == null && values.isEmpty();
  }
}
