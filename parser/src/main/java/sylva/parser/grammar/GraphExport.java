package sylva.parser.grammar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;

/**
 * Turns the part of a hypergraph that its root reaches back into a grammar: the algebra of right
 * sides. Each vertex becomes a state, and each edge a rule. Not thread-safe.
 */
public final class GraphExport implements TreeAlgebra<GraphExport.Part> {
  /** A part of a right side. */
  public sealed interface Part {}

  /** A tail, which its use shows to be a tree, a list or a label. */
  private record Tail(int vertex) implements Part {}

  private record Symbols(List<Integer> states) implements Part {}

  private record Named(Label label) implements Part {}

  private record Made(Part label, List<Integer> children) implements Part {}

  private final Hypergraph graph;
  private final IntFunction<Map<String, String>> notes;
  private final Wta.Builder builder;
  private final IntIntHashMap states = new IntIntHashMap();
  private final Deque<Edges> pending = new ArrayDeque<>();

  private GraphExport(Hypergraph graph, String name, IntFunction<Map<String, String>> notes) {
    this.graph = graph;
    this.notes = notes;
    this.builder = new Wta.Builder(name);
  }

  /**
   * Returns a chart or product of a grammar as a grammar of the same kind, with its rules' notes.
   */
  public static Wta of(Hypergraph graph, String name, Wta source, Budget budget) {
    return of(
        graph, name, source.formalism(), rule -> source.productions().get(rule).notes(), budget);
  }

  /** The grammar has the same derivations, with the same trees and weights. */
  public static Wta of(
      Hypergraph graph,
      String name,
      Formalism formalism,
      IntFunction<Map<String, String>> notes,
      Budget budget) {
    GraphExport export = new GraphExport(graph, name, notes);
    int start = export.state(graph.root(), Wta.Kind.TREE, "start");
    while (!export.pending.isEmpty()) {
      budget.check();
      Edges edges = export.pending.remove();
      for (int e = 0; e < edges.size(); e++) export.addRules(edges, e);
    }
    return export.builder.build(start, false, formalism);
  }

  @Override
  public Part leaf(TreeOp.Leaf leaf) {
    return new Symbols(List.of(builder.state(leaf)));
  }

  @Override
  public Part label(Label label) {
    return new Named(label);
  }

  @Override
  public Part nothing() {
    return new Symbols(List.of());
  }

  @Override
  public Part prepend(Part tree, Part list) {
    return both(symbols(tree, Wta.Kind.TREE), symbols(list, Wta.Kind.LIST));
  }

  @Override
  public Part concat(Part first, Part second) {
    return both(symbols(first, Wta.Kind.LIST), symbols(second, Wta.Kind.LIST));
  }

  @Override
  public Part node(Part label, Part children) {
    return new Made(label, symbols(children, Wta.Kind.LIST));
  }

  @Override
  public Part hole(TreeOp.Hole hole, Part argument) {
    return new Symbols(List.of(builder.state(Wta.Kind.HOLE, hole.name())));
  }

  @Override
  public Part plug(Part context, Part argument) {
    return both(symbols(context, Wta.Kind.TREE), symbols(argument, Wta.Kind.TREE));
  }

  private static Part both(List<Integer> first, List<Integer> second) {
    return new Symbols(Stream.concat(first.stream(), second.stream()).toList());
  }

  private List<Integer> symbols(Part part, Wta.Kind kind) {
    return part instanceof Tail tail
        ? List.of(state(tail.vertex(), kind, null))
        : ((Symbols) part).states();
  }

  private Part side(Edges edges, int e) {
    return graph
        .ops()
        .get(edges.op(e))
        .tree()
        .apply(this, new Tail(edges.left(e)), new Tail(edges.right(e)));
  }

  private void addRules(Edges edges, int e) {
    EdgeOp op = graph.ops().get(edges.op(e));
    int state = states.get(edges.head(e));
    Part side = side(edges, e);
    if (!(side instanceof Made made)) {
      add(state, null, symbols(side, builder.kind(state)), op, 0);
    } else if (made.label() instanceof Tail labels) {
      // A grammar cannot choose a label apart from the children, so each choice gets a rule.
      Edges choices = new Edges();
      graph.edgesInto(labels.vertex(), choices);
      for (int c = 0; c < choices.size(); c++) {
        addNode(
            state,
            (Named) side(choices, c),
            made.children(),
            op,
            graph.ops().logWeights()[choices.op(c)]);
      }
    } else {
      addNode(state, (Named) made.label(), made.children(), op, 0);
    }
  }

  private void addNode(int state, Named label, List<Integer> children, EdgeOp op, double gain) {
    List<String> names = label.label().names();
    List<Integer> below = children;
    for (int i = names.size() - 1; i > 0; i--) {
      int inner = builder.fresh(Wta.Kind.PART, names.get(i));
      add(inner, names.get(i), below, EdgeOp.chain(0), 0);
      below = List.of(inner);
    }
    add(state, names.get(0), below, op, gain);
  }

  private void add(
      int state, @Nullable String label, List<Integer> children, EdgeOp op, double gain) {
    if (label != null && children.isEmpty()) {
      add(state, null, List.of(builder.state(Wta.Kind.WORD, label)), op, gain);
      return;
    }
    builder.add(state, label, children, op.logWeight() + gain, 0);
    if (op.pieces() != null) builder.amend(rule -> rule.with(op.pieces()));
    Map<String, String> noted = op.production() < 0 ? Map.of() : notes.apply(op.production());
    if (!noted.isEmpty()) builder.amend(rule -> rule.noting(noted));
  }

  /** A vertex that is just one leaf or hole, at no cost, needs no state of its own. */
  private int state(int vertex, Wta.Kind kind, @Nullable String name) {
    if (states.containsKey(vertex)) return states.get(vertex);
    Edges edges = new Edges();
    graph.edgesInto(vertex, edges);
    EdgeOp first = edges.size() == 0 ? EdgeOp.chain(0) : graph.ops().get(edges.op(0));
    if (name == null
        && edges.size() == 1
        && first.tails() == 0
        && first.logWeight() == 0
        && first.production() < 0
        && first.label() == null) {
      states.put(vertex, symbols(side(edges, 0), kind).get(0));
    } else {
      Label label = first.label();
      String span = graph.from(vertex) < 0 ? "" : ":" + graph.from(vertex) + ":" + graph.to(vertex);
      String wish =
          (label != null ? label.names().get(0) : kind == Wta.Kind.LIST ? "rest" : "q") + span;
      states.put(vertex, builder.fresh(kind, name != null ? name : wish));
      pending.add(edges);
    }
    return states.get(vertex);
  }
}
