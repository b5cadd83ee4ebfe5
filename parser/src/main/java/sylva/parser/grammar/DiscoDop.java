package sylva.parser.grammar;

/** How disco-dop spells what is no part of a tree, and what its brackets cannot hold. */
public final class DiscoDop {
  private DiscoDop() {}

  /** Tells whether a symbol was made in binarising a rule, and so is no node. */
  public static boolean isIntermediate(String symbol) {
    return symbol.contains("|<");
  }

  /** Returns a label without the ancestors that it remembers, as in {@code NP^<S,VP>}. */
  public static String withoutAncestors(String label) {
    int at = label.indexOf("^<");
    return at > 0 ? label.substring(0, at) : label;
  }

  /** Returns a word or tag with its parentheses. */
  public static String unescaped(String text) {
    return text.indexOf('#') < 0 ? text : text.replace("#LRB#", "(").replace("#RRB#", ")");
  }
}
