package sylva.parser.formalism.cfg;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.dense.DenseChart;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.DenseSums;
import sylva.parser.chart.dense.Trellis;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOps;
import sylva.parser.product.Condition;
import sylva.parser.weights.Sums;

/**
 * The one place that chooses between the sparse chart and the dense one. The sparse chart serves
 * every question. For an input without cycles that fills much of its chart, sums have a dense way,
 * with the same answers; and so do best parses, of a sentence under a grammar without empty rules.
 * Not thread-safe.
 */
final class ContextFreeCharts extends Charts {
  /** With this many rules to a first child, as in most treebank grammars, dense is no slower. */
  private static final int RULES_PER_FIRST_CHILD = 12;

  /** Elsewhere it beats listing the edges if cells have an item for every so many rules. */
  private static final int RULES_PER_ITEM = 100;

  /** A shorter sentence is parsed twice long before a product grammar is made. */
  private static final int LONG_SENTENCE = 12;

  private final ContextFreeParser parser;
  private final Binarized rules;
  private final Input input;
  private final Budget budget;

  /** By arc, the operation of the leaf that it is read as, or -1. */
  private final int[] leaves;

  /** Null without a dense way. */
  private final @Nullable Trellis trellis;

  ContextFreeCharts(ContextFreeParser parser, Input input, @Nullable Beam beam, Budget budget) {
    super(
        () ->
            new CkyChart(
                parser.tables(budget), input.automaton(), input.terminals(), beam, budget));
    this.parser = parser;
    this.input = input;
    this.budget = budget;
    rules = parser.grammar;
    leaves = leaves(rules, input.terminals());
    trellis = beam == null ? Trellis.of(input.automaton(), leaves) : null;
  }

  static int[] leaves(Binarized rules, int[] terminals) {
    return Arrays.stream(terminals).map(leaf -> leaf < 0 ? -1 : rules.leafOp(leaf)).toArray();
  }

  static boolean isDense(Binarized rules) {
    return rules.binaryRules() >= (long) RULES_PER_FIRST_CHILD * Math.max(1, rules.firstChildren());
  }

  @Override
  public Chart forSearch() {
    Chart dense = isDense(rules) ? under(List.of()) : null;
    return dense != null ? dense : chart();
  }

  @Override
  public Sums sums(List<Condition> conditions, Sums listed) {
    List<Condition.Span> spans =
        conditions.stream().filter(Condition::isSpan).map(Condition::span).toList();
    DenseGrammar product =
        spans.stream().anyMatch(span -> span.from() == span.to())
            ? null
            : product(conditions.stream().filter(each -> !each.isSpan()).toList());
    return product == null
        ? listed
        : new DenseSums(product, requireNonNull(trellis), spans, listed, budget);
  }

  @Override
  public long cost(List<Condition> conditions) {
    DenseGrammar product = forSearch(conditions);
    return product == null ? -1 : (long) product.cellSize() * requireNonNull(trellis).cells();
  }

  @Override
  public @Nullable Chart under(List<Condition> conditions) {
    DenseGrammar product = forSearch(conditions);
    return product == null
        ? null
        : DenseChart.of(product, requireNonNull(input.sentence()), requireNonNull(trellis), budget);
  }

  @Override
  public boolean isWorthBuildingIn(List<Condition> conditions) {
    return leaves.length >= LONG_SENTENCE
        && trellis != null
        && isDense(rules)
        && canSearch(conditions)
        && parser.dense().isSmallUnder(conditions, budget);
  }

  private @Nullable DenseGrammar forSearch(List<Condition> conditions) {
    return canSearch(conditions) ? product(conditions) : null;
  }

  private boolean canSearch(List<Condition> conditions) {
    List<String> sentence = input.sentence();
    return sentence != null
        && leaves.length == sentence.size()
        && Arrays.stream(leaves).allMatch(leaf -> leaf >= 0)
        && rules.leaf(Wta.Kind.EMPTY, Tree.EMPTY) < 0
        && conditions.stream().noneMatch(Condition::isSpan);
  }

  private @Nullable DenseGrammar product(List<Condition> conditions) {
    if (trellis == null
        || (!isDense(rules)
            && (long) RULES_PER_ITEM * chart().vertices()
                < (long) trellis.cells() * rules.binaryRules())) {
      return null;
    }
    // A product grammar knows only its terminals, while conditions see the real word.
    EdgeOps ops = rules.graph().ops();
    for (int arc = 0; arc < leaves.length && !conditions.isEmpty(); arc++) {
      if (leaves[arc] < 0) continue;
      String word = requireNonNull(input.automaton().arcs().get(arc).word());
      String terminal = requireNonNull(ops.get(leaves[arc]).leaf()).name();
      if (!word.equals(terminal)
          && conditions.stream()
              .anyMatch(each -> each.letter(word, budget) != each.letter(terminal, budget))) {
        return null;
      }
    }
    return parser.dense().under(conditions, budget);
  }
}
