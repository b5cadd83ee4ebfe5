package sylva.parser;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
 */
record Input(
    Wsa automaton, int[] terminals, @Nullable List<String> sentence, @Nullable String standIn) {
  static Input of(Binarized grammar, List<String> sentence, @Nullable String standIn) {
    return of(grammar, Wsa.of(sentence), sentence.stream().map(Unicode::nfc).toList(), standIn);
  }

  static Input of(
      Binarized grammar, Wsa given, @Nullable List<String> sentence, @Nullable String standIn) {
    Wsa automaton = grammar.multiwords().addTo(given);
    return new Input(automaton, grammar.terminals(automaton, standIn), sentence, standIn);
  }

  /** Returns the words that the grammar cannot read, alone or as part of a terminal, each once. */
  List<String> unknownWords() {
    Set<String> unknown = new LinkedHashSet<>();
    List<Wsa.Arc> arcs = automaton.arcs();
    for (int arc = 0; arc < terminals.length; arc++) {
      String word = arcs.get(arc).word();
      if (word != null && terminals[arc] < 0) unknown.add(word);
      // The arcs of longer terminals come last.
      if (word != null && terminals[arc] >= 0 && !unknown.isEmpty()) {
        Unicode.tokens(word).forEach(unknown::remove);
      }
    }
    return List.copyOf(unknown);
  }
}
