package sylva.parser;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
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
import sylva.parser.grammar.Tagging;
import sylva.parser.grammar.Wsa;

/**
 * How a view of a grammar reads its input.
 *
 * @param unknown the terminal that stands in for words that the grammar lacks, if any
 * @param tagged whether each token is a word, a slash and a tag
 * @param pruned whether charts keep only their likelier items
 */
record Reading(@Nullable String unknown, boolean tagged, boolean pruned) {
  static final Reading PLAIN = new Reading(null, false, false);

  Forest parse(
      PreparedGrammar grammar, List<String> tokens, List<Constraint> constraints, Budget budget) {
    if (!tagged) {
      return parse(grammar, Input.of(grammar.binarized(), tokens, unknown), constraints, budget);
    }
    PreparedGrammar withTags = grammar.tagged();
    List<String> words = new ArrayList<>();
    Set<String> lacking = new LinkedHashSet<>();
    int[] terminals = new int[tokens.size()];
    for (int i = 0; i < terminals.length; i++) {
      String token = Unicode.nfc(tokens.get(i));
      if (!isTagged(token)) throw new InputException(untagged(token));
      String tag = token.substring(token.lastIndexOf('/') + 1);
      words.add(token.substring(0, token.lastIndexOf('/')));
      terminals[i] = Tagging.terminal(withTags.binarized(), words.get(i), tag, unknown);
      // Training drops function tags, and yield does not.
      for (String plain : List.of(DiscoDop.unescaped(tag), Labels.category(tag))) {
        if (terminals[i] < 0) {
          terminals[i] = Tagging.terminal(withTags.binarized(), words.get(i), plain, unknown);
        }
      }
      if (terminals[i] < 0) {
        lacking.add(
            "no rule gives a word the tag "
                + tag
                + Spelling.suggestion(tag, Tagging.tags(withTags.rules)));
      }
    }
    Input input = new Input(Wsa.of(words), terminals, words, unknown, List.of());
    return new Forest(
        charts(withTags, grammar, input, budget),
        constraints,
        List.of(),
        () -> List.copyOf(lacking),
        budget);
  }

  Forest parse(PreparedGrammar grammar, Wsa lattice, List<Constraint> constraints, Budget budget) {
    if (tagged) throw new InputException("tagged input is for sentences, not for lattices");
    if (!lattice.isOrdered()) grammar.requireContextFree("a lattice with cycles or empty arcs");
    return parse(
        grammar, Input.of(grammar.binarized(), lattice, null, unknown), constraints, budget);
  }

  private Forest parse(
      PreparedGrammar grammar, Input input, List<Constraint> constraints, Budget budget) {
    return new Forest(
        charts(grammar, grammar, input, budget),
        constraints,
        input.unknownWords(),
        () -> new Diagnosis(grammar, input, budget).reasons(),
        budget);
  }

  /**
   * The priors are the untagged grammar's, since with a weight of 1 for any word the total
   * diverges. Both number their inner symbols alike.
   */
  private Charts charts(
      PreparedGrammar grammar, PreparedGrammar untagged, Input input, Budget budget) {
    budget.check();
    return new GrammarCharts(
        grammar, input, pruned ? new Beam(untagged.priors(budget)) : null, budget);
  }

  /**
   * Throws, with the place, if the input is tagged and a line of a file has a token that is not.
   */
  List<String> checked(String file, List<String> lines) {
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
