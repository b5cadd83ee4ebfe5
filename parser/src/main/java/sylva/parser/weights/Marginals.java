package sylva.parser.weights;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
   * An inner node's label, over some pieces of the input. The order is by start, then longest
   * first.
   *
   * @param bounds the start and the end of each piece
   */
  public record Place(List<String> chain, Ints bounds) {}

  private Marginals() {}

  /**
   * Returns, for each labelled place, the slot that then holds its sum. The values hold the graph's
   * inside sums. A node without a place, which is in a dropped argument, is left out.
   */
  public static Map<Place, Integer> byPlace(Hypergraph graph, Values values, Budget budget) {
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
