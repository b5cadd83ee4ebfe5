package sylva.parser.weights;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.graph.Hypergraph;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semirings;
import sylva.parser.semiring.Step;

/** Sums by listing a hypergraph's edges, which works for any. Not thread-safe. */
public final class ListedSums implements Sums {
  private final Supplier<Hypergraph> source;
  private final Budget budget;
  private @Nullable Double logTotal;

  /** The graph is asked for anew by each question, and only then. */
  public ListedSums(Supplier<Hypergraph> source, Budget budget) {
    this.source = source;
    this.budget = budget;
  }

  @Override
  public double logTotal() {
    if (logTotal == null) inside(source.get());
    return Objects.requireNonNull(logTotal);
  }

  @Override
  public void places(PlaceVisitor visitor) {
    Hypergraph graph = source.get();
    Reals values = inside(graph);
    double total = logTotal();
    if (!Double.isFinite(total)) return;
    Marginals.byConstituent(
            graph, values, slot -> Math.exp(values.log(slot) - total), Double::sum, budget)
        .forEach((node, expected) -> visitor.visit(node.label(), node.bounds().values(), expected));
  }

  @Override
  public ExpectedCounts counts() {
    Hypergraph graph = source.get();
    Reals values = inside(graph);
    return new ExpectedCounts(
        logTotal(),
        graph.ops(),
        Double.isFinite(logTotal()) ? Marginals.uses(graph, values, budget) : new double[0]);
  }

  @Override
  public Cardinality derivations() {
    Hypergraph graph = source.get();
    List<Step> one = List.of(new Step(0, null, false));
    SemiringValues<Cardinality> counts =
        new SemiringValues<>(Semirings.COUNTING, graph, (op, start, end) -> one);
    new Solver(counts, budget).inside(graph, 0);
    return counts.get(graph.root());
  }

  private Reals inside(Hypergraph graph) {
    Reals values = Reals.inside(graph, budget);
    logTotal = values.log(graph.root());
    return values;
  }
}
