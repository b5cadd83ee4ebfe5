package sylva.parser.learn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.State;
import sylva.parser.learn.Lexicon.Tag;

/**
 * The lexical rules of one tag's hidden states. Each state mixes its own counts with those of the
 * whole tag.
 *
 * <p>Written out, that is a rule for each state and each word of the tag. But the words that a
 * state never saw weigh in it just as they do in the tag, times one factor. So the words that the
 * same states saw form a class, with a state of its own, and each other state has one rule for the
 * whole class. No state reaches a word in two ways, so each tree keeps one derivation, and its
 * weight.
 */
final class BackOff {
  /** Witten-Bell: a hidden state backs off to its tag by this much for each distinct word. */
  private static final double STATE_BACK_OFF = 2;

  /**
   * In a state, a word counts as {@code trust} times its own count plus {@code scale} times the
   * tag's.
   */
  private record Mixture(Tag tag, Map<State, Double> own, double trust, double scale) {}

  private final Wta.Builder builder;
  private final List<Mixture> mixtures = new ArrayList<>();
  private final Map<State, Double> shared;

  /** Takes the counts of each state, and the smoothed counts of the tag. */
  BackOff(Wta.Builder builder, Map<Tag, Map<State, Double>> states, Map<State, Double> shared) {
    this.builder = builder;
    this.shared = shared;
    double all = Lexicon.total(shared);
    states.forEach(
        (tag, own) -> {
          double seen = Lexicon.total(own);
          double trust = states.size() == 1 ? 0 : seen / (seen + STATE_BACK_OFF * own.size());
          mixtures.add(new Mixture(tag, own, trust, (1 - trust) * seen / all));
        });
  }

  void addRules() {
    Map<BitSet, Map<State, Double>> classes = new LinkedHashMap<>();
    shared.forEach(
        (leaf, count) -> {
          BitSet saw = new BitSet();
          for (int i = 0; i < mixtures.size(); i++) {
            saw.set(i, mixtures.get(i).own().containsKey(leaf));
          }
          classes.computeIfAbsent(saw, key -> new LinkedHashMap<>()).put(leaf, count);
        });
    classes.forEach(this::addClass);
  }

  private void addClass(BitSet saw, Map<State, Double> words) {
    Tag first = mixtures.get(0).tag();
    long others = (long) mixtures.size() - saw.cardinality();
    // A treebank of phrases and dependencies together may use one label both ways.
    boolean alike =
        mixtures.stream().allMatch(mixture -> mixture.tag().makesNode() == first.makesNode());
    Tag common =
        alike && others * words.size() > 2 * (others + words.size())
            ? new Tag(
                builder.fresh(Wta.Kind.TREE, first.label() + "~"), first.label(), first.makesNode())
            : null;
    if (common != null) words.forEach((leaf, count) -> common.addRule(builder, leaf, count));
    double total = Lexicon.total(words);
    for (int i = 0; i < mixtures.size(); i++) {
      Mixture mixture = mixtures.get(i);
      if (common != null && !saw.get(i)) {
        builder.add(
            mixture.tag().state(),
            null,
            List.of(common.state()),
            Math.log(mixture.scale() * total),
            0);
      } else {
        words.forEach(
            (leaf, count) ->
                mixture
                    .tag()
                    .addRule(
                        builder,
                        leaf,
                        mixture.trust() * mixture.own().getOrDefault(leaf, 0.0)
                            + mixture.scale() * count));
      }
    }
  }
}
