package sylva.repl.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.render.Json;

/** The library's remedies, as the keywords of the Python package. */
final class Keywords {
  private static final Map<Remedy, String> PYTHON =
      Map.ofEntries(
          Map.entry(Remedy.NAME_ENCODING, "name the file's encoding with encoding="),
          Map.entry(Remedy.OTHER_ENCODING, "encoding= names another"),
          Map.entry(Remedy.AS_GREW, "give it to sylva.grew"),
          Map.entry(Remedy.AS_SEMGREX, "give it to sylva.semgrex"),
          Map.entry(Remedy.SKIP_TREES, "skip_invalid=True reads on"),
          Map.entry(Remedy.COINDEXED_NODES, "read the XML with coindexed_nodes=True"),
          Map.entry(Remedy.TAGGED_INPUT, "tagged=True reads word/TAG"),
          Map.entry(Remedy.STAND_IN, "unknown= names a terminal to stand in"),
          Map.entry(Remedy.LEXICON, "name the file of its words with lexicon="),
          Map.entry(Remedy.PROPER_WEIGHTS, "as proper=True does"),
          Map.entry(Remedy.PRUNING, "prune=True finds a parse that may not be the best"),
          Map.entry(Remedy.TRAIN_LCFRS, "train with discontinuous=True"),
          Map.entry(Remedy.KEEP_FUNCTION_TAGS, "train with keep_function_tags=True"));

  private Keywords() {}

  /** Rewords a message for a trusted client, which is Python. The browser has no such options. */
  static String added(String message, Workspace space) {
    return space.trusted ? Remedy.reword(message, PYTHON) : message;
  }

  /** Rewords each text of an error. */
  static Json added(Json error, Workspace space) {
    Json reworded = Json.of();
    for (Map.Entry<String, @Nullable Object> field : error.fields().entrySet()) {
      reworded =
          reworded.with(
              field.getKey(),
              field.getValue() instanceof String text ? added(text, space) : field.getValue());
    }
    return reworded;
  }
}
