package sylva.logic.trees;

import java.util.Set;

/** Tells punctuation by its tag. */
public final class Punctuation {
  /** Those of EVALB's COLLINS.prm; NEGRA's, as its conversions spell them too; and Alpino's. */
  private static final Set<String> TAGS =
      Set.of(
          ",", ":", ".", "``", "''", "$,", "$.", "$(", "$[", "$-LRB-", "$*LRB*", "$#LRB#", "let",
          "LET", "punct");

  private Punctuation() {}

  public static boolean isTag(String tag) {
    return TAGS.contains(tag);
  }
}
