package sylva.treebanks.read.columns;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.formula.Keys;
import sylva.treebanks.store.Vocabulary;

/**
 * Turns the fields of one CoNLL column into attributes. Most fields recur, so each distinct one is
 * split and looked up once. Not thread-safe.
 */
final class ColumnAttributes {
  private static final int MOST_KEPT = 1 << 16;

  private final String column;
  private final List<String> columns;
  private final Vocabulary vocabulary;
  private final Map<String, int[]> known = new HashMap<>();

  ColumnAttributes(String column, List<String> columns, Vocabulary vocabulary) {
    this.column = column;
    this.columns = columns;
    this.vocabulary = vocabulary;
  }

  /**
   * Returns the vocabulary entries of a field: itself, and in FEATS and MISC each {@code
   * Name=Value}. A name that is repeated has its values between commas, as UD writes several.
   */
  int[] of(String field) {
    int[] entries = known.get(field);
    if (entries == null) {
      if (known.size() == MOST_KEPT) known.clear();
      entries = split(field);
      known.put(field, entries);
    }
    return entries;
  }

  private static String both(String values, String more) {
    return ("," + values + ",").contains("," + more + ",") ? values : values + "," + more;
  }

  private int[] split(String field) {
    if (column.equals("head")) return new int[0];
    if (!column.equals("feats") && !column.equals("misc")) {
      return new int[] {vocabulary.attribute(column, field)};
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String item : field.split("\\|", -1)) {
      int equals = item.indexOf('=');
      if (equals > 0) {
        values.merge(
            (column.equals("misc") ? Keys.MISC : "") + item.substring(0, equals),
            item.substring(equals + 1),
            ColumnAttributes::both);
      }
    }
    // A column comes before a feature of its name.
    values
        .keySet()
        .removeIf(
            name -> name.equals(Keys.FORM) || (columns.contains(name) && !name.equals("head")));
    values.put(column, field);
    return values.entrySet().stream()
        .mapToInt(value -> vocabulary.attribute(value.getKey(), value.getValue()))
        .toArray();
  }
}
