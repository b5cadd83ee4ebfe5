package sylva.parser.chart.dense;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * What the tags around one state of the input leave of a grammar: the slots that can hold anything
 * in the cells that start there, and the rules that can be split there. Immutable.
 */
final class WordStart {
  private static final int ABSENT = Integer.MIN_VALUE;

  /** The groups of the narrow symbols that can start here. */
  final int[] tags;

  /**
   * The start and end of each range of pairs whose first child can start here; and of those where
   * it can end here.
   */
  private final int[] starting;

  private final int[] ending;

  /**
   * By a number of words up to {@link Slots#LONG}, the start and end of each range of rules whose
   * rest can have so many.
   */
  final int[][] rules = new int[Slots.LONG + 1][];

  /** The start and end of each range of merges. */
  final int[] merges;

  private final Slots slots;

  /** By group, what turns a slot into an index of a packed cell. */
  private final int[] shifts;

  /** Returns one for each state but the last. */
  static WordStart[] of(DenseGrammar grammar, Trellis input) {
    BitSet[] before = new BitSet[input.length + 1];
    BitSet[] after = new BitSet[before.length];
    for (int state = 0; state < before.length; state++) {
      before[state] = new BitSet();
      after[state] = new BitSet();
    }
    for (Trellis.Arc arc : input.arcs) {
      BitSet tags = grammar.tags(arc.leaf());
      after[arc.from()].or(tags);
      before[arc.to()].or(tags);
    }
    WordStart[] all = new WordStart[input.length];
    for (int state = 0; state < all.length; state++) {
      all[state] =
          new WordStart(grammar, state == 0, members(before[state]), members(after[state]));
    }
    return all;
  }

  private static int[] members(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int i = 0; i < members.length; i++) {
      members[i] = set.nextSetBit(i == 0 ? 0 : members[i - 1] + 1);
    }
    return members;
  }

  private WordStart(DenseGrammar grammar, boolean isFirst, int[] before, int[] tags) {
    this.tags = tags;
    slots = grammar.slots;
    starting = ranges(slots.starts, tags);
    ending = ranges(slots.starts, before);
    merges = ranges(grammar.mergeStarts, tags);
    shifts = new int[slots.groups + 1];
    Arrays.fill(shifts, slots.wideGroups, slots.groups, ABSENT);
    int size = slots.starts[slots.wideGroups];
    for (int group : tags) {
      shifts[group] = size - slots.starts[group];
      size += slots.starts[group + 1] - slots.starts[group];
    }
    shifts[slots.groups] = size - slots.pairs();
    IntArrayList open = new IntArrayList();
    for (int i = -1; !isFirst && i < before.length; i++) {
      for (int j = -1; j < tags.length; j++) {
        int block = grammar.block(i < 0 ? -1 : before[i], j < 0 ? -1 : tags[j]);
        if (block >= 0) open.add(block);
      }
    }
    for (int length = 1; length <= Slots.LONG; length++) {
      rules[length] = new int[2 * open.size()];
      for (int i = 0; i < open.size(); i++) {
        rules[length][2 * i] = grammar.start(open.get(i), length);
        rules[length][2 * i + 1] = grammar.start(open.get(i), Slots.LONG + 1);
      }
    }
  }

  /** Returns the range of all wide groups, and that of each of some narrow ones. */
  private int[] ranges(int[] starts, int[] groups) {
    int[] ranges = new int[2 + 2 * groups.length];
    ranges[1] = starts[slots.wideGroups];
    for (int i = 0; i < groups.length; i++) {
      ranges[2 * i + 2] = starts[groups[i]];
      ranges[2 * i + 3] = starts[groups[i] + 1];
    }
    return ranges;
  }

  /** Clears the waiting values of a cell that starts here. */
  <A> void clearWaiting(Arithmetic<A> arithmetic, A waiting) {
    for (int i = 0; i < ending.length; i += 2) arithmetic.clear(waiting, ending[i], ending[i + 1]);
  }

  /** Clears the slots that can hold anything, in a cell of some size. */
  <A> void clear(Arithmetic<A> arithmetic, A cell, int size) {
    for (int i = 0; i < starting.length; i += 2) {
      arithmetic.clear(cell, starting[i], starting[i + 1]);
    }
    arithmetic.clear(cell, slots.pairs(), size);
  }

  /** Clears the pairs that are lists. */
  <A> void clearLists(Arithmetic<A> arithmetic, A cell) {
    for (int group = 0; group < slots.groups; group++) {
      arithmetic.clear(cell, slots.starts[group], slots.firstMerged[group]);
    }
  }

  /** Returns just the slots that can hold anything, of a cell of some size. */
  <A> A pack(Arithmetic<A> arithmetic, A cell, int size) {
    int symbols = index(slots.pairs());
    A packed = arithmetic.allocate(symbols + size - slots.pairs());
    for (int i = 0, at = 0; i < starting.length; at += starting[i + 1] - starting[i], i += 2) {
      arithmetic.copy(cell, starting[i], packed, at, starting[i + 1] - starting[i]);
    }
    arithmetic.copy(cell, slots.pairs(), packed, symbols, size - slots.pairs());
    return packed;
  }

  void unpack(double[] packed, double[] cell) {
    for (int i = 0, at = 0; i < starting.length; at += starting[i + 1] - starting[i], i += 2) {
      System.arraycopy(packed, at, cell, starting[i], starting[i + 1] - starting[i]);
    }
    int symbols = index(slots.pairs());
    System.arraycopy(packed, symbols, cell, slots.pairs(), packed.length - symbols);
  }

  /** Returns where a packed cell has a slot, or else an index outside it. */
  int index(int slot) {
    return slot + shifts[slots.groupOf[slot]];
  }

  /**
   * Tells whether the symbols of a cell of sums are all moderate. Other pairs are only ever added
   * up.
   */
  boolean isModerate(Totals totals, double[] cell, int size) {
    boolean moderate = totals.areModerate(cell, slots.pairs(), size);
    for (int group = 0; group < slots.wideGroups; group++) {
      moderate &= totals.areModerate(cell, slots.starts[group], slots.firstMerged[group]);
    }
    for (int group : tags) {
      moderate &= totals.areModerate(cell, slots.starts[group], slots.firstMerged[group]);
    }
    return moderate;
  }
}
