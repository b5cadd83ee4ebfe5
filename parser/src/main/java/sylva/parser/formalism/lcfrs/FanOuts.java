package sylva.parser.formalism.lcfrs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sylva.logic.advice.Remedy;
import sylva.logic.text.Spelling;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Yield;

/** Works out and checks how many pieces each state of an LCFRS derives. */
final class FanOuts {

  private FanOuts() {}

  /** Throws unless all rules agree on each state's number of pieces, and the start has one. */
  static void check(Wta grammar, Formalism.Blame blame) {
    int[] pieces = new int[grammar.states().size()];
    long[] lines = new long[pieces.length];
    Arrays.setAll(
        pieces, state -> grammar.state(state).isLeaf() || state == grammar.start() ? 1 : 0);
    for (Wta.Production rule : grammar.productions()) {
      Yield order =
          rule.pieces() != null ? rule.pieces() : Yield.concatenation(rule.children().size());
      for (int child = -1; child < rule.children().size(); child++) {
        int state = child < 0 ? rule.state() : rule.children().get(child);
        int here = child < 0 ? order.fanOut() : order.piecesOf(child);
        if (here == 0) throw blame.of(rule, "the yield leaves out " + grammar.state(state).name());
        if (pieces[state] != 0 && pieces[state] != here) {
          throw blame.of(
              rule,
              "by this yield "
                  + grammar.state(state).name()
                  + " has "
                  + Spelling.counted(here, "piece", "pieces")
                  + ", but "
                  + (state == grammar.start()
                      ? "the start has "
                      : lines[state] == 0 ? "a word has " : "in line " + lines[state] + " it has ")
                  + pieces[state]);
        }
        if (pieces[state] == 0) lines[state] = rule.line();
        pieces[state] = here;
      }
    }
  }

  /**
   * Throws unless a node's children are always in the order of their first words: those of each
   * rule are, and where a list stands first, all of its trees start before what follows it. The
   * grammar has passed {@link #check}.
   */
  static void checkOrder(Wta grammar, Formalism.Blame blame) {
    // By list state, the last of its pieces in which one of its trees can start.
    int[] lastStart = new int[grammar.states().size()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Wta.Production rule : grammar.productions()) {
        Yield order = rule.pieces();
        if (order == null) continue;
        int last = rule.children().size() - 1;
        if (IntStream.range(0, last)
            .anyMatch(child -> order.indexOf(child, 0) > order.indexOf(child + 1, 0))) {
          throw blame.of(rule, "write the children in the order of their first words");
        }
        if (last > 0 && order.indexOf(0, lastStart[rule.children().get(0)]) > order.indexOf(1, 0)) {
          throw blame.of(
              rule,
              "this binarisation interleaves children: one within "
                  + grammar.state(rule.children().get(0)).name()
                  + " can start after "
                  + grammar.state(rule.children().get(1)).name()
                  + " does; binarise by the order of first words, as "
                  + Remedy.TRAIN_LCFRS
                  + " does");
        }
        int piece = order.pieceAt(order.indexOf(last, lastStart[rule.children().get(last)]));
        if (grammar.state(rule.state()).kind() == Wta.Kind.LIST
            && piece > lastStart[rule.state()]) {
          lastStart[rule.state()] = piece;
          changed = true;
        }
      }
    }
  }

  /** Returns the states that derive several pieces. */
  static BitSet gapped(Wta grammar) {
    BitSet gapped = new BitSet();
    for (Wta.Production rule : grammar.productions()) {
      if (rule.pieces() != null && rule.pieces().fanOut() > 1) gapped.set(rule.state());
    }
    return gapped;
  }
}
