package sylva.parser.formalism.cfg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.ProductGrammar;

/**
 * The dense forms of one grammar: free, and under the conditions that were last asked for.
 * Thread-safe.
 */
public final class DenseGrammars {

  private static final int KEPT = 12;

  private final DenseGrammar free;
  private final StoredGraph graph;

  /** In order of last use. A product that is too large is remembered as empty. */
  private final Map<List<Condition>, Optional<DenseGrammar>> products =
      new LinkedHashMap<>(KEPT, 1, true);

  DenseGrammars(StoredGraph graph, Budget budget) {
    this.graph = graph;
    free = new DenseGrammar(graph, budget);
  }

  /**
   * Returns the grammar of the trees that meet some conditions; null if it is too large, or they
   * speak of spans.
   */
  public @Nullable DenseGrammar under(List<Condition> conditions, Budget budget) {
    if (conditions.isEmpty()) return free;
    return conditions.stream().anyMatch(Condition::isSpan)
        ? null
        : product(List.copyOf(conditions), budget).orElse(null);
  }

  private synchronized Optional<DenseGrammar> product(List<Condition> conditions, Budget budget) {
    Optional<DenseGrammar> product =
        products.computeIfAbsent(
            conditions,
            key ->
                Optional.ofNullable(ProductGrammar.of(graph, key, budget))
                    .map(rules -> new DenseGrammar(rules, budget)));
    if (products.size() > KEPT) products.remove(products.keySet().iterator().next());
    return product;
  }
}
