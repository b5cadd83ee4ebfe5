package sylva.treebanks;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A node, a tuple of nodes or a whole tree that a query selects. Immutable and thread-safe. */
public final class Match {
  private final Sentence sentence;
  private final Map<String, Node> nodes;

  Match(Sentence sentence, Map<String, Node> nodes) {
    this.sentence = sentence;
    this.nodes = Collections.unmodifiableMap(nodes);
  }

  /** Returns the tree that has the match. */
  public Sentence sentence() {
    return sentence;
  }

  /**
   * Returns the node of each variable, in the query's order, then a Tregex pattern's named nodes.
   */
  public Map<String, Node> nodes() {
    return nodes;
  }

  /** Returns the first variable's node, or the root if the query selects whole trees. */
  public Node node() {
    return nodes.isEmpty() ? sentence.node(1) : nodes.values().iterator().next();
  }

  /** Returns the words of {@link #node}. */
  public String text() {
    return node().text();
  }

  /** Returns a copy that keeps just its own tree in memory, rather than those around it. */
  Match detached() {
    Sentence alone = sentence.detached();
    Map<String, Node> copies = new LinkedHashMap<>();
    nodes.forEach((name, node) -> copies.put(name, alone.node(node.number())));
    return new Match(alone, copies);
  }

  @Override
  public String toString() {
    return sentence.file() + ":" + sentence.line() + ": " + nodes;
  }
}
