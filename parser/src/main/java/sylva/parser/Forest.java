package sylva.parser;

import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.support.InOrder;
import sylva.logic.support.Limits;
import sylva.logic.support.Numbering;
import sylva.parser.chart.Chart;
import sylva.parser.filter.Condition;
import sylva.parser.filter.FilteredGraph;
import sylva.parser.grammar.GraphExport;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.Op;
import sylva.parser.graph.Ops;
import sylva.parser.graph.StoredGraph;
import sylva.parser.search.BestParses;
import sylva.parser.search.KBest;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.Reals;
import sylva.parser.weights.SemiringValues;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;
import sylva.parser.weights.Viterbi;

/**
 * All the derivations of one input that meet the constraints, packed. Each question does only the
 * work that it needs: the best parse never builds the whole filtered forest. Thread-safe; questions
 * to one forest take turns.
 *
 * <p>Counts, lists and sums are over derivations. A derivation is a tree where the grammar is
 * context-free with no repeated rule and the input is a sentence.
 */
public final class Forest {
  private final Chart chart;
  private final List<Constraint> constraints;
  private final List<String> unknownWords;
  private final Supplier<List<String>> diagnosis;
  private final Budget budget;
  private @Nullable BestParses search;
  private @Nullable Hypergraph filtered;

  Forest(
      Chart chart,
      List<Constraint> constraints,
      List<String> unknownWords,
      Supplier<List<String>> diagnosis,
      Budget budget) {
    this.diagnosis = diagnosis;
    this.chart = chart;
    this.constraints = constraints;
    this.unknownWords = unknownWords;
    this.budget = budget;
  }

  /** Returns the words of the input that the grammar cannot read, each once. */
  public List<String> unknownWords() {
    return unknownWords;
  }

  /** Tells whether there is no derivation. */
  public boolean isEmpty() {
    return asking(() -> filtered != null ? filtered.isEmpty() : isEmptyUnder(constraints));
  }

  /** Tells whether a cycle weighs more than 1, so that no derivation is the best. */
  public boolean isUnbounded() {
    return asking(
        () ->
            !search().isBounded()
                && Viterbi.of(graph(), graph().ops().logWeights(), budget)[graph().root()]
                    == Double.POSITIVE_INFINITY);
  }

  /** Returns the best derivation; empty if the forest is empty or unbounded. */
  public Optional<Parse> best() {
    return best(1).stream().findFirst();
  }

  /** Returns up to k derivations, best first; none if the forest is unbounded. */
  public List<Parse> best(int k) {
    if (k < 0) throw new IllegalArgumentException("k is never negative: " + k);
    return asking(
        () -> {
          if (k == 0 || isUnbounded()) return List.of();
          return search().isBounded()
              ? Condition.isolating(conditions(constraints), own -> search().find(k, own)).stream()
                  .map(Parse::new)
                  .toList()
              : parses().limit(k).toList();
        });
  }

  /**
   * Lists all derivations lazily, perhaps without end: best first, or if unbounded smallest first.
   */
  public Stream<Parse> parses() {
    return asking(
        () ->
            InOrder.stream(
                    KBest.of(
                        graph(),
                        isUnbounded() ? graph().ops().sizeWeights() : graph().ops().logWeights(),
                        budget))
                .map(Parse::new));
  }

  /** Counts the derivations. */
  public Cardinality count() {
    return evaluate(Semirings.COUNTING);
  }

  /**
   * Returns the logarithm of the total weight: negative infinity for none, positive if it diverges.
   */
  public double logInside() {
    return asking(() -> Reals.inside(graph(), budget).log(graph().root()));
  }

  /**
   * Returns the expected number of inner nodes with each label and span, by start, then longest
   * first. Throws {@link InputException} if the total weight diverges.
   */
  public Map<Span, Double> posteriors() {
    return asking(
        () -> {
          Reals values = Reals.inside(graph(), budget);
          double total = finite(values.log(graph().root()));
          return bySpan(values, slot -> Math.exp(values.log(slot) - total));
        });
  }

  /** Sums the derivations in a semiring. */
  public <T> T evaluate(Semiring<T> semiring) {
    return asking(() -> inside(semiring).get(graph().root()));
  }

  /**
   * For each labelled span, sums the derivations once for each such node in them: inside times
   * outside.
   */
  public <T> Map<Span, T> evaluateSpans(Semiring<T> semiring) {
    return asking(
        () -> {
          SemiringValues<T> values = inside(semiring);
          return bySpan(values, values::get);
        });
  }

  /** Returns the trimmed forest as a grammar with the same derivations, trees and weights. */
  public Grammar toGrammar() {
    return asking(() -> new Grammar(GraphExport.of(graph(), "forest", budget)));
  }

  /**
   * Says why the forest is empty: the constraints that each leave no parse, or else a minimal set
   * that leaves none together. The list is empty if there is a parse, or none even without them.
   */
  public List<Constraint> blame() {
    return asking(
        () -> {
          if (chart.isEmpty() || !isEmpty()) return List.of();
          List<Constraint> core =
              new ArrayList<>(
                  constraints.stream()
                      .filter(constraint -> constraint.condition.isHard())
                      .toList());
          List<Constraint> alone =
              core.size() == 1
                  ? core
                  : core.stream().filter(constraint -> isEmptyUnder(List.of(constraint))).toList();
          if (!alone.isEmpty()) return List.copyOf(alone);
          for (int i = core.size() - 1; i >= 0; i--) {
            Constraint left = core.remove(i);
            if (!isEmptyUnder(core)) core.add(i, left);
          }
          return List.copyOf(core);
        });
  }

  /**
   * Says why there is no parse even without constraints, in words that may change between releases:
   * the first word at which no sentence can go on and what could stand there, symbols without
   * rules, start symbols that would give a parse. It does not repeat {@link #unknownWords}, and
   * parses the input again. The list is empty if there is such a parse.
   */
  public List<String> diagnosis() {
    return asking(() -> chart.isEmpty() ? diagnosis.get() : List.of());
  }

  /** Adds the expected uses of each rule to an array, and returns the log of the total weight. */
  double expectRules(IntDoubleHashMap counts) {
    return asking(
        () -> {
          Hypergraph graph = graph();
          Reals values = Reals.inside(graph, budget);
          double total = finite(values.log(graph.root()));
          if (total == Double.NEGATIVE_INFINITY) return total;
          BitSet used = new BitSet();
          int first =
              new Solver(values, budget)
                  .outside(
                      graph,
                      (head, op) -> {
                        int production = graph.ops().get(op).production();
                        if (production >= 0) used.set(production);
                        return production;
                      });
          used.stream()
              .forEach(
                  production ->
                      counts.addTo(production, Math.exp(values.log(first + production) - total)));
          return total;
        });
  }

  private static double finite(double logTotal) {
    if (logTotal == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "the total weight of the parses diverges, so they have no probabilities; lower the weights of the grammar's cycles");
    }
    return logTotal;
  }

  private <T> SemiringValues<T> inside(Semiring<T> semiring) {
    SemiringValues<T> values = new SemiringValues<>(semiring, graph().ops());
    new Solver(values, budget).inside(graph(), 0);
    return values;
  }

  private <T> Map<Span, T> bySpan(Values values, IntFunction<T> read) {
    Hypergraph graph = graph();
    Numbering<String> labels = new Numbering<>();
    int[] labelOfOp =
        IntStream.range(0, graph.ops().size())
            .map(
                op ->
                    graph.ops().get(op).kind() == Op.Kind.NODE
                        ? labels.add(graph.ops().get(op).label())
                        : -1)
            .toArray();
    Numbering<Span> spans = new Numbering<>();
    LongIntHashMap known = new LongIntHashMap();
    int first =
        new Solver(values, budget)
            .outside(
                graph,
                (head, op) -> {
                  if (labelOfOp[op] < 0) return -1;
                  long key = (long) head << 32 | labelOfOp[op];
                  if (!known.containsKey(key)) {
                    known.put(
                        key,
                        spans.add(
                            new Span(labels.get(labelOfOp[op]), graph.from(head), graph.to(head))));
                  }
                  return known.get(key);
                });
    Map<Span, T> sums = new LinkedHashMap<>();
    spans.values().stream()
        .sorted(
            Comparator.comparingInt(Span::start)
                .thenComparingInt(span -> -span.end())
                .thenComparing(Span::label))
        .forEach(span -> sums.put(span, read.apply(first + spans.find(span))));
    return Collections.unmodifiableMap(sums);
  }

  private boolean isEmptyUnder(List<Constraint> some) {
    List<Condition> hard = conditions(some).stream().filter(Condition::isHard).toList();
    if (hard.isEmpty() || chart.isEmpty()) return chart.isEmpty();
    return Condition.isolating(
        hard,
        own ->
            search().isBounded()
                ? search().find(1, own).isEmpty()
                : FilteredGraph.of(chart, own, budget).isEmpty());
  }

  static List<Condition> conditions(List<Constraint> constraints) {
    return constraints.stream().map(constraint -> constraint.condition).toList();
  }

  private BestParses search() {
    if (search == null) search = new BestParses(chart, budget);
    return search;
  }

  private Hypergraph graph() {
    if (filtered == null) {
      filtered =
          chart.isEmpty()
              ? new StoredGraph(1, 0, new Ops(List.of()), new Edges())
              : Condition.isolating(
                  conditions(constraints), own -> FilteredGraph.of(chart, own, budget));
    }
    return filtered;
  }

  private synchronized <T> T asking(Supplier<T> question) {
    return Limits.withinHeap(question);
  }
}
