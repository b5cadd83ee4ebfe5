package sylva.logic.dialect.grew;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import sylva.logic.text.Cursor;

/** What the names of a request stand for, in one case. Immutable. */
record Naming(Map<String, Point> nodes, Map<String, Item.Edge> edges, Cursor in) {
  /** A use of a name, with its place for errors. */
  record Name(String text, int offset) {}

  Point node(Name name) {
    Point point = nodes.get(name.text());
    if (point != null) return point;
    throw in.error(
        name.offset(),
        isEdge(name)
            ? name.text() + " is an edge, and a node must stand here"
            : name.text() + " is not declared; add a clause such as " + name.text() + " []");
  }

  boolean isEdge(Name name) {
    return edges.containsKey(name.text());
  }

  Order.Arc arc(Name name) {
    Item.Edge edge = edges.get(name.text());
    if (edge == null) {
      throw in.error(
          name.offset(),
          name.text() + " is not an edge; name one, as in " + name.text() + ": X -> Y");
    }
    return new Order.Arc(
        node(new Name(edge.head(), name.offset())),
        node(new Name(edge.dependent(), name.offset())));
  }

  /** Returns the word that carries a name's features: for an edge, its dependent. */
  Point bearer(Name name) {
    return isEdge(name) ? arc(name).dependent() : node(name);
  }

  Feature feature(Name name, String feature) {
    return isEdge(name) ? Feature.ofEdge(feature) : Feature.ofNode(feature);
  }

  Naming with(Map<String, Point> moreNodes, Map<String, Item.Edge> moreEdges) {
    Map<String, Point> allNodes = new LinkedHashMap<>(nodes);
    allNodes.putAll(moreNodes);
    Map<String, Item.Edge> allEdges = new HashMap<>(edges);
    allEdges.putAll(moreEdges);
    return new Naming(allNodes, allEdges, in);
  }
}
