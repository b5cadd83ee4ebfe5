package sylva.automata;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.automata.run.TupleSelector;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.support.Handles;
import sylva.logic.unicode.Unicode;

/** A tree, and the nodes in it that show something: a match, or a violation. Immutable. */
public final class Witness {
  private final Tree tree;
  private final Map<String, Integer> nodes;

  private Witness(Tree tree, Map<String, Integer> nodes) {
    this.tree = tree;
    this.nodes = Collections.unmodifiableMap(nodes);
  }

  /** Returns a tree with the first match that a query has in it, if it has one. */
  public static Optional<Witness> in(Tree tree, Query query, Budget budget) {
    return in(tree, Handles.open(query), budget);
  }

  static Optional<Witness> in(Tree tree, Selection query, Budget budget) {
    int[] tuple = TupleSelector.first(query, tree, budget);
    if (tuple == null) return Optional.empty();
    Map<String, Integer> nodes = new LinkedHashMap<>();
    for (int i = 0; i < tuple.length; i++) nodes.put(query.variables().get(i), tuple[i] + 1);
    return Optional.of(new Witness(tree, nodes));
  }

  /** Returns the tree. */
  public Tree tree() {
    return tree;
  }

  /** Returns the node of each variable, by its number in pre-order from 1. */
  public Map<String, Integer> nodes() {
    return nodes;
  }

  /**
   * Returns the tree with the nodes marked. A witness has just the attributes that matter, so all
   * are shown.
   */
  public Figure toFigure() {
    return Figure.of(tree).withMarks(nodes).withAttributes();
  }

  /**
   * Returns the fields {@code tree} and {@code nodes}, and {@code exact} if brackets cannot show
   * all there is to some nodes.
   */
  public Json toJson() {
    List<Tree> all = tree.nodes();
    Map<String, Json> marked = new LinkedHashMap<>();
    nodes.forEach(
        (name, number) ->
            marked.put(name, Json.of("number", number, "label", all.get(number - 1).label())));
    List<Json> exact =
        notPlain(all)
            .mapToObj(
                i ->
                    Json.of(
                        "number",
                        i + 1,
                        "label",
                        all.get(i).label(),
                        "attributes",
                        all.get(i).attributes()))
            .toList();
    Json json = Json.of("tree", tree.toBrackets(), "nodes", marked);
    return exact.isEmpty() ? json : json.with("exact", exact);
  }

  /** Returns a line for each node whose label or attributes brackets cannot show. */
  public List<String> details() {
    List<Tree> all = tree.nodes();
    return notPlain(all)
        .mapToObj(
            i ->
                "number "
                    + (i + 1)
                    + " is "
                    + Names.quoted(all.get(i).label())
                    + all.get(i).attributes().entrySet().stream()
                        .map(entry -> " & " + LabelTest.exact(entry.getKey(), entry.getValue()))
                        .collect(Collectors.joining()))
        .toList();
  }

  private static IntStream notPlain(List<Tree> all) {
    return IntStream.range(0, all.size())
        .filter(
            i ->
                !all.get(i).attributes().isEmpty()
                    || !Tree.of(all.get(i).label())
                        .toString()
                        .equals("(" + Unicode.strip(all.get(i).label()) + ")"));
  }

  @Override
  public String toString() {
    return tree + " " + nodes;
  }
}
