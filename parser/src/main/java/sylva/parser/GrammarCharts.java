package sylva.parser;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.dense.DenseChart;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.Inside;
import sylva.parser.chart.tuple.TupleChart;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.DerivationTrees;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;

/**
 * Chooses how one input is parsed. The sparse chart serves every question. For a sentence that
 * fills much of its chart, under a grammar without empty rules, best parses and total weights have
 * a dense way, with the same answers. Not thread-safe.
 */
final class GrammarCharts extends Charts {
  /**
   * Where a first child has this many rules on average, as in most treebank grammars, the dense way
   * is no slower.
   */
  private static final int RULES_PER_FIRST_CHILD = 12;

  /**
   * Elsewhere it beats listing the edges of a chart whose cells have an item for every so many
   * rules.
   */
  private static final int RULES_PER_ITEM = 100;

  private final PreparedGrammar grammar;
  private final Binarized rules;
  private final Input input;
  private final Budget budget;

  /**
   * The words, and the operation of the leaf that each is read as; none unless there is a dense
   * way.
   */
  private final List<String> words;

  private final int[] leaves;

  private @Nullable Beam beam;
  private @Nullable Chart sparse;

  GrammarCharts(PreparedGrammar grammar, Input input, @Nullable Beam beam, Budget budget) {
    this.beam = beam;
    this.grammar = grammar;
    this.input = input;
    this.budget = budget;
    rules = grammar.binarized();
    List<String> sentence = input.sentence();
    int[] terminals = input.terminals();
    boolean plain =
        beam == null
            && rules.isContextFree()
            && sentence != null
            && terminals.length == sentence.size()
            && Arrays.stream(terminals).allMatch(leaf -> leaf >= 0)
            && rules.leaf(Wta.Kind.EMPTY, Tree.EMPTY) < 0;
    words = sentence != null && plain ? sentence : List.of();
    leaves = plain ? Arrays.stream(terminals).map(rules::leafOp).toArray() : new int[0];
  }

  private boolean isDenseGrammar() {
    return rules.binaryRules() >= (long) RULES_PER_FIRST_CHILD * Math.max(1, rules.firstChildren());
  }

  private long cells() {
    return words.size() * (words.size() + 1L) / 2;
  }

  @Override
  Condition adapted(Condition condition) {
    grammar.requireRegular(List.of(condition));
    return condition;
  }

  @Override
  Parse parse(Derivation derivation) {
    return new Parse(
        grammar.tree(derivation),
        derivation.logWeight(),
        DerivationTrees.of(derivation, grammar.rules),
        null);
  }

  @Override
  Grammar toGrammar(Hypergraph graph) {
    return new Grammar(
        GraphExport.of(graph, "forest", budget).discontinuous(grammar.rules.discontinuous()));
  }

  @Override
  void requireSpans() {
    if (grammar.rules.discontinuous()) {
      throw grammar.unavailable("a sum by spans, as for posteriors,");
    }
  }

  @Override
  Chart sparse() {
    if (sparse == null) sparse = Limits.withinHeap(this::fill);
    return sparse;
  }

  @Override
  List<String> warnings() {
    return input.untokenised(rules).stream().toList();
  }

  @Override
  boolean couldPrune() {
    return beam == null && sparse == null;
  }

  private Chart fill() {
    return rules.isContextFree()
        ? new CkyChart(grammar.tables(budget), input.automaton(), input.terminals(), beam, budget)
        : new TupleChart(
            grammar.tupleTables(budget), input.automaton(), input.terminals(), beam, budget);
  }

  @Override
  boolean mayPrune() {
    return beam != null;
  }

  @Override
  boolean isPruned() {
    return beam != null && beam.hasCut();
  }

  @Override
  void widen() {
    beam = requireNonNull(beam).wider();
    sparse = null;
  }

  @Override
  Chart forSearch() {
    Chart chart = isDenseGrammar() ? under(List.of()) : null;
    return chart != null ? chart : sparse();
  }

  @Override
  public long cost(List<Condition> conditions) {
    DenseGrammar product = product(conditions);
    return product == null ? -1 : product.cellSize() * cells();
  }

  @Override
  public @Nullable Chart under(List<Condition> conditions) {
    DenseGrammar product = product(conditions);
    return product == null ? null : DenseChart.of(product, words, leaves, budget);
  }

  @Override
  @Nullable Inside sums(List<Condition> conditions, boolean keeps) {
    DenseGrammar product = product(conditions);
    return product == null ? null : Inside.sums(product, leaves, keeps, budget);
  }

  private @Nullable DenseGrammar product(List<Condition> conditions) {
    if (words.isEmpty()
        || (!isDenseGrammar()
            && (long) RULES_PER_ITEM * sparse().vertices() < cells() * rules.binaryRules())) {
      return null;
    }
    // A product grammar knows only its terminals, while conditions see the real word that one
    // stands in for.
    EdgeOps ops = rules.graph().ops();
    for (int i = 0; i < leaves.length; i++) {
      String word = words.get(i);
      String terminal = requireNonNull(ops.get(leaves[i]).leaf()).name();
      if (!word.equals(terminal)
          && conditions.stream()
              .anyMatch(each -> each.letter(word, budget) != each.letter(terminal, budget))) {
        return null;
      }
    }
    return grammar.dense(budget).under(conditions, budget);
  }
}
