package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.weights.Reals;

/**
 * The weights of a sentence's prefixes, by a forward pass over its dense inside values. A slot's
 * forward value at a position sums the contexts in which it starts there, with all to its right
 * summed out (Stolcke 1995). Immutable and thread-safe.
 */
public final class DensePrefixes {
  private final DenseGrammar grammar;

  /**
   * Hands what starts at a position down to its left corners: from parent to pair, and from pair to
   * first child.
   */
  private final Updates corners;

  private DensePrefixes(DenseGrammar grammar, Updates corners) {
    this.grammar = grammar;
    this.corners = corners;
  }

  /**
   * Returns null for a grammar with empty rules, or with totals that are not moderate. {@code
   * totals} are by its vertices.
   */
  public static @Nullable DensePrefixes of(DenseGrammar grammar, Reals totals, Budget budget) {
    if (grammar.empties != null) return null;
    Slots slots = grammar.slots;
    double[] logTotals = new double[slots.size];
    for (int vertex = 0; vertex < slots.ofVertex.length; vertex++) {
      logTotals[slots.ofVertex[vertex]] = totals.log(vertex);
    }
    double[] logWeights = grammar.ops.logWeights();
    Updates.Builder down = new Updates.Builder();
    Updates rules = grammar.rules;
    for (int i = 0; i < rules.size(); i++) {
      down.add(
          slots.lefts[slots.groupOf[rules.to[i]]],
          rules.to[i],
          -1,
          logWeights[rules.ops[i]] + logTotals[rules.from[i]]);
    }
    for (int i = 0; i < grammar.merges.size(); i++) {
      down.add(grammar.merges.from[i], grammar.merges.to[i], -1, 0);
    }
    for (int i = 0; i < grammar.unary.size(); i++) {
      down.add(grammar.unary.from[i], grammar.unary.to[i], -1, logWeights[grammar.unary.ops[i]]);
    }
    Updates corners = Closure.of(down.build(), new Weighing.Total(), budget);
    return corners.areInRange() ? new DensePrefixes(grammar, corners) : null;
  }

  /**
   * Returns, for each word of a sentence, the log weight of all sentences that start with the words
   * up to it; null if a value leaves the range of doubles.
   */
  public double @Nullable [] logWeights(Trellis sentence, Budget budget) {
    InsideSums sums =
        InsideSums.of(
            CellPlan.of(grammar, sentence, new Weighing.Total(), List.of(), budget), false, budget);
    if (sums == null) return null;
    Inside<double[]> inside = sums.cells();
    CellRules rules = inside.plan.ordinary;
    Slots slots = grammar.slots;
    double[] logs = new double[sentence.length];
    double[][] forward = new double[sentence.length][slots.size];
    double[] pairs = new double[slots.pairs()];
    double[] leaf = new double[slots.size];
    forward[0][grammar.root] = 1;
    for (int at = 0; at < logs.length; at++) {
      budget.check();
      double[] here = forward[at];
      Arrays.fill(pairs, 0);
      for (int start = 0; start < at; start++) {
        double[] left = inside.lefts(start, at);
        if (left != null) {
          sums.arithmetic().split(left, forward[start], pairs, slots.starts, slots.ends);
        }
      }
      if (!sums.arithmetic().areModerate(pairs, 0, pairs.length)) return null;
      // These are just the rules that can go on with the next word, which is all that is asked.
      Totals.applyTransposed(rules.rules(), inside.rules(at, at + 1), here, pairs);
      sums.arithmetic().apply(corners, 0, corners.size(), here, here);
      if (!sums.arithmetic().areModerate(here, 0, here.length)) return null;
      double total = 0;
      for (int arc : sentence.arcs(at, at + 1)) {
        int[] range = inside.lexicalRules(arc, leaf);
        int slot = grammar.leafSlot(sentence.arcs.get(arc).leaf());
        double above = here[slot];
        for (int i = range[0]; i < range[1]; i++) {
          above += rules.lexical().weights[i] * here[rules.lexical().to[i]];
        }
        total += above * leaf[slot];
      }
      logs[at] = sums.arithmetic().log(total, at + 1);
    }
    return logs;
  }
}
