package sylva.parser.learn;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sylva.parser.grammar.WordShapes;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.grammar.Wta.State;

/**
 * Counts words under tags, and smooths the counts in three ways. Words seen once also count for
 * their {@link WordShapes}, whose tags back off to the wider shape. A rare word borrows tags from
 * its shape. A tag's hidden states share words with each other ({@link BackOff}). Not thread-safe.
 */
final class Lexicon {
  /** A shape needs this many words to be a class of its own. */
  private static final int LEAST_WORDS_PER_SHAPE = 6;

  /** The wider shape counts as this many words of the narrower one. */
  private static final double SHAPE_BACK_OFF = 3;

  /** A word is rare up to this count, and its shape then counts as this much of one sighting. */
  private static final int RARE = 8;

  private static final double WORD_BACK_OFF = 0.4;

  /** A borrowed tag with a smaller share of a word than this is not worth a rule. */
  private static final double LEAST_SHARE = 0.004;

  /**
   * A state that makes words under a label: with a node of that label above them, or as bare
   * leaves.
   */
  record Tag(int state, String label, boolean makesNode) {
    void addRule(Wta.Builder builder, State leaf, double count) {
      builder.add(
          state,
          makesNode ? label : null,
          List.of(builder.state(leaf.kind(), leaf.name())),
          Math.log(count),
          0);
    }
  }

  private final Map<Tag, Map<State, Double>> byState = new LinkedHashMap<>();
  private final Map<String, Map<String, Double>> tagsOfWord = new LinkedHashMap<>();
  private final Map<String, List<String>> shapesOfWord = new HashMap<>();

  void add(Tag tag, String word, boolean initial) {
    count(byState, tag, new State(Kind.WORD, word), 1);
    count(tagsOfWord, word, tag.label(), 1);
    shapesOfWord.computeIfAbsent(word, key -> WordShapes.of(word, initial));
  }

  /** Adds rules weighted by counts. */
  void addRules(Wta.Builder builder, boolean smooth) {
    Map<String, Map<State, Double>> byTag = smooth ? smoothed() : Map.of();
    Map<String, Map<Tag, Map<State, Double>>> statesOfTag = new LinkedHashMap<>();
    byState.forEach(
        (tag, own) ->
            statesOfTag.computeIfAbsent(tag.label(), key -> new LinkedHashMap<>()).put(tag, own));
    statesOfTag.forEach(
        (label, states) -> {
          if (smooth) {
            new BackOff(builder, states, requireNonNull(byTag.get(label))).addRules();
          } else {
            states.forEach(
                (tag, own) -> own.forEach((leaf, count) -> tag.addRule(builder, leaf, count)));
          }
        });
  }

  /** Returns the smoothed counts of words and shapes under each tag. */
  private Map<String, Map<State, Double>> smoothed() {
    double fewest = tagsOfWord.values().stream().mapToDouble(Lexicon::total).min().orElse(0);
    List<String> rarest =
        tagsOfWord.keySet().stream().filter(word -> total(tags(word)) == fewest).toList();
    Map<String, Map<String, Double>> tagsOfShape = new HashMap<>();
    for (String word : rarest) {
      for (String shape : shapes(word)) {
        tags(word).forEach((tag, count) -> count(tagsOfShape, shape, tag, count / fewest));
      }
    }
    tagsOfShape
        .entrySet()
        .removeIf(
            shape ->
                total(shape.getValue()) < LEAST_WORDS_PER_SHAPE
                    && !shape.getKey().equals(WordShapes.ANY));
    Map<String, Map<State, Double>> byTag = new HashMap<>();
    Map<List<String>, Map<String, Double>> shares = new HashMap<>();
    for (String word : tagsOfWord.keySet()) {
      List<String> classes = shapes(word).stream().filter(tagsOfShape::containsKey).toList();
      Map<String, Double> guess = shares.computeIfAbsent(classes, key -> shares(key, tagsOfShape));
      double seen = total(tags(word));
      double kept = seen > RARE ? 1 : seen / (seen + WORD_BACK_OFF);
      tags(word)
          .forEach((tag, count) -> count(byTag, tag, new State(Kind.WORD, word), kept * count));
      guess.forEach(
          (tag, share) -> {
            if ((1 - kept) * share >= LEAST_SHARE) {
              count(byTag, tag, new State(Kind.WORD, word), seen * (1 - kept) * share);
            }
            if (seen == fewest && share >= LEAST_SHARE / 10) {
              count(byTag, tag, new State(Kind.SHAPE, classes.get(0)), share);
            }
          });
    }
    // Every word must have a class, even if each word seen once had a narrower one.
    if (!rarest.isEmpty()) {
      shares(List.of(WordShapes.ANY), tagsOfShape)
          .forEach((tag, share) -> count(byTag, tag, new State(Kind.SHAPE, WordShapes.ANY), share));
    }
    return byTag;
  }

  /**
   * Returns the distribution of tags for the first of some classes, each backing off to the next.
   */
  private static Map<String, Double> shares(
      List<String> classes, Map<String, Map<String, Double>> tagsOfShape) {
    Map<String, Double> shares = new TreeMap<>();
    for (int i = classes.size() - 1; i >= 0; i--) {
      Map<String, Double> counts = requireNonNull(tagsOfShape.get(classes.get(i)));
      double weight = shares.isEmpty() ? 0 : SHAPE_BACK_OFF;
      double total = total(counts) + weight;
      shares.replaceAll((tag, share) -> share * weight / total);
      counts.forEach((tag, count) -> shares.merge(tag, count / total, Double::sum));
    }
    return shares;
  }

  private Map<String, Double> tags(String word) {
    return requireNonNull(tagsOfWord.get(word));
  }

  private List<String> shapes(String word) {
    return requireNonNull(shapesOfWord.get(word));
  }

  private static <A, B> void count(Map<A, Map<B, Double>> table, A row, B column, double count) {
    table.computeIfAbsent(row, key -> new LinkedHashMap<>()).merge(column, count, Double::sum);
  }

  static double total(Map<?, Double> counts) {
    double total = 0;
    for (double count : counts.values()) total += count;
    return total;
  }
}
