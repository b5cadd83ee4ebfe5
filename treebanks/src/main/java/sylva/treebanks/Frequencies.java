package sylva.treebanks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.render.Table;
import sylva.treebanks.store.Vocabulary;

/**
 * How often matches have each combination of some keys' values. A key is {@code label}, {@code
 * category}, {@code word}, {@code length} in words, {@code file}, an attribute such as {@code
 * misc.SpaceAfter}, or metadata such as {@code meta.speaker}. It speaks of a match's first node, or
 * as in {@code x.word} of a variable's. Immutable.
 */
public final class Frequencies {

  private final List<String> keys;
  private final Map<List<String>, BigInteger> counts = new LinkedHashMap<>();
  private final List<String> warnings;

  private final @Nullable WordCounts words;

  private Frequencies(
      List<String> keys,
      Map<List<String>, BigInteger> found,
      List<String> warnings,
      @Nullable WordCounts words) {
    this.keys = keys;
    this.warnings = warnings;
    this.words = words;
    Stream<Map.Entry<List<String>, BigInteger>> entries = found.entrySet().stream();
    (keys.equals(List.of(Key.FILE))
            ? entries
            : entries.sorted(Map.Entry.comparingByValue(Comparator.reverseOrder())))
        .forEachOrdered(entry -> counts.put(entry.getKey(), entry.getValue()));
  }

  static Frequencies byFile(Count count) {
    Map<List<String>, BigInteger> found = new LinkedHashMap<>();
    count.byFile().forEach((file, matches) -> found.put(List.of(file), matches));
    return new Frequencies(List.of(Key.FILE), found, List.of(), null);
  }

  /** {@code words}, if any, is complete once the matches have been read. */
  static Frequencies of(
      Stream<Match> matches,
      List<String> names,
      Vocabulary vocabulary,
      @Nullable WordCounts words) {
    for (String name : names) {
      if (ownColumns(words).contains(name)) {
        throw new InputException(
            name
                + " names one of the table's own columns; for such an attribute, name its node too, as in node."
                + name);
      }
    }
    List<Key> keys = new ArrayList<>(Key.of(names, Set.of()));
    Map<List<String>, BigInteger> found = new LinkedHashMap<>();
    Set<String> variables = new LinkedHashSet<>();
    Map<String, String> edges = new HashMap<>();
    matches.forEachOrdered(
        match -> {
          if (found.isEmpty()) edges.putAll(match.edges());
          if (variables.addAll(match.nodes().keySet())) {
            Collections.copy(keys, Key.of(names, variables));
          }
          found.merge(
              keys.stream().map(key -> key.valueOf(match)).toList(),
              BigInteger.ONE,
              BigInteger::add);
        });
    for (Key key : keys) {
      if (!found.isEmpty() && !key.variable().isEmpty() && !variables.contains(key.variable())) {
        Key.refuseEdge(key.variable(), edges);
        throw new InputException(
            "the key "
                + key.variable()
                + "."
                + key.property()
                + " names a variable that no match has; they have "
                + String.join(", ", variables));
      }
    }
    Map<List<String>, BigInteger> all = new LinkedHashMap<>();
    if (words != null) words.rows(keys.size()).forEach(row -> all.put(row, BigInteger.ZERO));
    all.putAll(found);
    return new Frequencies(names, all, Key.warnings(keys, vocabulary), words);
  }

  /**
   * Returns the matches of each combination, most frequent first; files alone stay in corpus order.
   * A missing attribute or node is the empty string.
   */
  public Map<List<String>, BigInteger> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** Returns the number of all matches. */
  public BigInteger total() {
    return counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns a warning for each key that is no attribute of the treebank. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the columns {@code matches}, {@code percent}, for {@link Treebank#rates} also {@code
   * words} and {@code perThousand}, and one for each key.
   */
  public Table toTable() {
    BigDecimal total = new BigDecimal(total().max(BigInteger.ONE));
    List<List<Object>> rows = new ArrayList<>();
    counts.forEach(
        (values, matches) -> {
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      matches,
                      new BigDecimal(matches)
                          .movePointRight(2)
                          .divide(total, 2, RoundingMode.HALF_EVEN)));
          if (words != null) row.addAll(words.cells(values, matches));
          row.addAll(values);
          rows.add(row);
        });
    return Table.of(Stream.concat(ownColumns(words).stream(), keys.stream()).toList(), rows);
  }

  private static List<String> ownColumns(@Nullable WordCounts words) {
    return Stream.concat(
            Stream.of("matches", "percent"),
            words == null ? Stream.empty() : WordCounts.COLUMNS.stream())
        .toList();
  }

  @Override
  public String toString() {
    return counts().toString();
  }
}
