package sylva.parser;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import sylva.logic.render.Json;
import sylva.logic.render.Table;
import sylva.logic.text.Numbers;

/** How unexpected one word of a sentence is after those before it. Immutable. */
public final class Surprisal {
  private final String word;
  private final double logPrefix;
  private final double bits;

  private Surprisal(String word, double logBefore, double logPrefix) {
    this.word = word;
    this.logPrefix = logPrefix;
    this.bits = Math.max(0, (logBefore - logPrefix) / Math.log(2));
  }

  static List<Surprisal> of(List<String> words, List<Double> logPrefixes) {
    return IntStream.range(0, words.size())
        .mapToObj(
            i ->
                new Surprisal(
                    words.get(i), i == 0 ? 0 : logPrefixes.get(i - 1), logPrefixes.get(i)))
        .toList();
  }

  /** Returns the word. */
  public String word() {
    return word;
  }

  /**
   * Returns the logarithm of the share of all sentences that start with the words up to this one.
   */
  public double logPrefix() {
    return logPrefix;
  }

  /**
   * Returns the surprisal in bits: infinite at the first word that no sentence has, and not a
   * number after it.
   */
  public double bits() {
    return bits;
  }

  /** Returns the fields {@code word}, {@code logPrefix} and {@code surprisal}. */
  public Json toJson() {
    return Json.of(
        "word",
        word,
        "logPrefix",
        Numbers.logForJson(logPrefix),
        "surprisal",
        Double.isNaN(bits) ? null : Numbers.logForJson(bits));
  }

  @Override
  public String toString() {
    return word + ": " + rounded(bits) + " bits";
  }

  /** Returns a row for each word, with the columns of {@link #toJson} rounded for people. */
  public static Table toTable(List<Surprisal> words) {
    return Table.of(
        List.of("word", "logPrefix", "surprisal"),
        words.stream()
            .map(each -> List.of(each.word, rounded(each.logPrefix), rounded(each.bits)))
            .toList());
  }

  private static Object rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN)
        : "-";
  }
}
