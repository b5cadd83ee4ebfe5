package sylva.parser.formalism.cfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.core.Budget;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.chart.dense.DensePrefixes;
import sylva.parser.chart.dense.Trellis;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.PrefixWeights;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.Reals;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;

/**
 * The weight of all sentences that start with given words, for every prefix in one pass from left
 * to right. The forward weight of a symbol at a position sums the contexts in which it starts
 * there, with all to its right summed out. It comes from rules whose first child ends there, closed
 * under {@link LeftCorners} (Stolcke 1995). Immutable and thread-safe.
 */
final class Prefixes implements PrefixWeights {
  private final ParseTables tables;
  private final Edges rules;

  /** The binary rules, by their first child. */
  private final Groups byLeft;

  private final int symbols;
  private final int firstLeaf;
  private final double logTotal;

  private final LeftCorners corners;

  /** The quicker way to a whole sentence's prefixes, if the grammar has one. */
  private final @Nullable DensePrefixes dense;

  /**
   * For each leaf, the word that it starts with, or the name of its shape; none for the empty leaf.
   */
  private final List<Optional<String>> firstWords;

  /** {@code totals} are the grammar's inside weights, finite at its root. */
  Prefixes(ParseTables tables, Reals totals, @Nullable DensePrefixes dense, Budget budget) {
    this.tables = tables;
    this.dense = dense;
    StoredGraph graph = tables.grammar().graph();
    rules = graph.edges();
    symbols = graph.vertices();
    firstLeaf = tables.grammar().firstLeaf();
    logTotal = totals.log(graph.root());
    byLeft = new Groups(symbols, rules.size(), e -> rules.right(e) < 0 ? -1 : rules.left(e));
    corners = new LeftCorners(tables, totals, budget);
    firstWords =
        IntStream.range(firstLeaf, symbols)
            .mapToObj(tables.grammar()::leafState)
            .map(
                leaf ->
                    leaf.kind() == Wta.Kind.EMPTY
                        ? Optional.<String>empty()
                        : Multiwords.parts(leaf.name()).stream().findFirst())
            .toList();
  }

  @Override
  public double logTotal() {
    return logTotal;
  }

  @Override
  public List<Double> logShares(Binarized reader, Wsa sentence, int[] terminals, Budget budget) {
    int length = sentence.states() - 1;
    int[] leaves = tables.grammar().sameLeaves(reader, terminals);
    double[] quick = densely(reader, sentence, leaves, budget);
    if (quick != null) {
      return Arrays.stream(quick).mapToObj(log -> Math.min(0, log - logTotal)).toList();
    }
    Pass pass = new Pass(new CkyChart(tables, sentence, leaves, budget), length, budget);
    List<Double> logs = new ArrayList<>(Collections.nCopies(length, Double.NEGATIVE_INFINITY));
    for (int at = 0; at < length; at++) {
      if (at > 0) pass.advance();
      logs.set(at, Semirings.LOG_INSIDE.plus(logs.get(at), pass.logWeightOfNext(leaves[at])));
      // A terminal with spaces counts for each prefix that ends within it.
      for (Multiwords.Multiword multiword :
          reader.multiwords().startingWith(sentence.arcs().get(at).word())) {
        double log =
            pass.logWeightOfNext(tables.grammar().leaf(Wta.Kind.WORD, multiword.terminal()));
        List<String> words = multiword.words();
        for (int i = at;
            i < Math.min(length, at + words.size())
                && words.get(i - at).equals(sentence.arcs().get(i).word());
            i++) {
          logs.set(i, Semirings.LOG_INSIDE.plus(logs.get(i), log));
        }
      }
    }
    return logs.stream().map(log -> Math.min(0, log - logTotal)).toList();
  }

  /**
   * Returns null where there is no dense way, as for a prefix that may end within a terminal with
   * spaces.
   */
  private double @Nullable [] densely(Binarized reader, Wsa sentence, int[] leaves, Budget budget) {
    if (dense == null
        || sentence.arcs().stream()
            .anyMatch(arc -> !reader.multiwords().startingWith(arc.word()).isEmpty())) {
      return null;
    }
    Trellis trellis = Trellis.of(sentence, ContextFreeCharts.leaves(tables.grammar(), leaves));
    return trellis == null ? null : dense.logWeights(trellis, budget);
  }

  @Override
  public Map<Optional<String>, Double> logWeightsOfNext(
      Binarized reader, Wsa prefix, int[] terminals, Budget budget) {
    Binarized grammar = tables.grammar();
    int length = prefix.states() - 1;
    List<@Nullable String> words =
        prefix.arcs().subList(0, length).stream().<@Nullable String>map(Wsa.Arc::word).toList();
    Pass pass =
        new Pass(
            new CkyChart(tables, prefix, tables.grammar().sameLeaves(reader, terminals), budget),
            length,
            budget);
    Map<Optional<String>, Double> logs =
        new HashMap<>(Map.of(Optional.empty(), pass.logWeightOfSentence()));
    for (int at = 0; at < length; at++, pass.advance()) {
      // The prefix may end within a terminal with spaces.
      for (Multiwords.Multiword multiword : reader.multiwords().startingWith(words.get(at))) {
        List<String> parts = multiword.words();
        if (parts.size() > length - at
            && parts.subList(0, length - at).equals(words.subList(at, length))) {
          logs.merge(
              Optional.of(parts.get(length - at)),
              pass.logWeightOfNext(grammar.leaf(Wta.Kind.WORD, multiword.terminal())),
              Semirings.LOG_INSIDE::plus);
        }
      }
    }
    for (int leaf = firstLeaf; leaf < symbols; leaf++) {
      double log =
          firstWords.get(leaf - firstLeaf).isEmpty()
              ? Double.NEGATIVE_INFINITY
              : pass.logWeightOfNext(leaf);
      if (log > Double.NEGATIVE_INFINITY) {
        logs.merge(firstWords.get(leaf - firstLeaf), log, Semirings.LOG_INSIDE::plus);
      }
    }
    return logs;
  }

  /**
   * Reads a sentence from left to right. Its slots are the chart's inside weights, the corners'
   * weights, one for a sum in the making, and then the forward weights, position by position. Not
   * thread-safe.
   */
  private final class Pass {
    private final CkyChart chart;
    private final Reals values;
    private final Solver solver;
    private final int firstCorner;
    private final int firstForward;
    private final Edges closure = new Edges();
    private int position = -1;

    /** Starts before the first word. */
    Pass(CkyChart chart, int words, Budget budget) {
      this.chart = chart;
      firstCorner = chart.vertices();
      firstForward = firstCorner + corners.size() + 1;
      values = new Reals(chart.ops());
      values.reserve(Math.addExact(firstForward, Math.multiplyExact(words + 1, symbols)));
      values.copy(corners.weights, corners.size(), firstCorner);
      solver = new Solver(values, budget);
      solver.inside(chart, 0);
      values.add(forward(0, tables.grammar().graph().root()), Values.UNIT, -1, -1);
      advance();
    }

    /** Moves past one word. */
    void advance() {
      position++;
      predictSecondChildren();
      closeUnderCorners();
    }

    /**
     * A rule's second child starts here if its first child ends here, having started where the
     * parent did.
     */
    private void predictSecondChildren() {
      for (int start = 0; start < position; start++) {
        int from = start;
        chart.firstItems(
            from,
            position,
            (symbol, vertex) -> {
              for (int i = byLeft.from(symbol); i < byLeft.to(symbol); i++) {
                int e = byLeft.member(i);
                if (!values.isZero(forward(from, rules.head(e)))) {
                  values.add(
                      forward(position, rules.right(e)),
                      rules.op(e),
                      forward(from, rules.head(e)),
                      vertex);
                }
              }
            });
      }
    }

    /**
     * What starts here hands its weight down to its corners. Left recursion makes that a linear
     * system. Leaves are too many, and wait until they are asked for.
     */
    private void closeUnderCorners() {
      closure.cleared();
      for (int i = 0; i < corners.byChild.from(firstLeaf); i++) {
        int c = corners.byChild.member(i);
        closure.add(
            forward(position, corners.child(c)),
            Values.UNIT,
            forward(position, corners.parent(c)),
            firstCorner + c);
      }
      solver.solve(closure, forward(position, 0), forward(position, firstLeaf));
    }

    /**
     * Returns the log weight of the sentences that go on with a leaf; -1 is one that the grammar
     * lacks.
     */
    double logWeightOfNext(int leaf) {
      if (leaf < 0) return Double.NEGATIVE_INFINITY;
      int sum = firstForward - 1;
      values.clear(sum);
      values.add(sum, Values.UNIT, forward(position, leaf), -1);
      for (int i = corners.byChild.from(leaf); i < corners.byChild.to(leaf); i++) {
        int c = corners.byChild.member(i);
        values.add(sum, Values.UNIT, forward(position, corners.parent(c)), firstCorner + c);
      }
      return values.log(sum);
    }

    /** Returns the log weight of the whole sentence. */
    double logWeightOfSentence() {
      return values.log(chart.root());
    }

    private int forward(int at, int symbol) {
      return firstForward + at * symbols + symbol;
    }
  }
}
