package sylva.treebanks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How many words the sentences have that share their file or metadata with a row of a table. Traces
 * are no words. Not thread-safe.
 */
final class WordCounts {
  static final List<String> COLUMNS = List.of("words", "perThousand");

  /** By a row's column, its key if that is one of whole sentences. */
  private final SortedMap<Integer, Key> keys = new TreeMap<>();

  private final Map<List<String>, Long> words = new LinkedHashMap<>();

  /** {@code columns} has a null for each that is no key. */
  WordCounts(List<? extends @Nullable Key> columns) {
    for (int i = 0; i < columns.size(); i++) {
      Key key = columns.get(i);
      if (key != null && key.isOfSentence()) keys.put(i, key);
    }
  }

  void add(Sentence sentence) {
    words.merge(
        keys.values().stream().map(key -> key.valueOf(sentence)).toList(),
        (long) sentence.overtWords().size(),
        Long::sum);
  }

  /**
   * Returns the rows that there are even without a match, which is so if all of a table's columns
   * are about sentences.
   */
  Set<List<String>> rows(int columns) {
    return keys.size() == columns ? words.keySet() : Set.of();
  }

  /** Returns the cells of {@link #COLUMNS} for a row. */
  List<Object> cells(List<String> row, BigInteger matches) {
    long total = words.getOrDefault(keys.keySet().stream().map(row::get).toList(), 0L);
    return List.of(
        total,
        total == 0
            ? ""
            : new BigDecimal(matches)
                .movePointRight(3)
                .divide(BigDecimal.valueOf(total), 2, RoundingMode.HALF_EVEN));
  }
}
