package sylva.parser.formalism.cfg;

import static sylva.parser.grammar.Defects.MOST_SYMBOLS;
import static sylva.parser.grammar.Defects.MOST_WORDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Budget;
import sylva.logic.formula.Names;
import sylva.logic.text.Spelling;
import sylva.parser.chart.cky.ViablePrefixes;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Defects;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;

/** Says, in words for the grammar's writer, why an input has no parse even without constraints. */
final class Diagnosis {
  private final ContextFreeParser parser;
  private final Binarized grammar;
  private final Wta rules;
  private final Input input;
  private final Budget budget;
  private final List<String> reasons = new ArrayList<>();

  Diagnosis(ContextFreeParser parser, Input input, Budget budget) {
    this.parser = parser;
    this.grammar = parser.grammar;
    this.rules = grammar.rules();
    this.input = input;
    this.budget = budget;
  }

  List<String> reasons() {
    List<String> words = input.sentence();
    if (words != null) whereItStops(words);
    if (reasons.isEmpty() && (words == null || grammar.graph().isEmpty())) {
      reasons.addAll(Defects.of(grammar));
    }
    if (input.unknownWords().isEmpty()) otherStarts();
    return List.copyOf(reasons);
  }

  /**
   * A symbol without rules counts as a word here, so that the rules which use it show what was
   * meant.
   */
  private void whereItStops(List<String> words) {
    ContextFreeParser lenient = parser.withUndefinedAsWords();
    Binarized symbols = lenient.grammar;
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
        .forEach(state -> reasons.add(Defects.undefined(rules, state, word)));
  }

  /**
   * A symbol that the start never leads to is the likeliest to have been meant, so those come
   * first.
   */
  private void otherStarts() {
    BitSet deriving =
        ViablePrefixes.deriving(
            parser.tables(budget), input.automaton(), input.terminals(), budget);
    Set<String> unreachable = Set.copyOf(grammar.structure().unreachable());
    List<String> starts =
        IntStream.range(0, rules.states().size())
            .filter(
                state ->
                    rules.state(state).kind() == Wta.Kind.TREE
                        && deriving.get(grammar.symbol(state)))
            .mapToObj(state -> rules.state(state).name())
            .sorted(Comparator.comparing(name -> !unreachable.contains(name)))
            .limit(MOST_SYMBOLS)
            .toList();
    if (!starts.isEmpty()) {
      reasons.add(
          "the start symbol is "
              + rules.state(rules.start()).name()
              + "; there is a parse with "
              + starts.stream()
                  .map(start -> Remedy.OTHER_START + " " + start)
                  .collect(Collectors.joining(" or ")));
    }
  }
}
