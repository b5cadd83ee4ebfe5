package sylva.parser.forest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;

/**
 * The trees of one input, from a grammar or from a model's scores: all that a {@link PackedForest}
 * knows of where they come from. Not thread-safe.
 */
public interface Derivations {
  /** Returns the charts; with a beam, they may lack derivations. */
  Charts charts(@Nullable Beam beam);

  /** Returns a condition as these trees need it. Throws if it cannot apply to them. */
  Condition adapted(Condition condition);

  /** Throws unless each inner node covers some words, in one place. */
  void requirePlaces();

  Analysis analysis(Derivation derivation);

  /** Returns a chart, or its product with conditions, as a grammar. */
  Wta toGrammar(Hypergraph graph);

  /** Returns the input. */
  Utterance utterance();

  /** Says why there is no tree even without conditions. */
  List<String> diagnosis();

  /**
   * Returns the text of a grammar rule that an operation starts, unless it is part of a deeper one.
   */
  default @Nullable String rule(int production) {
    return null;
  }
}
