package sylva.parser;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wsa;

/**
 * A sentence or a lattice, as one grammar reads it. Immutable.
 *
 * @param automaton the input, with an arc more for each terminal that spans several of its words
 * @param terminals the leaf that each arc is read as, or -1
 * @param sentence the words, unless the input is a lattice
 * @param standIn the terminal that unknown words are read as, if any
 * @param unknownWords the words that the grammar cannot read, alone or as part of a terminal, each
 *     once
 */
record Input(
    Wsa automaton,
    int[] terminals,
    @Nullable List<String> sentence,
    @Nullable String standIn,
    List<String> unknownWords) {
  static Input of(Binarized grammar, List<String> sentence, @Nullable String standIn) {
    return of(grammar, Wsa.of(sentence), sentence.stream().map(Unicode::nfc).toList(), standIn);
  }

  static Input of(
      Binarized grammar, Wsa given, @Nullable List<String> sentence, @Nullable String standIn) {
    Wsa automaton = grammar.multiwords().addTo(given);
    int[] terminals = grammar.terminals(automaton, standIn);
    List<String> unknown =
        IntStream.range(0, terminals.length)
            .filter(arc -> terminals[arc] < 0)
            .mapToObj(arc -> automaton.arcs().get(arc).word())
            .filter(word -> word != null && !grammar.multiwords().hasPart(word))
            .distinct()
            .toList();
    return new Input(automaton, terminals, sentence, standIn, unknown);
  }
}
