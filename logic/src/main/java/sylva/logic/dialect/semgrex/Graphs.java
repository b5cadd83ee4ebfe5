package sylva.logic.dialect.semgrex;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.InputException;
import sylva.logic.formula.Dialect;
import sylva.logic.text.Text;

/** What to tell the author of a pattern that asks for another graph than the basic tree. */
final class Graphs {
  /** The name of a graph, or a regex, in which there is none. */
  private static final Pattern NAMED =
      Pattern.compile("/(?:\\\\.|[^/\\\\])*+/|@\\s*+(enhanced|basic)", Pattern.CASE_INSENSITIVE);

  private static final String NO_ENHANCED =
      "only the basic tree is searched; drop @enhanced to search that, or test a word's enhanced edges in a formula, as in deps=/:nsubj/";

  private Graphs() {}

  /** Returns a better error if a pattern that cannot be parsed names a graph, or else its own. */
  static InputException explain(InputException failure, Text text, int from, int to) {
    for (Matcher found = NAMED.matcher(text.content()).region(from, to); found.find(); ) {
      String graph = found.group(1);
      if (graph == null) continue;
      return text.error(
          found.start(),
          graph.equalsIgnoreCase("basic")
              ? "the basic tree is the only graph that is searched; drop @basic"
              : NO_ENHANCED);
    }
    return failure;
  }

  /** Returns the remark on the relation {@code @} with some label, or the empty one. */
  static Dialect.Remark onAlignment(String label) {
    return new Dialect.Remark(
        Dialect.When.ALWAYS,
        "the relation @ aligns two graphs, and never holds within one tree"
            + (label.equalsIgnoreCase("enhanced") ? "; " + NO_ENHANCED : ""));
  }
}
