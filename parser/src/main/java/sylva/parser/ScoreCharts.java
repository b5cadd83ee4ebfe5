package sylva.parser;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.parser.chart.arc.ArcChart;
import sylva.parser.chart.arc.Attachments;
import sylva.parser.chart.span.SpanChart;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/** The chart of one sentence's scores. Not thread-safe. */
final class ScoreCharts extends Charts {
  private final Tokens tokens;
  private final ScoreTable table;
  private final Budget budget;
  private @Nullable Chart chart;

  ScoreCharts(Scores scores, Budget budget) {
    this.tokens = scores.tokens;
    this.table = scores.table;
    this.budget = budget;
  }

  @Override
  Chart sparse() {
    if (chart == null) {
      chart =
          tokens.dependency()
              ? new ArcChart(tokens, table, budget)
              : new SpanChart(tokens, table, budget);
    }
    return chart;
  }

  @Override
  Condition adapted(Condition condition) {
    if (!tokens.dependency()) return condition;
    if (condition.isSpan()) {
      throw new InputException(condition.name() + " needs constituents, and arc scores give none");
    }
    return condition.onProjectiveTrees();
  }

  @Override
  Parse parse(Derivation derivation) {
    Attachments attachments = tokens.dependency() ? Attachments.of(tokens, derivation) : null;
    return new Parse(
        attachments == null ? derivation.tree() : attachments.tree(derivation),
        derivation.logWeight(),
        null,
        attachments);
  }

  @Override
  Grammar toGrammar(Hypergraph graph) {
    throw new InputException("the forest of scores cannot be written as a grammar");
  }

  @Override
  void requireSpans() {
    if (tokens.dependency()) {
      throw new InputException(
          "the trees of arc scores have no spans; ask for the posteriors of their arcs");
    }
  }

  @Override
  List<String> nodes(String label) {
    return ScoreTable.nodes(label);
  }

  @Override
  IntFunction<@Nullable Arc> arcs() {
    if (!tokens.dependency()) return super.arcs();
    return op -> op < table.size() ? arc(op) : null;
  }

  private Arc arc(int entry) {
    int heads = tokens.size() + 1;
    return new Arc(
        table.pair(entry) / heads,
        table.pair(entry) % heads,
        table.labels().get(table.label(entry)));
  }

  @Override
  Tokens tokens() {
    return tokens;
  }

  /** Says why there is no tree. */
  List<String> diagnosis() {
    if (!tokens.dependency()) return List.of("no span with a label covers all the words");
    BitSet attached = new BitSet();
    IntStream.range(0, table.size()).forEach(entry -> attached.set(arc(entry).dependent()));
    int loose = attached.nextClearBit(1);
    return List.of(
        loose <= tokens.size()
            ? "no arc leads to word " + loose
            : "the arcs make no projective tree with one root, and other trees are not decoded");
  }
}
