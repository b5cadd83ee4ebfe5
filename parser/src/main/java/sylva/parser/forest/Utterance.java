package sylva.parser.forest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.parser.scores.Tokens;

/**
 * What a report says of the input itself.
 *
 * @param words none for a lattice
 * @param tags one for each word, or none
 * @param ofArcs whether it came with scores for arcs, so that its trees are dependency trees
 * @param unknownWords the words that the grammar cannot read, each once
 * @param advice on how the input was written, for people
 */
public record Utterance(
    @Nullable String id,
    List<String> words,
    List<String> tags,
    boolean ofArcs,
    List<String> unknownWords,
    List<String> advice) {
  public static Utterance of(Tokens tokens) {
    return new Utterance(
        tokens.id(), tokens.words(), tokens.tags(), tokens.dependency(), List.of(), List.of());
  }

  /** Returns the words without heads. */
  public Attachments unattached() {
    return new Attachments(id, words, tags, List.of(), List.of());
  }
}
