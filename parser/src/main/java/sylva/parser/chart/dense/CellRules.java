package sylva.parser.chart.dense;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.graph.EdgeOp;
import sylva.parser.product.Condition;
import sylva.parser.semiring.Semiring;

/**
 * The matrices of a {@link DenseGrammar} with their weights for one kind of pass, in an ordinary
 * cell or in one that conditions on spans speak of. Immutable.
 *
 * <p>A forbidden label has weight zero there. For required labels, the symbols have a layer of
 * slots for each set of those that the cell's chain of nodes has shown so far. The last layer, with
 * them all, is the ordinary slots.
 *
 * @param wideUnary how many of the unary rules, which come first, can apply without an arc
 * @param ofWord the solved unary rules, for a cell with an arc
 * @param ofPhrase those of them that matter in any other
 * @param size the number of slots
 * @param onlyNodes whether a label is required, so that the cell holds no leaf or list
 */
record CellRules(
    Updates rules,
    Updates merges,
    Updates lexical,
    Updates unary,
    int wideUnary,
    Updates ofWord,
    Updates ofPhrase,
    int size,
    boolean onlyNodes) {

  /** More required labels than this on one span would need too many layers. */
  private static final int MOST_REQUIRED = 4;

  /**
   * Returns the rules for a cell with some conditions on its span; null if a cycle diverges, or the
   * arithmetic cannot take a weight.
   */
  static @Nullable CellRules of(
      DenseGrammar grammar, Weighing weighing, List<Condition.Span> spans, Budget budget) {
    List<Condition.Span> required = spans.stream().filter(Condition.Span::required).toList();
    if (required.size() > MOST_REQUIRED) return null;
    double[] logWeights = grammar.ops.logWeights();
    IntPredicate isForbidden =
        op -> !spans.isEmpty() && isForbidden(grammar.ops.get(op), spans, budget);
    IntToDoubleFunction lifted =
        op -> isForbidden.test(op) ? weighing.semiring().zero() : weighing.lift(logWeights[op]);
    IntUnaryOperator shown =
        op -> required.isEmpty() ? 0 : shown(grammar.ops.get(op), required, budget);
    int layers = 1 << required.size();
    Slots slots = grammar.slots;
    IntUnaryOperator offset = layer -> (layer + 1) % layers * slots.size;

    Updates.Builder unary = new Updates.Builder();
    for (int layer = 0; layer < layers; layer++) {
      for (int i = 0; i < grammar.unary.size(); i++) {
        int op = grammar.unary.ops[i];
        unary.add(
            grammar.unary.to[i] + offset.applyAsInt(layer | shown.applyAsInt(op)),
            grammar.unary.from[i] + offset.applyAsInt(layer),
            op,
            0);
      }
    }
    Updates chains = unary.build();
    Updates ofWord = Closure.of(chains.weighed(lifted), weighing, budget);
    IntToDoubleFunction lowered = op -> weighing.lower(lifted.applyAsDouble(op));
    IntUnaryOperator toLayer = op -> offset.applyAsInt(shown.applyAsInt(op));
    Semiring<Double> semiring = weighing.semiring();
    CellRules cell =
        new CellRules(
            grammar.rules.weighed(op -> weighing.lower(weighing.lift(logWeights[op]))),
            grammar
                .merges
                .shifted(toLayer)
                .weighed(
                    op -> weighing.lower(isForbidden.test(op) ? semiring.zero() : semiring.one())),
            grammar.lexical.shifted(toLayer).weighed(lowered),
            chains.weighed(lowered),
            layers == 1 ? grammar.wideUnary : chains.size(),
            ofWord,
            layers == 1 ? fromWide(ofWord, slots) : ofWord,
            layers * slots.size,
            layers > 1);
    // A word's own weights are left to the sentences that have it.
    return cell.rules.areInRange() && cell.unary.areInRange() && ofWord.areInRange() ? cell : null;
  }

  private static boolean isForbidden(EdgeOp op, List<Condition.Span> spans, Budget budget) {
    for (Condition.Span span : spans) {
      if (!span.required() && span.isMadeBy(op.label(), budget)) return true;
    }
    return false;
  }

  /** Returns, as bits, the required labels that an operation makes. */
  private static int shown(EdgeOp op, List<Condition.Span> required, Budget budget) {
    int bits = 0;
    for (int i = 0; i < required.size(); i++) {
      if (required.get(i).isMadeBy(op.label(), budget)) bits |= 1 << i;
    }
    return bits;
  }

  private static Updates fromWide(Updates all, Slots slots) {
    Updates.Builder some = new Updates.Builder();
    for (int i = 0; i < all.size(); i++) {
      if (slots.wideSlots.get(all.from[i])) some.add(all.to[i], all.from[i], -1, all.weights[i]);
    }
    return some.build();
  }

  Updates closure(boolean hasArcs) {
    return hasArcs ? ofWord : ofPhrase;
  }
}
