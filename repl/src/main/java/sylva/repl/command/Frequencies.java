package sylva.repl.command;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.formula.Labels;
import sylva.logic.text.Spelling;
import sylva.treebanks.Count;
import sylva.treebanks.Match;
import sylva.treebanks.Node;
import sylva.treebanks.Treebank;

/** A frequency table of matches. Not thread-safe. */
final class Frequencies {
  private static final Set<String> BUILT_IN = Set.of("label", "category", "word", "file");

  private final List<String> keys;
  private final Map<List<String>, BigInteger> counts = new LinkedHashMap<>();

  Frequencies(List<String> keys) {
    this.keys = keys;
  }

  void add(Match match) {
    counts.merge(
        keys.stream().map(key -> value(match, key)).toList(), BigInteger.ONE, BigInteger::add);
  }

  void addFiles(Count count) {
    count.byFile().forEach((file, matches) -> counts.put(List.of(file), matches));
  }

  private static String value(Match match, String key) {
    Node node =
        key.contains(".") ? match.nodes().get(key.substring(0, key.indexOf('.'))) : match.node();
    if (node == null) {
      throw new InputException(
          "--by "
              + key
              + " names a variable that a match lacks; it has "
              + String.join(", ", match.nodes().keySet()));
    }
    return switch (property(key)) {
      case "label" -> node.label();
      case "category" -> Labels.category(node.label());
      case "word" ->
          node.position().isPresent()
              ? match.sentence().words().get(node.position().getAsInt())
              : node.text();
      case "file" -> match.sentence().file();
      default -> node.attributes().getOrDefault(property(key), "");
    };
  }

  private static String property(String key) {
    return key.substring(key.indexOf('.') + 1);
  }

  List<String> warnings(Treebank treebank) {
    List<String> attributes =
        keys.stream().map(Frequencies::property).filter(name -> !BUILT_IN.contains(name)).toList();
    Set<String> known = attributes.isEmpty() ? Set.of() : treebank.attributes().keySet();
    return attributes.stream()
        .filter(name -> !known.contains(name))
        .map(
            name ->
                "the treebank has no attribute "
                    + name
                    + Spelling.suggestion(
                        name, Stream.concat(BUILT_IN.stream().sorted(), known.stream()).toList()))
        .toList();
  }

  BigInteger total() {
    return counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  List<String> header() {
    return Stream.concat(Stream.of("matches", "percent"), keys.stream()).toList();
  }

  /** Files stay in corpus order; anything else comes most frequent first. */
  List<List<Object>> rows() {
    BigDecimal total = new BigDecimal(total().max(BigInteger.ONE));
    Stream<Map.Entry<List<String>, BigInteger>> entries = counts.entrySet().stream();
    if (!keys.equals(List.of("file"))) {
      entries = entries.sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    }
    return entries
        .map(
            entry -> {
              List<Object> row =
                  new ArrayList<>(
                      List.of(
                          entry.getValue(),
                          new BigDecimal(entry.getValue())
                              .movePointRight(2)
                              .divide(total, 2, RoundingMode.HALF_EVEN)));
              row.addAll(entry.getKey());
              return row;
            })
        .toList();
  }
}
