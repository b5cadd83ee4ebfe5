package sylva.treebanks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Labels;
import sylva.logic.render.Table;
import sylva.logic.text.Spelling;

/**
 * How often matches have each combination of some keys' values. A key is {@code label}, {@code
 * category}, {@code word}, {@code file}, an attribute such as {@code misc.SpaceAfter}, or metadata
 * such as {@code meta.speaker}. It speaks of a match's first node, or as in {@code x.word} of a
 * variable's. Immutable.
 */
public final class Frequencies {
  static final String FILE = "file";
  private static final List<String> BUILT_IN = List.of("category", FILE, "label", "word");

  private final List<String> keys;
  private final Map<List<String>, BigInteger> counts = new LinkedHashMap<>();
  private final List<String> warnings;

  private Frequencies(
      List<String> keys, Map<List<String>, BigInteger> found, List<String> warnings) {
    this.keys = keys;
    this.warnings = warnings;
    Stream<Map.Entry<List<String>, BigInteger>> entries = found.entrySet().stream();
    (keys.equals(List.of(FILE))
            ? entries
            : entries.sorted(Map.Entry.comparingByValue(Comparator.reverseOrder())))
        .forEachOrdered(entry -> counts.put(entry.getKey(), entry.getValue()));
  }

  static Frequencies byFile(Count count) {
    Map<List<String>, BigInteger> found = new LinkedHashMap<>();
    count.byFile().forEach((file, matches) -> found.put(List.of(file), matches));
    return new Frequencies(List.of(FILE), found, List.of());
  }

  /** {@code attributes} are those of the treebank, which are known only once it has been read. */
  static Frequencies of(
      Stream<Match> matches, List<String> keys, Supplier<Set<String>> attributes) {
    Map<List<String>, BigInteger> found = new LinkedHashMap<>();
    if (keys.contains("matches") || keys.contains("percent")) {
      throw new InputException(
          "matches and percent name the table's own columns; for such an attribute, name its node too, as in node.matches");
    }
    Set<String> variables = new LinkedHashSet<>();
    matches.forEachOrdered(
        match -> {
          variables.addAll(match.nodes().keySet());
          found.merge(
              keys.stream().map(key -> value(match, key)).toList(),
              BigInteger.ONE,
              BigInteger::add);
        });
    for (String key : keys) {
      if (!found.isEmpty() && !variable(key).isEmpty() && !variables.contains(variable(key))) {
        throw new InputException(
            "the key "
                + key
                + " names a variable that no match has; they have "
                + String.join(", ", variables));
      }
    }
    List<String> named =
        keys.stream().map(Frequencies::property).filter(name -> !BUILT_IN.contains(name)).toList();
    Set<String> known = named.isEmpty() ? Set.of() : attributes.get();
    return new Frequencies(
        keys,
        found,
        named.stream()
            .filter(name -> !known.contains(name))
            .map(
                name ->
                    "the treebank has no attribute "
                        + name
                        + Spelling.suggestion(
                            name, Stream.concat(BUILT_IN.stream(), known.stream()).toList()))
            .toList());
  }

  private static String value(Match match, String key) {
    Node node = variable(key).isEmpty() ? match.node() : match.nodes().get(variable(key));
    if (node == null) return "";
    if (Keys.isMetadata(property(key))) {
      return match
          .sentence()
          .metadata()
          .getOrDefault(property(key).substring(Keys.META.length()), "");
    }
    return switch (property(key)) {
      case "label" -> node.label();
      case "category" -> Labels.category(node.label());
      case "word" ->
          node.position().isPresent()
              ? match.sentence().words().get(node.position().getAsInt())
              : node.text();
      case FILE -> match.sentence().file();
      default -> node.attributes().getOrDefault(property(key), "");
    };
  }

  /** Returns the variable that a key starts with, or nothing. */
  private static String variable(String key) {
    boolean ofVariable =
        !Keys.isDotted(key) || BUILT_IN.contains(key.substring(key.indexOf('.') + 1));
    return ofVariable ? key.substring(0, Math.max(0, key.indexOf('.'))) : "";
  }

  private static String property(String key) {
    return variable(key).isEmpty() ? key : key.substring(key.indexOf('.') + 1);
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

  /** Returns the columns {@code matches}, {@code percent}, and one for each key. */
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
          row.addAll(values);
          rows.add(row);
        });
    return Table.of(Stream.concat(Stream.of("matches", "percent"), keys.stream()).toList(), rows);
  }
}
