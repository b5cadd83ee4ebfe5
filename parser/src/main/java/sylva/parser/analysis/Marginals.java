package sylva.parser.analysis;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.logic.collections.Ints;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Reals;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;

/** Sums over the derivations that use each labelled span or each rule: inside times outside. */
public final class Marginals {
  /** An inner node's label, between two positions. */
  public record LabelledSpan(String label, int start, int end) {}

  private Marginals() {}

  /**
   * Returns, for each labelled span, the slot that then holds its sum; by start, then longest
   * first. The values hold the graph's inside sums.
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
    Map<LabelledSpan, Integer> slots =
        new TreeMap<>(
            Comparator.comparingInt(LabelledSpan::start)
                .thenComparingInt(span -> -span.end())
                .thenComparing(LabelledSpan::label));
    for (int span = 0; span < spans.size(); span++) slots.put(spans.get(span), first + span);
    return slots;
  }

  /**
   * Returns the expected number of uses of each rule that has any. The values hold the graph's
   * inside weights, whose total is finite and not zero.
   */
  public static IntDoubleHashMap ruleUses(Hypergraph graph, Reals inside, Budget budget) {
    BitSet used = new BitSet();
    int first =
        new Solver(inside, budget)
            .outside(
                graph,
                (head, op) -> {
                  int production = graph.ops().get(op).production();
                  if (production >= 0) used.set(production);
                  return production;
                });
    double logTotal = inside.log(graph.root());
    IntDoubleHashMap uses = new IntDoubleHashMap();
    used.stream()
        .forEach(
            production ->
                uses.put(production, Math.exp(inside.log(first + production) - logTotal)));
    return uses;
  }
}
