package sylva.parser.grammar;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Names;
import sylva.logic.unicode.Unicode;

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
public record Input(
    Wsa automaton,
    int[] terminals,
    @Nullable List<String> sentence,
    @Nullable String standIn,
    List<String> unknownWords) {
  private static final Pattern GLUED =
      Pattern.compile("(\\p{P}*+)(.+?)((?:n['’]t|['’](?:s|re|ve|ll|d|m))?\\p{P}*)");

  public static Input of(Binarized grammar, List<String> sentence, @Nullable String standIn) {
    // White space is no word in the input, just as it is none in a grammar.
    List<String> words =
        sentence.stream().filter(word -> !Unicode.strip(word).isEmpty()).map(Unicode::nfc).toList();
    return of(grammar, Wsa.of(words), words, standIn);
  }

  /** Returns advice if it looks as if punctuation or a clitic has not been split off a word. */
  public Optional<String> untokenised(Binarized grammar) {
    if (sentence == null) return Optional.empty();
    // A grammar that reads any word gives no other sign, but a token of punctuation shows that it
    // was split off.
    boolean hasPunctuation = sentence.stream().anyMatch(word -> word.matches("\\p{P}+"));
    for (String word : hasPunctuation ? unknownWords : sentence) {
      Matcher parts = GLUED.matcher(word);
      if (grammar.leaf(Wta.Kind.WORD, word) < 0
          && !grammar.multiwords().hasPart(word)
          && parts.matches()
          && parts.group(2).length() < word.length()
          && grammar.leaf(Wta.Kind.WORD, parts.group(2)) >= 0) {
        return Optional.of(
            "the sentence seems not to be tokenised, and only white space parts its words: write "
                + Names.quoted(word)
                + " as "
                + Names.quoted(
                    String.join(" ", parts.group(1), parts.group(2), parts.group(3)).strip()));
      }
    }
    return Optional.empty();
  }

  public static Input of(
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
