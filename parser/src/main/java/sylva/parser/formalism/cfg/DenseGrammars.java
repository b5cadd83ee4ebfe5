package sylva.parser.formalism.cfg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.ProductGrammar;

/** The dense forms of one grammar, under the conditions that were last asked for. Thread-safe. */
public final class DenseGrammars {
  private static final int KEPT = 12;

  /** A product may cost this many steps for each edge of the grammar. */
  private static final int STEPS_PER_EDGE = 40;

  /**
   * A small product is of this many conditions at most, costs this many steps for each edge, and
   * has cells this many times as large.
   */
  private static final int FEW_CONDITIONS = 3;

  private static final int FEW_STEPS_PER_EDGE = 3;
  private static final double SMALL_GROWTH = 1.8;

  private final StoredGraph graph;

  /** In order of last use. One that cannot be made is remembered as empty. */
  private final Map<List<Condition>, Optional<DenseGrammar>> products =
      new LinkedHashMap<>(KEPT, 1, true);

  private final Map<List<Condition>, Boolean> small = new LinkedHashMap<>(KEPT, 1, true);
  private volatile @Nullable DenseGrammar free;

  DenseGrammars(StoredGraph graph) {
    this.graph = graph;
  }

  /**
   * Returns the grammar of the trees that meet some conditions, which speak of no span; null if it
   * is too large, or has no dense form.
   */
  public @Nullable DenseGrammar under(List<Condition> conditions, Budget budget) {
    if (!conditions.isEmpty()) return product(List.copyOf(conditions), budget);
    // This one is needed all the time, and must not wait while another thread makes a product.
    if (free == null) free = product(List.of(), budget);
    return free;
  }

  /**
   * Tells whether the grammar under some conditions is not much larger than without. It gives up
   * early on one that is.
   */
  boolean isSmallUnder(List<Condition> conditions, Budget budget) {
    DenseGrammar plain = conditions.size() > FEW_CONDITIONS ? null : under(List.of(), budget);
    return plain != null
        && isSmall(List.copyOf(conditions), SMALL_GROWTH * plain.cellSize(), budget);
  }

  private synchronized boolean isSmall(List<Condition> conditions, double cellSize, Budget budget) {
    return remembered(
        small,
        conditions,
        () -> {
          Optional<DenseGrammar> product = make(conditions, FEW_STEPS_PER_EDGE, budget);
          if (product.isPresent()) remembered(products, conditions, () -> product);
          return product.filter(made -> made.cellSize() <= cellSize).isPresent();
        });
  }

  private synchronized @Nullable DenseGrammar product(List<Condition> conditions, Budget budget) {
    return remembered(products, conditions, () -> make(conditions, STEPS_PER_EDGE, budget))
        .orElse(null);
  }

  private Optional<DenseGrammar> make(List<Condition> conditions, int stepsPerEdge, Budget budget) {
    return Optional.ofNullable(ProductGrammar.of(graph, conditions, stepsPerEdge, budget))
        .map(rules -> DenseGrammar.of(rules, budget));
  }

  private static <T> T remembered(
      Map<List<Condition>, T> known, List<Condition> key, Supplier<T> maker) {
    T value = known.computeIfAbsent(key, unused -> maker.get());
    if (known.size() > KEPT) known.remove(known.keySet().iterator().next());
    return value;
  }
}
