package sylva.parser.chart.cky;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;

/**
 * What can come at one position of the input, given all that lies to its left: Earley's top-down
 * filter. A binary rule is open there if its first child ends there, having started where the
 * rule's parent was allowed; allowed in turn are the left corners of the open rules' rests.
 */
public final class Prediction {
  /** The symbols that can start here, as bits. */
  public final long[] allowed;

  /**
   * The open rules by pair, and the pairs by left number: each array of ends cuts the next level.
   */
  final int[] lefts;

  final int[] leftEnds;
  final int[] parents;
  final int[] pairEnds;
  final int[] rests;
  final double[] logWeights;

  /**
   * {@code starts} gives, for a left number, the parents that it can have; null if it does not end
   * here.
   */
  private Prediction(
      ParseTables tables, IntFunction<long @Nullable []> starts, long[] allowed, Scratch scratch) {
    ParseTables.Rules rules = tables.byPair;
    int leftCount = 0;
    int pairCount = 0;
    int count = 0;
    for (int left = 0; left < tables.lefts; left++) {
      long[] possible = starts.apply(left);
      if (possible == null) continue;
      for (int pair = tables.pairs.first[left]; pair < tables.pairs.first[left + 1]; pair++) {
        int parent = tables.pairs.parent[pair];
        if ((possible[parent >> 6] & 1L << parent) == 0) continue;
        for (int r = rules.offsets[pair]; r < rules.offsets[pair + 1]; r++) {
          scratch.rests[count] = rules.right[r];
          scratch.logWeights[count++] = rules.logWeight[r];
        }
        scratch.parents[pairCount] = parent;
        scratch.pairEnds[pairCount++] = count;
      }
      scratch.lefts[leftCount] = left;
      scratch.leftEnds[leftCount++] = pairCount;
    }
    this.allowed = allowed;
    lefts = Arrays.copyOf(scratch.lefts, leftCount);
    leftEnds = Arrays.copyOf(scratch.leftEnds, leftCount);
    parents = Arrays.copyOf(scratch.parents, pairCount);
    pairEnds = Arrays.copyOf(scratch.pairEnds, pairCount);
    rests = Arrays.copyOf(scratch.rests, count);
    logWeights = Arrays.copyOf(scratch.logWeights, count);
  }

  /** Returns the filter that lets everything pass, for input whose positions have no order. */
  static Prediction everything(ParseTables tables) {
    long[] all = new long[tables.words];
    Arrays.fill(all, -1L);
    return new Prediction(tables, left -> all, all, new Scratch(tables));
  }

  /**
   * Returns the filter after some cells, which all end at one position.
   *
   * @param before the filters at earlier positions
   * @param initial whether the start symbol can start here
   */
  static Prediction after(
      ParseTables tables,
      List<Cell> column,
      Prediction[] before,
      boolean initial,
      Scratch scratch) {
    long[][] starts = new long[tables.lefts][];
    for (Cell cell : column) {
      for (int i = 0; cell.from < cell.to && i < cell.lefts.length; i++) {
        long[] there = before[cell.from].allowed;
        long[] union = starts[cell.lefts[i]];
        if (union == null) {
          starts[cell.lefts[i]] = Arrays.copyOf(there, (tables.grammar.firstLeaf() >> 6) + 1);
        } else {
          for (int word = 0; word < union.length; word++) union[word] |= there[word];
        }
      }
    }
    Prediction next = new Prediction(tables, left -> starts[left], tables.leaves.clone(), scratch);
    IntArrayStack pending = scratch.pending;
    if (initial) next.allow(tables.grammar.graph().root(), pending);
    for (int rest : next.rests) next.allow(rest, pending);
    while (!pending.isEmpty()) {
      for (int corner : tables.corners[pending.pop()]) next.allow(corner, pending);
    }
    return next;
  }

  private void allow(int symbol, IntArrayStack pending) {
    if ((allowed[symbol >> 6] & 1L << symbol) == 0) pending.push(symbol);
    allowed[symbol >> 6] |= 1L << symbol;
  }

  /** Buffers that the positions of one chart share. */
  static final class Scratch {
    private final IntArrayStack pending = new IntArrayStack();
    private final int[] lefts;
    private final int[] leftEnds;
    private final int[] parents;
    private final int[] pairEnds;
    private final int[] rests;
    private final double[] logWeights;

    Scratch(ParseTables tables) {
      lefts = new int[tables.lefts];
      leftEnds = new int[tables.lefts];
      parents = new int[tables.pairs.parent.length];
      pairEnds = new int[parents.length];
      rests = new int[tables.byPair.op.length];
      logWeights = new double[rests.length];
    }
  }
}
