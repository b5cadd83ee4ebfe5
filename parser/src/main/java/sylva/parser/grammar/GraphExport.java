package sylva.parser.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/** Turns the part of a hypergraph that its root reaches back into a grammar. */
public final class GraphExport {
  private final Hypergraph graph;
  private final Wta.Builder builder;
  private final IntIntHashMap states = new IntIntHashMap();
  private final Deque<Edges> pending = new ArrayDeque<>();

  private GraphExport(Hypergraph graph, String name) {
    this.graph = graph;
    this.builder = new Wta.Builder(name);
  }

  /** The grammar has the same derivations, with the same trees and weights. */
  public static Wta of(Hypergraph graph, String name, Budget budget) {
    GraphExport export = new GraphExport(graph, name);
    int start = export.state(graph.root(), false, "start");
    while (!export.pending.isEmpty()) {
      budget.check();
      Edges edges = export.pending.remove();
      for (int e = 0; e < edges.size(); e++) export.rule(edges, e);
    }
    return export.builder.build(start, false);
  }

  private void rule(Edges edges, int e) {
    EdgeOp op = graph.ops().get(edges.op(e));
    int state = states.get(edges.head(e));
    List<Integer> children = new ArrayList<>();
    if (op.tails() == 0) {
      children.add(leaf(op));
    } else {
      children.add(
          state(
              edges.left(e),
              op.appends()
                  || (op.kind() == EdgeOp.Kind.CHAIN && builder.kind(state) == Wta.Kind.LIST),
              null));
    }
    if (edges.right(e) >= 0) {
      children.add(state(edges.right(e), op.rest() == EdgeOp.Rest.LIST, null));
    }
    builder.add(
        state, op.kind() == EdgeOp.Kind.NODE ? op.label() : null, children, op.logWeight(), 0);
    if (op.pieces() != null) builder.amend(rule -> rule.with(op.pieces()));
  }

  private int state(int vertex, boolean list, @Nullable String name) {
    if (states.containsKey(vertex)) return states.get(vertex);
    Edges edges = new Edges();
    graph.edgesInto(vertex, edges);
    EdgeOp first = edges.size() == 0 ? EdgeOp.chain(0) : graph.ops().get(edges.op(0));
    if (name == null && edges.size() == 1 && first.tails() == 0 && first.logWeight() == 0) {
      states.put(vertex, leaf(first));
    } else {
      String span = graph.from(vertex) < 0 ? "" : ":" + graph.from(vertex) + ":" + graph.to(vertex);
      String wish = (first.kind() == EdgeOp.Kind.NODE ? first.label() : list ? "rest" : "q") + span;
      states.put(
          vertex, builder.fresh(list ? Wta.Kind.LIST : Wta.Kind.TREE, name != null ? name : wish));
      pending.add(edges);
    }
    return states.get(vertex);
  }

  private int leaf(EdgeOp op) {

    return builder.state(Wta.Kind.madeBy(op), op.label());
  }
}
