package sylva.logic.advice;

import java.util.Map;

/**
 * The clauses with which messages say how to get past a fault. The library does not know how it is
 * being called, so these name no option. A front end {@linkplain #reword rewords} those that it has
 * one for. A message holds a remedy as its {@link #toString}, and no other text is like it.
 */
public enum Remedy {
  MORE_STATES("a budget of more states raises the limit"),
  MORE_TIME("a longer timeout raises the limit"),
  MORE_MEMORY("a larger heap raises the limit, and a budget of fewer states bounds the automata"),
  NAME_ENCODING("name the encoding of the file"),
  OTHER_ENCODING("another encoding can be named"),
  AS_GREW("read it in the dialect grew"),
  AS_SEMGREX("read it in the dialect semgrex"),
  OTHER_ENGINE("without forcing the automata"),
  SKIP_TREES("skipping invalid trees reads on"),
  SKIP_PARSES("skipping invalid parses counts it as missing"),
  COINDEXED_NODES("read the XML with its co-indexed nodes"),
  TAGS_APART("ask for words and tags apart"),
  TAGGED_INPUT("tagged input is read as word/TAG"),
  STAND_IN("a terminal can be named to stand in for unknown words"),
  LEXICON("name the file of its words as the lexicon"),
  /** The name of a symbol follows it. */
  OTHER_START("the start symbol changed to"),
  PROPER_WEIGHTS("as asking for proper weights does"),
  PRUNING("pruning finds a parse that may not be the best"),
  TRAIN_LCFRS("training with crossing branches"),
  KEEP_FUNCTION_TAGS("keep the function tags in training");

  private final String clause;

  Remedy(String clause) {
    this.clause = clause;
  }

  /** Returns a message with some of its remedies in a front end's own words. */
  public static String reword(String message, Map<Remedy, String> own) {
    String reworded = message;
    for (Map.Entry<Remedy, String> each : own.entrySet()) {
      reworded = reworded.replace(each.getKey().clause, each.getValue());
    }
    return reworded;
  }

  @Override
  public String toString() {
    return clause;
  }
}
