package sylva.parser.chart.arc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import sylva.logic.core.Budget;
import sylva.parser.algebra.TreeOp;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.scores.Attachment;
import sylva.parser.scores.Tokens;

/**
 * Writes an {@link ArcChart}, or its product with conditions, as a grammar. A grammar's words are
 * leaves, so each node gets its word among its children, as in a grammar trained on dependencies,
 * and its rule notes the relation. Not thread-safe.
 */
final class ArcGrammar {
  /** In place of a word: none is waiting. */
  private static final int NONE = 0;

  /** A vertex; for a list, with the word of its head if that has yet to be put in. */
  private record Symbol(int vertex, Wta.Kind kind, int word) {}

  private final Hypergraph graph;
  private final Tokens tokens;
  private final Wta.Builder builder = new Wta.Builder("forest");
  private final Map<Symbol, Integer> states = new HashMap<>();
  private final Deque<Symbol> pending = new ArrayDeque<>();

  private ArcGrammar(Hypergraph graph, Tokens tokens) {
    this.graph = graph;
    this.tokens = tokens;
  }

  static Wta of(Hypergraph graph, Tokens tokens, Budget budget) {
    ArcGrammar export = new ArcGrammar(graph, tokens);
    int start = export.state(graph.root(), Wta.Kind.TREE, NONE);
    while (!export.pending.isEmpty()) {
      budget.check();
      Symbol symbol = export.pending.remove();
      Edges edges = export.into(symbol.vertex());
      for (int e = 0; e < edges.size(); e++) {
        if (symbol.kind() == Wta.Kind.TREE) {
          export.addSubtrees(symbol, edges, e);
        } else {
          export.addSiblings(symbol, edges, e);
        }
      }
    }
    return export.builder.build(start, false, ContextFree.FORMALISM);
  }

  private void addSubtrees(Symbol head, Edges edges, int e) {
    int state = state(head.vertex(), head.kind(), head.word());
    EdgeOp op = graph.ops().get(edges.op(e));
    if (op.tree().equals(new TreeOp.Chain())) {
      builder.add(
          state, null, List.of(state(edges.left(e), Wta.Kind.TREE, NONE)), op.logWeight(), 0);
      return;
    }
    Edges choices = into(edges.left(e));
    for (int c = 0; c < choices.size(); c++) {
      EdgeOp choice = graph.ops().get(choices.op(c));
      Attachment arc = Objects.requireNonNull(Attachment.of(choice));
      int children =
          edges.right(e) < 0
              ? leaf(arc.dependent())
              : state(edges.right(e), Wta.Kind.LIST, arc.dependent());
      builder.add(
          state,
          tokens.upos(arc.dependent()),
          List.of(children),
          op.logWeight() + choice.logWeight(),
          0);
      builder.amend(rule -> rule.noting(Map.of(Wta.Production.RELATION, arc.deprel())));
    }
  }

  /** The word goes before the first subtree that starts after it, or else last. */
  private void addSiblings(Symbol head, Edges edges, int e) {
    List<Integer> children = new ArrayList<>();
    int word = head.word();
    if (word != NONE && word <= graph.from(edges.left(e))) {
      children.add(leaf(word));
      word = NONE;
    }
    children.add(state(edges.left(e), Wta.Kind.TREE, NONE));
    if (edges.right(e) >= 0) {
      children.add(state(edges.right(e), Wta.Kind.LIST, word));
    } else if (word != NONE) {
      children.add(leaf(word));
    }
    builder.add(
        state(head.vertex(), head.kind(), head.word()),
        null,
        children,
        graph.ops().logWeights()[edges.op(e)],
        0);
  }

  private Edges into(int vertex) {
    Edges edges = new Edges();
    graph.edgesInto(vertex, edges);
    return edges;
  }

  private int leaf(int word) {
    return builder.state(Wta.Kind.WORD, tokens.words().get(word - 1));
  }

  private int state(int vertex, Wta.Kind kind, int word) {
    return states.computeIfAbsent(
        new Symbol(vertex, kind, word),
        symbol -> {
          pending.add(symbol);
          return builder.fresh(
              kind,
              vertex == graph.root()
                  ? "start"
                  : (kind == Wta.Kind.TREE ? "q:" : "rest:")
                      + graph.from(vertex)
                      + ":"
                      + graph.to(vertex));
        });
  }
}
