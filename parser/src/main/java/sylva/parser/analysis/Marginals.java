package sylva.parser.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Reals;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;

/**
 * Sums over the derivations that use each labelled span or each operation: inside times outside.
 */
public final class Marginals {
  /** An inner node's label, between two positions. */
  public record LabelledSpan(String label, int start, int end) {}

  private Marginals() {}

  /**
   * Returns, for each labelled span, the slot that then holds its sum. The values hold the graph's
   * inside sums.
   */
  public static Map<LabelledSpan, Integer> bySpan(Hypergraph graph, Values values, Budget budget) {
    List<String> labels = graph.ops().labels().names();
    int[] labelOfOp = graph.ops().labels().byOp();
    Numbering<LabelledSpan> spans = new Numbering<>();
    // Many edges make the same node, and finding a vertex's positions is a search.
    LongIntHashMap spanOfNode = new LongIntHashMap();
    int first =
        new Solver(values, budget)
            .outside(
                graph,
                (head, op) -> {
                  if (labelOfOp[op] < 0) return -1;
                  long node = Ints.pair(head, labelOfOp[op]);
                  int span = spanOfNode.getIfAbsent(node, -1);
                  if (span < 0) {
                    span =
                        spans.add(
                            new LabelledSpan(
                                labels.get(labelOfOp[op]), graph.from(head), graph.to(head)));
                    spanOfNode.put(node, span);
                  }
                  return span;
                });
    Map<LabelledSpan, Integer> slots = new HashMap<>();
    for (int span = 0; span < spans.size(); span++) slots.put(spans.get(span), first + span);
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
