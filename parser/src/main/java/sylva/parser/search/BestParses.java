package sylva.parser.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.streams.InOrder;
import sylva.parser.chart.Charts;
import sylva.parser.graph.Chart;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;

/**
 * Finds the best derivations of a chart under conditions, in the cheapest of three ways. Not
 * thread-safe.
 *
 * <ol>
 *   <li>A condition is ignored until the best derivations so far violate it: an answer that meets
 *       it anyway is the answer under it, since conditions only ever take weight away.
 *   <li>Then it is <em>active</em>, and A* explores the product with it.
 *   <li>Once that has cost about as much as parsing again would, the hardest active one is
 *       <em>built</em> into the grammar. The new chart's weights are a closer bound, from which A*
 *       does the rest.
 * </ol>
 *
 * <p>The choice depends on the input and the conditions alone, and so a tie goes the same way on
 * any thread.
 */
public final class BestParses {
  /** A* may take one step for every so many values of the chart. */
  private static final int VALUES_PER_STEP = 500;

  /** So many steps spare most single sentences the making of a product grammar. */
  private static final int LEAST_STEPS = 2000;

  private static final int SPARE_DERIVATIONS = 30;

  /** A chart with some conditions built in. */
  private record Level(List<Condition> built, Chart chart, Ranking ranking) {}

  private final Charts charts;
  private final List<Condition> usual;
  private final Budget budget;
  private final int maxSteps;
  private final Map<List<Condition>, Optional<Level>> levels = new HashMap<>();

  /** {@code usual} are the conditions that most questions will have. */
  public BestParses(Charts charts, List<Condition> usual, Budget budget) {
    this(charts, usual, AStar.MAX_STEPS, budget);
  }

  /** Past {@code maxSteps}, A* gives way to the whole product. */
  public BestParses(Charts charts, List<Condition> usual, int maxSteps, Budget budget) {
    this.charts = charts;
    this.usual = usual;
    this.maxSteps = maxSteps;
    this.budget = budget;
  }

  private @Nullable Level level(List<Condition> built) {
    return levels
        .computeIfAbsent(
            built,
            key ->
                Optional.ofNullable(key.isEmpty() ? charts.forSearch() : charts.under(key))
                    .map(
                        chart ->
                            new Level(
                                key,
                                chart,
                                new Ranking(
                                    chart,
                                    chart.bestWeights(budget),
                                    chart::searchWeight,
                                    budget))))
        .orElse(null);
  }

  private Level free() {
    return requireNonNull(level(List.of()));
  }

  /**
   * Returns where a search starts. Conditions that cost little more than none are built in at once.
   */
  private Level first(List<Condition> conditions) {
    Level direct =
        !conditions.isEmpty() && conditions.equals(usual) && charts.isWorthBuildingIn(usual)
            ? level(usual)
            : null;
    return direct != null ? direct : free();
  }

  /**
   * Tells whether the weights surely have a bound under the usual conditions. Only then can this
   * class help.
   */
  public boolean isBounded() {
    return isBounded(first(usual));
  }

  private static boolean isBounded(Level level) {
    return level.ranking().bestWeight() < Double.POSITIVE_INFINITY;
  }

  /** Tells whether there is no derivation even without conditions. */
  public boolean isEmpty() {
    return free().chart().isEmpty();
  }

  /** Returns up to k derivations, best first. The weights must be bounded. */
  public List<Derivation> find(int k, List<Condition> conditions) {
    return Condition.isolating(conditions, own -> lazily(k, own, first(conditions), conditions));
  }

  /**
   * {@code own} are the conditions, or copies of them for A*; a product grammar is known by the
   * {@code shared} ones.
   */
  private List<Derivation> lazily(int k, List<Condition> own, Level start, List<Condition> shared) {
    Level level = start;
    BitSet active = new BitSet();
    for (int i = 0; i < own.size(); i++) active.set(i, own.get(i).isSpan());
    while (!level.chart().isEmpty()) {
      List<Condition> searched = active.stream().mapToObj(own::get).toList();
      boolean canBuild =
          searched.stream().anyMatch(each -> !each.isSpan()) && charts.cost(level.built()) >= 0;
      Iterator<Derivation> found =
          search(k, level, searched, canBuild ? steps(level, own.size()) : maxSteps);
      if (found == null && canBuild) {
        int hardest = hardest(k, level, active, own);
        List<Condition> before = level.built();
        Level next =
            level(
                shared.stream()
                    .filter(each -> before.contains(each) || each.equals(shared.get(hardest)))
                    .toList());
        if (next != null) {
          level = next;
          active.clear(hardest);
          continue;
        }
        found = search(k, level, searched, maxSteps);
      }
      List<Derivation> best =
          InOrder.stream(
                  found != null ? found : listed(FilteredGraph.of(level.chart(), searched, budget)))
              .limit(k)
              .toList();
      int known = active.cardinality();
      for (int i = active.nextClearBit(0); i < own.size(); i = active.nextClearBit(i + 1)) {
        Condition condition = own.get(i);
        if (!level.built().contains(shared.get(i))
            && best.stream().anyMatch(derivation -> !condition.holds(derivation, budget))) {
          active.set(i);
        }
      }
      if (active.cardinality() == known) return best;
    }
    return List.of();
  }

  /** Among many conditions, a product grammar serves fewer sentences, so A* gets longer. */
  private int steps(Level level, int conditions) {
    return (int)
        Math.min(
            maxSteps,
            conditions * Math.max(LEAST_STEPS, charts.cost(level.built()) / VALUES_PER_STEP));
  }

  /**
   * Returns the index of the active condition that alone takes A* furthest from the chart's best,
   * of those that can be built in.
   */
  private int hardest(int k, Level level, BitSet active, List<Condition> conditions) {
    int[] candidates = active.stream().filter(i -> !conditions.get(i).isSpan()).toArray();
    if (candidates.length == 1) return candidates[0];
    int hardest = -1;
    long most = -1;
    for (int candidate : candidates) {
      AStar alone = new AStar(level.ranking(), List.of(conditions.get(candidate)), k, budget);
      alone.explore(steps(level, 2), budget);
      if (alone.steps() > most) {
        most = alone.steps();
        hardest = candidate;
      }
    }
    return hardest;
  }

  /** Tells whether the hard ones among some conditions leave no derivation. */
  public boolean isEmptyUnder(List<Condition> conditions) {
    List<Condition> hard = conditions.stream().filter(Condition::isHard).toList();
    Level level = first(conditions);
    if (hard.isEmpty() || level.chart().isEmpty() || !level.built().isEmpty()) {
      return level.chart().isEmpty();
    }
    return Condition.isolating(
        hard,
        own ->
            isBounded(level)
                ? lazily(1, own, level, hard).isEmpty()
                : FilteredGraph.of(level.chart(), own, budget).isEmpty());
  }

  /**
   * Returns the conditions that each leave no derivation, or else a minimal set that leaves none
   * together. All of them together must leave none.
   */
  public List<Condition> blame(List<Condition> conditions) {
    List<Condition> core = new ArrayList<>(conditions.stream().filter(Condition::isHard).toList());
    List<Condition> alone =
        core.size() == 1
            ? core
            : core.stream().filter(condition -> isEmptyUnder(List.of(condition))).toList();
    if (!alone.isEmpty()) return alone;
    for (int i = core.size() - 1; i >= 0; i--) {
      Condition left = core.remove(i);
      if (!isEmptyUnder(core)) core.add(i, left);
    }
    return core;
  }

  /**
   * Lists the best derivations under some more conditions; null if A* needs more steps for that.
   */
  private @Nullable Iterator<Derivation> search(
      int k, Level level, List<Condition> active, int steps) {
    if (active.isEmpty()) return unconditioned(level, k);
    // A* goes down from the root, and so meets a context before it knows what is plugged in.
    Hypergraph found =
        level.chart().ops().hasHoles()
            ? null
            : new AStar(level.ranking(), active, k, budget).explore(steps, budget);
    return found == null ? null : listed(found);
  }

  /**
   * Where weights are rounded up, a few more derivations than are wanted mostly show that no other
   * can be better. Among many ties they do not, and A* settles it.
   */
  private Iterator<Derivation> unconditioned(Level level, int k) {
    KBest ranked = new KBest(level.ranking());
    if (!level.chart().isRounded()) return ranked;
    List<Derivation> listed = new ArrayList<>();
    for (long wanted = k; wanted <= 2L * k + SPARE_DERIVATIONS; wanted += 1 + wanted / 8) {
      while (listed.size() < wanted && ranked.hasNext()) listed.add(ranked.next());
      listed.sort(Comparator.comparingDouble(Derivation::logWeight).reversed());
      if (listed.size() < wanted || ranked.nextWeight() <= listed.get(k - 1).logWeight()) {
        return listed.iterator();
      }
    }
    Hypergraph found = new AStar(level.ranking(), List.of(), k, budget).explore(maxSteps, budget);
    return listed(found != null ? found : level.chart());
  }

  private KBest listed(Hypergraph graph) {
    return KBest.of(graph, graph.ops().logWeights(), budget);
  }
}
