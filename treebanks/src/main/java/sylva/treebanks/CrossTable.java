package sylva.treebanks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Study;
import sylva.logic.formula.Names;
import sylva.logic.render.Json;
import sylva.logic.render.Table;
import sylva.logic.text.Numbers;

/** How many rows of a {@link Study} have each combination of codes. Immutable. */
public final class CrossTable {
  private static final String TOTAL = "total";

  private final List<String> names;
  private final Map<List<String>, BigInteger> counts = new LinkedHashMap<>();
  private final @Nullable WordCounts words;

  CrossTable(Study study, Stream<CodedSentence> sentences, boolean perThousandWords) {
    WordCounts denominators = perThousandWords ? new WordCounts(Coder.keys(study)) : null;
    Map<List<String>, BigInteger> found = new HashMap<>();
    sentences.forEachOrdered(
        coded -> {
          if (denominators != null) denominators.add(coded.sentence());
          coded.rows().forEach(row -> found.merge(row.codes(), BigInteger.ONE, BigInteger::add));
        });
    int width = study.columns().size();
    if (denominators != null) {
      denominators.rows(width).forEach(row -> found.putIfAbsent(row, BigInteger.ZERO));
    }
    found.entrySet().stream()
        .sorted(
            Map.Entry.<List<String>, BigInteger>comparingByValue(Comparator.reverseOrder())
                .thenComparing(
                    entry -> String.join(":", entry.getKey()).codePoints().toArray(),
                    Arrays::compare)
                .thenComparing(entry -> entry.getKey().toString()))
        .forEachOrdered(entry -> counts.put(entry.getKey(), entry.getValue()));
    names =
        IntStream.range(0, found.keySet().stream().mapToInt(List::size).max().orElse(width))
            .mapToObj(i -> i < width ? study.columns().get(i).name() : "column" + (i + 1))
            .toList();
    words = denominators;
  }

  /**
   * Returns the rows of each combination, by falling count and then by the codes with colons
   * between them.
   */
  public Map<List<String>, BigInteger> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** Returns the number of all rows. */
  public BigInteger total() {
    return counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /**
   * Returns for each combination {@code codes} and {@code matches}, and for rates {@code words} and
   * {@code perThousand}.
   */
  public List<Json> toJson() {
    return counts.entrySet().stream()
        .map(
            entry -> {
              Json json = Json.of("codes", entry.getKey(), "matches", entry.getValue());
              return words == null
                  ? json
                  : json.with(
                      Table.of(
                              WordCounts.COLUMNS,
                              List.of(words.cells(entry.getKey(), entry.getValue())))
                          .toJson()
                          .get(0));
            })
        .toList();
  }

  /** Returns a row for each combination: its codes, and then the numbers of {@link #toJson}. */
  public Table toTable() {
    List<List<Object>> rows = new ArrayList<>();
    counts.forEach(
        (codes, matches) -> {
          List<Object> row = new ArrayList<>();
          for (int i = 0; i < names.size(); i++) {
            row.add(i < codes.size() ? CodedMatch.cell(codes.get(i)) : "");
          }
          row.add(matches);
          if (words != null) row.addAll(words.cells(codes, matches));
          rows.add(row);
        });
    List<String> header = new ArrayList<>(names);
    Stream.concat(
            Stream.of("matches"), words == null ? Stream.empty() : WordCounts.COLUMNS.stream())
        .forEachOrdered(name -> header.add(Names.fresh(name, header)));
    return Table.of(header, rows);
  }

  /**
   * Returns the counts of two columns as a grid with totals, the first down and the second across.
   * Empty for another number of columns, and for rates. It costs as much as its {@link #gridCells}.
   */
  public Optional<Table> toGrid() {
    if (!hasGrid()) return Optional.empty();
    List<String> across = values(1);
    Map<String, BigInteger> bottom = totals(1);
    Map<String, BigInteger> side = totals(0);
    List<List<Object>> rows = new ArrayList<>();
    for (String down : values(0)) {
      rows.add(
          line(
              down,
              across.stream()
                  .map(value -> counts.getOrDefault(List.of(down, value), BigInteger.ZERO))
                  .toList(),
              side.getOrDefault(down, BigInteger.ZERO)));
    }
    rows.add(line(TOTAL, across.stream().map(bottom::get).toList(), total()));
    return Optional.of(
        Table.of(
            line(names.get(0) + " \\ " + names.get(1), across, TOTAL).stream()
                .map(Object::toString)
                .toList(),
            rows));
  }

  /**
   * Returns how many counts {@link #toGrid} holds, or 0 if there is no grid. With the zeros, that
   * can be the square of the number of combinations.
   */
  public long gridCells() {
    return hasGrid() ? (long) totals(0).size() * totals(1).size() : 0;
  }

  private boolean hasGrid() {
    return names.size() == 2
        && words == null
        && counts.keySet().stream().allMatch(codes -> codes.size() == 2);
  }

  private static List<Object> line(String first, List<?> middle, Object last) {
    List<Object> cells = new ArrayList<>(List.of(first));
    cells.addAll(middle);
    cells.add(last);
    return cells;
  }

  private Map<String, BigInteger> totals(int column) {
    Map<String, BigInteger> totals = new HashMap<>();
    counts.forEach((codes, matches) -> totals.merge(codes.get(column), matches, BigInteger::add));
    return totals;
  }

  /** Numbers come in rising order, before other values in that of the alphabet. */
  private List<String> values(int column) {
    return totals(column).keySet().stream()
        .sorted(
            Comparator.comparingLong(
                    (String code) -> Integer.toUnsignedLong(Numbers.parseNatural(code)))
                .thenComparing(code -> code))
        .toList();
  }

  @Override
  public String toString() {
    return counts().toString();
  }
}
