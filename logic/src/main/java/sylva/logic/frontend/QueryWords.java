package sylva.logic.frontend;

import java.util.Set;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Labels;
import sylva.logic.formula.Names;

/** The words of the query language, for completing and colouring it. */
public final class QueryWords {
  private QueryWords() {}

  public static Set<String> reserved() {
    return Names.RESERVED;
  }

  /** Returns the names of the comparisons of two nodes. */
  public static Set<String> comparisons() {
    return Comparison.NAMED.keySet();
  }

  /** Tells whether a label can stand in a query without quotes. */
  public static boolean isPlain(String label) {
    return Names.isPlain(label);
  }

  public static String quoted(String word) {
    return Names.quoted(word);
  }

  /** Returns a label as a bare name tests it: without function tags and indices. */
  public static String category(String label) {
    return Labels.category(label);
  }
}
