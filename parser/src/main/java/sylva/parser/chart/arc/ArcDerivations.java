package sylva.parser.chart.arc;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.parser.algebra.FoldAlgebra;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.forest.Analysis;
import sylva.parser.forest.Attachments;
import sylva.parser.forest.Derivations;
import sylva.parser.forest.Utterance;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.scores.Attachment;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;
import sylva.parser.weights.Sums;

/** The projective trees of one sentence's arc scores. */
public record ArcDerivations(Tokens tokens, ScoreTable table, Budget budget)
    implements Derivations {
  /** The attributes of a word. */
  private static final List<String> KEYS =
      List.of(
          Keys.ID,
          Keys.FORM,
          "lemma",
          "upos",
          "xpos",
          "feats",
          Keys.DEPREL,
          Keys.DEPS,
          "misc",
          Keys.SENTENCE_ID,
          Tokens.TEXT);

  @Override
  public Charts charts(@Nullable Beam beam) {
    return new Charts(() -> new ArcChart(tokens, table, budget)) {
      @Override
      public Sums sums(List<Condition> conditions, Sums listed) {
        return new ArcSums((ArcChart) chart(), table, tokens.size(), conditions, listed, budget);
      }
    };
  }

  @Override
  public Condition adapted(Condition condition) {
    if (condition.isSpan()) {
      throw new InputException(condition.name() + " needs constituents, and arc scores give none");
    }
    return condition.onProjectiveTrees();
  }

  @Override
  public void requirePlaces() {
    throw new InputException(
        "the trees of arc scores have no spans; ask for the posteriors of their arcs");
  }

  @Override
  public Analysis analysis(Derivation derivation) {
    Integer[] heads = new Integer[tokens.size()];
    String[] deprels = new String[tokens.size()];
    Tree tree =
        derivation.fold(
            new FoldAlgebra<Tree>(
                (tag, values, dependents) -> {
                  Attachment arc = Objects.requireNonNull(Attachment.of(values));
                  heads[arc.dependent() - 1] = arc.head();
                  deprels[arc.dependent() - 1] = arc.deprel();
                  Map<String, String> attributes = new HashMap<>();
                  for (String key : KEYS) attributes.computeIfAbsent(key, values);
                  return Tree.of(tag, dependents)
                      .withAttributes(attributes)
                      .withPosition(arc.dependent() - 1);
                }));
    return new Analysis(
        tree,
        derivation.logWeight(),
        null,
        new Attachments(
            tokens.id(), tokens.words(), tokens.tags(), List.of(heads), List.of(deprels)));
  }

  @Override
  public Wta toGrammar(Hypergraph graph) {
    return ArcGrammar.of(graph, tokens, budget);
  }

  @Override
  public Utterance utterance() {
    return Utterance.of(tokens);
  }

  @Override
  public List<String> diagnosis() {
    BitSet attached = new BitSet();
    IntStream.range(0, table.size())
        .forEach(entry -> attached.set(table.pair(entry) % (tokens.size() + 1)));
    int loose = attached.nextClearBit(1);
    return List.of(
        loose <= tokens.size()
            ? "no arc leads to word " + loose
            : "the arcs make no projective tree with one root, and other trees are not decoded");
  }
}
