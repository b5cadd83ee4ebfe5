package sylva.parser.formalism.cfg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.dense.DenseChart;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.DenseSums;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOps;
import sylva.parser.product.Condition;
import sylva.parser.weights.Sums;

/**
 * The one place that chooses between the sparse chart and the dense one. The sparse chart serves
 * every question. For a sentence that fills much of its chart, under a grammar without empty rules,
 * best parses and sums have a dense way, with the same answers. Not thread-safe.
 */
final class ContextFreeCharts extends Charts {
  /** With this many rules to a first child, as in most treebank grammars, dense is no slower. */
  private static final int RULES_PER_FIRST_CHILD = 12;

  /** Elsewhere it beats listing the edges if cells have an item for every so many rules. */
  private static final int RULES_PER_ITEM = 100;

  private final ContextFreeParser parser;
  private final Binarized rules;
  private final Budget budget;

  /** The words, and the operation of the leaf that each is read as; none without a dense way. */
  private final List<String> words;

  private final int[] leaves;

  ContextFreeCharts(ContextFreeParser parser, Input input, @Nullable Beam beam, Budget budget) {
    super(
        () ->
            new CkyChart(
                parser.tables(budget), input.automaton(), input.terminals(), beam, budget));
    this.parser = parser;
    this.budget = budget;
    rules = parser.grammar;
    List<String> sentence = input.sentence();
    int[] terminals = input.terminals();
    boolean plain =
        beam == null
            && sentence != null
            && terminals.length == sentence.size()
            && Arrays.stream(terminals).allMatch(leaf -> leaf >= 0)
            && rules.leaf(Wta.Kind.EMPTY, Tree.EMPTY) < 0;
    words = sentence != null && plain ? sentence : List.of();
    leaves = plain ? Arrays.stream(terminals).map(rules::leafOp).toArray() : new int[0];
  }

  @Override
  public Chart forSearch() {
    Chart dense = isDenseGrammar() ? under(List.of()) : null;
    return dense != null ? dense : chart();
  }

  @Override
  public Sums sums(List<Condition> conditions, Sums listed) {
    DenseGrammar product = product(conditions);
    return product == null ? listed : new DenseSums(product, leaves, listed, budget);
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

  private boolean isDenseGrammar() {
    return rules.binaryRules() >= (long) RULES_PER_FIRST_CHILD * Math.max(1, rules.firstChildren());
  }

  private long cells() {
    return words.size() * (words.size() + 1L) / 2;
  }

  private @Nullable DenseGrammar product(List<Condition> conditions) {
    if (words.isEmpty()
        || (!isDenseGrammar()
            && (long) RULES_PER_ITEM * chart().vertices() < cells() * rules.binaryRules())) {
      return null;
    }
    // A product grammar knows only its terminals, while conditions see the real word.
    EdgeOps ops = rules.graph().ops();
    for (int i = 0; i < leaves.length; i++) {
      String word = words.get(i);
      String terminal = Objects.requireNonNull(ops.get(leaves[i]).leaf()).name();
      if (!word.equals(terminal)
          && conditions.stream()
              .anyMatch(each -> each.letter(word, budget) != each.letter(terminal, budget))) {
        return null;
      }
    }
    return parser.dense(budget).under(conditions, budget);
  }
}
