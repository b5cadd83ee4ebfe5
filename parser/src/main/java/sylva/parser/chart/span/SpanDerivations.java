package sylva.parser.chart.span;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.forest.Analysis;
import sylva.parser.forest.Derivations;
import sylva.parser.forest.Utterance;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/** The trees of one sentence's span scores. */
public record SpanDerivations(Tokens tokens, ScoreTable table, Budget budget)
    implements Derivations {
  @Override
  public Charts charts(@Nullable Beam beam) {
    return new Charts(() -> new SpanChart(tokens, table, budget));
  }

  @Override
  public Condition adapted(Condition condition) {
    return condition;
  }

  @Override
  public void requirePlaces() {}

  @Override
  public Analysis analysis(Derivation derivation) {
    return new Analysis(derivation.tree(), derivation.logWeight(), null, null);
  }

  @Override
  public Wta toGrammar(Hypergraph graph) {
    return GraphExport.of(graph, "forest", ContextFree.FORMALISM, rule -> Map.of(), budget);
  }

  @Override
  public Utterance utterance() {
    return Utterance.of(tokens);
  }

  @Override
  public List<String> diagnosis() {
    return List.of("no span with a label covers all the words");
  }
}
