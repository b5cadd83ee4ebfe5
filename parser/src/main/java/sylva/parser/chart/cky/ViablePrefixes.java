package sylva.parser.chart.cky;

import java.util.Arrays;
import java.util.BitSet;
import sylva.logic.core.Budget;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Edges;

/**
 * Finds what a grammar can still say of an input that it does not derive. Each question parses
 * anew.
 */
public final class ViablePrefixes {
  /**
   * The longest start of a sentence that some sentence of the grammar shares.
   *
   * @param next the leaves that can follow it
   * @param complete whether it is a sentence itself
   */
  public record ViablePrefix(int length, BitSet next, boolean complete) {}

  private ViablePrefixes() {}

  /**
   * The top-down filter is exact, since every rule of the tables has a tree: it is empty from just
   * the first word that cannot follow.
   *
   * @param input a sentence, with one more arc at its end, so that the filter there is worked out
   *     too
   */
  public static ViablePrefix viablePrefix(
      ParseTables tables, Wsa input, int[] terminals, Budget budget) {
    ChartBuilder chart = new ChartBuilder(tables, input, terminals, true, null, budget);
    int root = tables.grammar.graph().root();
    for (int length = input.states() - 2; ; length--) {
      Cell whole = chart.grid.get(0, length);
      boolean complete = whole != null && whole.vertex(root) >= 0;
      if (length == 0 || complete || chart.expected[length].rests.length > 0) {
        BitSet next = nextLeaves(tables, chart.expected[length]);
        if (length == 0 && tables.isWord(root)) next.set(root);
        return new ViablePrefix(length, next, complete);
      }
    }
  }

  private static BitSet nextLeaves(ParseTables tables, Prediction expected) {
    BitSet next = new BitSet();
    for (int rest : expected.rests) next.set(rest);
    BitSet allowed = BitSet.valueOf(expected.allowed);
    Edges rules = tables.grammar.graph().edges();
    for (int e = 0; e < rules.size(); e++) {
      if (rules.left(e) < 0 || !allowed.get(rules.head(e))) continue;
      next.set(rules.left(e));
      if (rules.right(e) >= 0 && tables.isNullable(rules.left(e))) next.set(rules.right(e));
    }
    next.clear(0, tables.grammar.firstLeaf());
    if (tables.empty >= 0) next.clear(tables.empty);
    return next;
  }

  /** Returns the symbols that derive the whole input. */
  public static BitSet deriving(ParseTables tables, Wsa input, int[] terminals, Budget budget) {
    Grid grid = new ChartBuilder(tables, input, terminals, false, null, budget).grid;
    BitSet symbols = new BitSet();
    for (int end : input.finals().keySet()) {
      Cell whole = grid.get(input.start(), end);
      if (whole != null) Arrays.stream(whole.symbols).forEach(symbols::set);
    }
    return symbols;
  }
}
