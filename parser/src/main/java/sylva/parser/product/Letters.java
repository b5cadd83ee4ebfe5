package sylva.parser.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Label;

/**
 * What labels are to some conditions: a tuple with a letter of each one's alphabet. Labels with the
 * same letters cannot be told apart, and get the same number. Not thread-safe.
 */
final class Letters {
  /** In place of a span: the node covers none that a condition speaks of. */
  static final int NO_SPAN = -1;

  private final List<Condition> conditions;
  private final List<WeighingAutomaton> automata;
  private final Budget budget;
  private final List<String> testedKeys;
  private final Numbering<Ints> tuples = new Numbering<>();
  private final Numbering<Ints> chains = new Numbering<>();

  /** By the span, the names, and the values of the tested keys. */
  private final Map<List<@Nullable Object>, Integer> known = new HashMap<>();

  Letters(List<Condition> conditions, List<WeighingAutomaton> automata, Budget budget) {
    this.conditions = conditions;
    this.automata = automata;
    this.budget = budget;
    testedKeys =
        conditions.stream().flatMap(condition -> condition.keys().stream()).distinct().toList();
  }

  /** Returns one condition's own letter. */
  int get(int letter, int condition) {
    return tuples.get(letter).values()[condition];
  }

  int ofLeaf(String name) {
    return letter(name, Label.NO_ATTRIBUTES, true, NO_SPAN);
  }

  /**
   * Returns a label's number, for {@link #chain}.
   *
   * @param span the index of a condition that speaks of the node's span, or {@link #NO_SPAN}
   */
  int ofLabel(Label label, int span) {
    List<@Nullable Object> key = new ArrayList<>(2 + testedKeys.size());
    key.add(span);
    key.add(label.names());
    for (String tested : testedKeys) key.add(label.attribute(tested));
    return known.computeIfAbsent(
        key,
        unused -> {
          List<String> names = label.names();
          int[] chain = new int[names.size() + 1];
          Arrays.setAll(
              chain,
              i ->
                  letter(
                      names.get(names.size() - Math.max(1, i)), label.attributes(), i == 0, span));
          return chains.add(new Ints(chain));
        });
  }

  /**
   * Returns a label's letters: of its innermost node as a leaf, then of each from there outwards.
   */
  int[] chain(int label) {
    return chains.get(label).values();
  }

  private int letter(
      String name, Function<String, @Nullable String> attributes, boolean leaf, int span) {
    int[] tuple = new int[automata.size()];
    for (int i = 0; i < tuple.length; i++) {
      boolean covers = span != NO_SPAN && conditions.get(i).hasSpanOf(conditions.get(span));
      tuple[i] =
          automata
              .get(i)
              .letter(name, leaf, covers ? Condition::attributeOfSpan : attributes, budget);
    }
    return tuples.add(new Ints(tuple));
  }
}
