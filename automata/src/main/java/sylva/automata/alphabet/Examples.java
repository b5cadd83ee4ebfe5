package sylva.automata.alphabet;

import dk.brics.automaton.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Regular.Both;
import sylva.automata.alphabet.Regular.Choice;
import sylva.automata.alphabet.Regular.OneOf;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.LabelTest.Kind;
import sylva.logic.formula.Labels;
import sylva.logic.support.Limits;

/** Finds every set of one key's tests that some value passes, with the plainest such value. */
final class Examples {
  private static final Regular CUT = new OneOf(new Ints('-', '-' + 1, ';', ';' + 1, '=', '=' + 1));
  private static final Regular TAGS =
      Regular.choice(Regular.EMPTY, Regular.sequence(CUT, Regular.ANYTHING));

  private static final Regular HASH = Regular.literal("#");
  private static final Regular FEATURES = Regular.sequence(HASH, HASH, Regular.ANYTHING);

  private record Visit(List<@Nullable State> states, String text) {}

  private Examples() {}

  /** Returns the sets in order of their examples, the plainest first. */
  static Map<BitSet, String> of(Alphabet alphabet, String key, boolean leaf, Budget budget) {
    List<String> exact = new ArrayList<>();
    List<Regular> languages = new ArrayList<>();
    for (int number : alphabet.testsOf(key)) {
      LabelTest test = alphabet.tests().get(number);
      if (test.kind() == Kind.EXACT || (test.kind() == Kind.CATEGORY && leaf)) {
        exact.add(test.text());
      } else {
        languages.add(
            test.kind() != Kind.REGEX
                ? category(test.text(), budget)
                : test.isOnBasicCategory()
                    ? withBasicCategory(JavaRegex.language(test, budget), budget)
                    : JavaRegex.language(test, budget));
      }
    }
    List<String> values = outside(exact, languages, budget);
    values.addAll(exact);
    values.add("");
    Map<BitSet, String> examples = new LinkedHashMap<>();
    for (String value : values) {
      examples.putIfAbsent(alphabet.passed(key, value, leaf, budget), value);
    }
    return examples;
  }

  private static Regular category(String name, Budget budget) {
    Regular language = Regular.sequence(Regular.literal(Labels.category(name)), TAGS);
    for (String tag : Labels.tags(name)) {
      language =
          new Both(language, Regular.sequence(Regular.ANYTHING, CUT, Regular.literal(tag), TAGS));
    }
    if (Labels.tags(name).isEmpty() && !name.contains("#")) {
      return Regular.sequence(
          Regular.literal(Labels.category(name)), Regular.choice(TAGS, FEATURES));
    }
    // Category and tags stand before the first ## that does not start the label.
    Regular other = new OneOf(CodePoints.matching("[^#]", 0, budget));
    Regular head =
        Regular.sequence(
            Regular.choice(other, HASH),
            new Regular.Repeat(Regular.choice(other, Regular.sequence(HASH, other)), 0, -1));
    return Regular.choice(
        new Both(language, Regular.sequence(head, Regular.choice(Regular.EMPTY, HASH))),
        Regular.sequence(new Both(language, head), FEATURES));
  }

  /** Returns the labels whose {@link Labels#basicCategory} is in a language. */
  private static Regular withBasicCategory(Regular language, Budget budget) {
    String cuts = "\\Q" + Labels.BASIC_CUTS + "\\E";
    Regular plain = new OneOf(CodePoints.matching("[^" + cuts + "]", 0, budget));
    Regular some = new Regular.Repeat(plain, 1, -1);
    BiFunction<Regular, String, Regular> endingAt =
        (basic, cut) ->
            Regular.sequence(
                new Both(basic, language),
                Regular.choice(
                    Regular.EMPTY,
                    Regular.sequence(
                        new OneOf(CodePoints.matching("[" + cut + "]", 0, budget)),
                        Regular.ANYTHING)));
    List<Regular> cases = new ArrayList<>(List.of(endingAt.apply(some, cuts)));
    for (String first : Labels.BASIC_CUTS.split("", 0)) {
      Regular opening = Regular.literal(first);
      cases.add(
          endingAt.apply(
              Regular.choice(
                  opening,
                  Regular.sequence(opening, some, opening, new Regular.Repeat(plain, 0, -1))),
              cuts));
      cases.add(
          endingAt.apply(
              Regular.sequence(opening, some),
              "\\Q" + Labels.BASIC_CUTS.replace(first, "") + "\\E"));
    }
    return new Choice(cases);
  }

  /**
   * Searches the product automaton breadth first, for non-empty values that are not {@code exact}.
   */
  private static List<String> outside(List<String> exact, List<Regular> languages, Budget budget) {
    List<Regular> all = new ArrayList<>(languages);
    all.add(new Choice(exact.stream().map(Regular::literal).toList()));
    StringAutomata automata = new StringAutomata(all, budget);
    List<@Nullable State> start = new ArrayList<>();
    for (Regular language : all) start.add(automata.deterministic(language).getInitialState());
    Map<BitSet, String> found = new LinkedHashMap<>();
    Set<List<@Nullable State>> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(start, "")));
    while (!pending.isEmpty()) {
      budget.check();
      Limits.states(budget, seen.size());

      Visit visit = pending.remove();
      for (int symbol = 0; symbol < automata.points().length; symbol++) {
        List<@Nullable State> next = new ArrayList<>();
        BitSet accepted = new BitSet();
        for (State state : visit.states()) {
          State target = state == null ? null : state.step((char) symbol);
          if (target != null && target.isAccept()) accepted.set(next.size());
          next.add(target);
        }
        if (!seen.add(next)) continue;
        String text = visit.text() + Character.toString(automata.points()[symbol]);
        pending.add(new Visit(next, text));
        if (!accepted.get(languages.size())) found.putIfAbsent(accepted, text);
      }
    }
    return new ArrayList<>(found.values());
  }
}
