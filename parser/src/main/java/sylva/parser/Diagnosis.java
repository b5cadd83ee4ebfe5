package sylva.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.Names;
import sylva.logic.text.Spelling;
import sylva.parser.chart.cky.ViablePrefixes;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;

/** Says, in words for the grammar's writer, why an input has no parse even without constraints. */
final class Diagnosis {
  private static final int MOST_WORDS = 8;
  private static final int MOST_SYMBOLS = 3;

  private final PreparedGrammar grammar;
  private final Wta rules;
  private final Input input;
  private final Budget budget;
  private final List<String> reasons = new ArrayList<>();

  Diagnosis(PreparedGrammar grammar, Input input, Budget budget) {
    this.grammar = grammar;
    this.rules = grammar.rules;
    this.input = input;
    this.budget = budget;
  }

  List<String> reasons() {
    Wsa automaton = input.automaton();
    if (automaton.finals().isEmpty()) {
      return List.of(
          automaton.hasFinalState()
              ? "no path of the lattice leads from its first state to a final one"
              : "the lattice has no final state; add a line with just the number of one");
    }
    List<String> words = input.sentence();
    boolean contextFree = grammar.binarized().isContextFree();
    if (words != null && contextFree) whereItStops(words);
    if (reasons.isEmpty()
        && (words == null || !contextFree || grammar.binarized().graph().isEmpty())) {
      reasons.addAll(ofGrammar());
    }
    if (contextFree && input.unknownWords().isEmpty()) otherStarts();
    return List.copyOf(reasons);
  }

  /**
   * Returns what is wrong with the grammar for any input: symbols without rules, or no derivation
   * that ends.
   */
  List<String> ofGrammar() {
    if (!grammar.structure().undefined().isEmpty()) {
      return grammar
          .structure()
          .undefinedStates()
          .limit(MOST_SYMBOLS)
          .mapToObj(state -> undefined(state, null))
          .toList();
    }
    if (!grammar.binarized().graph().isEmpty()) return List.of();
    boolean zeros =
        rules.productions().stream().anyMatch(rule -> rule.logWeight() == Double.NEGATIVE_INFINITY);
    return List.of(
        "the grammar derives no sentence at all, since "
            + (zeros ? "a rule of weight 0 is never used, and without those " : "")
            + "no derivation of these symbols ends: "
            + Spelling.listing(grammar.structure().unproductive(), MOST_WORDS));
  }

  /**
   * A symbol without rules counts as a word here, so that the rules which use it show what was
   * meant.
   */
  private void whereItStops(List<String> words) {
    PreparedGrammar lenient = grammar.withUndefinedAsWords();
    Binarized symbols = lenient.binarized();
    if (symbols.graph().isEmpty()) return;
    Wsa extended =
        symbols.multiwords().addTo(Wsa.of(Stream.concat(words.stream(), Stream.of("\n")).toList()));
    ViablePrefixes.ViablePrefix prefix =
        ViablePrefixes.viablePrefix(
            lenient.tables(budget), extended, symbols.terminals(extended, input.standIn()), budget);
    String word = prefix.length() < words.size() ? words.get(prefix.length()) : null;
    int[] next =
        IntStream.range(0, rules.states().size())
            .filter(state -> prefix.next().get(symbols.symbol(state)))
            .toArray();
    List<String> options =
        new ArrayList<>(prefix.complete() ? List.of("the end of the sentence") : List.of());
    Arrays.stream(next)
        .mapToObj(rules::state)
        .filter(Wta.State::isLeaf)
        .sorted(Comparator.comparing(Wta.State::kind))
        .forEach(
            leaf ->
                options.add(
                    leaf.kind() == Wta.Kind.WORD ? Names.quoted(leaf.name()) : leaf.name()));
    if (input.unknownWords().isEmpty() || (word != null && !input.unknownWords().contains(word))) {
      String place =
          word == null
              ? (words.isEmpty() ? "the sentence is empty" : "the sentence ends too early")
              : "no sentence "
                  + (prefix.length() == 0
                      ? "starts with " + Names.quoted(word)
                      : "goes on with " + Names.quoted(word) + " as word " + (prefix.length() + 1));
      reasons.add(
          place
              + (options.isEmpty()
                  ? ""
                  : "; what could stand there: " + Spelling.listing(options, MOST_WORDS)));
    }

    Arrays.stream(next)
        .filter(state -> !rules.state(state).isLeaf())
        .boxed()
        .sorted(Comparator.comparing(state -> !rules.state(state).name().equals(word)))
        .limit(MOST_SYMBOLS)
        .forEach(state -> reasons.add(undefined(state, word)));
  }

  /** {@code word} is the one that the symbol would have had to start with, if that is known. */
  private String undefined(int state, @Nullable String word) {
    String name = rules.state(state).name();
    String place =
        rules.productions().stream()
            .filter(rule -> rule.children().contains(state) && rule.line() > 0 && !rule.inLexicon())
            .findFirst()
            .map(rule -> rules.file() + ":" + rule.line() + ": ")
            .orElse("");
    if (rules.isTreeAdjoining() && name.endsWith("*")) {
      return place
          + "adjunction is obligatory here, but no auxiliary tree has the root "
          + name.substring(0, name.length() - 1);
    }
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

  /**
   * A symbol that the start never leads to is the likeliest to have been meant, so those come
   * first.
   */
  private void otherStarts() {
    BitSet deriving =
        ViablePrefixes.deriving(
            grammar.tables(budget), input.automaton(), input.terminals(), budget);
    Set<String> unreachable = Set.copyOf(grammar.structure().unreachable());
    List<String> starts =
        IntStream.range(0, rules.states().size())
            .filter(
                state ->
                    rules.state(state).kind() == Wta.Kind.TREE
                        && deriving.get(grammar.binarized().symbol(state)))
            .mapToObj(state -> rules.state(state).name())
            .sorted(Comparator.comparing(name -> !unreachable.contains(name)))
            .limit(MOST_SYMBOLS)
            .toList();
    if (!starts.isEmpty()) {
      reasons.add(
          "the start symbol is "
              + rules.state(rules.start()).name()
              + "; there is a parse with --start "
              + String.join(" or --start ", starts));
    }
  }
}
