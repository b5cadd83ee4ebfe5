package sylva.parser.forest;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.formula.Labels;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.chart.Beam;
import sylva.parser.grammar.DiscoDop;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Tagging;
import sylva.parser.grammar.Wsa;
import sylva.parser.product.Condition;

/**
 * How a grammar is to read its input.
 *
 * @param unknown the terminal that stands in for words that the grammar lacks, if any
 * @param tagged whether each token is a word, a slash and a tag
 * @param pruned whether charts keep only their likelier items
 */
public record ParseOptions(@Nullable String unknown, boolean tagged, boolean pruned) {
  public static final ParseOptions PLAIN = new ParseOptions(null, false, false);

  public PackedForest parse(
      PreparedGrammar grammar, List<String> tokens, List<Condition> conditions, Budget budget) {
    return tagged
        ? parseTagged(grammar, Wsa.of(tokens), true, conditions, budget)
        : parse(grammar, Input.of(grammar.binarized(), tokens, unknown), conditions, budget);
  }

  public PackedForest parse(
      PreparedGrammar grammar, Wsa lattice, List<Condition> conditions, Budget budget) {
    return tagged
        ? parseTagged(grammar, lattice, false, conditions, budget)
        : parse(grammar, Input.of(grammar.binarized(), lattice, null, unknown), conditions, budget);
  }

  private PackedForest parse(
      PreparedGrammar grammar, Input input, List<Condition> conditions, Budget budget) {
    return forest(
        new GrammarDerivations(
            grammar, input, () -> grammar.parser().diagnose(input, budget), budget),
        grammar,
        conditions,
        budget);
  }

  private PackedForest parseTagged(
      PreparedGrammar grammar,
      Wsa tokens,
      boolean isSentence,
      List<Condition> conditions,
      Budget budget) {
    PreparedGrammar withTags = grammar.tagged();
    Set<String> lacking = new LinkedHashSet<>();
    int[] terminals =
        tokens.arcs().stream()
            .mapToInt(arc -> arc.word() == null ? -1 : terminal(withTags, arc.word(), lacking))
            .toArray();
    Wsa words = tokens.relabelled(token -> token.substring(0, token.lastIndexOf('/')));
    List<String> sentence =
        isSentence
            ? words.arcs().stream().map(arc -> Objects.requireNonNull(arc.word())).toList()
            : null;
    Input input = new Input(words, terminals, sentence, unknown, List.of());
    return forest(
        new GrammarDerivations(withTags, input, () -> List.copyOf(lacking), budget),
        grammar,
        conditions,
        budget);
  }

  /** Returns the leaf of a token; or -1, and then says why among the {@code lacking}. */
  private int terminal(PreparedGrammar withTags, String token, Set<String> lacking) {
    if (!isTagged(token)) throw new InputException(untagged(token));
    String word = token.substring(0, token.lastIndexOf('/'));
    String tag = token.substring(word.length() + 1);
    // Training drops function tags, and yield does not.
    for (String spelling : List.of(tag, DiscoDop.unescaped(tag), Labels.category(tag))) {
      int leaf = Tagging.terminal(withTags.binarized(), word, spelling, unknown);
      if (leaf >= 0) return leaf;
    }
    lacking.add(
        "no rule gives a word the tag "
            + tag
            + Spelling.suggestion(tag, Tagging.tags(withTags.rules)));
    return -1;
  }

  /**
   * A beam's priors are the untagged grammar's, since with a weight of 1 for any word the total
   * diverges. Both grammars number their inner symbols alike.
   */
  private PackedForest forest(
      Derivations source, PreparedGrammar untagged, List<Condition> conditions, Budget budget) {
    budget.check();
    boolean prunes = untagged.parser().prunes();
    return new PackedForest(
        source,
        conditions,
        pruned && prunes ? new Beam(untagged.priors(budget)) : null,
        prunes,
        budget);
  }

  /**
   * Throws, with the place, if the input is tagged and a line of a file has a token that is not.
   */
  public List<String> checked(String file, List<String> lines) {
    for (int i = 0; tagged && i < lines.size(); i++) {
      for (String token : Unicode.tokens(lines.get(i))) {
        if (!isTagged(token)) {
          throw new Text(file, i + 1L, lines.get(i)).errorAt(token, untagged(token));
        }
      }
    }
    return lines;
  }

  private static boolean isTagged(String token) {
    return token.lastIndexOf('/') > 0 && !token.endsWith("/");
  }

  private static String untagged(String token) {
    return "expected a word, a slash and a tag, as in owls/N, but found " + token;
  }
}
