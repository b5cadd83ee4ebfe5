package sylva.parser.forest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.streams.InOrder;
import sylva.logic.support.Limits;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeOp;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.graph.StoredGraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.scores.Attachment;
import sylva.parser.search.BestParses;
import sylva.parser.search.KBest;
import sylva.parser.search.Sampler;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Step;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.ListedSums;
import sylva.parser.weights.Marginals;
import sylva.parser.weights.Reals;
import sylva.parser.weights.SemiringValues;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Sums;
import sylva.parser.weights.Viterbi;

/**
 * All the derivations of one input that meet some conditions. Each question does only the work that
 * it needs: the best parse never builds the whole product. Thread-safe; questions take turns.
 */
public final class PackedForest {
  private static final int MOST_WIDENINGS = 2;

  public final Derivations source;

  /** In the order given, as these trees need them. */
  private final List<Condition> conditions;

  private final boolean prunable;
  private final Budget budget;
  private @Nullable Beam beam;
  private Charts charts;
  private @Nullable BestParses search;
  private @Nullable Hypergraph filtered;
  private @Nullable Double logTotal;
  private boolean settled;

  /** {@code prunable} says that a beam would make the charts smaller. */
  public PackedForest(
      Derivations source,
      List<Condition> conditions,
      @Nullable Beam beam,
      boolean prunable,
      Budget budget) {
    this.source = source;
    this.conditions = conditions.stream().map(source::adapted).toList();
    this.beam = beam;
    this.prunable = prunable;
    this.budget = budget;
    charts = source.charts(beam);
  }

  public boolean isEmpty() {
    return asking(
        () ->
            logTotal != null
                ? logTotal == Double.NEGATIVE_INFINITY
                : filtered != null ? filtered.isEmpty() : search().isEmptyUnder(conditions));
  }

  /** Tells whether a beam has cut the forest. */
  public boolean isPruned() {
    return asking(this::isCut);
  }

  /** Tells whether the chart was never finished, and a beam, which is not in use, might help. */
  public synchronized boolean couldPrune() {
    return prunable && beam == null && !charts.isFilled();
  }

  /** Tells whether a cycle weighs more than 1, so that no derivation is the best. */
  public boolean isUnbounded() {
    return asking(
        () ->
            !search().isBounded()
                && Viterbi.of(graph(), graph().ops().logWeights(), budget)[graph().root()]
                    == Double.POSITIVE_INFINITY);
  }

  /** Returns up to k derivations, best first; none if the forest is unbounded. */
  public List<Analysis> best(int k) {
    return asking(
        () -> {
          if (k == 0 || isUnbounded()) return List.of();
          return search().isBounded()
              ? search().find(k, conditions).stream().map(source::analysis).toList()
              : all().limit(k).toList();
        });
  }

  /** Lists all derivations lazily: best first, or if unbounded smallest first. */
  public Stream<Analysis> all() {
    return asking(
        () ->
            InOrder.stream(
                    KBest.of(
                        graph(),
                        isUnbounded() ? graph().ops().sizeWeights() : graph().ops().logWeights(),
                        budget))
                .map(source::analysis));
  }

  /** Draws derivations without end; none if there is none. Throws if the total weight diverges. */
  public Stream<Analysis> sample(long seed) {
    return asking(
        () -> {
          if (graph().isEmpty()) return Stream.empty();
          Reals totals = Reals.inside(graph(), budget);
          if (totals.log(graph().root()) == Double.POSITIVE_INFINITY) {
            throw new InputException(Sums.DIVERGES);
          }
          return InOrder.stream(new Sampler(graph(), totals, seed, budget)).map(source::analysis);
        });
  }

  public double logTotal() {
    return asking(() -> logTotal != null ? logTotal : summing(Sums::logTotal));
  }

  /** Visits what {@link Sums#places} does, and tells whether the total weight is finite. */
  public boolean visitPlaces(Sums.PlaceVisitor visitor) {
    source.requirePlaces();
    return summing(
        sums -> {
          sums.places(visitor);
          return sums.logTotal() < Double.POSITIVE_INFINITY;
        });
  }

  public ExpectedCounts counts() {
    return asking(
        () -> {
          ExpectedCounts counts =
              charts.sums(conditions, new ListedSums(this::graph, budget)).counts();
          logTotal = counts.logTotal();
          return counts;
        });
  }

  public Cardinality derivations() {
    return asking(() -> charts.sums(conditions, new ListedSums(this::graph, budget)).derivations());
  }

  /** Returns the total weight under one more condition, over that without it, which is finite. */
  public double share(Condition extra) {
    List<Condition> all =
        Stream.concat(conditions.stream(), Stream.of(source.adapted(extra))).toList();
    return asking(
        () ->
            Math.exp(
                charts.sums(all, new ListedSums(() -> graph(all), budget)).logTotal()
                    - logTotal()));
  }

  public <T> T evaluate(Semiring<T> semiring) {
    return asking(() -> inside(semiring).get(graph().root()));
  }

  /** For each constituent, sums the derivations once for each such node in them. */
  public <T> Map<Marginals.Constituent, T> evaluateConstituents(Semiring<T> semiring) {
    source.requirePlaces();
    return asking(
        () -> {
          SemiringValues<T> values = inside(semiring);
          return Marginals.byConstituent(graph(), values, values::get, semiring::plus, budget);
        });
  }

  public Wta toGrammar() {
    return asking(() -> source.toGrammar(graph()));
  }

  /**
   * Returns the indices of the conditions that each leave no parse, or else of a minimal set that
   * leaves none together. There are none if there is a parse, or none even without conditions.
   */
  public int[] blame() {
    return asking(
        () -> {
          List<Condition> culprits =
              !isEmpty() || search().isEmpty() ? List.of() : search().blame(conditions);
          return IntStream.range(0, conditions.size())
              .filter(i -> culprits.contains(conditions.get(i)))
              .toArray();
        });
  }

  /** Says why there is no parse even without conditions, if that is so. */
  public List<String> diagnosis() {
    return asking(() -> search().isEmpty() ? source.diagnosis() : List.of());
  }

  public synchronized Charts charts() {
    return charts;
  }

  /** Returns all the derivations. */
  public synchronized Hypergraph graph() {
    if (filtered == null) filtered = graph(conditions);
    return filtered;
  }

  private Hypergraph graph(List<Condition> all) {
    Chart chart = charts.chart();
    return chart.isEmpty()
        ? new StoredGraph(1, 0, new EdgeOps(List.of()), new Edges())
        : Condition.isolating(all, own -> FilteredGraph.of(chart, own, budget));
  }

  private <T> T summing(Function<Sums, T> question) {
    return asking(
        () -> {
          Sums sums = charts.sums(conditions, new ListedSums(this::graph, budget));
          T answer = question.apply(sums);
          logTotal = sums.logTotal();
          return answer;
        });
  }

  private <T> SemiringValues<T> inside(Semiring<T> semiring) {
    SemiringValues<T> values = new SemiringValues<>(semiring, graph(), this::steps);
    new Solver(values, budget).inside(graph(), 0);
    return values;
  }

  /** Returns one step; or one for each node of a unary chain, of which the first has the weight. */
  private List<Step> steps(EdgeOp op, int start, int end) {
    String rule = op.production() < 0 ? null : source.rule(op.production());
    Label label = op.label();
    TreeOp.Leaf leaf = op.leaf();
    if (label == null) {
      return List.of(
          new Step(
              op.logWeight(),
              leaf == null ? null : leaf.name(),
              leaf != null,
              rule,
              start,
              end,
              null,
              -1));
    }
    Attachment arc = start < 0 ? Attachment.of(op) : null;
    List<Step> steps = new ArrayList<>(1);
    for (String name : label.names()) {
      double logWeight = steps.isEmpty() ? op.logWeight() : 0;
      steps.add(
          arc == null
              ? new Step(logWeight, name, false, rule, start, end, null, -1)
              : new Step(
                  logWeight,
                  name,
                  false,
                  null,
                  arc.dependent() - 1,
                  arc.dependent(),
                  arc.deprel(),
                  arc.head()));
    }
    return steps;
  }

  private BestParses search() {
    if (search == null) search = new BestParses(charts, conditions, budget);
    return search;
  }

  private boolean isCut() {
    return beam != null && beam.hasCut();
  }

  private synchronized <T> T asking(Supplier<T> question) {
    return Limits.withinHeap(
        () -> {
          if (!settled && beam != null) widenUntilParsed();
          return question.get();
        });
  }

  /**
   * So a pruned forest is empty only if the whole one is. Conditions may leave no parse at any
   * width, and get fewer tries.
   */
  private void widenUntilParsed() {
    for (int widened = 0; search().isEmptyUnder(conditions) && isCut(); widened++) {
      if (widened >= (search().isEmpty() ? MOST_WIDENINGS : 1)) {
        throw new BudgetException(
            BudgetException.Reason.STATES,
            "gave up, since even a wider beam holds no parse"
                + (search().isEmpty() ? "" : " that meets the constraints"));
      }
      beam = Objects.requireNonNull(beam).wider();
      charts = source.charts(beam);
      search = null;
    }
    settled = true;
  }
}
