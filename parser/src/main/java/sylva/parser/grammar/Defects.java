package sylva.parser.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.text.Spelling;

/** Says what is wrong with a grammar for any input, in words for its writer. */
public final class Defects {
  public static final int MOST_WORDS = 8;
  public static final int MOST_SYMBOLS = 3;

  private Defects() {}

  /** Names the symbols without rules, or says that no derivation ends; or else nothing. */
  public static List<String> of(Binarized grammar) {
    Wta rules = grammar.rules();
    Structure structure = grammar.structure();
    if (!structure.undefined().isEmpty()) {
      return structure
          .undefinedStates()
          .limit(MOST_SYMBOLS)
          .mapToObj(state -> undefined(rules, state, null))
          .toList();
    }
    if (!grammar.graph().isEmpty()) return List.of();
    boolean zeros =
        rules.productions().stream().anyMatch(rule -> rule.logWeight() == Double.NEGATIVE_INFINITY);
    return List.of(
        "the grammar derives no sentence at all, since "
            + (zeros ? "a rule of weight 0 is never used, and without those " : "")
            + "no derivation of these symbols ends: "
            + Spelling.listing(structure.unproductive(), MOST_WORDS));
  }

  /** {@code word} is the one that the symbol would have had to start with, if that is known. */
  public static String undefined(Wta rules, int state, @Nullable String word) {
    String name = rules.state(state).name();
    String place =
        rules.productions().stream()
            .filter(rule -> rule.children().contains(state) && rule.line() > 0 && !rule.inLexicon())
            .findFirst()
            .map(rule -> rules.file() + ":" + rule.line() + ": ")
            .orElse("");
    Optional<String> meaning = rules.formalism().whyUndefined(name);
    if (meaning.isPresent()) return place + meaning.get();
    return place
        + "the symbol "
        + name
        + " has no rule"
        + (name.equals(word) || (word == null && name.equals(name.toLowerCase(Locale.ROOT)))
            ? "; if it is a word, put it in quotes"
            : Spelling.suggestion(
                name,
                rules.productions().stream()
                    .map(rule -> rules.state(rule.state()).name())
                    .distinct()
                    .toList()));
  }
}
