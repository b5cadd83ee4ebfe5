package sylva.parser.chart.dense;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What the tags of one word leave of a grammar, for the cells that start at it: the slots that can
 * hold anything, and the rules that can be split just before it. Immutable.
 */
final class WordStart {
  private static final int ABSENT = Integer.MIN_VALUE;

  /** The groups of the narrow symbols that the word is. */
  final int[] tags;

  /** The start and end of each range of pairs that can hold anything. */
  private final int[] ranges;

  /** The start and end of each range of rules. */
  final int[] rules;

  private final Slots slots;

  /** By group, what turns a slot into an index of a packed cell. */
  private final int[] shifts;

  /** {@code cell} is that of the word, and {@code before} the position of the previous one. */
  WordStart(DenseGrammar grammar, double[] cell, double zero, @Nullable WordStart before) {
    slots = grammar.slots;
    IntArrayList found = new IntArrayList();
    IntArrayList live = new IntArrayList();
    shifts = new int[slots.groups + 1];
    int size = slots.starts[slots.wideGroups];
    if (size > 0) live.with(0, size);
    for (int group = slots.wideGroups; group < slots.groups; group++) {
      shifts[group] = ABSENT;
      if (cell[slots.lefts[group]] == zero) continue;
      found.add(group);
      shifts[group] = size - slots.starts[group];
      size += slots.starts[group + 1] - slots.starts[group];
      live.with(slots.starts[group], slots.starts[group + 1]);
    }
    shifts[slots.groups] = size - slots.pairs();
    tags = found.toArray();
    ranges = live.toArray();
    IntArrayList open = new IntArrayList();
    for (int i = -1; before != null && i < before.tags.length; i++) {
      for (int j = -1; j < tags.length; j++) {
        int block = grammar.block(i < 0 ? -1 : before.tags[i], j < 0 ? -1 : tags[j]);
        if (block >= 0) open.with(grammar.blockStarts[block], grammar.blockStarts[block + 1]);
      }
    }
    rules = open.toArray();
  }

  /** Sets the pairs that can hold anything. */
  void fillPairs(double[] cell, double value) {
    for (int i = 0; i < ranges.length; i += 2) Arrays.fill(cell, ranges[i], ranges[i + 1], value);
  }

  /** Sets the slots that can hold anything in a cell of so many words. */
  void fill(double[] cell, int words, double value) {
    fillPairs(cell, value);
    Arrays.fill(cell, slots.pairs(), slots.size(words), value);
  }

  /** Returns just the slots that can hold anything in a cell of so many words. */
  double[] pack(double[] cell, int words) {
    int symbols = index(slots.pairs());
    double[] packed = new double[symbols + slots.size(words) - slots.pairs()];
    for (int i = 0; i < ranges.length; i += 2) {
      System.arraycopy(cell, ranges[i], packed, index(ranges[i]), ranges[i + 1] - ranges[i]);
    }
    System.arraycopy(cell, slots.pairs(), packed, symbols, packed.length - symbols);
    return packed;
  }

  void unpack(double[] packed, double[] cell) {
    for (int i = 0; i < ranges.length; i += 2) {
      System.arraycopy(packed, index(ranges[i]), cell, ranges[i], ranges[i + 1] - ranges[i]);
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
  boolean isModerate(double[] cell, int words) {
    boolean moderate = Totals.areModerate(cell, slots.pairs(), slots.size(words));
    for (int group = 0; group < slots.wideGroups; group++) {
      moderate &= Totals.areModerate(cell, slots.starts[group], slots.firstMerged[group]);
    }
    for (int group : tags) {
      moderate &= Totals.areModerate(cell, slots.starts[group], slots.firstMerged[group]);
    }
    return moderate;
  }
}
