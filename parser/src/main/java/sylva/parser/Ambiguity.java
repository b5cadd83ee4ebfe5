package sylva.parser;

import java.util.List;
import sylva.logic.core.Tree;
import sylva.logic.render.Json;

/**
 * A sentence with two different trees.
 *
 * @param words the sentence
 * @param first one of its trees
 * @param second another
 */
public record Ambiguity(List<String> words, Tree first, Tree second) {
  /** Returns the fields {@code result}, {@code words} and {@code trees}. */
  public Json toJson() {
    return Json.of(
        "result",
        "ambiguous",
        "words",
        words,
        "trees",
        List.of(first.toBrackets(), second.toBrackets()));
  }
}
