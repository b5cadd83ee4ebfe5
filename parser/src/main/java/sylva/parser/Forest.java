package sylva.parser;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.streams.InOrder;
import sylva.logic.support.Limits;
import sylva.parser.chart.dense.Inside;
import sylva.parser.chart.dense.Outside;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.search.BestParses;
import sylva.parser.search.KBest;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.Marginals;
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
  static final String DIVERGES =
      "the total weight of the parses diverges, so they have no probabilities; lower the weights of the grammar's cycles";

  private static final int MOST_WIDENINGS = 2;

  final Charts charts;
  private final List<Constraint> constraints;

  /** The constraints' conditions, in their order, as these trees need them. */
  private final List<Condition> conditions;

  private final List<String> unknownWords;
  private final Supplier<List<String>> diagnosis;
  private final Budget budget;
  private @Nullable BestParses search;
  private @Nullable Hypergraph filtered;
  private @Nullable Double logInside;
  private boolean settled;

  Forest(
      Charts charts,
      List<Constraint> constraints,
      List<String> unknownWords,
      Supplier<List<String>> diagnosis,
      Budget budget) {
    this.diagnosis = diagnosis;
    this.charts = charts;
    this.constraints = constraints;
    this.conditions =
        constraints.stream().map(constraint -> charts.adapted(constraint.condition)).toList();
    this.unknownWords = unknownWords;
    this.budget = budget;
  }

  /** Returns the words of the input that the grammar cannot read, each once. */
  public List<String> unknownWords() {
    return unknownWords;
  }

  /** Tells whether there is no derivation. */
  public boolean isEmpty() {
    return asking(
        () ->
            logInside != null
                ? logInside == Double.NEGATIVE_INFINITY
                : filtered != null ? filtered.isEmpty() : search().isEmptyUnder(conditions));
  }

  /**
   * Tells whether a beam has cut the forest, so that its parses may not be the best, and its sums
   * are too low.
   */
  public boolean isPruned() {
    return asking(charts::isPruned);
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
              ? search().find(k, conditions).stream().map(charts::parse).toList()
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
                .map(charts::parse));
  }

  /** Counts the derivations. */
  public Cardinality count() {
    return evaluate(Semirings.COUNTING);
  }

  /**
   * Returns the logarithm of the total weight: negative infinity for none, positive if it diverges.
   */
  public double logInside() {
    return asking(
        () -> {
          if (logInside == null && denseSums(false) == null) {
            logInside = Reals.inside(graph(), budget).log(graph().root());
          }
          return requireNonNull(logInside);
        });
  }

  /**
   * Returns the expected number of inner nodes with each label and span, by start, then longest
   * first. Throws {@link InputException} if the total weight diverges.
   */
  public Map<Span, Double> posteriors() {
    Map<Span, Double> posteriors = posteriorsIfFinite();
    if (posteriors == null) throw new InputException(DIVERGES);
    return posteriors;
  }

  @Nullable Map<Span, Double> posteriorsIfFinite() {
    charts.requireSpans();
    return asking(
            () -> {
              Map<Span, Double> spans = new LinkedHashMap<>();
              Inside dense = denseSums(true);
              if (dense != null
                  && (isEmpty()
                      || new Outside(dense)
                          .spans(
                              (label, start, end, expected) ->
                                  spans.put(new Span(label, start, end), expected),
                              budget))) {
                return Optional.of(Collections.unmodifiableMap(spans));
              }
              Reals values = Reals.inside(graph(), budget);
              double total = values.log(graph().root());
              return total == Double.POSITIVE_INFINITY
                  ? Optional.<Map<Span, Double>>empty()
                  : Optional.of(
                      bySpan(values, slot -> Math.exp(values.log(slot) - total), Double::sum));
            })
        .orElse(null);
  }

  /**
   * Of arc scores, returns the probability of each arc that some tree has, by dependent and then by
   * head.
   */
  public Map<Arc, Double> arcPosteriors() {
    IntFunction<@Nullable Arc> arcs = charts.arcs();
    double[] byOp = uses().byOp();
    Map<Arc, Double> posteriors =
        new TreeMap<>(
            Comparator.comparingInt(Arc::dependent)
                .thenComparingInt(Arc::head)
                .thenComparing(Arc::deprel));
    for (int op = 0; op < byOp.length; op++) {
      Arc arc = byOp[op] > 0 ? arcs.apply(op) : null;
      if (arc != null) posteriors.put(arc, byOp[op]);
    }
    return Collections.unmodifiableMap(posteriors);
  }

  /**
   * Returns how often a query is expected to match; empty if there is no derivation, or the total
   * weight diverges.
   */
  public Optional<Expectation> expect(Query query) {
    return expect(Expected.of(query));
  }

  Optional<Expectation> expect(Expected query) {
    Condition matches = charts.adapted(query.matches());
    Condition some = charts.adapted(query.some());
    return asking(
        () ->
            Double.isFinite(logInside())
                ? Optional.of(new Expectation(share(matches), Math.min(1, share(some))))
                : Optional.empty());
  }

  /** Returns the total weight under one more condition, over that without it. */
  private double share(Condition extra) {
    List<Condition> all = Stream.concat(conditions.stream(), Stream.of(extra)).toList();
    Inside dense = charts.sums(all, false);
    if (dense != null) return Math.exp(dense.logTotal() - logInside());
    Hypergraph graph = graph(all);
    return Math.exp(Reals.inside(graph, budget).log(graph.root()) - logInside());
  }

  /** Answers several questions at once, and explains an empty forest. */
  public ParseReport report(Questions questions) {
    try {
      return new ParseReport(this, questions);
    } catch (BudgetException e) {
      if (!charts.couldPrune()
          || e.culprit().isPresent()
          || e.reason() == BudgetException.Reason.CANCELLED) {
        throw e;
      }
      throw new BudgetException(
          e.reason(), e.getMessage() + "; --prune finds a parse that may not be the best");
    }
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
    charts.requireSpans();
    return asking(
        () -> {
          SemiringValues<T> values = inside(semiring);
          return bySpan(values, values::get, semiring::plus);
        });
  }

  /**
   * Returns the trimmed forest as a grammar with the same derivations, trees and weights. Throws
   * for the forest of scores.
   */
  public Grammar toGrammar() {
    return asking(() -> charts.toGrammar(graph()));
  }

  /**
   * Says why the forest is empty: the constraints that each leave no parse, or else a minimal set
   * that leaves none together. The list is empty if there is a parse, or none even without them.
   */
  public List<Constraint> blame() {
    return asking(
        () -> {
          if (!isEmpty() || search().isEmpty()) return List.of();
          List<Condition> culprits = search().blame(conditions);
          return constraints.stream()
              .filter(constraint -> culprits.contains(charts.adapted(constraint.condition)))
              .distinct()
              .toList();
        });
  }

  /**
   * Says why there is no parse even without constraints, in words that may change between releases:
   * the first word at which no sentence can go on and what could stand there, symbols without
   * rules, start symbols that would give a parse. It does not repeat {@link #unknownWords}, and
   * parses the input again. The list is empty if there is such a parse.
   */
  public List<String> diagnosis() {
    return asking(() -> search().isEmpty() ? diagnosis.get() : List.of());
  }

  Uses uses() {
    return asking(
        () -> {
          Inside dense = denseSums(true);
          double[] byOp =
              dense == null ? null : isEmpty() ? new double[0] : new Outside(dense).uses(budget);
          return dense != null && byOp != null
              ? new Uses(logInside(), dense.ops(), byOp)
              : Uses.of(graph(), budget);
        });
  }

  private <T> SemiringValues<T> inside(Semiring<T> semiring) {
    SemiringValues<T> values = new SemiringValues<>(semiring, graph().ops());
    new Solver(values, budget).inside(graph(), 0);
    return values;
  }

  private <T> Map<Span, T> bySpan(Values values, IntFunction<T> read, BinaryOperator<T> plus) {
    Map<Span, T> sums =
        new TreeMap<>(
            Comparator.comparingInt(Span::start)
                .thenComparingInt(span -> -span.end())
                .thenComparing(Span::label));
    Marginals.byPlace(graph(), values, budget)
        .forEach(
            (place, slot) -> {
              int[] bounds = place.bounds().values();
              for (String label : place.chain()) {
                sums.merge(new Span(label, bounds[0], bounds[1]), read.apply(slot), plus);
              }
            });
    return Collections.unmodifiableMap(sums);
  }

  static List<Condition> conditions(List<Constraint> constraints) {
    return constraints.stream().map(constraint -> constraint.condition).toList();
  }

  private BestParses search() {
    if (search == null) search = new BestParses(charts.forSearch(), charts, budget);
    return search;
  }

  /** Returns the total weights if there is a dense way to them, and then notes the root's. */
  private @Nullable Inside denseSums(boolean keeps) {
    Inside dense = charts.sums(conditions, keeps);
    if (dense != null) logInside = dense.logTotal();
    return dense;
  }

  /** Returns all the derivations. It is for use within one question. */
  Hypergraph graph() {
    if (filtered == null) filtered = graph(conditions);
    return filtered;
  }

  private Hypergraph graph(List<Condition> all) {
    Chart chart = charts.sparse();
    return chart.isEmpty()
        ? new StoredGraph(1, 0, new EdgeOps(List.of()), new Edges())
        : Condition.isolating(all, own -> FilteredGraph.of(chart, own, budget));
  }

  private synchronized <T> T asking(Supplier<T> question) {
    return Limits.withinHeap(
        () -> {
          if (!settled && charts.mayPrune()) widenUntilParsed();
          return question.get();
        });
  }

  /**
   * So a pruned forest is empty only if the whole one is. Constraints may leave no parse at any
   * width, and get fewer tries.
   */
  private void widenUntilParsed() {
    for (int widened = 0; search().isEmptyUnder(conditions) && charts.isPruned(); widened++) {
      if (widened >= (search().isEmpty() ? MOST_WIDENINGS : 1)) {
        throw new BudgetException(
            BudgetException.Reason.STATES,
            "gave up, since even a wider beam holds no parse"
                + (search().isEmpty() ? "" : " that meets the constraints"));
      }
      charts.widen();
      search = null;
    }
    settled = true;
  }
}
