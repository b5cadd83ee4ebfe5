package sylva.logic.formula;

import java.util.List;
import java.util.Map;

/**
 * What a query in another tool's language needs besides its formula.
 *
 * @param cases if there are any, a search lists their matches, one case after another, and the
 *     formula just says that a tree has one. Each has its own variables, since a name in Grew can
 *     stand for the anchor, which is no node.
 * @param remarks what to tell the user, given the treebank
 * @param edges the names of edges, which are no nodes of a match. Each has the name of its
 *     dependent, or the empty string if that is not known.
 */
public record Dialect(List<Case> cases, List<Remark> remarks, Map<String, String> edges) {
  public static final Dialect NONE = new Dialect(List.of(), List.of(), Map.of());

  /** A query, with the names that the user knows its variables by. */
  public record Case(Selection query, List<String> names) {}

  /** What about a treebank calls for a remark. */
  public enum When {
    ALWAYS,
    ENHANCED_EDGES,
    EMPTY_NODES,
    NO_SUCH_FEATURE
  }

  /**
   * A remark; for {@link When#NO_SUCH_FEATURE}, the text is a name that FEATS or MISC should have.
   */
  public record Remark(When when, String text) {}
}
