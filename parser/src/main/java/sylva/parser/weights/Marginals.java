package sylva.parser.weights;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.graph.Hypergraph;

/**
 * Sums over the derivations that use each labelled span or each operation: inside times outside.
 */
public final class Marginals {
  /**
   * An inner node's label, over some pieces of the input.
   *
   * @param bounds the start and the end of each piece
   */
  public record Constituent(String label, Ints bounds) {}

  private record Place(List<String> chain, Ints bounds) {}

  private static final Comparator<Constituent> ORDER =
      Comparator.<Constituent>comparingInt(node -> node.bounds().values()[0])
          .thenComparingInt(node -> -node.bounds().values()[node.bounds().values().length - 1])
          .thenComparing(Constituent::label)
          .thenComparing(node -> node.bounds().values(), Arrays::compare);

  private Marginals() {}

  /**
   * Returns each constituent's sum, by start, then longest first, then by label. A node without a
   * place, which is in a dropped argument, is left out.
   *
   * @param values they hold the graph's inside sums, and {@code read} reads one of their slots
   */
  public static <T> Map<Constituent, T> byConstituent(
      Hypergraph graph, Values values, IntFunction<T> read, BinaryOperator<T> plus, Budget budget) {
    Map<Constituent, T> sums = new TreeMap<>(ORDER);
    byPlace(graph, values, budget)
        .forEach(
            (place, slot) ->
                place
                    .chain()
                    .forEach(
                        label ->
                            sums.merge(
                                new Constituent(label, place.bounds()), read.apply(slot), plus)));
    return sums;
  }

  private static Map<Place, Integer> byPlace(Hypergraph graph, Values values, Budget budget) {
    List<List<String>> chains = graph.ops().labels().chains();
    int[] labelOfOp = graph.ops().labels().byOp();
    Numbering<Place> places = new Numbering<>();
    // Many edges make the same node, and finding a vertex's positions is a search.
    LongIntHashMap placeOfNode = new LongIntHashMap();
    int first =
        new Solver(values, budget)
            .outside(
                graph,
                (head, op) -> {
                  if (labelOfOp[op] < 0) return -1;
                  long node = Ints.pair(head, labelOfOp[op]);
                  int place = placeOfNode.getIfAbsent(node, Integer.MIN_VALUE);
                  if (place == Integer.MIN_VALUE) {
                    int[] bounds = graph.bounds(head);
                    place =
                        bounds.length == 0
                            ? -1
                            : places.add(new Place(chains.get(labelOfOp[op]), new Ints(bounds)));
                    placeOfNode.put(node, place);
                  }
                  return place;
                });
    Map<Place, Integer> slots = new HashMap<>();
    for (int place = 0; place < places.size(); place++) slots.put(places.get(place), first + place);
    return slots;
  }

  /**
   * Returns the expected uses of each operation. {@code inside} holds the graph's inside sums, with
   * a finite total above 0.
   */
  public static double[] uses(Hypergraph graph, Reals inside, Budget budget) {
    int first = new Solver(inside, budget).outside(graph, (head, op) -> op);
    double[] uses = new double[graph.ops().size()];
    inside.reserve(first + uses.length);
    double logTotal = inside.log(graph.root());
    Arrays.setAll(
        uses, op -> inside.isZero(first + op) ? 0 : Math.exp(inside.log(first + op) - logTotal));
    return uses;
  }
}
