package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * Builds constraints of the form "no X below a Y" into a grammar's symbols, as one would by hand:
 * each symbol says which of the Ys stand above it. This gives the textbook parser the same task as
 * Sylva's, with no automaton.
 */
final class AncestorGrammar {
  record Ban(String below, String above) {
    String query() {
      return below + " & <up+>" + above;
    }
  }

  private final List<Ban> bans;

  /** Symbols that have a rule with other symbols; the others need no annotation. */
  private final Set<String> phrases = new HashSet<>();

  private AncestorGrammar(List<Ban> bans) {
    this.bans = bans;
  }

  /**
   * Reads a gzipped grammar in the textbook's format, and returns a file with the annotated one.
   */
  static Path write(Path grammar, List<Ban> bans) throws IOException {
    List<String> lines = Bench.gunzipped(grammar).lines().toList();
    List<String> annotated = new ArrayList<>(lines.subList(0, 1));
    annotated.addAll(
        new AncestorGrammar(bans)
            .annotate(lines.stream().skip(1).map(line -> List.of(line.split(" ", -1))).toList()));
    Path file = Bench.temporary(".pcfg.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(String.join("\n", annotated).getBytes(UTF_8));
    }
    return file;
  }

  /** A rule is its symbol, the arrow, its right side and its weight. */
  private List<String> annotate(List<List<String>> rules) {
    rules.stream().filter(rule -> !isLexical(rule)).forEach(rule -> phrases.add(rule.get(0)));
    List<String> lines = new ArrayList<>();
    for (List<String> rule : rules) {
      String parent = rule.get(0);
      for (int above = 0; above < (phrases.contains(parent) ? 1 << bans.size() : 1); above++) {
        int inside = above | bits(ban -> ban.above().equals(parent));
        List<String> right = rule.subList(2, rule.size() - 1);
        if (right.stream()
            .anyMatch(child -> (inside & bits(ban -> ban.below().equals(child))) != 0)) {
          continue;
        }
        lines.add(
            name(parent, above)
                + " -> "
                + right.stream().map(child -> name(child, inside)).collect(Collectors.joining(" "))
                + " "
                + rule.get(rule.size() - 1));
      }
    }
    return lines;
  }

  private static boolean isLexical(List<String> rule) {
    return rule.get(2).startsWith("'") || rule.get(2).startsWith("\"");
  }

  private int bits(Predicate<Ban> which) {
    return IntStream.range(0, bans.size())
        .filter(i -> which.test(bans.get(i)))
        .map(i -> 1 << i)
        .sum();
  }

  private String name(String symbol, int above) {
    return above == 0 || !phrases.contains(symbol) ? symbol : symbol + "^" + above;
  }
}
