package sylva.parser.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelCheck;
import sylva.logic.formula.LabelTest;
import sylva.logic.text.Spelling;
import sylva.parser.product.Condition;

/**
 * The labels and keys that some sentences' scores have, to tell what conditions ask of them in
 * vain. Thread-safe.
 */
public final class ScoreVocabulary {
  private static final int MOST_NAMED = 4;

  private final List<Condition> conditions;
  private final Set<LabelCheck.Value> values = ConcurrentHashMap.newKeySet();

  /** The keys that the words of some sentence of arcs have a value for. */
  private final Set<String> keysOfWords = ConcurrentHashMap.newKeySet();

  public ScoreVocabulary(List<Condition> conditions) {
    this.conditions = conditions;
  }

  public void add(Tokens tokens, ScoreTable table) {
    if (conditions.isEmpty()) return;
    for (String tag : tokens.tags()) {
      values.add(new LabelCheck.Value(LabelTest.LABEL, tag, false));
      if (tokens.dependency()) values.add(new LabelCheck.Value("upos", tag, false));
    }
    for (String label : table.labels()) {
      for (String node : tokens.dependency() ? List.of(label) : ScoreTable.nodes(label)) {
        values.add(
            new LabelCheck.Value(tokens.dependency() ? Keys.DEPREL : LabelTest.LABEL, node, false));
      }
    }
    if (tokens.dependency()) {
      keysOfWords.addAll(List.of(Keys.ID, Keys.FORM, Keys.DEPREL, Tokens.TEXT));
      values.add(new LabelCheck.Value(Tokens.TEXT, "", true));
      if (!tokens.tags().isEmpty()) keysOfWords.addAll(List.of(LabelTest.LABEL, "upos"));
      if (tokens.id() != null) keysOfWords.add(Keys.SENTENCE_ID);
    }
    // Any word may come, so the words that the formulas spell out count as present.
    String wordKey = tokens.dependency() ? Keys.FORM : LabelTest.LABEL;
    values.add(new LabelCheck.Value(wordKey, "", true));
    for (Condition condition : conditions) {
      for (LabelTest test : condition.visibleFormula().tests()) {
        boolean isWord =
            test.key().equals(wordKey)
                && (test.kind() == LabelTest.Kind.EXACT || tokens.words().contains(test.text()));
        if (isWord
            || (tokens.dependency() && test.key().equals(Keys.ID))
            || (tokens.id() != null && test.key().equals(Keys.SENTENCE_ID))) {
          values.add(new LabelCheck.Value(test.key(), test.text(), true));
        }
      }
    }
  }

  /** {@code owner} names where the scores come from. */
  public List<String> warnings(String owner) {
    if (values.isEmpty()) return List.of();
    List<String> warnings =
        new ArrayList<>(
            LabelCheck.warnings(
                conditions.stream().map(Condition::visibleFormula).toList(),
                values::stream,
                owner));
    List<Condition> blind =
        conditions.stream().filter(each -> lackingKeys(each).findAny().isPresent()).toList();
    if (!blind.isEmpty()) {
      warnings.add(
          owner
              + ": decoded words have no "
              + Spelling.listing(
                  blind.stream().flatMap(this::lackingKeys).distinct().toList(), 2 * MOST_NAMED)
              + ", so these may forbid good parses or let bad ones pass: "
              + Spelling.listing(blind.stream().map(Condition::name).toList(), MOST_NAMED));
    }
    return warnings;
  }

  /**
   * {@link LabelCheck} passes over the tests of libraries and dialects, which may name values that
   * are rare. A key that no word has is another matter.
   */
  private Stream<String> lackingKeys(Condition condition) {
    return keysOfWords.isEmpty()
        ? Stream.empty()
        : condition.visibleFormula().tests().stream()
            .filter(
                test ->
                    test.isBundled()
                        && !keysOfWords.contains(test.key())
                        && !test.text().equals("ROOT"))
            .map(test -> test.key().equals(LabelTest.LABEL) ? "upos" : test.key());
  }
}
